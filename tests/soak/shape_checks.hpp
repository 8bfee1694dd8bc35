// The checks of `align` and of the mean distance.
#pragma once

#include "soak/trial.hpp"

namespace frechet::test {

void check_align(Trial& trial);
void check_mean(Trial& trial);

}  // namespace frechet::test
