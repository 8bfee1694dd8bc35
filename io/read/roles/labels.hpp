// A column of text as numbers: equal values get equal codes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/roles/layout.hpp"

namespace frechet::io {

using Code = std::uint32_t;

class Labels {
 public:
  /// A column whose first values all differ is most likely the number of the row. If it `may_rest`,
  /// it is then only watched for a value that comes back, which takes no memory.
  Labels(Candidate of, bool may_rest) : candidate(of), may_rest_(may_rest) {}

  void add(std::string_view value) {
    if (!codes.empty() && value == values[codes.back()]) {
      codes.push_back(codes.back());
    } else {
      look_up(value);
    }
  }

  /// Whether it has had enough rows to know if it rests.
  [[nodiscard]] bool is_settled() const { return resting_ || codes.size() >= rests_after; }
  /// Then these are empty labels for later rows, which `append` takes over.
  [[nodiscard]] Labels for_later_rows() const;
  void append(const Labels& later);

  [[nodiscard]] bool is_resting() const { return resting_; }
  /// It rested, and should not have.
  [[nodiscard]] bool has_woken() const { return returns_ > most_returns; }
  [[nodiscard]] bool is_blank(Code code) const;

  Candidate candidate;
  /// For each row, the index of its value.
  std::vector<Code> codes;
  /// In the order of their first rows.
  std::vector<std::string> values;

 private:
  static constexpr std::size_t rests_after = 4096;
  static constexpr std::size_t most_returns = 100;

  void look_up(std::string_view value);
  /// A new value gets the next code.
  Code code_of(std::string_view value);
  /// The slot that holds the value's code plus one, or else the empty one where it belongs.
  Code& slot_of(std::string_view value);

  std::vector<Code> slots_ = std::vector<Code>(16);
  bool may_rest_;
  bool resting_ = false;
  std::size_t returns_ = 0;
};

}  // namespace frechet::io
