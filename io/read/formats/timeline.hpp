// Google Maps' Timeline, as Android and iOS export it. Its paths come in pieces of two hours, and
// are one log. Its visits and activities only sum them up.
#pragma once

#include "read/formats/json_records.hpp"

namespace frechet::io {

/// Whether it is the whole export, or one of its segments.
[[nodiscard]] bool is_timeline(const Json& value);

/// Adds a row for each point of a path.
void add_timeline(const Json& value, RecordTable& table);

}  // namespace frechet::io
