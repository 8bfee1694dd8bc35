// A table that says which route each track should follow.
#pragma once

#include <frechet/tracks.hpp>

#include "read/roles/table.hpp"

namespace frechet::io {

/// From the columns trip_id and shape_id, or curve and route, or else the only two. A row without a
/// route is left out. Throws an Error that calls the table `name`.
[[nodiscard]] Pairing pairing_in(InputTable& table, const std::string& name);

}  // namespace frechet::io
