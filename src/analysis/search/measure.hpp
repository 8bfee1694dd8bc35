// Measures one pair of a matrix or of two columns, as the caller's `Measure` asks.
#pragma once

#include <frechet/collection.hpp>
#include <frechet/mean.hpp>

#include "analysis/align/align.hpp"
#include "core/checks.hpp"

namespace frechet::detail {

/// Whether it asks for the Fréchet distance, which has quick paths.
[[nodiscard]] inline bool is_frechet(const Measure& measure) {
  return std::holds_alternative<std::monostate>(measure);
}

inline void check_measure(const Measure& measure, const Options& options) {
  if (const auto* wanted = std::get_if<AlignOptions>(&measure)) {
    check_align_options(*wanted, options);
  } else if (is_frechet(measure)) {
    check_options(options);
  } else {
    check_mean_options(options);
  }
}

[[nodiscard]] inline double measured(const PreparedCurve& p, const PreparedCurve& q,
                                     const Options& options, const Measure& measure) {
  if (const auto* wanted = std::get_if<AlignOptions>(&measure)) {
    return align(p, q, *wanted, options).distance;
  }
  return is_frechet(measure) ? distance(p, q, options).distance : mean_distance(p, q, options);
}

}  // namespace frechet::detail
