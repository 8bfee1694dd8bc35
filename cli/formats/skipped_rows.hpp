// What happens to a vertex that cannot be read: an error, or with --skip-invalid a note.
#pragma once

#include <string>

#include "formats/curve_file.hpp"

namespace frechet::cli {

class SkippedRows {
 public:
  explicit SkippedRows(const ReadOptions& options) : allowed_(options.skip_invalid) {}

  /// `error(advice)` makes the FormatError. It is called for the first such row only.
  template <class MakeError>
  void add(const MakeError& error) {
    if (!allowed_) {
      throw error(" (--skip-invalid drops such rows)");
    }
    if (count_++ == 0) {
      first_ = error("").what();
    }
  }

  void report(CurveFile& file) const {
    if (count_ > 0) {
      file.notes.push_back(first_ + "; skipped " + std::to_string(count_) + " invalid row" +
                           (count_ == 1 ? "" : "s in all"));
    }
  }

 private:
  bool allowed_;
  std::size_t count_ = 0;
  std::string first_;
};

}  // namespace frechet::cli
