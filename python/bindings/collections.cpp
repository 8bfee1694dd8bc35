// The functions of many curves.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <frechet/cluster.hpp>

#include "arrays.hpp"
#include "bindings.hpp"
#include "options.hpp"

namespace frechet::python {
namespace {

/// For each curve: its start among the coordinates, its vertices and its dimension.
using Extents = nb::ndarray<const std::int64_t, nb::shape<-1, 3>, nb::c_contig, nb::device::cpu>;
using Range = std::pair<std::size_t, std::size_t>;

std::vector<CurveView> views_of(std::span<const double> coordinates, const Extents& extents) {
  std::vector<CurveView> views;
  views.reserve(extents.shape(0));
  const auto numbers = extents.view();
  for (std::size_t row = 0; row < numbers.shape(0); ++row) {
    const auto [start, size, dimension] = std::array{static_cast<std::size_t>(numbers(row, 0)),
                                                     static_cast<std::size_t>(numbers(row, 1)),
                                                     static_cast<std::size_t>(numbers(row, 2))};
    if (size > 0 && (start > coordinates.size() || dimension == 0 ||
                     size > (coordinates.size() - start) / dimension)) {
      throw std::invalid_argument("curve " + std::to_string(row) + " lies outside its coordinates");
    }
    views.emplace_back(coordinates.subspan(size > 0 ? start : 0, size * dimension), dimension);
  }
  return views;
}

/// NAME[ROW], with the rows counted from `first`. Without that, just NAME.
CurveColumn::Namer namer_of(const std::string& name, std::optional<std::size_t> first) {
  return [name, first](std::size_t row) {
    std::string text = name;
    if (first) {
      std::array<char, 24> index{'['};
      char* end = std::to_chars(&index[1], &index.back(), *first + row).ptr;
      *end = ']';
      text.append(index.data(), end + 1);
    }
    return text;
  };
}

template <class Value, class Item, class Member>
auto field_of(const std::vector<Item>& items, Member member) {
  std::vector<Value> values(items.size());
  std::ranges::transform(items, values.begin(),
                         [&](const Item& item) { return static_cast<Value>(item.*member); });
  return to_array(std::move(values));
}

auto to_arrays(const std::vector<NearPair>& pairs) {
  return std::tuple(field_of<std::int64_t>(pairs, &NearPair::left),
                    field_of<std::int64_t>(pairs, &NearPair::right),
                    field_of<double>(pairs, &NearPair::distance));
}

/// Prepared curves are kept, because a matrix in blocks compares each many times.
void bind_matrices(nb::module_& module) {
  struct Prepared {
    [[nodiscard]] std::span<const PreparedCurve> part(Range range) const {
      const std::size_t stop = std::min(range.second, all.size());
      return std::span(all).first(stop).subspan(std::min(range.first, stop));
    }

    std::vector<PreparedCurve> all;
  };
  nb::class_<Prepared>(module, "Prepared")
      .def(
          "__init__",
          [](Prepared* self, const CurveColumn& column) {
            unlocked([&] { new (self) Prepared{column.prepare_all(check_signals)}; });
          },
          nb::keep_alive<1, 2>());
  module.def("pdist", [](const Prepared& curves, const Options& options, const Batch& batch,
                         const GivenMeasure& given) {
    return to_array(unlocked([&] { return matrix(curves.all, options, batch, given.measure); }));
  });
  module.def("cdist", [](const Prepared& left, Range rows, const Prepared& right, Range columns,
                         const Options& options, const Batch& batch, const GivenMeasure& given) {
    return to_array(unlocked([&] {
      return matrix(left.part(rows), right.part(columns), options, batch, given.measure);
    }));
  });
}

void bind_rows(nb::module_& module) {
  module.def("paired", [](const CurveColumn& left, const CurveColumn& right, const Options& options,
                          const Batch& batch, const GivenMeasure& given) {
    return to_array(unlocked([&] { return paired(left, right, options, batch, given.measure); }));
  });
  // 1 or 0 for each row, and NaN if a curve is missing.
  module.def("paired_within", [](const CurveColumn& left, const CurveColumn& right,
                                 const Numbers& radii, const Options& options) {
    return to_array(unlocked([&] {
      std::vector<double> answers(std::min({left.size(), right.size(), radii.size()}), NAN);
      for (std::size_t row = 0; row < answers.size(); ++row) {
        if (left[row].size() > 0 && right[row].size() > 0) {
          const PreparedCurve first = left.prepare(row);
          answers[row] = within(first, right.prepare(row), radii(row), options) ? 1 : 0;
        }
      }
      return answers;
    }));
  });
}

void bind_index(nb::module_& module) {
  nb::class_<CurveIndex>(module, "Index")
      .def(
          "__init__",
          [](CurveIndex* self, const CurveColumn& column, const Options& options,
             std::size_t threads) {
            unlocked([&] { new (self) CurveIndex(column, options, threads); });
          },
          nb::keep_alive<1, 2>())
      .def("within",
           [](const CurveIndex& self, const Vertices& query, std::string_view name, double radius) {
             return to_indices(unlocked(
                 [&] { return self.within(PreparedCurve(view_of(query), name), radius); }));
           })
      .def("nearest",
           [](const CurveIndex& self, const Vertices& query, std::string_view name,
              const Nearest& wanted) {
             const auto found = unlocked(
                 [&] { return self.nearest(PreparedCurve(view_of(query), name), wanted); });
             return std::pair(field_of<std::int64_t>(found, &Neighbour::index),
                              field_of<double>(found, &Neighbour::distance));
           })
      .def("join",
           [](const CurveIndex& self, const CurveColumn& queries, const Nearest& wanted,
              const Batch& batch) {
             return to_arrays(unlocked([&] { return self.join(queries, wanted, batch); }));
           })
      .def("join_itself", [](const CurveIndex& self, const Nearest& wanted, const Batch& batch) {
        return to_arrays(unlocked([&] { return self.join(wanted, batch); }));
      });
}

void bind_clusters(nb::module_& module) {
  module.def("centre", [](const CurveColumn& curves, const ClusterOptions& wanted,
                          const Options& options, const Batch& batch) {
    Centre found = unlocked([&] {
      return centre(curves, {wanted.vertices, wanted.objective, wanted.seed}, options, batch);
    });
    return std::pair(to_array(std::move(found.coordinates)), found.dimension);
  });
  module.def("cluster", [](const CurveColumn& curves, const ClusterOptions& wanted,
                           const Options& options, const Batch& batch) {
    Clusters found = unlocked([&] { return cluster(curves, wanted, options, batch); });
    detail::CurveStore centres;
    for (const Centre& one : found.centres) {
      centres.add("", one.view());
    }
    // As a signed number, the label of a missing curve is -1.
    return std::tuple(to_indices(found.labels), to_array(std::move(found.distances)),
                      to_array(std::move(centres.coordinates)), to_extents(centres));
  });
}

void bind_envelopes(nb::module_& module) {
  module.def("envelope", [](const CurveColumn& curves, const Options& options) {
    return to_array(unlocked([&] { return envelope(curves, options); }));
  });
  // From one envelope to each row of `others`.
  module.def(
      "least_distances", [](const Numbers& one, const Vertices& others, const Options& options) {
        std::vector<double> distances(others.shape(0));
        for (std::size_t k = 0; k < distances.size(); ++k) {
          distances[k] = least_distance({one.data(), one.size()}, view_of(others)[k], options);
        }
        return to_array(std::move(distances));
      });
}

}  // namespace

void bind_collections(nb::module_& module) {
  const auto view = [](CurveColumn* self, const Numbers& coordinates, const Extents& extents,
                       const std::string& name, std::optional<std::size_t> first) {
    unlocked([&] {
      new (self) CurveColumn(views_of({coordinates.data(), coordinates.size()}, extents),
                             namer_of(name, first));
    });
  };
  // Without a conversion, the array that is kept alive is the one that is viewed.
  nb::class_<CurveColumn>(module, "CurveColumn")
      .def("__init__", view, nb::arg().noconvert(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::keep_alive<1, 2>());
  bind_matrices(module);
  bind_rows(module);
  bind_index(module);
  bind_clusters(module);
  bind_envelopes(module);
}

}  // namespace frechet::python
