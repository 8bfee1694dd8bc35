// Fewer vertices, within a known Fréchet distance.
#pragma once

#include <cstddef>
#include <frechet/curve.hpp>
#include <vector>

namespace frechet {

/// The indices, in order, of the vertices to keep: the first, each that is at least `tolerance`
/// from the one kept before it, and the last. Takes linear time.
///
/// The curve through them is within Fréchet distance `tolerance` of `curve`. All its edges but the
/// last are at least that long, and it is 6c-packed if `curve` is c-packed. With `geo`, the
/// bound holds for edges of up to 10,000 km.
[[nodiscard]] std::vector<std::size_t> simplify(CurveView curve, double tolerance,
                                                const CurveOptions& options = {});
[[nodiscard]] std::vector<std::size_t> simplify(const PreparedCurve& curve, double tolerance,
                                                const CurveOptions& options = {});

}  // namespace frechet
