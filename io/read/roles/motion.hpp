// Whether one thing can have moved as a curve and its times say. Where it cannot, the reading has
// most likely joined several tracks, or the fixes are wild.
#pragma once

#include "read/curve_set.hpp"

namespace frechet::io {

/// Notes the curves that are in two places at once, or that jump at an impossible speed.
void note_impossible_motion(CurveSet& set);

}  // namespace frechet::io
