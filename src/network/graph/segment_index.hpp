// Finds the segments of a network near a point.
//
// It is a bounding-volume hierarchy over short runs of segments. The runs are sorted in Morton's
// order, and each node splits its own where their codes first differ. So building it
// takes little more than the sort.
#pragma once

#include "network/graph/chains.hpp"
#include "network/graph/morton_order.hpp"

namespace frechet::detail {

/// The segments that start at the points from `first` up to, but without, `end`.
struct SegmentRun {
  Index first;
  Index end;
};

class SegmentIndex {
 public:
  SegmentIndex() = default;
  SegmentIndex(const Chains& chains, std::span<const SegmentRun> runs, WorkCounter& work);

  /// Calls `visit(segment)` for each segment that may be within `radius` of the point, roughly the
  /// nearest first. `visit` may lower the radius.
  template <class Visit>
  void search(const Vector3& point, const double& radius, WorkCounter& work,
              const Visit& visit) const {
    struct Waiting {
      Index node;
      double squared;
    };
    // There is room for one from each level: 64 for a code's bits, and 32 for equal codes.
    std::array<Waiting, 98> stack;
    stack[0] = {0, nodes_[0].squared(point)};
    std::uint64_t cells = 0;
    for (std::size_t size = 1; size > 0; ++cells) {
      const auto [number, squared] = stack[--size];
      const Node& node = nodes_[number];
      if (squared > square(radius)) {
        continue;
      }
      if (node.runs == 0) {
        const Waiting left{node.first, nodes_[node.first].squared(point)};
        const Waiting right{node.first + 1, nodes_[node.first + 1].squared(point)};
        stack[size++] = left.squared < right.squared ? right : left;
        stack[size++] = left.squared < right.squared ? left : right;
      }
      for (const SegmentRun run :
           std::span(runs_).subspan(node.runs > 0 ? node.first : 0, node.runs)) {
        for (Index segment = run.first; segment < run.end; ++segment, ++cells) {
          visit(segment);
        }
      }
    }
    work.spend(cells);
  }

 private:
  struct Node {
    void add(const Vector3& least, const Vector3& most) {
      low = {std::min(low[0], least[0]), std::min(low[1], least[1]), std::min(low[2], least[2])};
      high = {std::max(high[0], most[0]), std::max(high[1], most[1]), std::max(high[2], most[2])};
    }
    [[nodiscard]] double squared(const Vector3& point) const {
      const Vector3 nearest{confine(point[0], low[0], high[0]), confine(point[1], low[1], high[1]),
                            confine(point[2], low[2], high[2])};
      return squared_gap(point, nearest);
    }

    Vector3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Vector3 high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    /// A leaf has so many runs, from the `first`. Any other node has two children from there.
    Index first = 0;
    Index runs = 0;
  };

  /// For the runs from `first` up to, but without, `end`.
  [[nodiscard]] Node build(const Chains& chains, const Coded* order, Index first, Index end);

  std::vector<SegmentRun> runs_;
  std::vector<Node> nodes_;
};

}  // namespace frechet::detail
