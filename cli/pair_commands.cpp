// The commands that compare two curves.
#include <iostream>

#include "common/lengths.hpp"
#include "common/number.hpp"
#include "input.hpp"
#include "outputs.hpp"
#include "write/json.hpp"

namespace frechet::cli {
namespace {

/// The two curves that the arguments name, ready to compare, and the ways to print a result.
struct PreparedPair : Comparison {
  explicit PreparedPair(const Arguments& arguments)
      : Comparison(load_pair(arguments)), typed(arguments), p(a[0], a.name()), q(b[0], b.name()) {}

  [[nodiscard]] io::JsonOut to_json(const Result& result) const {
    const auto place = [&](const PreparedCurve& curve, Position position) {
      return io::JsonOut{{"position", position.value()},
                         {"point", point_at(curve.view(), position, {.geo = options.geo})}};
    };
    return io::with_unit(
        {{"distance", result.distance},
         {"lower", result.lower},
         {"upper", result.upper},
         {"method", options.discrete ? "discrete" : continuous_method()},
         {"eps", options.eps},
         {"longest", {{"a", place(p, result.longest.p)}, {"b", place(q, result.longest.q)}}}},
        options.geo);
  }

  [[nodiscard]] io::JsonOut to_json(const Matching& found) const {
    io::JsonOut json = to_json(found.result);
    const auto [start, end, reversed] = found.alignment();
    if (options.partial || options.closed) {
      json.update({{"start", start.value()}, {"end", end.value()}});
    }
    if (options.either_direction) {
      json["reversed"] = reversed;
    }
    return json;
  }

  /// For a person: which part of B, from where, and which way.
  [[nodiscard]] std::string to_text(Alignment alignment) const {
    const Odometer along(b[0], {options.geo});
    const io::Lengths lengths{options.geo};
    std::string text = alignment.reversed ? "B backwards" : "B forwards";
    if (options.partial || options.closed) {
      text += " from " + lengths.place(along.at(alignment.start));
    }
    return options.partial ? text + " to " + lengths.place(along.at(alignment.end)) : text;
  }

  [[nodiscard]] std::string to_text(double length) const {
    return length_as_printed(length, options.geo);
  }

  void print_stats(const Stats& stats) const {
    if (typed.stats) {
      std::cerr << "instructions: " << instruction_set() << "\ncells: " << stats.cells << '\n';
    }
    if (typed.stats && options.method == Method::layered) {
      std::cerr << "vertices of K: " << stats.simplified_vertices
                << "\ncandidates: " << stats.candidates
                << "\noracle queries: " << stats.oracle_queries
                << "\ndecisions: " << stats.decisions << '\n';
    }
  }

  /// Returns the exit status.
  [[nodiscard]] int print_decision(const Decision& decision) const {
    const bool yes = decision.outcome == Outcome::within;
    io::JsonOut json{{"within", yes}, {"radius", typed.length}};
    std::string text = yes ? "yes" : "no";
    int status = yes ? exit_success : exit_not_within;
    if (decision.outcome == Outcome::approximate) {
      json.update({{"within", nullptr}, {"lower", decision.lower}, {"upper", decision.upper}});
      text = "between " + to_text(decision.lower) + " and " + to_text(decision.upper);
      status = exit_undecided;
    }
    std::cout << (typed.json ? io::with_unit(json, options.geo).dump() : text) << '\n';
    print_stats(decision.stats);
    return status;
  }

  [[nodiscard]] const char* continuous_method() const {
    return options.method == Method::layered ? "layered" : "adaptive";
  }

  const Arguments& typed;
  PreparedCurve p;
  PreparedCurve q;
};

}  // namespace

int run_distance(const Arguments& arguments) {
  const PreparedPair pair(arguments);
  Options quick = pair.options;
  const bool shows_alignment = (quick.partial || quick.closed || quick.either_direction) &&
                               (arguments.json || os::is_terminal(stdout));
  quick.tight = false;
  const Matching found = shows_alignment || (arguments.json && quick.discrete)
                             ? matching(pair.p, pair.q, quick)
                             : Matching{distance(pair.p, pair.q, quick), {}};
  if (arguments.json) {
    std::cout << pair.to_json(found) << '\n';
  } else {
    std::cout << pair.to_text(found.result.distance)
              << (shows_alignment ? ", with " + pair.to_text(found.alignment()) : "") << '\n';
  }
  pair.print_stats(found.result.stats);
  return exit_success;
}

int run_within(const Arguments& arguments) {
  const PreparedPair pair(arguments);
  if (pair.options.method == Method::layered) {
    return pair.print_decision(decide(pair.p, pair.q, arguments.length, pair.options));
  }
  if (arguments.stats) {
    throw std::runtime_error("within counts its work only with --method layered");
  }
  Decision decision;
  decision.outcome =
      within(pair.p, pair.q, arguments.length, pair.options) ? Outcome::within : Outcome::beyond;
  return pair.print_decision(decision);
}

int run_match(const Arguments& arguments) {
  const PreparedPair pair(arguments);
  const Matching found = matching(pair.p, pair.q, pair.options);
  const std::vector<Leash>& leashes = found.leashes;
  const auto write_json = [&](std::ostream& out) {
    io::JsonOut head = pair.to_json(found);
    head["mean_leash"] = mean_leash(pair.p, pair.q, leashes, pair.options);
    io::write_json_list(out, head, "matching", leashes.size(), [&](std::size_t k) {
      out << '[' << io::format_number(leashes[k].p.value()) << ','
          << io::format_number(leashes[k].q.value()) << ',' << io::format_number(leashes[k].length)
          << ']';
    });
  };
  const auto table = [&]() -> Table {
    return {"leashes",
            leashes.size(),
            {{"a", [&](std::size_t k) { return leashes[k].p.value(); }},
             {"b", [&](std::size_t k) { return leashes[k].q.value(); }},
             {"leash", [&](std::size_t k) { return leashes[k].length; }, pair.crs.geo ? "m" : ""}}};
  };
  Outputs(arguments, {}).write({table, {{".json", write_json}}});
  pair.print_stats(found.result.stats);
  return exit_success;
}

int run_plot(const Arguments& arguments) {
  Outputs outputs(arguments, {.only = ".svg"});
  const PreparedPair pair(arguments);
  const Matching found = matching(pair.p, pair.q, pair.options);
  outputs.write({nullptr,
                 {{".svg", [&](auto& out) { io::draw(out, found, pair, arguments.free_space); }},
                  {".json", [&](auto& out) { out << pair.to_json(found) << '\n'; }}}});
  return exit_success;
}

}  // namespace frechet::cli
