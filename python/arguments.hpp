// What the package passes to the bindings.
#pragma once

#include <nanobind/ndarray.h>
#include <nanobind/stl/tuple.h>

#include <frechet/distance.hpp>

#include "unlocked.hpp"

namespace frechet::python {

namespace nb = nanobind;

using Table = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Column = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
/// eps, layered, discrete, geo, partial, closed, either_direction
using Settings = std::tuple<double, bool, bool, bool, bool, bool, bool>;

inline CurveView view_of(const Table& table) {
  return {{table.data(), table.size()}, table.shape(1)};
}

inline Options options_of(const Settings& settings) {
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

}  // namespace frechet::python
