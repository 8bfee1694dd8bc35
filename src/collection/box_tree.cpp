#include "collection/box_tree.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace frechet::detail {

FeatureBox::FeatureBox(const Outline& outline, double slack) {
  for (std::size_t axis = 0; axis < Outline::axes; ++axis) {
    const std::array values{outline.start[axis], outline.end[axis], outline.low[axis],
                            outline.high[axis]};
    for (std::size_t k = 0; k < values.size(); ++k) {
      low[4 * axis + k] = values[k] - slack;
      high[4 * axis + k] = values[k] + slack;
    }
  }
}

void FeatureBox::include(const FeatureBox& other) {
  for (std::size_t k = 0; k < features; ++k) {
    low[k] = std::min(low[k], other.low[k]);
    high[k] = std::max(high[k], other.high[k]);
  }
}

void FeatureBox::admit_larger_curves() {
  for (std::size_t axis = 0; axis < Outline::axes; ++axis) {
    low[4 * axis + 2] = -std::numeric_limits<double>::infinity();
    high[4 * axis + 3] = std::numeric_limits<double>::infinity();
  }
}

double FeatureBox::gap(const FeatureBox& other) const {
  double widest = 0;
  for (std::size_t k = 0; k < features; ++k) {
    widest = std::max({widest, low[k] - other.high[k], other.low[k] - high[k]});
  }
  return widest;
}

BoxTree::BoxTree(const std::vector<FeatureBox>& boxes) {
  std::vector<std::size_t> items(boxes.size());
  std::iota(items.begin(), items.end(), 0);
  nodes_.reserve(2 * items.size());
  if (!items.empty()) {
    build(boxes, items);
  }
}

void BoxTree::build(const std::vector<FeatureBox>& boxes, std::span<std::size_t> items) {
  FeatureBox all = boxes[items[0]];
  for (const std::size_t item : items) {
    all.include(boxes[item]);
  }
  const std::size_t node = nodes_.size();
  nodes_.push_back({all, 0, items[0]});
  if (items.size() == 1) {
    return;
  }
  std::size_t widest = 0;
  for (std::size_t k = 1; k < FeatureBox::features; ++k) {
    widest = all.high[k] - all.low[k] > all.high[widest] - all.low[widest] ? k : widest;
  }
  const std::span<std::size_t> right = items.subspan(items.size() / 2);
  std::ranges::nth_element(items, right.begin(), {},
                           [&](std::size_t item) { return boxes[item].low[widest]; });
  build(boxes, items.first(items.size() / 2));
  nodes_[node].right = nodes_.size();
  build(boxes, right);
}

BoxTree::Scan::Scan(const BoxTree& tree, const FeatureBox& query) : tree_(tree), query_(query) {
  if (!tree.nodes_.empty()) {
    waiting_.emplace(query.gap(tree.nodes_[0].box), 0);
  }
}

std::optional<std::size_t> BoxTree::Scan::next(double limit) {
  while (!waiting_.empty() && waiting_.top().first <= limit) {
    const std::size_t node = waiting_.top().second;
    waiting_.pop();
    if (tree_.nodes_[node].right == 0) {
      return tree_.nodes_[node].item;
    }
    for (const std::size_t child : {node + 1, tree_.nodes_[node].right}) {
      if (const double gap = query_.gap(tree_.nodes_[child].box); gap <= limit) {
        waiting_.emplace(gap, child);
      }
    }
  }
  return std::nullopt;
}

}  // namespace frechet::detail
