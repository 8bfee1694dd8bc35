// The commands that answer about tracks with times.
#include <algorithm>

#include "common/text.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"
#include "track_reports.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"

namespace frechet::cli {
namespace {

void note_tracks_without_times(const Curves& tracks) {
  if (const auto note = detail::note_on_missing_times(tracks)) {
    print_note(*note);
  }
}

}  // namespace

int run_trips(const Arguments& arguments) {
  Outputs outputs(arguments, {});
  const Curves logs = load_curves(arguments.a, arguments.reading);
  outputs.check_lines(logs.coordinate_system(), logs[0].dimension());
  const Curves found = cut_into_trips(logs, arguments);
  outputs.write({[&] { return io::vertex_table(found); }});
  return exit_success;
}

int run_efforts(const Arguments& arguments) {
  Outputs outputs(arguments, {.always_prints = true});
  const Curves segment = load_curve(arguments.a, arguments.reading);
  const Curves logs = load_curves(arguments.b, arguments.reading);
  const Comparison asked =
      io::comparison_of(segment, arguments.cuts_trips ? cut_into_trips(logs, arguments) : logs,
                        arguments.options, arguments.length);
  outputs.check_lines(asked.crs, logs[0].dimension());
  note_tracks_without_times(asked.b);
  const std::vector<Effort> found = efforts(segment[0], asked.b, asked.radius, asked.options,
                                            ProgressBar("tracks").batch(arguments.threads));
  const auto write_json = [&](std::ostream& out) {
    io::write_json(out, table_of(found, asked),
                   {{"count", found.size()}, {"radius", asked.radius}});
  };
  outputs.write({[&] { return table_of(found, asked); },
                 {{".json", write_json}},
                 [&](auto& out) { write_report(out, found, asked); }});
  return exit_success;
}

int run_deviations(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = true});
  const Pairing pairing =
      arguments.pairing.empty() ? Pairing() : io::read_pairing(arguments.pairing);
  const Curves routes = load_curves(arguments.a, arguments.reading);
  const Comparison asked = io::comparison_of(routes, load_tracks(arguments.b, arguments),
                                             arguments.options, arguments.length);
  outputs.check_lines(asked.crs, routes[0].dimension());
  note_tracks_without_times(asked.b);
  const Deviations found = [&] {
    ProgressBar bar("tracks");
    const Batch batch = bar.batch(arguments.threads);
    return arguments.pairing.empty()
               ? deviations(asked.a, asked.b, asked.radius, asked.options, batch)
               : deviations(asked.a, asked.b, asked.radius, pairing, asked.options, batch);
  }();
  std::ranges::for_each(found.notes, print_note);
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut followed = io::JsonOut::array();
    for (std::size_t k = 0; k < found.routes.size(); ++k) {
      io::JsonOut ties = io::JsonOut::array();
      for (const std::size_t route : found.ties[k]) {
        ties.push_back(routes.id(route));
      }
      followed.push_back(
          {{"curve", asked.b.id(k)}, {"route", routes.id(found.routes[k])}, {"ties", ties}});
    }
    io::write_json(
        out, table_of(found, asked),
        {{"count", found.places.size()}, {"radius", asked.radius}, {"tracks", followed}});
  };
  outputs.write({[&] { return table_of(found, asked); },
                 {{".json", write_json}, {".svg", [&](auto& out) { io::draw(out, found, asked); }}},
                 [&](auto& out) { write_report(out, found, asked); }});
  return exit_success;
}

}  // namespace frechet::cli
