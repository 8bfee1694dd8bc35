// The module frechet._core: the library on plain arrays. The package around it reads the users'
// objects and shapes the results.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>

#include <frechet/frechet.hpp>

#include "arrays.hpp"
#include "bindings.hpp"
#include "draw/leashes.hpp"
#include "options.hpp"

namespace frechet::python {
namespace {

/// Three numbers for each leash: its two positions and its length.
auto to_rows(const std::vector<Leash>& leashes) {
  std::vector<double> rows;
  rows.reserve(3 * leashes.size());
  for (const Leash& leash : leashes) {
    rows.insert(rows.end(), {leash.p.value(), leash.q.value(), leash.length});
  }
  return to_array(std::move(rows));
}

auto to_tuple(const Result& result) {
  return std::tuple(result.lower, result.distance, result.upper);
}

void bind_pairs(nb::module_& module) {
  module.def("distance", [](const Vertices& a, const Vertices& b, const Options& options) {
    return to_tuple(unlocked([&] { return distance(view_of(a), view_of(b), options); }));
  });
  module.def("within",
             [](const Vertices& a, const Vertices& b, double radius, const Options& options) {
               return unlocked([&] { return within(view_of(a), view_of(b), radius, options); });
             });
  module.def("matching", [](const Vertices& a, const Vertices& b, Options options, bool tight) {
    options.tight = tight;
    const Matching found = unlocked([&] { return matching(view_of(a), view_of(b), options); });
    return std::tuple(to_tuple(found.result), to_rows(found.leashes), found.alignment().reversed);
  });
  module.def("rounding_floor", [](const Vertices& a, const Vertices& b) {
    return unlocked([&] { return rounding_floor(view_of(a), view_of(b)); });
  });
}

void bind_shapes(nb::module_& module) {
  module.def("mean_distance", [](const Vertices& a, const Vertices& b, const Options& options) {
    return unlocked([&] { return mean_distance(view_of(a), view_of(b), options); });
  });
  module.def("mean_gradient", [](const Vertices& a, const Vertices& b, const Options& options) {
    MeanGradient found = unlocked([&] { return mean_gradient(view_of(a), view_of(b), options); });
    return std::tuple(found.distance, to_array(std::move(found.gradient)));
  });
  module.def("align", [](const Vertices& a, const Vertices& b, const AlignOptions& wanted,
                         const Options& options) {
    Aligned found = unlocked([&] { return align(view_of(a), view_of(b), wanted, options); });
    return std::tuple(to_array(std::move(found.coordinates)), to_array(std::move(found.matrix)),
                      std::tuple(found.distance, found.lower, found.upper, found.certain,
                                 found.turn, found.scale, found.reversed));
  });
}

void bind_stretches(nb::module_& module) {
  module.def("diff", [](const Vertices& a, const Vertices& b, double r, const Options& options,
                        double min_length) {
    const auto [same, share] =
        unlocked([&] { return diff(view_of(a), view_of(b), r, options, min_length); });
    std::vector<double> rows;
    std::vector<double> fractions;
    for (const auto& [a_start, a_end, b_start, b_end] : same) {
      for (const Position position : {a_start, a_end, b_start, b_end}) {
        rows.push_back(position.value());
        fractions.push_back(position.fraction);
      }
    }
    return std::tuple(to_array(std::move(rows)), fractions, std::tuple(share[0], share[1]));
  });
  module.def("passes", [](const Vertices& a, const Vertices& b, double r, const Options& options) {
    std::vector<std::tuple<double, double, double>> rows;
    for (const Pass& pass : unlocked([&] { return passes(view_of(a), view_of(b), r, options); })) {
      rows.emplace_back(pass.start.value(), pass.end.value(), pass.distance);
    }
    return rows;
  });
}

/// The package checks the range of a position that a user gives.
void bind_single_curves(nb::module_& module) {
  module.def("ring", [](const Vertices& curve) { return to_array(ring(view_of(curve))); });
  module.def("subcurve", [](const Vertices& curve, double start, double end, bool geo) {
    return to_array(unlocked([&] {
      return subcurve(view_of(curve), io::position_at(start), io::position_at(end), {geo});
    }));
  });
  module.def(
      "stamps_between",
      [](const std::optional<Numbers>& times, const std::optional<SourceRows>& rows, double start,
         double end) {
        detail::Stamps found = detail::stamps_between(span_of(times), span_of(rows),
                                                      io::position_at(start), io::position_at(end));
        return std::tuple(to_array(std::move(found.times)), to_array(std::move(found.rows)));
      },
      nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg());
  module.def("simplify", [](const Vertices& curve, double tolerance, bool fewest, bool geo) {
    return to_indices(unlocked([&] {
      return fewest ? simplify(view_of(curve), Fewest{tolerance}, {geo, check_signals})
                    : simplify(view_of(curve), tolerance, {geo, check_signals});
    }));
  });
  module.def("simplify_to", [](const Vertices& curve, std::size_t vertices, bool geo) {
    const Simplified found =
        unlocked([&] { return simplify(view_of(curve), AtMost{vertices}, {geo, check_signals}); });
    return std::tuple(to_indices(found.indices), found.error);
  });
  module.def("packedness", [](const Vertices& curve, bool geo) {
    const Packedness found =
        unlocked([&] { return packedness(view_of(curve), {geo, check_signals}); });
    return std::tuple(found.lower, found.upper, found.vertex, found.radius);
  });
  module.def("points_at", [](const Vertices& curve, const Numbers& positions, bool geo) {
    return to_array(unlocked([&] {
      std::vector<double> points;
      for (const double position : std::span(positions.data(), positions.size())) {
        check_signals();
        const auto point = point_at(view_of(curve), io::position_at(position), {.geo = geo});
        points.insert(points.end(), point.begin(), point.end());
      }
      return points;
    }));
  });
}

template <class Decider>
nb::class_<Decider> bind_decider(nb::module_& module, const char* name) {
  return nb::class_<Decider>(module, name)
      .def("__init__", [](Decider* self, const Vertices& curve, double radius, double eps) {
        unlocked([&] {
          new (self) Decider(view_of(curve), radius, eps, Oracle::chords, check_signals);
        });
      });
}

void bind_deciders(nb::module_& module) {
  bind_decider<FuzzyDecider>(module, "FuzzyDecider")
      .def("within",
           [](const FuzzyDecider& self, const Vertices& q) {
             return unlocked([&] { return self.within(view_of(q), check_signals); });
           })
      .def("matching", [](const FuzzyDecider& self, const Vertices& q) {
        const auto leashes = unlocked([&] { return self.matching(view_of(q), check_signals); });
        return leashes ? std::optional(to_rows(*leashes)) : std::nullopt;
      });
  bind_decider<CompleteDecider>(module, "CompleteDecider")
      .def("decide", [](const CompleteDecider& self, const Vertices& q) {
        const Decision found = unlocked([&] { return self.decide(view_of(q), check_signals); });
        const auto answer = found.outcome == Outcome::approximate
                                ? std::nullopt
                                : std::optional(found.outcome == Outcome::within);
        return std::tuple(answer, found.lower, found.upper);
      });
}

}  // namespace
}  // namespace frechet::python

NB_MODULE(_core, module) {
  using namespace frechet::python;
  // Objects that a daemon thread or a notebook still holds at exit are no leak.
  nanobind::set_leak_warnings(false);
  module.attr("version") = frechet::version();
  bind_pairs(module);
  bind_shapes(module);
  bind_stretches(module);
  bind_single_curves(module);
  bind_deciders(module);
  bind_collections(module);
  bind_columns(module);
  bind_reading(module);
  bind_results(module);
  bind_tracks(module);
  bind_network(module);
}
