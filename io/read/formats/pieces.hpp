// One track that a file gives as several lines: in pieces, or once with its times and once without.
#pragma once

#include <vector>

#include "read/formats/collector.hpp"

namespace frechet::io {

/// Whether the lines are most likely a track that was cut up to be coloured: nearly all start where
/// the one before ends, and they are single steps or share a name.
[[nodiscard]] bool are_pieces(const std::vector<Line>& lines);

/// Adds each line to the one before it, if it starts where that ends. Gives how many it has added.
std::size_t join_pieces(std::vector<Line>& lines);

/// Of a line with times and one through the same places without, it keeps the first, with the
/// times. `points` only lend theirs. Gives how many lines it has removed.
std::size_t merge_copies(std::vector<Line>& lines, const Line& points);

}  // namespace frechet::io
