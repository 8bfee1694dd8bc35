#include "network/graph/segment_index.hpp"

#include <bit>
#include <cassert>

namespace frechet::detail {

void SegmentIndex::Box::add(const Vector3& point) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    low[axis] = std::min(low[axis], point[axis]);
    high[axis] = std::max(high[axis], point[axis]);
  }
}

SegmentIndex::SegmentIndex(std::span<const Vector3> points, const std::vector<SegmentRun>& runs,
                           WorkCounter& work)
    : runs_(runs.size()) {
  assert(!runs.empty());
  // So a leaf has two to four runs, which is a choice that trades memory for speed.
  leaves_ = std::bit_floor(std::max<std::size_t>(runs.size() / 2, 1));
  depth_ = std::countr_zero(leaves_);
  std::vector<Item> items(runs.size());
  Box all;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    items[k] = {point_between(points[runs[k].first], points[runs[k].end], 0.5), runs[k]};
    all.add(items[k].centre);
  }
  split(items, 0, leaves_, all, work);
  std::ranges::transform(items, runs_.begin(), &Item::run);
  boxes_.resize(2 * leaves_);
  for (std::size_t leaf = 0; leaf < leaves_; ++leaf) {
    for (std::size_t k = first_run(leaf); k < first_run(leaf + 1); ++k) {
      for (Index point = runs_[k].first; point <= runs_[k].end; ++point) {
        boxes_[leaves_ + leaf].add(points[point]);
      }
    }
  }
  for (std::size_t node = boxes_.size() - 1; node > 1; --node) {
    boxes_[node / 2].add(boxes_[node].low);
    boxes_[node / 2].add(boxes_[node].high);
  }
}

void SegmentIndex::split(std::vector<Item>& items, std::size_t leaf, std::size_t count,
                         const Box& box, WorkCounter& work) const {
  if (count == 1) {
    return;
  }
  const Vector3 extent = difference(box.high, box.low);
  const auto axis = static_cast<std::size_t>(std::ranges::max_element(extent) - extent.begin());
  const auto at = [&](std::size_t own) { return items.data() + first_run(own); };
  work.spend((first_run(leaf + count) - first_run(leaf)) / vertices_a_cell);
  std::nth_element(
      at(leaf), at(leaf + count / 2), at(leaf + count),
      [axis](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
  for (const std::size_t start : {leaf, leaf + count / 2}) {
    Box half;
    std::for_each(at(start), at(start + count / 2),
                  [&](const Item& item) { half.add(item.centre); });
    split(items, start, count / 2, half, work);
  }
}

}  // namespace frechet::detail
