/// @file
/// What a reader has to tell the user: where, why, and which option settles it.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace frechet {

/// An option of `io::ReadOptions`, and what setting it would do.
struct Remedy {
  /// A word such as a column's name, or the position of a column from 0.
  using Value = std::variant<std::string, std::size_t>;

  /// Such as "skip_invalid". "planar" stands for `geo = false`.
  std::string option;
  /// Such as "drops such rows". Empty if it is an alternative to the next remedy.
  std::string effect = {};
  std::vector<Value> values = {};
};

/// Writes an option and its values as a program's users would.
using Spelling = std::function<std::string(const Remedy&)>;

/// Something that was sorted, dropped or guessed, or the reason for an `io::Error`.
struct Note {
  /// The file or table. Empty if the cause names several.
  std::string source;
  /// From 1, or 0 if the cause does not lie in one line.
  std::size_t line = 0;
  std::string cause;
  std::vector<Remedy> remedies = {};

  /// "SOURCE:LINE: CAUSE (REMEDIES)". By default, options are spelled as the command's flags.
  [[nodiscard]] std::string text(const Spelling& spelling = nullptr) const;
};

namespace detail {

/// An error in parts, so that each front end can spell its options. It is the base of `io::Error`.
class NotedError : public std::invalid_argument {
 public:
  explicit NotedError(Note note)
      : std::invalid_argument(note.text()), note_(std::make_shared<const Note>(std::move(note))) {}

  [[nodiscard]] const Note& note() const noexcept { return *note_; }

 private:
  std::shared_ptr<const Note> note_;
};

/// "1 row", "2 rows".
[[nodiscard]] std::string counted(std::size_t count, const std::string& one,
                                  const std::string& many = "");

}  // namespace detail

}  // namespace frechet
