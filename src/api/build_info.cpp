#include <frechet/build_info.hpp>

#include "geometry/simd.hpp"

namespace frechet {

std::string_view version() noexcept { return FRECHET_VERSION; }

std::string_view instruction_set() noexcept { return detail::use_avx2() ? "avx2" : "portable"; }

}  // namespace frechet
