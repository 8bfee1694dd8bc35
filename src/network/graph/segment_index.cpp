#include "network/graph/segment_index.hpp"

#include <bit>
#include <cassert>

namespace frechet::detail {

SegmentIndex::SegmentIndex(const Chains& chains, std::span<const SegmentRun> runs,
                           WorkCounter& work)
    : runs_(runs.size()) {
  assert(!runs.empty());
  std::vector<Place> middles(runs.size());
  std::ranges::transform(runs, middles.begin(), [&](SegmentRun run) {
    return Place{chains.place(run.first)[0] / 2 + chains.place(run.end)[0] / 2,
                 chains.place(run.first)[1] / 2 + chains.place(run.end)[1] / 2};
  });
  const std::vector<Coded> order = morton_order(middles, work);
  std::ranges::transform(order, runs_.begin(), [&](const Coded& one) { return runs[one.item]; });
  nodes_.reserve(runs.size());
  nodes_.emplace_back();
  const Node root = build(chains, order.data(), 0, static_cast<Index>(runs.size()));
  nodes_[0] = root;
}

SegmentIndex::Node SegmentIndex::build(const Chains& chains, const Coded* order, Index first,
                                       Index end) {
  // A choice that trades memory for speed.
  constexpr Index most_in_leaf = 6;
  if (end - first <= most_in_leaf) {
    Node leaf{.first = first, .runs = end - first};
    for (Index k = first; k < end; ++k) {
      for (Index point = runs_[k].first; point <= runs_[k].end; ++point) {
        leaf.add(chains.point(point), chains.point(point));
      }
    }
    return leaf;
  }
  const std::uint64_t bit = std::bit_floor(order[first].code ^ order[end - 1].code);
  const auto lacks_bit = [bit](const Coded& one) { return (one.code & bit) == 0; };
  const Index middle =
      bit == 0
          ? first + (end - first) / 2
          : static_cast<Index>(std::partition_point(order + first, order + end, lacks_bit) - order);
  Node node{.first = static_cast<Index>(nodes_.size())};
  nodes_.resize(nodes_.size() + 2);
  for (Index side = 0; side < 2; ++side) {
    const Node child = build(chains, order, side == 0 ? first : middle, side == 0 ? middle : end);
    nodes_[node.first + side] = child;
    node.add(child.low, child.high);
  }
  return node;
}

}  // namespace frechet::detail
