// Runs a loop with the widest vector instructions that this processor has.
//
//   vectorised([&] { for (...) ...; });
//
// The body is compiled twice, with all that it calls inlined. Neither copy fuses or reorders
// arithmetic, so both give the same bits.
#pragma once

#if defined(__x86_64__) && defined(__GNUC__)
#define FRECHET_HAS_AVX2_PATH
#endif

namespace frechet::detail {

/// Whether the processor has AVX2, and the environment does not ask for the portable path.
[[nodiscard]] bool may_use_avx2() noexcept;

[[nodiscard]] inline bool use_avx2() noexcept {
  static const bool chosen = may_use_avx2();
  return chosen;
}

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

/// Starts to bring the memory at `address` into the cache.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

}  // namespace frechet::detail
