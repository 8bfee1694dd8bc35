// Ids as the notes on tracks give them.
#pragma once

#include <algorithm>

#include "core/table_builder.hpp"

namespace frechet::detail {

/// In quotes, and without the control characters that could move a terminal's cursor.
[[nodiscard]] inline std::string quoted_id(std::string id) {
  std::ranges::replace_if(id, [](unsigned char c) { return c < ' ' || c == 127; }, '?');
  return '"' + id + '"';
}

[[nodiscard]] inline std::string quoted_id(const Curves& curves, std::size_t index) {
  return quoted_id(id_or_name(curves, index));
}

}  // namespace frechet::detail
