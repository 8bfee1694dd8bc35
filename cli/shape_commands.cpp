// The commands that compare two curves by their shapes: the mean distance, and align.
#include <iostream>

#include "common/lengths.hpp"
#include "common/number.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"

namespace frechet::cli {
namespace {

/// As "(3, -4)".
std::string shift_of(const Aligned& found) {
  std::string text;
  for (std::size_t axis = 0; axis < found.dimension; ++axis) {
    text += (axis == 0 ? "(" : ", ") +
            io::Lengths{}.text(found.matrix[(axis + 1) * (found.dimension + 1) - 1]);
  }
  return text + ")";
}

/// The distance comes first, where a program can find it.
void report_alignment(std::ostream& out, const Aligned& found, Motion by) {
  const io::Lengths rounded;
  out << io::format_number(found.distance) << "\nB is ";
  if (by != Motion::translation) {
    out << "turned by " << rounded.text(found.turn) << "°"
        << (by == Motion::similarity ? " and scaled by " + rounded.text(found.scale) : "")
        << " about the origin, then ";
  }
  out << "shifted by " << shift_of(found) << (found.reversed ? ", and walked backwards" : "")
      << (by != Motion::translation && found.dimension == 3 ? " (--json has the matrix)\n" : "\n");
  if (found.certain) {
    out << "No translation gives less than " << io::format_number(found.lower) << '\n';
  } else {
    out << "This is the best that a search found. Another motion may give less"
        << (found.lower > 0 ? ", but none less than " + io::format_number(found.lower) : "")
        << '\n';
  }
}

}  // namespace

Measure measure_of(const Arguments& arguments) {
  if (arguments.max_turn && !arguments.motion) {
    throw std::runtime_error("--max-turn goes with --align");
  }
  if (arguments.motion) {
    return AlignOptions{*arguments.motion, arguments.max_turn.value_or(AlignOptions().max_turn)};
  }
  return arguments.mean ? Measure(Mean()) : Measure();
}

int run_mean(const Arguments& arguments) {
  const Comparison asked = load_pair(arguments);
  const bool geo = asked.options.geo;
  const double mean = mean_distance(PreparedCurve(asked.a[0], asked.a.name()),
                                    PreparedCurve(asked.b[0], asked.b.name()), asked.options);
  std::cout << (arguments.json ? io::with_unit({{"distance", mean}, {"method", "mean"}}, geo).dump()
                               : length_as_printed(mean, geo))
            << '\n';
  return exit_success;
}

int run_align(const Arguments& arguments) {
  Outputs outputs(arguments, {.others = {".svg"}, .always_prints = true});
  Arguments own = arguments;
  own.motion = arguments.motion.value_or(Motion::translation);
  // Else a ring would come back with one more vertex.
  own.options.closed = false;
  const auto wanted = std::get<AlignOptions>(measure_of(own));
  Comparison asked = load_pair(own);
  asked.options.closed = arguments.options.closed;
  const Aligned found = align(asked.a[0], asked.b[0], wanted, asked.options);
  outputs.check_lines(asked.crs, found.dimension);
  const auto times = asked.b.times(0);
  const std::vector<std::string> axes = asked.b.axes();
  asked.b =
      Curves(std::vector{found.view()}, {asked.b.id(0)}, asked.crs, asked.b.name() + ", moved")
          .with_times({{times.begin(), times.end()}});
  const auto write_json = [&](std::ostream& out) {
    out << io::dumped({{"distance", found.distance},
                       {"lower", found.lower},
                       {"upper", found.upper},
                       {"certain", found.certain},
                       {"turn", found.turn},
                       {"scale", found.scale},
                       {"reversed", found.reversed},
                       {"matrix", io::json_of(CurveView(found.matrix, found.dimension + 1))},
                       {"vertices", io::json_of(found.view())}})
        << '\n';
  };
  const auto draw = [&](std::ostream& out) {
    io::draw(out, matching(asked.a[0], asked.b[0], asked.options), asked);
  };
  const auto table = [&] {
    Table vertices = io::vertex_table(asked.b, {.id = false});
    for (std::size_t axis = 0; axis < std::min(axes.size(), found.dimension); ++axis) {
      // A column without a name has a number, which would be read back as a vertex.
      if (!io::parse_number(axes[axis])) {
        vertices.columns[axis].name = axes[axis];
      }
    }
    return vertices;
  };
  outputs.write({table, {{".json", write_json}, {".svg", draw}}, [&](std::ostream& out) {
                   report_alignment(out, found, wanted.by);
                 }});
  return exit_success;
}

}  // namespace frechet::cli
