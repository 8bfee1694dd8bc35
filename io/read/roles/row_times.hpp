// The time of each row in seconds, from the columns that hold it in any of the usual forms.
#pragma once

#include "read/roles/grouped.hpp"
#include "read/roles/points.hpp"

namespace frechet::io {

/// Takes the values out of `points`. Empty if the table has no times, or none that can be told in
/// seconds. It marks the columns as used, and may add a note.
[[nodiscard]] std::vector<double> take_times(Header& header, const Layout& layout, Points& points,
                                             const Grouped& rows, CurveSet& set);

}  // namespace frechet::io
