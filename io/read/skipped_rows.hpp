// What happens to a vertex that cannot be read: an error, or with --skip-invalid a note. And to one
// that the source marks invalid: it is dropped with a note, unless --keep-flagged keeps it.
#pragma once

#include <string>

#include "common/text.hpp"
#include "read/curve_set.hpp"

namespace frechet::io {

class SkippedRows {
 public:
  explicit SkippedRows(const Request& request)
      : allowed_(request.skip_invalid), keeps_flagged_(request.keep_flagged) {}

  /// For the vertices in a table's cell: a fault is one of the whole row, whose reader catches it.
  SkippedRows() = default;

  /// `error()` makes the FormatError. It is called for the first such row only.
  template <class MakeError>
  void add(const MakeError& error) {
    if (!allowed_) {
      throw error().with({{"skip_invalid", "drops such rows"}});
    }
    if (count_++ == 0) {
      first_ = error().note();
    }
  }

  /// Whether to drop a fix that `marker` says is invalid.
  [[nodiscard]] bool drops_flagged(const std::string& marker) {
    if (!keeps_flagged_ && flagged_++ == 0) {
      marker_ = marker;
    }
    return !keeps_flagged_;
  }

  /// Whether `later` has an invalid row, and this has none. Then the note would have its line.
  [[nodiscard]] bool lacks_first_of(const SkippedRows& later) const {
    return count_ == 0 && later.count_ > 0;
  }

  /// Counts those of later rows too, unless it lacks their first.
  void append(const SkippedRows& later) {
    marker_ = flagged_ == 0 ? later.marker_ : marker_;
    count_ += later.count_;
    flagged_ += later.flagged_;
  }

  void report(CurveSet& set, bool any_left) const {
    if (count_ > 0) {
      set.notes.emplace_back(first_).cause +=
          "; skipped " + counted(count_, "invalid row") + (count_ == 1 ? "" : " in all");
    }
    if (flagged_ > 0) {
      const std::string text =
          "dropped " + counted(flagged_, "fix", "fixes") + " that " + marker_ + " marks as invalid";
      const Remedy remedy{"keep_flagged", "keeps them"};
      if (!any_left) {
        throw NoCurves("no vertex is left: " + text, {remedy});
      }
      set.note(text, {remedy});
    }
  }
  void report(CurveSet& set) const { report(set, !set.coordinates.empty()); }

 private:
  bool allowed_ = false;
  bool keeps_flagged_ = false;
  std::size_t count_ = 0;
  Note first_;
  std::size_t flagged_ = 0;
  std::string marker_;
};

}  // namespace frechet::io
