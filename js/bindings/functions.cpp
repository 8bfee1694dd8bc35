// The functions of one or two curves. js/src/core.d.ts declares them for TypeScript.
#include <frechet/frechet.hpp>

#include "draw/diff_report.hpp"
#include "draw/leashes.hpp"
#include "guarded.hpp"
#include "inputs.hpp"
#include "values.hpp"

namespace frechet::js {
namespace {

/// The arguments that all functions of two curves have.
struct Pair : Inputs {
  Pair(const val& a, const val& b, const Settings& settings)
      : Inputs(settings, a, b), p(curve(0)), q(curve(1)) {}

  PreparedCurve p;
  PreparedCurve q;
};

template <class Number>
val for_each_leash(const std::vector<Leash>& leashes, const Number& number_of) {
  std::vector<double> numbers(leashes.size());
  std::ranges::transform(leashes, numbers.begin(), number_of);
  return doubles(numbers);
}

/// The leash along the route, in steps that are fine enough to draw.
val profile_of(const Matching& found, const Comparison& asked) {
  const std::vector<Leash> steps = io::with_steps_between(found.leashes, asked);
  const io::Profile profile(asked);
  std::array<std::vector<double>, 2> ends;
  for (const Leash& leash : steps) {
    const CurveOptions options{.geo = asked.options.geo};
    std::ranges::copy(point_at(asked.a[0], leash.p, options), std::back_inserter(ends[0]));
    std::ranges::copy(point_at(asked.b[0], leash.q, options), std::back_inserter(ends[1]));
  }
  return object(
      {{"route", std::string(profile.is_on_b ? "b" : "a")},
       {"along", for_each_leash(steps, [&](const Leash& one) { return profile.at(one); })},
       {"leashes", for_each_leash(steps, &Leash::length)},
       {"points", array_of(ends, doubles)}});
}

val report_on(const Diff& found, const Comparison& asked) {
  constexpr std::size_t most_findings = 50;
  const io::DiffSummary summary(found, asked);
  const auto [told, untold] = io::findings_of(summary, most_findings);
  const auto finding_to_js = [](const io::Finding& one) {
    const auto& [a, b] = one.section.parts;
    return object({{"sentence", one.sentence},
                   {"aStart", a.start.value()},
                   {"aEnd", a.end.value()},
                   {"bStart", b.start.value()},
                   {"bEnd", b.end.value()}});
  };
  const auto hint_to_js = [](const io::Hint& hint) {
    if (hint.kind == io::Hint::Kind::laps) {
      return object({{"kind", std::string("laps")}, {"passes", hint.passes}});
    }
    return object(
        {{"kind", std::string(hint.kind == io::Hint::Kind::loops ? "loops" : "backwards")},
         {"share", hint.share}});
  };
  const auto hint = io::hint_on(summary);
  return object({{"headline", summary.headline()},
                 {"findings", array_of(told, finding_to_js)},
                 {"untold", untold},
                 {"hint", hint ? hint_to_js(*hint) : val::null()}});
}

double run_distance(const val& a, const val& b, const Settings& settings) {
  const Pair pair(a, b, settings);
  return distance(pair.p, pair.q, pair.options()).distance;
}

bool run_within(const val& a, const val& b, const Settings& settings, double radius) {
  const Pair pair(a, b, settings);
  return within(pair.p, pair.q, radius, pair.options());
}

val run_matching(const val& a, const val& b, const Settings& settings, bool with_profile) {
  const Pair pair(a, b, settings);
  const Matching found = matching(pair.p, pair.q, pair.options());
  const std::vector positions{
      for_each_leash(found.leashes, [](const Leash& one) { return one.p.value(); }),
      for_each_leash(found.leashes, [](const Leash& one) { return one.q.value(); })};
  return object({{"distance", found.result.distance},
                 {"lower", found.result.lower},
                 {"upper", found.result.upper},
                 {"geo", pair.options().geo},
                 {"positions", val::array(positions)},
                 {"leashes", for_each_leash(found.leashes, &Leash::length)},
                 {"meanLeash", mean_leash(pair.p, pair.q, found.leashes, pair.options())},
                 {"reversed", found.alignment().reversed},
                 {"profile", with_profile ? profile_of(found, pair.comparison(0)) : val::null()}});
}

val run_passes(const val& a, const val& b, const Settings& settings, double radius,
               bool as_geojson) {
  const Pair pair(a, b, settings);
  const Table table =
      table_of(passes(pair.p, pair.q, radius, pair.options()), pair.comparison(radius));
  return as_geojson ? geojson_of(table) : to_js(table);
}

val run_diff(const val& a, const val& b, const Settings& settings, double radius, double min_length,
             bool with_report, bool as_geojson) {
  const Pair pair(a, b, settings);
  const Diff found = diff(pair.p, pair.q, radius, pair.options(), min_length);
  const Comparison asked = pair.comparison(radius);
  const auto sections = found.sections(asked.a[0], asked.b[0], radius, asked.options);
  if (as_geojson) {
    return geojson_of(table_of(sections, asked));
  }
  return object({{"share", val::array(found.share.begin(), found.share.end())},
                 {"sections", to_js(table_of(sections, asked))},
                 {"report", with_report ? report_on(found, asked) : val::null()}});
}

val run_align(const val& a, const val& b, const Settings& settings, int motion, double max_turn) {
  const Pair pair(a, b, settings);
  const Aligned found =
      align(pair.p, pair.q, {static_cast<Motion>(motion), max_turn}, pair.options());
  return object({{"coordinates", doubles(found.coordinates)},
                 {"matrix", doubles(found.matrix)},
                 {"distance", found.distance},
                 {"lower", found.lower},
                 {"upper", found.upper},
                 {"certain", found.certain},
                 {"turn", found.turn},
                 {"scale", found.scale},
                 {"reversed", found.reversed}});
}

/// To `vertices`, unless that is NaN.
val run_simplify(const val& about, const Settings& settings, double tolerance, bool fewest,
                 double vertices) {
  const Inputs inputs(settings, about);
  const PreparedCurve curve = inputs.curve(0);
  const CurveOptions options{.geo = inputs.options().geo};
  Simplified found{{}, tolerance};
  if (!std::isnan(vertices)) {
    found = simplify(curve, AtMost{checked_size(std::min<double>(vertices, PTRDIFF_MAX))}, options);
  } else {
    found.indices =
        fewest ? simplify(curve, Fewest{tolerance}, options) : simplify(curve, tolerance, options);
  }
  return object({{"indices", copy_of<std::size_t>(found.indices)}, {"error", found.error}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(functions) {
  emscripten::value_object<Settings>("Settings")
      .field("eps", &Settings::eps)
      .field("layered", &Settings::layered)
      .field("discrete", &Settings::discrete)
      .field("geo", &Settings::geo)
      .field("planar", &Settings::planar)
      .field("partial", &Settings::partial)
      .field("closed", &Settings::closed)
      .field("eitherDirection", &Settings::either_direction)
      .field("tight", &Settings::tight);
  bind<room_for_curve>("roomForCurve");
  bind<run_distance>("distance");
  bind<run_within>("within");
  bind<run_matching>("matching");
  bind<run_passes>("passes");
  bind<run_diff>("diff");
  bind<run_align>("align");
  bind<run_simplify>("simplify");
}

}  // namespace frechet::js
