// Finds the coordinates by their values, where no names give a pair of axes.
#pragma once

#include "read/roles/header.hpp"

namespace frechet::io {

/// Every column of numbers that is not known to be something else. Throws where there is doubt,
/// and adds notes to `set`.
[[nodiscard]] Columns unnamed_coordinates(Header& header, CurveSet& set);

}  // namespace frechet::io
