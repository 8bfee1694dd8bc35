// A hierarchy of boxes that hands out curves in the order of a cheap lower bound.
#pragma once

#include <memory>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "collection/features.hpp"

namespace frechet::detail {

/// The features of many curves, without the axes that none of them has.
class FeatureTable {
 public:
  FeatureTable(std::size_t rows, std::size_t axes);

  [[nodiscard]] std::size_t width() const { return width_; }
  /// Threads may set different rows at once.
  void set(std::size_t row, const Features& features);
  /// The row's `width` features, and then its slack.
  [[nodiscard]] const double* operator[](std::size_t row) const {
    return &values_[row * (width_ + 1)];
  }

 private:
  std::size_t width_;
  std::unique_ptr<double[]> values_;  // NOLINT(modernize-avoid-c-arrays): left uninitialised
};

class BoxTree {
 public:
  /// Of these `rows` of the table, which ascend.
  BoxTree(FeatureTable table, std::vector<std::size_t> rows, const Poll& poll);

  /// One query's way through the tree.
  class Scan {
   public:
    Scan(const BoxTree& tree, const FeatureBox& query);

    /// The row with the next least gap, unless that exceeds `limit`, which must never grow.
    [[nodiscard]] std::optional<std::size_t> next(double limit);

   private:
    /// The gap, and a node. The numbers after the last node stand for the rows.
    using Entry = std::pair<double, std::size_t>;

    /// Goes down to a leaf by the nearer children, and leaves the others waiting.
    void descend(std::size_t node, double limit);
    [[nodiscard]] double gap_to(std::size_t row) const;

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
    std::span<const std::size_t> rows;
  };

  void build(std::span<std::size_t> rows, std::span<std::size_t> spare, const Poll& poll);
  /// Reorders the rows, and says how many go to the left child: at least a quarter go each way.
  [[nodiscard]] std::size_t split(std::span<std::size_t> rows, std::span<std::size_t> spare) const;
  [[nodiscard]] FeatureBox box_around(std::span<const std::size_t> rows) const;

  FeatureTable table_;
  std::vector<std::size_t> rows_;
  std::vector<Node> nodes_;
};

}  // namespace frechet::detail
