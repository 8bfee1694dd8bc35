// Puts the rows of each curve in the order of a sequence or a time.
#pragma once

#include "read/roles/grouped.hpp"
#include "read/roles/points.hpp"

namespace frechet::io {

/// Adds notes to `set`.
void put_in_order(Header& header, Points& points, Grouped& rows, CurveSet& set);

/// The same rules for the curves of a format that has times and no columns. Of `wanted`, the
/// option, only "none" and a name for the time mean anything.
void put_in_order(CurveSet& set, const std::string& wanted);

/// Keeps the order of rows with equal keys. `keys` holds no NaN.
void sort_rows(std::span<Code> rows, const std::vector<double>& keys);

}  // namespace frechet::io
