// Two curves, checked to have the same dimension and rescaled alike so that squares are safe.
#pragma once

#include <algorithm>

#include "core/checks.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/prepared.hpp"
#include "distance/layered/layered.hpp"

namespace frechet::detail {

struct Pair {
  Pair(const TreeCurve& first, const TreeCurve& second, const Options& options)
      : scale(std::max(first.tree.magnitude(), second.tree.magnitude())),
        p(first.tree, scale),
        q(second.tree, scale) {
    check_same_dimension(first.view, second.view);
    if (options.method == Method::layered) {
      check_layered_eps(options.eps, options.oracle, first.view.size(), second.view.size());
    }
  }

  /// Any radius beyond all distances does as well as another, so it is capped at one that is safe
  /// to square.
  [[nodiscard]] double inward_radius(double radius) const {
    return std::min(scale.inward(radius), largest_radius);
  }

  Scale scale;
  Rescaled p;
  Rescaled q;
};

}  // namespace frechet::detail
