// What the values of a column that may be an id say by themselves, and how they are tidied.
#pragma once

#include "read/roles/labels.hpp"

namespace frechet::io {

/// A spreadsheet may name each track in its first row only. Says whether it has.
bool fill_down(Labels& labels);

/// Values that differ only in their kind of space become the first of them.
void merge_spellings(Labels& labels);

/// If the values are paths of files, they become their folders. Says whether they are.
bool keep_folders(Labels& labels);

/// Whether most of the values are ways to move, such as "walking" and "IN_VEHICLE".
[[nodiscard]] bool names_modes(const Labels& labels);

[[nodiscard]] std::vector<bool> blanks_of(const Labels& labels);
[[nodiscard]] std::size_t blank_rows(const Labels& labels);

}  // namespace frechet::io
