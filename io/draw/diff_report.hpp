// Where two curves differ, in sentences for a person.
#pragma once

#include <optional>

#include "draw/summaries.hpp"

namespace frechet::io {

struct Finding {
  Section section;
  /// "At km 1.43 of A, B has a detour of 494 m, up to 132 m away".
  std::string sentence;
};

struct Findings {
  /// In order along A.
  std::vector<Finding> told;
  /// How many smaller differences there are.
  std::size_t untold = 0;
};

/// The `most` largest differences, and up to as many crossings.
[[nodiscard]] Findings findings_of(const DiffSummary& summary, std::size_t most);

/// What would explain a poor agreement. Each front end says what to do about it.
struct Hint {
  enum class Kind : std::uint8_t {
    /// B follows all of A several times.
    laps,
    /// Both are loops that start at different places.
    loops,
    /// B runs against A.
    backwards,
  };

  Kind kind = Kind::laps;
  std::size_t passes = 0;
  /// How much of B would be shared, if it were taken as a ring or backwards.
  double share = 0;
};

[[nodiscard]] std::optional<Hint> hint_on(const DiffSummary& summary);

}  // namespace frechet::io
