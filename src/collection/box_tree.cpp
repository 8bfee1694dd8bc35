#include "collection/box_tree.hpp"

#include <algorithm>

namespace frechet::detail {
namespace {

/// A row is smaller than a node's box, and a leaf's rows are fetched from memory side by side.
constexpr std::size_t most_in_a_leaf = 16;
/// How many rows choose the feature and the value of a split.
constexpr std::size_t split_sample = 15;
constexpr std::size_t rows_worth_a_poll = 1 << 14;

}  // namespace

FeatureTable::FeatureTable(std::size_t rows, std::size_t axes)
    : width_(Features::each_axis * std::min(axes, Outline::axes)),
      values_(new double[rows * (width_ + 1)]) {}

void FeatureTable::set(std::size_t row, const Features& features) {
  *std::copy_n(features.values.begin(), width_, &values_[row * (width_ + 1)]) = features.slack;
}

BoxTree::BoxTree(FeatureTable table, std::vector<std::size_t> rows, const Poll& poll)
    : table_(std::move(table)), rows_(std::move(rows)) {
  std::vector<std::size_t> spare(rows_.size());
  nodes_.reserve(4 * rows_.size() / most_in_a_leaf);
  build(rows_, spare, poll);
}

void BoxTree::build(std::span<std::size_t> rows, std::span<std::size_t> spare, const Poll& poll) {
  const std::size_t node = nodes_.size();
  if (rows.size() <= most_in_a_leaf) {
    nodes_.push_back({box_around(rows), 0, rows});
    return;
  }
  if (poll && rows.size() >= rows_worth_a_poll) {
    poll();
  }
  nodes_.emplace_back();
  const std::size_t left = split(rows, spare);
  build(rows.first(left), spare, poll);
  nodes_[node].right = nodes_.size();
  build(rows.subspan(left), spare, poll);
  nodes_[node].box = nodes_[node + 1].box;
  nodes_[node].box.include(nodes_[nodes_[node].right].box);
}

std::size_t BoxTree::split(std::span<std::size_t> rows, std::span<std::size_t> spare) const {
  std::array<std::size_t, split_sample> sample{};
  for (std::size_t k = 0; k < sample.size(); ++k) {
    sample[k] = rows[(2 * k + 1) * rows.size() / (2 * sample.size())];
  }
  const FeatureBox box = box_around(sample);
  std::size_t widest = 0;
  for (std::size_t k = 1; k < table_.width(); ++k) {
    widest = box.high[k] - box.low[k] > box.high[widest] - box.low[widest] ? k : widest;
  }
  const auto key = [&](std::size_t row) { return table_[row][widest]; };
  std::ranges::nth_element(sample, sample.begin() + sample.size() / 2, {}, key);
  const double pivot = key(sample[sample.size() / 2]);

  // No branch depends on a key, and both sides keep their order, so the table is read forwards.
  std::size_t left = 0;
  std::size_t right = 0;
  for (const std::size_t row : rows) {
    const std::size_t goes_left = key(row) < pivot ? 1 : 0;
    rows[left] = spare[right] = row;
    left += goes_left;
    right += 1 - goes_left;
  }
  std::ranges::copy(spare.first(right), rows.subspan(left).begin());
  if (4 * std::min(left, right) >= rows.size()) {
    return left;
  }
  std::ranges::nth_element(rows, rows.subspan(rows.size() / 2).begin(), {}, key);
  return rows.size() / 2;
}

FeatureBox BoxTree::box_around(std::span<const std::size_t> rows) const {
  FeatureBox box;
  for (std::size_t k = 0; k < table_.width(); k += NarrowLanes::size) {
    NarrowLanes low = NarrowLanes::load(&box.low[k]);
    NarrowLanes high = NarrowLanes::load(&box.high[k]);
    for (const std::size_t row : rows) {
      const NarrowLanes values = NarrowLanes::load(table_[row] + k);
      const NarrowLanes slack = NarrowLanes::all(table_[row][table_.width()]);
      low = least(low, values - slack);
      high = most(high, values + slack);
    }
    low.store(&box.low[k]);
    high.store(&box.high[k]);
  }
  for (std::size_t k = table_.width(); k < Features::most; ++k) {
    box.low[k] = box.high[k] = 0;
  }
  return box;
}

BoxTree::Scan::Scan(const BoxTree& tree, const FeatureBox& query) : tree_(tree), query_(query) {
  waiting_.emplace(query.gap(tree.nodes_[0].box), 0);
}

std::optional<std::size_t> BoxTree::Scan::next(double limit) {
  while (!waiting_.empty() && waiting_.top().first <= limit) {
    const std::size_t number = waiting_.top().second;
    waiting_.pop();
    if (number >= tree_.nodes_.size()) {
      return number - tree_.nodes_.size();
    }
    descend(number, limit);
  }
  return std::nullopt;
}

void BoxTree::Scan::descend(std::size_t node, double limit) {
  const auto entry_of = [&](std::size_t child) {
    return Entry(query_.gap(tree_.nodes_[child].box), child);
  };
  while (tree_.nodes_[node].right != 0) {
    const auto [near, far] = std::minmax({entry_of(node + 1), entry_of(tree_.nodes_[node].right)});
    if (near.first > limit) {
      return;
    }
    if (far.first <= limit) {
      waiting_.push(far);
    }
    node = near.second;
  }
  for (const std::size_t row : tree_.nodes_[node].rows) {
    prefetch(tree_.table_[row]);
    prefetch(tree_.table_[row] + tree_.table_.width());
  }
  for (const std::size_t row : tree_.nodes_[node].rows) {
    if (const double gap = gap_to(row); gap <= limit) {
      waiting_.emplace(gap, tree_.nodes_.size() + row);
    }
  }
}

double BoxTree::Scan::gap_to(std::size_t row) const {
  const double* features = tree_.table_[row];
  const NarrowLanes slack = NarrowLanes::all(features[tree_.table_.width()]);
  NarrowLanes widest = NarrowLanes::all(0);
  for (std::size_t k = 0; k < tree_.table_.width(); k += NarrowLanes::size) {
    const NarrowLanes values = NarrowLanes::load(features + k);
    widest = most(widest, most(NarrowLanes::load(&query_.low[k]) - (values + slack),
                               (values - slack) - NarrowLanes::load(&query_.high[k])));
  }
  return widest.greatest();
}

}  // namespace frechet::detail
