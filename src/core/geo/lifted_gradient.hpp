// Carries a gradient back from a lifted curve to the longitudes and latitudes that it came from.
#pragma once

#include <span>
#include <vector>

#include "core/geo/lifted_curve.hpp"

namespace frechet::detail {

/// The derivatives by each coordinate of `given`, from those by each coordinate of `lifted`. A
/// vertex within a geodesic moves with its ends as on a sphere, which is right to 1%.
[[nodiscard]] std::vector<double> gradient_by_degrees(CurveView given, const LiftedCurve& lifted,
                                                      std::span<const double> gradient);

}  // namespace frechet::detail
