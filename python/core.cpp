// The module frechet._core: the library on plain arrays. The package around it reads the users'
// objects and shapes the results.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cmath>
#include <frechet/frechet.hpp>

#include "arrays.hpp"
#include "reading.hpp"
#include "unlocked.hpp"

namespace frechet::python {
namespace {

using Table = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Column = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
/// eps, layered, discrete, geo, partial, closed, either_direction
using Settings = std::tuple<double, bool, bool, bool, bool, bool, bool>;

CurveView view_of(const Table& table) { return {{table.data(), table.size()}, table.shape(1)}; }

Options options_of(const Settings& settings) {
  const auto [eps, layered, discrete, geo, partial, closed, either_direction] = settings;
  return {.eps = eps,
          .method = layered ? Method::layered : Method::adaptive,
          .discrete = discrete,
          .geo = geo,
          .poll = check_signals,
          .partial = partial,
          .closed = closed,
          .either_direction = either_direction};
}

/// The package checks the range of a position that a user gives.
Position position_of(double value) {
  return {static_cast<std::size_t>(value), value - std::floor(value)};
}

Batch batch_of(std::size_t threads, nb::handle progress) {
  Batch batch{.threads = threads};
  if (!progress.is_none()) {
    batch.progress = [progress](std::size_t done, std::size_t total) {
      locked([&] { progress(done, total); });
    };
  }
  return batch;
}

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
  module.def("distance", [](const Table& a, const Table& b, const Settings& settings) {
    return to_tuple(
        unlocked([&] { return distance(view_of(a), view_of(b), options_of(settings)); }));
  });
  module.def("within", [](const Table& a, const Table& b, double radius, const Settings& settings) {
    return unlocked([&] { return within(view_of(a), view_of(b), radius, options_of(settings)); });
  });
  module.def("matching", [](const Table& a, const Table& b, const Settings& settings, bool tight) {
    Options options = options_of(settings);
    options.tight = tight;
    const Matching found = unlocked([&] { return matching(view_of(a), view_of(b), options); });
    return std::tuple(to_tuple(found.result), to_rows(found.leashes), found.alignment().reversed);
  });
  module.def("mean_leash", [](const Table& a, const Table& b, const Table& positions, bool geo) {
    return unlocked([&] {
      std::vector<Leash> leashes(positions.shape(0));
      for (std::size_t k = 0; k < leashes.size(); ++k) {
        leashes[k] = {position_of(positions(k, 0)), position_of(positions(k, 1))};
      }
      return mean_leash(view_of(a), view_of(b), leashes, {.geo = geo});
    });
  });
}

void bind_stretches(nb::module_& module) {
  module.def("passes", [](const Table& a, const Table& b, double radius, const Settings& settings) {
    std::vector<double> rows;
    for (const Pass& pass :
         unlocked([&] { return passes(view_of(a), view_of(b), radius, options_of(settings)); })) {
      rows.insert(rows.end(), {pass.start.value(), pass.end.value(), pass.distance});
    }
    return to_array(std::move(rows));
  });
  module.def("diff", [](const Table& a, const Table& b, double radius, const Settings& settings) {
    const Diff found =
        unlocked([&] { return diff(view_of(a), view_of(b), radius, options_of(settings)); });
    std::vector<double> rows;
    for (const StretchPair& one : found.same) {
      rows.insert(rows.end(),
                  {one.a_start.value(), one.a_end.value(), one.b_start.value(), one.b_end.value()});
    }
    return std::tuple(to_array(std::move(rows)), found.share[0], found.share[1]);
  });
  module.def("subcurve", [](const Table& curve, double start, double end, bool geo) {
    return to_array(unlocked(
        [&] { return subcurve(view_of(curve), position_of(start), position_of(end), {geo}); }));
  });
  module.def("lengths_at", [](const Table& curve, const Column& positions, bool geo) {
    return to_array(unlocked([&] {
      const Odometer odometer(view_of(curve), {geo});
      std::vector<double> lengths(positions.size());
      for (std::size_t k = 0; k < lengths.size(); ++k) {
        lengths[k] = odometer.at(position_of(positions(k)));
      }
      return lengths;
    }));
  });
}

void bind_single_curves(nb::module_& module) {
  module.def("simplify", [](const Table& curve, double tolerance, bool geo) {
    return to_indices(
        unlocked([&] { return simplify(view_of(curve), tolerance, {geo, check_signals}); }));
  });
  module.def("packedness", [](const Table& curve, bool geo) {
    const Packedness found =
        unlocked([&] { return packedness(view_of(curve), {geo, check_signals}); });
    return std::tuple(found.lower, found.upper, found.vertex, found.radius);
  });
  module.def("points_at", [](const Table& curve, const Column& positions, bool geo) {
    return to_array(unlocked([&] {
      std::vector<double> points;
      for (const double position : std::span(positions.data(), positions.size())) {
        check_signals();
        const auto point = point_at(view_of(curve), position_of(position), {.geo = geo});
        points.insert(points.end(), point.begin(), point.end());
      }
      return points;
    }));
  });
}

template <class Decider>
nb::class_<Decider> bind_decider(nb::module_& module, const char* name) {
  return nb::class_<Decider>(module, name)
      .def("__init__", [](Decider* self, const Table& curve, double radius, double eps) {
        unlocked([&] { new (self) Decider(view_of(curve), radius, eps); });
      });
}

void bind_deciders(nb::module_& module) {
  bind_decider<FuzzyDecider>(module, "FuzzyDecider")
      .def("within",
           [](const FuzzyDecider& self, const Table& q) {
             return unlocked([&] { return self.within(view_of(q), check_signals); });
           })
      .def("matching", [](const FuzzyDecider& self, const Table& q) {
        const auto leashes = unlocked([&] { return self.matching(view_of(q), check_signals); });
        return leashes ? std::optional(to_rows(*leashes)) : std::nullopt;
      });
  bind_decider<CompleteDecider>(module, "CompleteDecider")
      .def("decide", [](const CompleteDecider& self, const Table& q) {
        const Decision found = unlocked([&] { return self.decide(view_of(q), check_signals); });
        const auto answer = found.outcome == Outcome::approximate
                                ? std::nullopt
                                : std::optional(found.outcome == Outcome::within);
        return std::tuple(answer, found.lower, found.upper);
      });
}

/// Prepared curves, and the arrays that they view.
class Curves {
 public:
  using Range = std::pair<std::size_t, std::size_t>;

