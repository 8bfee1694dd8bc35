// The refusals that the public functions share. Each throws std::invalid_argument.
#pragma once

#include <frechet/distance.hpp>
#include <string>
#include <string_view>

namespace frechet::detail {

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string to_text(double value);

[[noreturn]] void refuse_negative(double value, std::string_view name);
[[noreturn]] void refuse_layered_discrete();

/// Refuses a negative value and NaN.
inline void check_not_negative(double value, std::string_view name) {
  if (!(value >= 0)) {
    refuse_negative(value, name);
  }
}

void check_same_dimension(CurveView p, CurveView q);

/// Refuses any of `curves` whose dimension is not that of `first`, by name. With `geo` they may
/// differ.
void check_same_dimension(const PreparedCurve& first, std::span<const PreparedCurve> curves,
                          bool geo);

void check_position(CurveView curve, Position position);

inline void check_options(const Options& options) {
  check_not_negative(options.eps, "eps");
  if (options.discrete && options.method == Method::layered) {
    refuse_layered_discrete();
  }
}

}  // namespace frechet::detail
