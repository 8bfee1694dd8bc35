// Which curves a map should frame, when a few lie far from the rest.
#pragma once

#include <frechet/curve.hpp>
#include <vector>

namespace frechet::io {

/// For each curve, whether it is in the frame. The first always is, and so is every curve that
/// keeps about as near to it as the nearer half of them do, unless a wide void lies before it. All
/// are, unless that enlarges the map much.
[[nodiscard]] std::vector<bool> framed(std::span<const CurveView> curves, bool geo);

/// Just those, or none if there are none.
[[nodiscard]] std::vector<CurveView> only_framed(std::span<const CurveView> curves, bool geo);

}  // namespace frechet::io
