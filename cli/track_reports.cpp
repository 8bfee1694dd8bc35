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

}  // namespace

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
  if (efforts.size() > most_listed) {
    out << "and " << efforts.size() - most_listed << " more (--csv lists all)\n";
  }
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
