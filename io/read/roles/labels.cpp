#include "read/roles/labels.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace frechet::io {

bool Labels::is_blank(Code code) const {
  return values[code].empty() || is_among(values[code], " NA N/A nan NaN null NULL None \\N ");
}

Code& Labels::slot_of(std::string_view value) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = std::hash<std::string_view>()(value) & mask;
  while (slots_[at] != 0 && values[slots_[at] - 1] != value) {
    at = (at + 1) & mask;
  }
  return slots_[at];
}

Code Labels::code_of(std::string_view value) {
  Code& slot = slot_of(value);
  if (slot != 0) {
    return slot - 1;
  }
  values.emplace_back(value);
  slot = static_cast<Code>(values.size());
  if (4 * values.size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    for (std::size_t k = 0; k < values.size(); ++k) {
      slot_of(values[k]) = static_cast<Code>(k + 1);
    }
  }
  return static_cast<Code>(values.size() - 1);
}

Labels Labels::for_later_rows() const {
  Labels later = resting_ ? *this : Labels(candidate, false);
  later.returns_ = 0;
  return later;
}

void Labels::append(const Labels& later) {
  returns_ += later.returns_;
  if (resting_) {
    return;
  }
  std::vector<Code> own(later.values.size());
  std::ranges::transform(later.values, own.begin(), [&](const auto& one) { return code_of(one); });
  const std::size_t size = codes.size();
  codes.resize(size + later.codes.size());
  std::ranges::transform(later.codes, codes.data() + size, [&](Code code) { return own[code]; });
}

void Labels::look_up(std::string_view value) {
  if (resting_) {
    returns_ += slot_of(value) != 0 ? 1 : 0;
    return;
  }
  codes.push_back(code_of(value));
  if (may_rest_ && codes.size() == rests_after && values.size() == rests_after) {
    resting_ = true;
    codes.clear();
  }
}

}  // namespace frechet::io
