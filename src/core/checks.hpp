// The refusals that the public functions share. Each throws std::invalid_argument.
#pragma once

#include <frechet/column.hpp>
#include <frechet/distance.hpp>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

namespace frechet::detail {

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string to_text(double value);

[[noreturn]] void refuse_negative(double value, std::string_view name);

/// Refuses a negative value and NaN.
inline void check_not_negative(double value, std::string_view name) {
  if (!(value >= 0)) {
    refuse_negative(value, name);
  }
}

[[nodiscard]] bool is_finite(CurveView curve);
/// Names the first coordinate that is not.
[[noreturn]] void refuse_not_finite(CurveView curve, std::string_view name);

void check_same_dimension(CurveView p, CurveView q);

/// The same for two rows, by name. A missing curve fits any.
void check_same_dimension(const CurveColumn& left, std::size_t left_row, const CurveColumn& right,
                          std::size_t right_row);

/// Refuses any of `curves` whose dimension is not that of `first`, by name. With `geo` they may
/// differ.
void check_same_dimension(const PreparedCurve& first, std::span<const PreparedCurve> curves,
                          bool geo);

/// Refuses a limit on vertices that leaves no room for both ends.
void check_vertices(std::size_t most);

void check_position(std::size_t vertices, Position position);

/// Whether both curves are walked from their first vertices to their last. Every quick path that
/// goes round oriented.cpp asks this, but for that of the inline `within`.
[[nodiscard]] inline bool is_end_to_end(const Options& options) {
  return !options.partial && !options.closed && !options.either_direction;
}

/// Whether the default method runs on the given coordinates as they are.
[[nodiscard]] inline bool is_plain(const Options& options) {
  return !options.geo && is_end_to_end(options) && options.method == Method::adaptive;
}

/// Refuses the first of the `options` that is set.
inline void check_unset(std::initializer_list<std::pair<bool, const char*>> options,
                        std::string_view function) {
  for (const auto& [is_set, name] : options) {
    if (is_set) {
      throw std::invalid_argument(std::string(function) + " does not go with " + name);
    }
  }
}

/// For a `function` that compares whole curves, by the default method or by one of its own.
inline void check_whole_curves(const Options& options, std::string_view function) {
  check_not_negative(options.eps, "eps");
  check_unset(
      {{options.method == Method::layered, "the layered method"}, {options.partial, "partial"}},
      function);
}

/// Refuses the options that choose a distance other than the usual one, which `function` needs.
inline void check_usual_distance(const Options& options, std::string_view function) {
  check_whole_curves(options, function);
  check_unset({{options.discrete, "discrete"},
               {options.closed, "closed"},
               {options.either_direction, "either_direction"}},
              function);
}

inline void check_mean_options(const Options& options) {
  check_whole_curves(options, "the mean distance");
  check_unset({{options.discrete, "discrete"}, {options.closed, "closed"}}, "the mean distance");
}

[[noreturn, gnu::noinline]] inline void refuse_combination(const Options& options) {
  if (options.partial && options.closed) {
    throw std::invalid_argument(
        "partial does not go with closed: a part of a ring is no ring. To match across the seam, "
        "give the second curve twice round");
  }
  if (options.discrete) {
    throw std::invalid_argument(
        "the layered method is for the continuous distance, not the discrete");
  }
  throw std::invalid_argument(std::string(options.partial ? "partial" : "closed") +
                              " does not go with the layered method, which matches two curves "
                              "from their starts to their ends");
}

inline void check_options(const Options& options) {
  check_not_negative(options.eps, "eps");
  if ((options.method == Method::layered &&
       (options.discrete || options.partial || options.closed)) ||
      (options.partial && options.closed)) {
    refuse_combination(options);
  }
}

/// The size of an array of doubles. It throws std::bad_alloc where a 32-bit size would wrap.
[[nodiscard]] inline std::size_t checked_count(std::uint64_t count) {
  if (count > PTRDIFF_MAX / sizeof(double)) {
    throw std::bad_alloc();
  }
  return static_cast<std::size_t>(count);
}

}  // namespace frechet::detail
