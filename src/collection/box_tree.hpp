// A hierarchy of boxes that hands out curves in the order of a cheap lower bound.
//
// On each axis a curve has four *features*: its start, its end, its least and its largest value.
// No feature of two curves differs by more than their Fréchet distance, continuous or discrete.
#pragma once

#include <array>
#include <frechet/curve.hpp>
#include <optional>
#include <queue>
#include <vector>

namespace frechet::detail {

/// A range for each feature, on the first three axes. Further axes seldom prune more.
struct FeatureBox {
  static constexpr std::size_t most_axes = 3;
  static constexpr std::size_t features = 4 * most_axes;

  /// Each feature of `curve`, give or take `slack`.
  FeatureBox(CurveView curve, double slack);

  void include(const FeatureBox& other);
  /// No curve in this box is nearer than this to any in the other.
  [[nodiscard]] double gap(const FeatureBox& other) const;

  std::array<double, features> low{};
  std::array<double, features> high{};
};

class BoxTree {
 public:
  explicit BoxTree(const std::vector<FeatureBox>& boxes);

  /// One query's way through the tree.
  class Scan {
   public:
    Scan(const BoxTree& tree, const FeatureBox& query);

    /// The box with the next least gap, unless that exceeds `limit`, which must never grow.
    [[nodiscard]] std::optional<std::size_t> next(double limit);

   private:
    /// The gap, and the node.
    using Entry = std::pair<double, std::size_t>;

    const BoxTree& tree_;
    FeatureBox query_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting_;
  };

 private:
  /// Its left child follows it.
  struct Node {
    FeatureBox box;
    /// Zero for a leaf.
    std::size_t right = 0;
    std::size_t item = 0;
  };

  void build(const std::vector<FeatureBox>& boxes, std::span<std::size_t> items);

  std::vector<Node> nodes_;
};

}  // namespace frechet::detail
