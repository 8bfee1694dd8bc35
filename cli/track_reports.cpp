#include "track_reports.hpp"

#include <algorithm>
#include <iomanip>
#include <set>

#include "common/dates.hpp"
#include "common/lengths.hpp"
#include "common/number.hpp"
#include "common/text.hpp"
#include "draw/summaries.hpp"

namespace frechet::cli {
namespace {

/// A cell for each width, set to the right, and then one of any length.
void write_row(std::ostream& out, std::span<const int> widths,
               const std::vector<std::string>& cells) {
  for (std::size_t k = 0; k < widths.size(); ++k) {
    out << std::setw(widths[k]) << cells[k] << "  ";
  }
  out << io::printable(cells.back(), 200) << '\n';
}

/// As one would paste it into a map: latitude first.
std::string place_text(const std::vector<double>& point, bool geo) {
  const auto rounded = [](double degrees) {
    return io::format_number(std::round(degrees * 1e5) / 1e5, false);
  };
  return geo ? " (lat " + rounded(point[1]) + ", lon " + rounded(point[0]) + ")" : "";
}

/// Its name if it has one, and else its id.
const std::string& road_text(const Network& network, std::size_t road) {
  const std::vector<std::string>& names = network.options().names;
  return names.empty() || names[road].empty() ? network.roads().id(road) : names[road];
}

void write_rest(std::ostream& out, std::size_t count, std::size_t listed, const char* flag) {
  if (count > listed) {
    out << "and " << count - listed << " more (" << flag << " all)\n";
  }
}

void write_breaks(std::ostream& out, const Snap& snap) {
  constexpr std::size_t most_listed = 5;
  const bool geo = snap.lines.geo();
  std::vector<Break> breaks = snap.breaks;
  std::ranges::stable_sort(breaks, std::greater(), &Break::length);
  for (std::size_t k = 0; k < std::min(breaks.size(), most_listed); ++k) {
    const Break& one = breaks[k];
    out << (k == 0 ? "\n" : "") << io::summary_of(one, geo) << ", from fix " << one.first
        << place_text(point_at(snap.tracks[one.curve], {one.first, 0}), geo) << " to " << one.last
        << (snap.tracks.size() > 1 ? " of " + io::printable(snap.tracks.id(one.curve), 200) : "")
        << '\n';
  }
  write_rest(out, breaks.size(), most_listed, "--breaks FILE writes");
}

/// Roads that follow each other under one name are one row.
void write_itinerary(std::ostream& out, const Snap& snap, const Network& network) {
  constexpr std::size_t most_listed = 20;
  constexpr std::array widths{19, 9, 9};
  std::vector<Traversal> rows;
  for (const Traversal& one : snap.roads) {
    if (!rows.empty() && rows.back().path == one.path &&
        road_text(network, rows.back().road) == road_text(network, one.road)) {
      rows.back().length += one.length;
      rows.back().exit_time = one.exit_time;
    } else {
      rows.push_back(one);
    }
  }
  write_row(out << '\n', widths, {"entry", "time", "length", "road"});
  for (std::size_t k = 0; k < std::min(rows.size(), most_listed); ++k) {
    const Traversal& one = rows[k];
    const bool is_timed = !std::isnan(one.entry_time);
    write_row(out, widths,
              {is_timed ? io::time_text(std::round(one.entry_time)) : "-",
               is_timed ? io::rough_duration(one.exit_time - one.entry_time) : "-",
               io::Lengths{snap.lines.geo()}.rough(one.length), road_text(network, one.road)});
  }
  write_rest(out, rows.size(), most_listed, "--csv lists");
}

void write_passes(std::ostream& out, const Snap& snap, const Network& network) {
  constexpr std::size_t most_listed = 10;
  constexpr std::array widths{6, 6, 9};
  write_row(out << '\n', widths, {"passes", "tracks", "length", "road"});
  for (std::size_t k = 0; k < std::min(snap.passes.size(), most_listed); ++k) {
    const RoadUse& one = snap.passes[k];
    const std::string& id = network.roads().id(one.road);
    const std::string& name = road_text(network, one.road);
    write_row(out, widths,
              {std::to_string(one.forward + one.backward), std::to_string(one.tracks),
               io::Lengths{snap.lines.geo()}.rough(one.length),
               name == id ? id : (name + " (").append(id) + ")"});
  }
  write_rest(out, snap.passes.size(), most_listed, "--passes FILE writes");
}

}  // namespace

void write_report(std::ostream& out, const Snap& snap, const Network& network) {
  out << io::headline_of(snap) << '\n';
  write_breaks(out, snap);
  if (!snap.roads.empty()) {
    snap.tracks.size() == 1 ? write_itinerary(out, snap, network)
                            : write_passes(out, snap, network);
  }
}

void write_report(std::ostream& out, std::vector<Effort> efforts, const Comparison& asked) {
  constexpr std::size_t most_listed = 20;
  constexpr std::array widths{4, 9, 19, 9};
  const io::Lengths lengths{asked.options.geo};
  std::set<std::size_t> tracks;
  for (const Effort& effort : efforts) {
    tracks.insert(effort.curve);
  }
  out << io::counted(efforts.size(), "effort") << " in " << tracks.size() << " of "
      << io::counted(asked.b.size(), "track") << ", within " << lengths.text(asked.radius)
      << " of a segment of " << lengths.rough(Odometer(asked.a[0], {lengths.geo}).total()) << '\n';
  if (efforts.empty()) {
    return;
  }
  std::ranges::stable_sort(efforts, {}, [](const Effort& one) {
    return std::isnan(one.seconds) ? HUGE_VAL : one.seconds;
  });
  write_row(out << '\n', widths, {"rank", "time", "start", "leash", "track"});
  for (std::size_t k = 0; k < std::min(efforts.size(), most_listed); ++k) {
    const Effort& one = efforts[k];
    const bool is_timed = !std::isnan(one.seconds);
    write_row(
        out, widths,
        {is_timed ? std::to_string(k + 1) : "-", is_timed ? io::stopwatch(one.seconds) : "no time",
         is_timed ? io::time_text(one.start_time) : "vertex " + std::to_string(one.start.vertex),
         lengths.rough(lengths.geo ? std::round(one.distance * 10) / 10 : one.distance),
         asked.b.id(one.curve)});
  }
  write_rest(out, efforts.size(), most_listed, "--csv lists");
}

void write_report(std::ostream& out, const Deviations& deviations, const Comparison& asked) {
  constexpr std::size_t most_listed = 10;
  constexpr std::array widths{5, 6, 9, 9};
  const io::Lengths lengths{asked.options.geo};
  out << io::headline_of(deviations, asked) << '\n';
  const std::vector<Hotspot> ranked = hotspots(deviations, asked, most_listed);
  if (ranked.empty()) {
    return;
  }
  auto left = static_cast<std::size_t>(
      std::ranges::count(deviations.places, Cause::detour, &Deviation::cause));
  for (std::size_t k = 0; k < ranked.size(); ++k) {
    const auto& [places, kind, tracks, away, seconds] = ranked[k];
    const bool is_on_the_way = kind == Section::Kind::apart;
    if (k == 0 || is_on_the_way != (ranked[k - 1].kind == Section::Kind::apart)) {
      out << (is_on_the_way
                  ? "\nDetours on the way"
                  : "\nDetours before joining the route or after leaving it, as at a depot")
          << ", with their medians:\n";
      write_row(out, widths, {"place", "tracks", "time", "away", "where"});
    }
    const Deviation& middle = deviations.places[places[0]];
    const CurveView route = asked.a[middle.route];
    const Position start = Odometer(route, {lengths.geo}).position(middle.offset);
    write_row(out, widths,
              {std::to_string(k + 1), std::to_string(tracks),
               std::isnan(seconds) ? "no time" : io::rough_duration(seconds), lengths.rough(away),
               (is_on_the_way ? "" : detail::name_of(kind) + std::string(" ")) +
                   lengths.place(middle.offset) + " of " + asked.a.id(middle.route) +
                   place_text(point_at(route, start, {lengths.geo}), lengths.geo)});
    left -= places.size();
  }
  if (left > 0) {
    out << "and " << io::counted(left, "detour") << " elsewhere (--csv lists all)\n";
  }
}

}  // namespace frechet::cli
