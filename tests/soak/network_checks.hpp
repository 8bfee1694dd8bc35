// The promises of a network, with P's vertices as its nodes and Q as the track.
#pragma once

#include "soak/trial.hpp"

namespace frechet::test {

void check_network(Trial& trial);

}  // namespace frechet::test
