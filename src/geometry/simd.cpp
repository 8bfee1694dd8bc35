#include "geometry/simd.hpp"

#include <cstdlib>
#include <string_view>

namespace frechet::detail {

bool use_avx2() noexcept {
#ifdef FRECHET_HAS_AVX2_PATH
  static const bool chosen = [] {
    const char* wish = std::getenv("FRECHET_SIMD");
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") &&
           (wish == nullptr || std::string_view(wish) != "portable");
  }();
  return chosen;
#else
  return false;
#endif
}

}  // namespace frechet::detail
