// Efforts, deviations and snapped tracks, for a person at a terminal.
#pragma once

#include <frechet/network.hpp>
#include <frechet/tracks.hpp>
#include <ostream>

namespace frechet::cli {

/// A leaderboard.
void write_report(std::ostream& out, std::vector<Effort> efforts, const Comparison& asked);
/// The places where detours are frequent.
void write_report(std::ostream& out, const Deviations& deviations, const Comparison& asked);
/// The longest breaks, and then the way of one track, or the roads that many use most.
void write_report(std::ostream& out, const Snap& snap, const Network& network);

}  // namespace frechet::cli
