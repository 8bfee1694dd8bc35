// JSON objects as the rows of a table.
#pragma once

#include "read/formats/json_text.hpp"
#include "read/roles/records.hpp"

namespace frechet::io {

using Cells = std::vector<RecordTable::Cell>;

/// Adds the members as cells. Those of inner objects get dotted names: position.latitude.
void add_cells(const Json& object, const std::string& prefix, RecordTable& table, Cells& cells);

/// Adds a row, or one for each point if the object holds lists of points. Given `passed_over`, a
/// line hides its legs and steps, and any list of points beside it, whose name is then put there.
void add_records(const Json& object, RecordTable& table, std::string* passed_over);

/// Whether a member at any depth is named as a coordinate or a geometry.
[[nodiscard]] bool names_coordinates(const Json& value);

}  // namespace frechet::io
