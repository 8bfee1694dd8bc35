// Efforts and deviations, for a person at a terminal.
#pragma once

#include <frechet/tracks.hpp>
#include <ostream>

namespace frechet::cli {

/// A leaderboard.
void write_report(std::ostream& out, std::vector<Effort> efforts, const Comparison& asked);
/// The places where detours are frequent.
void write_report(std::ostream& out, const Deviations& deviations, const Comparison& asked);

}  // namespace frechet::cli
