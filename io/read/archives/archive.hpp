// Unpacks gzip, zip and workbooks in memory, under one limit for all levels together.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "read/request.hpp"

namespace frechet::io {

/// Sizes are known before memory is taken, so a refusal needs less than this.
inline constexpr std::size_t most_unpacked = 800'000'000;
inline constexpr int deepest_archive = 4;

/// A workbook counts as an archive of its sheets.
[[nodiscard]] bool is_archive(std::string_view bytes);

/// Removes the names that are not wanted from those of a zip archive's files.
using Choose = std::function<void(std::vector<std::string>& names)>;

/// The chosen files, sorted by name, with archives among them unpacked in turn. What is only
/// compressed with gzip is one file without a name. A workbook stays as it is if the extra is
/// missing.
[[nodiscard]] std::vector<Member> unpack(std::string bytes, const Choose& choose,
                                         const Request& request);

}  // namespace frechet::io
