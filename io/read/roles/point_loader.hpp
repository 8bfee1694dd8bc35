// Loads a table that has a vertex in each row, in one pass.
#pragma once

#include "read/roles/points.hpp"

namespace frechet::io {

/// A spreadsheet's total has numbers where the coordinates are, and a label before them.
[[nodiscard]] bool is_summary(std::string_view label);

/// Gives at least one row. It may state the CRS of `set`, and adds notes to it.
[[nodiscard]] Points load_points(const Header& header, const Layout& layout, CurveSet& set);

}  // namespace frechet::io
