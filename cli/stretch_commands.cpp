// The commands that find the parts of curves that follow each other.
#include <algorithm>

#include "draw/summaries.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"
#include "reports.hpp"
#include "table_commands.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"

namespace frechet::cli {

int run_table_command(const TableCommand& command, const Arguments& arguments) {
  Outputs outputs(arguments, {.always_prints = arguments.json});
  const Comparison asked = (command.takes_single_curves ? load_pair : load_collections)(arguments);
  outputs.check_lines(asked.crs, asked.b[0].dimension());
  Table table = command.compute(asked, ProgressBar("curves").batch(arguments.threads));
  const auto write_json = [&](std::ostream& out) {
    io::write_json(out, table, {{"count", table.rows}, {"radius", asked.radius}});
  };
  outputs.write({[&] { return table; }, {{".json", write_json}}});
  return exit_success;
}

int run_diff(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = true});
  const Comparison asked = load_pair(arguments);
  outputs.check_lines(asked.crs, asked.a[0].dimension());
  const PreparedCurve a(asked.a[0], asked.a.name(0));
  const Diff found = diff(a, PreparedCurve(asked.b[0], asked.b.name(0)), asked.radius,
                          asked.options, arguments.min_length);
  std::optional<Table> sections;
  const auto table = [&] {
    return sections
               ? *sections
               : sections.emplace(table_of(
                     found.sections(asked.a[0], asked.b[0], asked.radius, asked.options), asked));
  };
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut same = io::JsonOut::array();
    for (const auto& [a_start, a_end, b_start, b_end] : found.same) {
      same.push_back({a_start.value(), a_end.value(), b_start.value(), b_end.value()});
    }
    const auto lengths = io::DiffSummary(found, asked).lengths;
    io::write_json(
        out, table(),
        {{"radius", asked.radius}, {"share", found.share}, {"lengths", lengths}, {"same", same}});
  };
  // Programs read this CSV by the position of its columns, so it gains none unless asked.
  const auto write_csv = [&](std::ostream& out) {
    Table own = table();
    if (!arguments.with_causes) {
      own.columns.erase(std::ranges::find(own.columns, "cause", &Table::Column::name),
                        own.columns.end());
    }
    io::write_csv(out, own);
  };
  outputs.write({table,
                 {{".json", write_json},
                  {".csv", write_csv},
                  {".svg", [&](auto& out) { io::draw(out, found, asked); }}},
                 [&](auto& out) { write_report(out, found, asked); }});
  return exit_success;
}

}  // namespace frechet::cli
