// The commands that compare two curves.
#include <iostream>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "formats/number.hpp"
#include "input.hpp"

namespace frechet::cli {
namespace {

using Json = nlohmann::ordered_json;

const char* method_name(const Options& options) {
  return options.method == Method::layered ? "layered" : "adaptive";
}

Json to_json(const Result& result, const Arguments& arguments) {
  Json json{{"distance", result.distance},
            {"lower", result.lower},
            {"upper", result.upper},
            {"method", method_name(arguments.options)},
            {"eps", arguments.options.eps}};
  return json;
}

void print_stats(const Stats& stats, const Arguments& arguments) {
  if (arguments.stats) {
    std::cerr << "instructions: " << instruction_set() << "\ncells: " << stats.cells << '\n';
  }
  if (arguments.stats && arguments.options.method == Method::layered) {
    std::cerr << "vertices of K: " << stats.simplified_vertices
              << "\ncandidates: " << stats.candidates
              << "\noracle queries: " << stats.oracle_queries << "\ndecisions: " << stats.decisions
              << '\n';
  }
}

int print_answer(bool yes, const Arguments& arguments) {
  if (arguments.json) {
    std::cout << Json{{"within", yes}, {"radius", arguments.length}} << '\n';
  } else {
    std::cout << (yes ? "yes\n" : "no\n");
  }
  return yes ? exit_success : exit_not_within;
}

/// The three outcomes of the paper's complete decider.
int print_decision(const Decision& decision, const Arguments& arguments) {
  print_stats(decision.stats, arguments);
  if (decision.outcome != Outcome::approximate) {
    return print_answer(decision.outcome == Outcome::within, arguments);
  }
  if (arguments.json) {
    std::cout << Json{{"within", nullptr},
                      {"radius", arguments.length},
                      {"lower", decision.lower},
                      {"upper", decision.upper}}
              << '\n';
  } else {
    std::cout << "between " << format_number(decision.lower) << " and "
              << format_number(decision.upper) << '\n';
  }
  return exit_undecided;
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
  if (arguments.options.method == Method::layered) {
    return print_decision(
        decide(a.curve.view(), b.curve.view(), arguments.length, arguments.options), arguments);
  }
  if (arguments.stats) {
    throw std::runtime_error("within counts its work only with --method layered");
  }
  return print_answer(within(a.curve.view(), b.curve.view(), arguments.length, arguments.options),
                      arguments);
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
