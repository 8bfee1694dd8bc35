// Finds the segments of a network near a point.
//
// It is a bounding-volume hierarchy over short runs of segments. Each node splits its runs at the
// median of their longest axis, so it is built in O(n log n) time and needs no pointers: the
// children of node k are 2k and 2k + 1.
#pragma once

#include "core/geometry/polyline.hpp"
#include "network/graph/surface.hpp"

namespace frechet::detail {

/// The segments that start at the points from `first` up to, but without, `end`.
struct SegmentRun {
  Index first;
  Index end;
};

class SegmentIndex {
 public:
  SegmentIndex() = default;
  SegmentIndex(std::span<const Vector3> points, const std::vector<SegmentRun>& runs,
               WorkCounter& work);

  /// Calls `visit(segment)` for each segment that may be within `radius` of the point, roughly the
  /// nearest first. `visit` may lower the radius.
  template <class Visit>
  void search(const Vector3& point, const double& radius, WorkCounter& work,
              const Visit& visit) const {
    struct Waiting {
      std::size_t node;
      double squared;
    };
    // There is room for one from each level.
    std::array<Waiting, 40> stack;
    stack[0] = {1, boxes_[1].squared(point)};
    std::uint64_t cells = 0;
    for (std::size_t size = 1; size > 0; ++cells) {
      const auto [node, squared] = stack[--size];
      if (squared > square(radius)) {
        continue;
      }
      if (node < leaves_) {
        const Waiting left{2 * node, boxes_[2 * node].squared(point)};
        const Waiting right{2 * node + 1, boxes_[2 * node + 1].squared(point)};
        stack[size++] = left.squared < right.squared ? right : left;
        stack[size++] = left.squared < right.squared ? left : right;
        continue;
      }
      for (std::size_t k = first_run(node - leaves_); k < first_run(node - leaves_ + 1); ++k) {
        for (Index segment = runs_[k].first; segment < runs_[k].end; ++segment, ++cells) {
          visit(segment);
        }
      }
    }
    work.spend(cells);
  }

 private:
  struct Box {
    Vector3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Vector3 high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

    void add(const Vector3& point);
    [[nodiscard]] double squared(const Vector3& point) const {
      const Vector3 nearest{confine(point[0], low[0], high[0]), confine(point[1], low[1], high[1]),
                            confine(point[2], low[2], high[2])};
      return squared_gap(point, nearest);
    }
  };

  struct Item {
    Vector3 centre;
    SegmentRun run;
  };

  /// The leaves share the runs evenly.
  [[nodiscard]] std::size_t first_run(std::size_t leaf) const {
    return static_cast<std::size_t>(std::uint64_t{leaf} * runs_.size() >> depth_);
  }
  /// Orders the items of `count` leaves, whose centres lie in the `box`.
  void split(std::vector<Item>& items, std::size_t leaf, std::size_t count, const Box& box,
             WorkCounter& work) const;

  std::vector<SegmentRun> runs_;
  std::vector<Box> boxes_;
  int depth_ = 0;
  std::size_t leaves_ = 1;
};

}  // namespace frechet::detail
