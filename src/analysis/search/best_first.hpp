// Yields the curves of a BoxTree in the order of a lower bound on their distance from a query.
//
// It is the best-first search of Hjaltason and Samet ("Distance browsing in spatial databases",
// 1999): one priority queue holds nodes and rows, keyed by their *gap*, the lower bound that their
// features give. Each node or row that it visits costs logarithmic time, and at worst it visits
// all.
#pragma once

#include <limits>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "analysis/search/box_tree.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

class BestFirstSearch {
 public:
  /// All three must outlive it.
  BestFirstSearch(const BoxTree& tree, const PreparedCurve& query, const Options& options);

  /// The rows of the curve with the next least gap, ascending: several if it has copies, and none
  /// if that gap exceeds `limit`. The limit must never grow. The span is valid until the next call.
  [[nodiscard]] std::span<const std::size_t> next(double limit);

  /// No curve that is still to come has a lesser gap.
  [[nodiscard]] double least_gap() const {
    return queue_.empty() ? std::numeric_limits<double>::infinity() : queue_.top().gap;
  }

  /// From now on, skips curves whose ends alone put them beyond `limit`. This test is Euclidean,
  /// where a gap looks at one axis at a time, so it can rule out curves that tie at an end.
  void prune_by_ends(double limit);

 private:
  /// The query in one kind of features: the distances from a bundle's pivots, or the outlines.
  struct FeatureSpace {
    FeatureBox query;
    /// The node of the bundle, and its gap.
    std::size_t node;
    double gap;
  };

  /// At one gap, the rows come before the nodes, so that a tie does not open the whole tree.
  struct Entry {
    double gap;
    bool is_node;
    /// Its feature space: zero for the outlines, and else one more than the index in `spaces_`.
    std::uint32_t space;
    /// The index of the node, or the row.
    std::size_t number;

    bool operator>(const Entry& other) const {
      return gap != other.gap ? gap > other.gap
                              : std::tie(is_node, number) > std::tie(other.is_node, other.number);
    }
  };

  [[nodiscard]] const FeatureSpace& space(std::uint32_t index) const {
    return index == 0 ? outlines_ : spaces_[index - 1];
  }
  [[nodiscard]] Entry node_entry(std::size_t node, std::uint32_t space_index) const;
  [[nodiscard]] Entry row_entry(std::size_t row, std::uint32_t space_index) const;
  [[nodiscard]] bool has_far_ends(const Entry& entry) const;
  /// Goes down to a leaf by the nearer children, and queues the others.
  void descend(Entry entry, double limit);
  [[nodiscard]] Entry enter_bundle(const Entry& entry);

  const BoxTree& tree_;
  const PreparedCurve& query_;
  const Options& options_;
  Features features_;
  FeatureSpace outlines_;
  std::vector<FeatureSpace> spaces_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  double last_limit_ = std::numeric_limits<double>::infinity();
  double ends_limit_ = std::numeric_limits<double>::infinity();
  std::size_t row_ = 0;
  WorkCounter work_;
};

}  // namespace frechet::detail
