// What the functions of many curves need of `align`.
#pragma once

#include <frechet/align.hpp>

namespace frechet::detail {

/// Refuses what `align` does not take, whatever the curves.
void check_align_options(const AlignOptions& wanted, const Options& options);

}  // namespace frechet::detail
