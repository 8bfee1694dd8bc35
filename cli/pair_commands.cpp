// The commands that compare two curves.
#include <iostream>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "formats/number.hpp"
#include "input.hpp"

namespace frechet::cli {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Result& result, const Arguments& arguments) {
  Json json{{"distance", result.distance},
            {"lower", result.lower},
            {"upper", result.upper},
            {"method", "adaptive"},
            {"eps", arguments.options.eps}};
  return json;
}

void print_stats(const Stats& stats, const Arguments& arguments) {
  if (arguments.stats) {
    std::cerr << "instructions: " << instruction_set() << "\ncells: " << stats.cells << '\n';
  }
}

}  // namespace

int run_distance(const Arguments& arguments) {
  const auto [a, b] = load_pair(arguments.a, arguments.b, arguments.reading);
  const Result result = distance(a.curve.view(), b.curve.view(), arguments.options);
  if (arguments.json) {
    std::cout << to_json(result, arguments) << '\n';
  } else {
    std::cout << format_number(result.distance) << '\n';
  }
  print_stats(result.stats, arguments);
  return exit_success;
}

int run_within(const Arguments& arguments) {
  const auto [a, b] = load_pair(arguments.a, arguments.b, arguments.reading);
  const bool yes = within(a.curve.view(), b.curve.view(), arguments.length, arguments.options);
  if (arguments.json) {
    std::cout << Json{{"within", yes}, {"radius", arguments.length}} << '\n';
  } else {
    std::cout << (yes ? "yes\n" : "no\n");
  }
  return yes ? exit_success : exit_not_within;
}

int run_match(const Arguments& arguments) {
  const auto [a, b] = load_pair(arguments.a, arguments.b, arguments.reading);
  const auto [result, leashes] = matching(a.curve.view(), b.curve.view(), arguments.options);
  const auto row = [](const Leash& leash) {
    return format_number(leash.p.value()) + ',' + format_number(leash.q.value()) + ',' +
           format_number(leash.length);
  };
  if (arguments.json) {
    // The rows are streamed into the object, because a tree of millions of them is large.
    std::string head = to_json(result, arguments).dump();
    head.back() = ',';
    std::cout << head << "\"matching\":[";
    for (const Leash& leash : leashes) {
      std::cout << (&leash == leashes.data() ? "[" : ",[") << row(leash) << ']';
    }
    std::cout << "]}\n";
  } else {
    std::cout << "a,b,leash\n";
    for (const Leash& leash : leashes) {
      std::cout << row(leash) << '\n';
    }
  }
  print_stats(result.stats, arguments);
  return exit_success;
}

}  // namespace frechet::cli
