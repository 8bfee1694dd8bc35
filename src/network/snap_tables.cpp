// The lists of a snap as tables.
#include <frechet/network.hpp>

#include "core/fixes.hpp"
#include "core/table_builder.hpp"

namespace frechet {
namespace detail {
namespace {

/// What the columns look things up in. Each keeps a copy, which is cheap.
class SnapSources {
 public:
  SnapSources(const Snap& snap, Network network)
      : tracks(snap.tracks), lines(snap.lines), network_(std::move(network)) {}

  /// The columns `road`, and `name` if the roads have any.
  template <class Item>
  void add_road(TableBuilder<Item>& table) const {
    table.add("road", [network = network_](const Item& one) {
      return one.road == SnappedFix::none ? "" : id_or_name(network.roads(), one.road);
    });
    if (!network_.options().names.empty()) {
      table.add("name", [network = network_](const Item& one) {
        return one.road == SnappedFix::none ? "" : network.options().names[one.road];
      });
    }
  }

  /// The columns of a path or a break that say which part of which track it is.
  template <class Item>
  void add_part(TableBuilder<Item>& table) const {
    table.add("start", &Item::first)
        .add("end", &Item::last)
        .add_length("length", &Item::length)
        .add_period([own = tracks](const Item& one) {
          return period_between(own.times(one.curve), {one.first}, {one.last});
        });
  }

  template <class Item>
  [[nodiscard]] TableBuilder<Item> table(const char* name, const std::vector<Item>& items) const {
    return {name, items, lines.coordinate_system()};
  }
  template <class Item>
  [[nodiscard]] TableBuilder<Item> track_table(const char* name,
                                               const std::vector<Item>& items) const {
    TableBuilder<Item> found = table(name, items);
    found.add("curve", [own = tracks](const Item& one) { return id_or_name(own, one.curve); });
    return found;
  }

  Curves tracks;
  Curves lines;

 private:
  Network network_;
};

Table table_of_paths(const Snap& snap, const SnapSources& from) {
  auto table = from.track_table("paths", snap.paths);
  from.add_part(table);
  const auto noise = std::make_shared<const std::vector<double>>(snap.noise);
  return table.add_length("distance", &SnappedPath::distance)
      .add_length("noise", [noise](const SnappedPath& one) { return (*noise)[one.curve]; })
      .with_lines([from](const SnappedPath& one, std::size_t row) {
        const std::string& id = from.lines.id(row);
        Table::Line line =
            whole_line(id.empty() ? id_or_name(from.tracks, one.curve) : id, from.lines[row]);
        line.times.assign(from.lines.times(row).begin(), from.lines.times(row).end());
        return line;
      });
}

Table table_of_breaks(const Snap& snap, const SnapSources& from) {
  auto table = from.track_table("breaks", snap.breaks);
  table.add("cause", [](const Break& one) {
    return std::array{"off_network", "no_way", "wrong_way"}.at(static_cast<std::size_t>(one.cause));
  });
  from.add_part(table);
  return table.with_lines([from](const Break& one, std::size_t row) {
    return line_between(static_cast<std::int64_t>(row), from.tracks, one.curve, {one.first},
                        {one.last}, false);
  });
}

Table table_of_roads(const Snap& snap, const SnapSources& from) {
  const auto paths = std::make_shared<const std::vector<SnappedPath>>(snap.paths);
  auto table = from.table("roads", snap.roads);
  table
      .add("curve",
           [paths, from](const Traversal& one) {
             return id_or_name(from.tracks, (*paths)[one.path].curve);
           })
      .add("path", &Traversal::path);
  from.add_road(table);
  return table.add("forward", &Traversal::forward)
      .add_length("offset", &Traversal::offset)
      .add_length("length", &Traversal::length)
      .add_time("entry_time", &Traversal::entry_time)
      .add_time("exit_time", &Traversal::exit_time)
      .with_lines([from](const Traversal& one, std::size_t row) {
        return line_between(static_cast<std::int64_t>(row), from.lines, one.path, {one.first},
                            {one.last}, false);
      });
}

Table table_of_fixes(const Snap& snap, const SnapSources& from) {
  const bool geo = snap.lines.geo();
  const auto time = [from](const SnappedFix& one) {
    return time_at(from.tracks.times(one.curve), {one.fix});
  };
  auto table = from.track_table("fixes", snap.fixes);
  table.add("fix", &SnappedFix::fix).add_time("time", time).add("path", [](const SnappedFix& one) {
    return one.path == SnappedFix::none ? std::int64_t{-1} : static_cast<std::int64_t>(one.path);
  });
  from.add_road(table);
  return table.add_length("offset", &SnappedFix::offset)
      .add_length("distance", &SnappedFix::distance)
      .add(geo ? "lon" : "x", [](const SnappedFix& one) { return one.point[0]; })
      .add(geo ? "lat" : "y", [](const SnappedFix& one) { return one.point[1]; })
      .with_lines([time](const SnappedFix& one, std::size_t row) {
        Table::Line line = whole_line(static_cast<std::int64_t>(row), {one.point, 2});
        line.times.resize(std::isnan(time(one)) ? 0 : 1, time(one));
        return line;
      });
}

Table table_of_passes(const Snap& snap, const SnapSources& from, const Curves& roads) {
  auto table = from.table("passes", snap.passes);
  from.add_road(table);
  return table.add("passes", [](const RoadUse& one) { return one.forward + one.backward; })
      .add("forward", &RoadUse::forward)
      .add("backward", &RoadUse::backward)
      .add("tracks", &RoadUse::tracks)
      .add_length("length", &RoadUse::length)
      .with_lines([roads](const RoadUse& one, std::size_t) {
        return whole_line(id_or_name(roads, one.road), roads[one.road]);
      });
}

}  // namespace
}  // namespace detail

Table table_of(const Snap& snap, Snap::Part part, const Network& network) {
  const detail::SnapSources from(snap, network);
  switch (part) {
    case Snap::Part::paths:
      return detail::table_of_paths(snap, from);
    case Snap::Part::breaks:
      return detail::table_of_breaks(snap, from);
    case Snap::Part::roads:
      return detail::table_of_roads(snap, from);
    case Snap::Part::fixes:
      return detail::table_of_fixes(snap, from);
    default:
      return detail::table_of_passes(snap, from, network.roads());
  }
}

}  // namespace frechet
