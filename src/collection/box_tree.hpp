// A hierarchy of boxes that hands out curves in the order of a cheap lower bound.
//
// The *features* of a curve are the numbers of its outline. No feature of two curves differs by
// more than their Fréchet distance.
#pragma once

#include <array>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "geometry/outline.hpp"

namespace frechet::detail {

/// A range for each feature.
struct FeatureBox {
  static constexpr std::size_t features = 4 * Outline::axes;

  /// Each feature of `outline`, give or take `slack`.
  FeatureBox(const Outline& outline, double slack);

  void include(const FeatureBox& other);
  /// Widens the ranges to those of any curve whose bounding box holds this one's.
  void admit_larger_curves();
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
