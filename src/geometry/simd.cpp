#include "geometry/simd.hpp"

#include <cstdlib>
#include <string_view>

namespace frechet::detail {

bool may_use_avx2() noexcept {
#ifdef FRECHET_HAS_AVX2_PATH
  const char* wish = std::getenv("FRECHET_SIMD");
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") &&
         (wish == nullptr || std::string_view(wish) != "portable");
#else
  return false;
#endif
}

}  // namespace frechet::detail
