// From a set of roads as it was read, to what a network is built from.
#pragma once

#include "read/curve_set.hpp"

namespace frechet::io {

/// Takes the set's `roads`, and numbers their nodes.
[[nodiscard]] NetworkOptions take_network_options(CurveSet& set, const RoadRequest& request);

[[nodiscard]] Network network_of(CurveSet set, const RoadRequest& request, const Poll& poll);

}  // namespace frechet::io
