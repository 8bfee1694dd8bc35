// The notes on tracks, and ids as they give them.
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

/// Gives one note for all the tracks that something holds for, with the first few as examples.
inline void note_tracks(std::vector<Note>& notes, const Curves& tracks, const std::string& one,
                        const std::string& many,
                        const std::function<std::optional<std::string>(std::size_t)>& remark_on) {
  constexpr std::size_t most_named = 5;
  std::size_t count = 0;
  std::string named;
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    const auto remark = tracks[k].size() > 0 ? remark_on(k) : std::nullopt;
    if (remark && count++ < most_named) {
      named += (named.empty() ? ": " : "; ") + quoted_id(tracks, k) + *remark;
    }
  }
  if (count > 0) {
    notes.push_back({tracks.name(), 0,
                     counted(count, "track " + one, "tracks " + many) + named +
                         (count > most_named ? "; and others" : "")});
  }
}

}  // namespace frechet::detail
