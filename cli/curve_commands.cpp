// The commands that look at one curve.
#include <iostream>

#include "common/number.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"

namespace frechet::cli {

int run_simplify(const Arguments& arguments) {
  Outputs outputs(arguments, {.always_prints = arguments.json});
  const Curves input = load_curve(arguments.a, arguments.reading);
  outputs.check_lines(input.coordinate_system(), input[0].dimension());
  const PreparedCurve curve(input[0], input.name());
  const CurveOptions options{.geo = input.geo()};
  const std::size_t most = arguments.centre.vertices;
  const Simplified found =
      most > 0 ? simplify(curve, AtMost{most}, options)
               : Simplified{arguments.fewest ? simplify(curve, Fewest{arguments.length}, options)
                                             : simplify(curve, arguments.length, options),
                            arguments.length};
  const Curves simple = input.pick(0, found.indices);
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut json{{most > 0 ? "error" : "tolerance", found.error},
                     {"indices", found.indices},
                     {"vertices", io::json_of(simple[0])}};
    if (!simple.times(0).empty()) {
      json["times"] = simple.times(0);
    }
    if (!simple.rows(0).empty()) {
      json["rows"] = simple.rows(0);
    }
    if (!input.crs().empty()) {
      json["crs"] = input.crs();
    }
    out << io::dumped(io::with_unit(json, options.geo)) << '\n';
  };
  outputs.write(
      {[&] { return io::vertex_table(simple, {.id = false, .stamps = arguments.with_times}); },
       {{".json", write_json}}});
  if (most > 0 && !arguments.json) {
    std::cerr << "frechet: the result is within " << io::format_number(found.error)
              << (options.geo ? " m" : "") << " of the curve\n";
  }
  return exit_success;
}

int run_packedness(const Arguments& arguments) {
  const Curves input = load_curve(arguments.a, arguments.reading);
  const Packedness found = packedness(PreparedCurve(input[0], input.name()), {.geo = input.geo()});
  const auto centre = input[0][found.vertex];
  if (arguments.json) {
    std::cout << io::with_unit({{"lower", found.lower},
                                {"upper", found.upper},
                                {"vertex", found.vertex},
                                {"centre", std::vector(centre.begin(), centre.end())},
                                {"radius", found.radius}},
                               input.geo())
              << '\n';
    return exit_success;
  }
  std::cout << "c is between " << io::format_number(found.lower) << " and "
            << io::format_number(found.upper) << "\nthe densest ball found has radius "
            << io::format_number(found.radius) << (input.geo() ? " m" : "") << " around vertex "
            << found.vertex << ", at";
  for (const double x : centre) {
    std::cout << ' ' << io::format_number(x);
  }
  std::cout << '\n';
  return exit_success;
}

}  // namespace frechet::cli
