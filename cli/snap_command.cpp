// The command that puts tracks on a network of roads.
#include <algorithm>

#include "input.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"
#include "read/roads/network_options.hpp"
#include "track_reports.hpp"
#include "write/json.hpp"

namespace frechet::cli {
namespace {

/// The usual flags for columns are the tracks'. The roads have their own.
Note with_road_flags(Note note) {
  for (Remedy& remedy : note.remedies) {
    remedy.option.insert(0, remedy.option == "id" || remedy.option == "columns" ? "road_" : "");
  }
  return note;
}

Network load_network(const Arguments& arguments, const Curves& tracks) try {
  io::Request request = arguments.reading;
  request.columns = arguments.road_columns;
  request.order.clear();
  request.id = arguments.road_id;
  request.roads = arguments.roads;
  request.may_lack_id = false;
  request.expects_degrees = tracks.geo();
  io::CurveSet set = load_set(arguments.a, request, true);
  std::ranges::for_each(set.notes, print_note, with_road_flags);
  Network network = io::network_of(std::move(set), arguments.roads, nullptr);
  std::ranges::for_each(network.notes(), print_note);
  return network;
} catch (const io::Error& error) {
  throw io::Error(with_road_flags(error.note()));
}

}  // namespace

int run_snap(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = true});
  // Each is made only when it is written, and by then these are there.
  std::optional<Network> network;
  std::optional<Snap> found;
  const auto table = [&](Snap::Part part) {
    return [&, part] { return table_of(found.value(), part, network.value()); };
  };
  for (const auto& [part, path] : arguments.snap_files) {
    outputs.add(path, table(part));
  }
  const Curves tracks = load_tracks(arguments.b, arguments);
  const Network& roads = network.emplace(load_network(arguments, tracks));
  const Comparison asked = io::comparison_of(roads.roads(), tracks, arguments.options);
  outputs.check_lines(asked.crs, 2);
  const Snap& snap = found.emplace(roads.snap(tracks, {arguments.length}, asked.options,
                                              ProgressBar("tracks").batch(arguments.threads)));
  std::ranges::for_each(snap.notes, print_note);
  // Formats of lines hold the paths, and the others the roads in order.
  const auto roads_and_paths = [&] {
    Table both = table(Snap::Part::roads)();
    both.features = std::make_shared<const Table>(table(Snap::Part::paths)());
    return both;
  };
  const auto write_json = [&](std::ostream& out) {
    const io::JsonOut head{{"distance", snap.distance},
                           {"paths", io::json_rows(table(Snap::Part::paths)())},
                           {"breaks", io::json_rows(table(Snap::Part::breaks)())}};
    io::write_json(out, table(Snap::Part::roads)(), head);
  };
  outputs.write({roads_and_paths,
                 {{".json", write_json}, {".svg", [&](auto& out) { io::draw(out, snap, roads); }}},
                 [&](auto& out) { write_report(out, snap, roads); }});
  return exit_success;
}

}  // namespace frechet::cli
