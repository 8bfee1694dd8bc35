#include "read/roles/points.hpp"

#include <algorithm>

namespace frechet::io {

void Points::reserve(double factor) {
  // A little more, as later rows may be shorter.
  const auto grow = [more = 1.05 * factor](auto& values) {
    // This is only a guess, so it must not take most of a 32-bit address space.
    constexpr double most = static_cast<double>(PTRDIFF_MAX) / 8 / sizeof(double);
    values.reserve(
        static_cast<std::size_t>(std::min(more * static_cast<double>(values.size()), most)));
  };
  grow(coordinates);
  for (Labels& one : labels) {
    grow(one.codes);
  }
  for (std::vector<Keys>* list : {&keys, &times}) {
    for (Keys& one : *list) {
      grow(one.values);
    }
  }
}

void Points::append(const Points& later) {
  const auto extend = [](std::vector<double>& values, const std::vector<double>& more) {
    values.insert(values.end(), more.begin(), more.end());
  };
  for (const Code before : later.left_out) {
    left_out.push_back(static_cast<Code>(size + before));
  }
  size += later.size;
  extend(coordinates, later.coordinates);
  for (std::size_t k = 0; k < labels.size(); ++k) {
    labels[k].append(later.labels[k]);
  }
  for (const auto list : {&Points::keys, &Points::times}) {
    for (std::size_t k = 0; k < (this->*list).size(); ++k) {
      Keys& own = (this->*list)[k];
      const Keys& more = (later.*list)[k];
      if (own.rivals.empty() && !more.rivals.empty()) {
        own.rivals = own.values;
      }
      if (!own.rivals.empty() || !more.rivals.empty()) {
        extend(own.rivals, more.rivals.empty() ? more.values : more.rivals);
      }
      extend(own.values, more.values);
    }
  }
}

}  // namespace frechet::io
