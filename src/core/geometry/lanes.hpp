// Portable SIMD vectors, for loops that compilers vectorise badly.
//
// Write `in_lanes([&]<class Width>(Width) { using Doubles = Lanes<double, Width>; ... })`.
//
// They are the compiler's own vector types, so one source gives AVX, SSE2 and NEON. A compiler
// without them gets one lane. Each lane rounds as a plain number does, so the width changes no
// result.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "core/geometry/simd.hpp"

#ifdef __has_builtin
#if __has_builtin(__builtin_shufflevector)
#define FRECHET_HAS_SHUFFLES
#endif
#endif

namespace frechet::detail {

/// The bytes of a vector, or zero for a single number.
template <std::size_t Bytes>
using Width = std::integral_constant<std::size_t, Bytes>;

/// The width that needs no choice at run time.
#ifdef __GNUC__
inline constexpr std::size_t narrow_bytes = 16;
#else
inline constexpr std::size_t narrow_bytes = 0;
#endif

template <class Number, std::size_t Bytes>
struct VectorOf {
#ifdef __GNUC__
  // NOLINTNEXTLINE(modernize-use-using): an alias would lose the attribute
  typedef Number Type __attribute__((vector_size(Bytes), aligned(sizeof(Number)), may_alias));
#endif
};

template <class Number>
struct VectorOf<Number, 0> {
  using Type = Number;
};

template <class Number, class Width>
struct Lanes {
  using Bytes = Width;
  using Vector = typename VectorOf<Number, Width::value>::Type;
  static constexpr std::size_t size = std::max(Width::value / sizeof(Number), std::size_t{1});

  Vector values;

#if defined(__GNUC__) && !defined(__clang__)
  // GCC would copy a plain struct of wide vectors through memory, in pieces, and then stall on
  // reading it. Clang must not have these: it takes a reference to a vector as a promise that the
  // vector is aligned to its width, and ours are aligned only as their numbers are.
  Lanes() = default;
  Lanes(const Vector& given) : values(given) {}
  Lanes(const Lanes& other) : values(other.values) {}
  Lanes& operator=(const Lanes& other) {
    values = other.values;
    return *this;
  }
#endif

  /// Lane k is `make(k)`.
  template <class Make>
  [[nodiscard]] static Lanes of(const Make& make) {
    return [&]<std::size_t... lane>(std::index_sequence<lane...>) {
      return Lanes{Vector{make(lane)...}};
    }(std::make_index_sequence<size>());
  }
  [[nodiscard]] static Lanes all(Number x) {
    if constexpr (Width::value < 64) {
      return of([x](std::size_t) { return x; });
    } else {
      // From `of`, GCC 12 would fill this vector one lane at a time.
      std::array<Number, size> copies;
      copies.fill(x);
      return load(copies.data());
    }
  }
  /// As `all`, but hidden from the compiler. GCC takes two slow instructions for the `least` or the
  /// `most` of a constant, and one for that of a variable.
  [[nodiscard]] static Lanes variable(Number x) {
    const volatile Number hidden = x;
    return all(hidden);
  }
  [[nodiscard]] static Lanes load(const Number* first) {
    return {*reinterpret_cast<const Vector*>(first)};
  }
  void store(Number* first) const { *reinterpret_cast<Vector*>(first) = values; }

  [[nodiscard]] Number operator[](std::size_t lane) const {
    if constexpr (size == 1) {
      return values;
    } else {
      return values[lane];
    }
  }

  /// Each lane moved up by one, with the first of `other` in front.
  [[nodiscard]] Lanes after(const Lanes& other) const {
    return picked(*this, other, [](std::size_t lane) { return lane == 0 ? size : lane - 1; });
  }

  /// Lane k is lane `pick(k)` of `a` and `b` laid end to end.
  template <class Pick>
  [[nodiscard]] static Lanes picked(const Lanes& a, const Lanes& b, Pick /*pick*/) {
#ifdef FRECHET_HAS_SHUFFLES
    if constexpr (size > 1) {
      return [&]<std::size_t... lane>(std::index_sequence<lane...>) {
        return Lanes{__builtin_shufflevector(a.values, b.values, Pick()(lane)...)};
      }(std::make_index_sequence<size>());
    }
#endif
    return of([&](std::size_t lane) { return (Pick()(lane) < size ? a : b)[Pick()(lane) % size]; });
  }

  [[nodiscard]] Number greatest() const {
    return folded<size>([](const Lanes& a, const Lanes& b) { return most(a, b); });
  }
  [[nodiscard]] Number all_bits() const {
    return folded<size>([](const Lanes& a, const Lanes& b) { return a | b; });
  }
  /// It adds the upper half of the lanes to the lower, again and again.
  [[nodiscard]] Number total() const {
    return folded<size>([](const Lanes& a, const Lanes& b) { return a + b; });
  }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return {a.values + b.values}; }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return {a.values - b.values}; }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return {a.values * b.values}; }
  friend Lanes operator*(Number factor, const Lanes& a) { return all(factor) * a; }
  friend Lanes square(const Lanes& a) { return a * a; }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return {a.values / b.values}; }
  /// These two are for whole numbers.
  friend Lanes operator|(const Lanes& a, const Lanes& b) { return {a.values | b.values}; }
  friend Lanes operator<<(const Lanes& a, std::size_t bits) { return {a.values << bits}; }
  /// The minimum and the maximum of each lane. Both give `b` if either is NaN.
  friend Lanes least(const Lanes& a, const Lanes& b) {
    return {a.values < b.values ? a.values : b.values};
  }
  friend Lanes most(const Lanes& a, const Lanes& b) {
    return {a.values > b.values ? a.values : b.values};
  }
  /// `then` in the lanes where `a` is less than `b`, and `otherwise` in the rest.
  template <class Other>
  friend Other if_less(const Lanes& a, const Lanes& b, const Other& then, const Other& otherwise) {
    return {a.values < b.values ? then.values : otherwise.values};
  }
  friend Lanes root(const Lanes& a) {
    return of([&](std::size_t lane) { return std::sqrt(a[lane]); });
  }

 private:
  template <std::size_t Count, class Join>
  [[nodiscard]] Number folded(const Join& join) const {
    if constexpr (Count == 1) {
      return (*this)[0];
    } else {
      const Lanes swapped = picked(*this, *this, [](std::size_t lane) { return lane ^ Count / 2; });
      return join(*this, swapped).template folded<Count / 2>(join);
    }
  }
};

/// The doubles in the widest vector.
inline constexpr std::size_t most_lanes = 8;

using NarrowLanes = Lanes<double, Width<narrow_bytes>>;

/// As `vectorised`, but `body` gets the `Width` of the vectors, and may have AVX-512 too.
template <class Body>
auto in_lanes(const Body& body) {
#ifdef FRECHET_HAS_AVX_PATHS
  const Vectors chosen = vectors();
  if (chosen == Vectors::avx512) {
    return run_avx512([&body] { return Body(body)(Width<64>()); });
  }
  if (chosen == Vectors::avx2) {
    return run_avx2([&body] { return Body(body)(Width<32>()); });
  }
#endif
  return body(Width<narrow_bytes>());
}

}  // namespace frechet::detail
