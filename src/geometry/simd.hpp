// Runs a loop with the widest vector instructions that this processor has.
//
//   vectorised([&] { for (...) ...; });
//
// The body is compiled twice, with all that it calls inlined. Neither copy fuses or reorders
// arithmetic, so both give the same bits.
#pragma once

#include <algorithm>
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
