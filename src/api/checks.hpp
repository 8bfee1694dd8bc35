// The refusals that the public functions share. Each throws std::invalid_argument.
#pragma once

#include <frechet/distance.hpp>
#include <string>
#include <string_view>

namespace frechet::detail {

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string to_text(double value);

/// Refuses a negative value and NaN.
void check_not_negative(double value, std::string_view name);

void check_same_dimension(CurveView p, CurveView q);

/// Refuses any of `curves` whose dimension is not that of `first`, by name. With `geo` they may
/// differ.
void check_same_dimension(const PreparedCurve& first, std::span<const PreparedCurve> curves,
                          bool geo);

void check_position(CurveView curve, Position position);

void check_options(const Options& options);

}  // namespace frechet::detail
