// The picture of a matching: the curves with their leashes, the leash along the route, and on
// request the free-space diagram.
#pragma once

#include <frechet/distance.hpp>
#include <ostream>

#include "input.hpp"

namespace frechet::cli {

void draw_picture(std::ostream& out, const InputPair& curves, const Matching& matching,
                  const Options& options, bool free_space);

}  // namespace frechet::cli
