#include "geometry/simd.hpp"

#include <cstdlib>
#include <string_view>

namespace frechet::detail {

Vectors choose_vectors() noexcept {
#ifdef FRECHET_HAS_AVX_PATHS
  const char* setting = std::getenv("FRECHET_SIMD");
  const std::string_view wish = setting == nullptr ? "" : setting;
  __builtin_cpu_init();
  if (wish != "portable" && __builtin_cpu_supports("avx2")) {
    // Processors from before VBMI2 lower their clock for AVX-512.
    return wish != "avx2" && __builtin_cpu_supports("avx512vbmi2") &&
                   __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")
               ? Vectors::avx512
               : Vectors::avx2;
  }
#endif
  return Vectors::portable;
}

}  // namespace frechet::detail
