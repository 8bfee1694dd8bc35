// What is running.
#pragma once

#include <string_view>

namespace frechet {

/// The library's version, as "major.minor.patch".
[[nodiscard]] std::string_view version() noexcept;

/// The instructions that the hot loops use on this processor: "avx2" or "portable". Both give the
/// same results. Setting FRECHET_SIMD=portable in the environment forces the second.
[[nodiscard]] std::string_view instruction_set() noexcept;

}  // namespace frechet
