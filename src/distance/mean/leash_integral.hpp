// The mean length of a leash while both walkers keep a steady pace, in closed form.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/geometry/space.hpp"

namespace frechet::detail {

/// The mean length of a vector that changes steadily, from its `first` length, its `last` length
/// and the square of its `change`.
///
/// It is the mean of the two lengths, less a correction. With z the change over the sum of the
/// lengths, that has the factor (1 - (1 - z^2) atanh(z) / z) / z^2, which rises from 2/3 to 1.
[[nodiscard]] inline double mean_length(double first, double last, double change) {
  const double sum = first + last;
  const double inverse = 1 / std::max(sum, negligible_square);
  const double y = std::min(change * inverse * inverse, 1.0);
  double factor = 1;
  // Up to here, the terms that the series leaves out are under 1e-13 of the result.
  if (constexpr double short_series = 1.0 / 64; y < short_series) {
    factor = (2.0 / 3 + y * (2.0 / 15)) +
             y * y * ((2.0 / 35 + y * (2.0 / 63)) + y * y * (2.0 / 99 + y * (2.0 / 143)));
  } else if (const double z = std::sqrt(y); z < 1) {
    factor = (1 - (1 - y) * std::log((1 + z) / (1 - z)) / (2 * z)) / y;
  }
  return sum / 2 -
         std::clamp(change - square(last - first), 0.0, square(sum)) * inverse * factor / 4;
}

}  // namespace frechet::detail
