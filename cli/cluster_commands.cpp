// The commands that find centres and groups.
#include <iostream>

#include "common/lengths.hpp"
#include "common/text.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"
#include "reports.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"
#include "write/matrix.hpp"

namespace frechet::cli {
namespace {

io::JsonOut summary_json(const Clusters& found, const Crs& crs) {
  const Group all = found.overall();
  io::JsonOut json{{"mean", all.mean}, {"largest", all.largest}};
  if (!crs.name.empty()) {
    json["crs"] = crs.name;
  }
  return io::with_unit(std::move(json), crs.geo);
}

/// A row for each vertex of a centre, or in formats of lines one for each group.
Table centres_table(const Clusters& found, const Curves& curves, bool with_ids) {
  std::vector<CurveView> centres;
  std::vector<std::string> numbers;
  for (const Centre& centre : found.centres) {
    numbers.push_back(std::to_string(centres.size()));
    centres.push_back(centre.view());
  }
  Table table =
      io::vertex_table(Curves(centres, numbers, curves.coordinate_system()), {.id = with_ids});
  table.features = table_of(found, curves).features;
  return table;
}

}  // namespace

int run_centre(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = arguments.json});
  const Comparison asked = load_collections(arguments);
  const Curves& curves = asked.a;
  outputs.check_lines(asked.crs, curves[0].dimension());
  Clusters found{std::vector<std::size_t>(curves.size()), {}, {}};
  found.centres.push_back(centre(curves, arguments.centre, asked.options,
                                 ProgressBar("steps").batch(arguments.threads)));
  const CurveView middle = found.centres[0].view();
  found.distances = paired(std::vector{middle}, curves, asked.options, {arguments.threads});
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut json = summary_json(found, asked.crs);
    json.update({{"curves", curves.size()}, {"vertices", io::json_of(middle)}});
    out << io::dumped(json) << '\n';
  };
  outputs.write(
      {[&] { return centres_table(found, curves, false); },
       {{".json", write_json}, {".svg", [&](auto& out) { io::draw(out, found, curves); }}}});
  if (!arguments.json) {
    const io::Lengths lengths{asked.crs.geo};
    const Group all = found.overall();
    std::cerr << "frechet: the centre of " << io::counted(curves.size(), "curve") << " is "
              << lengths.text(all.mean) << " from them on average, and at most "
              << lengths.text(all.largest) << '\n';
    if (const Typical one = typical(found, curves)[0]; one.centre_strays) {
      std::cerr << "frechet: it runs where they do not, as when they differ in their laps. The "
                   "most typical of them is "
                << io::in_quotes(curves.id(one.curve)) << '\n';
    }
  }
  return exit_success;
}

int run_cluster(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = true});
  const Comparison asked = load_collections(arguments);
  const Curves& curves = asked.a;
  Clusters found;
  if (!arguments.centres.empty()) {
    outputs.add(arguments.centres, [&] { return centres_table(found, curves, true); });
  }
  outputs.check_lines(asked.crs, curves[0].dimension());
  const auto [vertices, objective, seed] = arguments.centre;
  const auto radius = arguments.count > 0 ? std::nullopt : std::optional(asked.radius);
  const auto count = radius ? std::nullopt : std::optional(arguments.count);
  found = cluster(curves, {radius, count, vertices, objective, seed}, asked.options,
                  ProgressBar("steps").batch(arguments.threads));
  if (found.centres.size() < arguments.count) {
    std::cerr << "frechet: there are fewer than " << arguments.count
              << " groups, since the other centres were the nearest of no curve: too few of the "
                 "curves differ, or --vertices is too small to tell them apart\n";
  }
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut json = summary_json(found, asked.crs);
    if (radius) {
      json["radius"] = *radius;
    }
    json.update(
        {{"ids", io::ids_of(curves)}, {"labels", found.labels}, {"distances", found.distances}});
    const std::vector<Group> groups = found.groups();
    const std::vector<Typical> typical_ones = typical(found, curves);
    io::write_json_list(out, std::move(json), "groups", groups.size(), [&](std::size_t k) {
      out << io::dumped({{"curves", groups[k].members.size()},
                         {"mean", groups[k].mean},
                         {"largest", groups[k].largest},
                         {"typical", curves.id(typical_ones[k].curve)},
                         {"centre", io::json_of(found.centres[k].view())}});
    });
  };
  outputs.write(
      {[&] { return table_of(found, curves); },
       {{".json", write_json}, {".svg", [&](auto& out) { io::draw(out, found, curves); }}},
       [&](auto& out) { write_report(out, found, curves); }});
  return exit_success;
}

}  // namespace frechet::cli
