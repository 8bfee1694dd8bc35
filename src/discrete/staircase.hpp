// An exact decider for the discrete distance, which follows the rim of the free cells and so does
// not depend on their number.
//
// One curve gives the rows of the table and the other the columns. For each row it keeps an
// *entry*: a column before which no walk enters that row. Two rules raise the entries:
//
//  - a walk enters a row at a free cell, and not before it entered the row below;
//  - it covers the row below up to the column before, so it entered that after any blocked cell
//  there.
//
// If an entry runs off the table there is no walk. If no rule applies, the entries are a walk. The
// second rule is seldom needed if the column curve seldom doubles back, and the time is then
// linear.
#pragma once

#include <vector>

#include "discrete/reach.hpp"
#include "scout/leg.hpp"

namespace frechet::detail {

template <int Dim>
class Staircase {
 public:
  Staircase(const Chords<Dim>& columns, const Chords<Dim>& rows, Meter& meter)
      : columns_(columns), rows_(rows), meter_(meter) {}

  /// Whether a walk keeps within `reach`, or nothing if the meter passes `deadline` first. The
  /// reach holds both ends, and is no more than at any yes before, whose entries still stand.
  [[nodiscard]] std::optional<bool> climbs(const Reach<Dim>& reach, std::uint64_t deadline) {
    const Index top = rows_.last();
    trial_ = entries_;
    trial_.resize(std::size_t{top} + 2);
    // The walk leaves the last row after the last column.
    trial_.back() = columns_.last() + 1;
    for (row_ = 1; row_ <= top + 1;) {
      meter_.spend();
      if (meter_.spent() > deadline) {
        return std::nullopt;
      }
      const Index below = trial_[row_ - 1];
      Index entry = std::max(trial_[row_], below);
      if (row_ <= top && (entry > columns_.last() || !reach.holds(columns_, rows_[row_], entry))) {
        const auto free =
            reach.template after<Seek::inside>(columns_, rows_[row_], entry, columns_.last());
        if (!free) {
          return false;
        }
        entry = *free;
      }
      trial_[row_] = entry;
      const auto blocked =
          reach.template before<Seek::outside>(columns_, rows_[row_ - 1], entry, below + 1);
      if (!blocked) {
        ++row_;
      } else if (--row_ == 0) {
        return false;
      } else {
        trial_[row_] = *blocked + 1;
      }
    }
    entries_.swap(trial_);
    return true;
  }

  /// After a yes, the square of the longest leash of its walk.
  [[nodiscard]] double longest() const {
    double longest = 0;
    for (Index row = 0; row <= rows_.last(); ++row) {
      Index column = entries_[row];
      do {
        longest = std::max(longest, squared_in_order(rows_, rows_[row], columns_[column]));
      } while (++column < entries_[row + 1]);
    }
    return longest;
  }

  /// After a no, the row that had no entry.
  [[nodiscard]] Index last_row() const { return row_; }

 private:
  const Chords<Dim>& columns_;
  const Chords<Dim>& rows_;
  Meter& meter_;
  std::vector<Index> entries_;
  std::vector<Index> trial_;
  Index row_ = 0;
};

}  // namespace frechet::detail
