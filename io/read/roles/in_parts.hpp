// Loads a long table of text on several cores, with the same result as on one.
//
// The text is cut at line ends into *parts*, and helper threads load a few parts ahead. They guess
// that a part starts a row, which is wrong inside quotes, and they do not know its line. So the
// calling thread takes each part over in order, and loads it again itself unless it starts where
// the last one ended, has no fault, and needs no line for a note.
#pragma once

#include <algorithm>
#include <deque>
#include <frechet/side_task.hpp>
#include <optional>
#include <thread>

#include "read/roles/table.hpp"

namespace frechet::io {

/// Choices for speed: a part takes some ten milliseconds, and with more helpers than this the
/// calling thread could not keep up.
inline constexpr std::size_t part_bytes = std::size_t{1} << 21;
inline constexpr std::size_t most_helpers = 8;

/// A `Loader` has these members:
///
///  - `load(Bookmark from, end)` takes in those rows, and returns the start of the next;
///  - `has_stopped()`, whether it wants no more;
///  - `expect(factor)`, a hint that it will end with so many times the rows that it has;
///  - `helper()`, an empty loader for later rows, or nothing while it is too early for one;
///  - `takes_over(helper)` appends a helper's rows, or returns false and changes nothing.
///
/// One more helper than `threads` runs, so that none has to wait for the caller. With one thread
/// there is no helper, and zero means one for each core.
template <class Loader>
void load_in_parts(std::string_view text, Loader& loader, std::size_t threads) {
  struct Part {
    std::size_t start;
    std::size_t end;
    /// The loader, and where it stopped, in lines from its start.
    detail::SideTask<std::optional<std::pair<Loader, Bookmark>>> loaded;
  };
  const auto end_after = [&](std::size_t start) {
    return std::min(text.find('\n', std::min(start + part_bytes, text.size())), text.size() - 1) +
           1;
  };
  const std::size_t cores = threads > 0 ? threads : std::thread::hardware_concurrency();
  std::deque<Part> ahead;
  Bookmark at = loader.load({}, end_after(0));
  loader.expect(static_cast<double>(text.size()) / static_cast<double>(at.byte));
  while (at.byte < text.size() && !loader.has_stopped()) {
    std::size_t start = ahead.empty() ? at.byte : ahead.back().end;
    for (; cores > 1 && ahead.size() <= std::min(cores, most_helpers) && start < text.size();
         start = ahead.back().end) {
      std::optional<Loader> helper = loader.helper();
      if (!helper) {
        break;
      }
      // Any line below the header will do.
      auto load = [own = std::move(*helper), from = Bookmark{start, at.line},
                   end = end_after(start)]() mutable -> std::optional<std::pair<Loader, Bookmark>> {
        try {
          const Bookmark next = own.load(from, end);
          return std::pair(std::move(own), Bookmark{next.byte, next.line - from.line});
        } catch (const FormatError&) {
          return std::nullopt;
        }
      };
      ahead.push_back({start, end_after(start), {std::move(load), true}});
    }
    if (ahead.empty()) {
      at = loader.load(at, end_after(at.byte));
      continue;
    }
    Part part = std::move(ahead.front());
    ahead.pop_front();
    const auto loaded = part.loaded.get();
    at = loaded && part.start == at.byte && loader.takes_over(loaded->first)
             ? Bookmark{loaded->second.byte, at.line + loaded->second.line}
             : loader.load(at, part.end);
  }
}

}  // namespace frechet::io
