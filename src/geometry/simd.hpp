// Runs a loop with the widest vector instructions that this processor has.
//
//   vectorised([&] { for (...) ...; });
//
// The body is compiled twice, with all that it calls inlined. Neither copy fuses or reorders
// arithmetic, so both give the same bits.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#if defined(__x86_64__) && defined(__GNUC__)
#define FRECHET_HAS_AVX2_PATH
#endif

namespace frechet::detail {

[[nodiscard]] bool use_avx2() noexcept;

#ifdef FRECHET_HAS_AVX2_PATH
template <class Body>
[[gnu::target("avx2"), gnu::flatten]] auto run_avx2(Body body) {
  return body();
}
#endif

template <class Body>
auto vectorised(Body body) {
#ifdef FRECHET_HAS_AVX2_PATH
  if (use_avx2()) {
    return run_avx2(body);
  }
#endif
  return body();
}

/// The greatest of `term(0)` to `term(count - 1)` and zero. The lanes let it vectorise.
template <class Term>
[[nodiscard]] double greatest(std::size_t count, const Term& term) {
  std::array<double, 4> lanes{};
  std::size_t k = 0;
  for (; k + lanes.size() <= count; k += lanes.size()) {
    // Unrolled first, the lanes would stay scalar.
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      const double value = term(k + lane);
      lanes[lane] = value > lanes[lane] ? value : lanes[lane];
    }
  }
  double best = std::max({lanes[0], lanes[1], lanes[2], lanes[3]});
  for (; k < count; ++k) {
    best = std::max(best, term(k));
  }
  return best;
}

/// The largest absolute value of a series; not finite if any is not. Compared as integers, absolute
/// values keep their order, infinity and NaN come last, and the loop vectorises.
class Largest {
 public:
  void add(double x) {
    bits_ =
        std::max(bits_, std::bit_cast<std::int64_t>(x) & std::numeric_limits<std::int64_t>::max());
  }
  [[nodiscard]] double value() const { return std::bit_cast<double>(bits_); }

 private:
  std::int64_t bits_ = 0;
};

}  // namespace frechet::detail