  explicit Curves(std::vector<std::pair<Table, std::string>> named) : named_(std::move(named)) {
    unlocked([&] {
      for (const auto& [table, name] : named_) {
        check_signals();
        prepared_.emplace_back(view_of(table), name);
      }
    });
  }

  [[nodiscard]] const std::vector<PreparedCurve>& all() const { return prepared_; }
  [[nodiscard]] std::span<const PreparedCurve> part(Range range) const {
    const std::size_t stop = std::min(range.second, prepared_.size());
    return std::span(prepared_).first(stop).subspan(std::min(range.first, stop));
  }

 private:
  std::vector<std::pair<Table, std::string>> named_;
  std::vector<PreparedCurve> prepared_;
};

void bind_matrices(nb::module_& module) {
  nb::class_<Curves>(module, "Curves").def(nb::init<std::vector<std::pair<Table, std::string>>>());
  module.def(
      "pdist",
      [](const Curves& curves, const Settings& settings, std::size_t threads, nb::handle progress) {
        const Batch batch = batch_of(threads, progress);
        return to_array(
            unlocked([&] { return matrix(curves.all(), options_of(settings), batch); }));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def(
      "cdist",
      [](const Curves& left, Curves::Range rows, const Curves& right, Curves::Range columns,
         const Settings& settings, std::size_t threads, nb::handle progress) {
        const Batch batch = batch_of(threads, progress);
        return to_array(unlocked([&] {
          return matrix(left.part(rows), right.part(columns), options_of(settings), batch);
        }));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
}

void bind_index(nb::module_& module) {
  nb::class_<CurveIndex>(module, "Index")
      .def(
          "__init__",
          [](CurveIndex* self, const Curves& curves, const Settings& settings) {
            unlocked([&] { new (self) CurveIndex(curves.all(), options_of(settings)); });
          },
          nb::keep_alive<1, 2>())
      .def("within",
           [](const CurveIndex& self, const Table& query, std::string_view name, double radius) {
             return to_indices(unlocked(
                 [&] { return self.within(PreparedCurve(view_of(query), name), radius); }));
           })
      .def("nearest", [](const CurveIndex& self, const Table& query, std::string_view name,
                         std::size_t count, double radius) {
        const auto found = unlocked(
            [&] { return self.nearest(PreparedCurve(view_of(query), name), {count, radius}); });
        std::vector<std::size_t> indices;
        std::vector<double> distances;
        for (const Neighbour& neighbour : found) {
          indices.push_back(neighbour.index);
          distances.push_back(neighbour.distance);
        }
        return std::pair(to_indices(indices), to_array(std::move(distances)));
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
  bind_stretches(module);
  bind_single_curves(module);
  bind_deciders(module);
  bind_matrices(module);
  bind_index(module);
  bind_reading(module);
}
