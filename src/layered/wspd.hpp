// Fact 9 and Corollary 10: a well-separated pair decomposition of the vertices of a curve.
//
// A fair split tree halves the longest side of each bounding box. Two nodes are well separated if
// their balls are further apart than `separation` times the larger radius. All distances between
// their points then agree up to a factor 1 + 4 / separation, and O(separation^d n) such pairs cover
// every two distinct points once.
#pragma once

#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geometry/meter.hpp"
#include "geometry/polyline.hpp"
#include "layered/critical_values.hpp"

namespace frechet::detail {

/// Two sets of vertices, and bounds on the distance from any of one to any of the other.
struct SetPair {
  std::span<const Index> first;
  std::span<const Index> second;
  double nearest;
  double furthest;
};

template <int Dim>
class SplitTree {
 public:
  explicit SplitTree(const Polyline<Dim>& curve) : curve_(curve), order_(curve.last() + 1) {
    std::iota(order_.begin(), order_.end(), 0);
    nodes_.push_back({0, curve.last() + 1});
    // The tree can be deep, so it grows from a list and not by recursion.
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      split(node);
    }
  }

  /// Calls `visit(SetPair)` for each well-separated pair, but for those inside a larger pair for
  /// which `skip(SetPair)` holds.
  template <class Skip, class Visit>
  void pairs(double separation, const Skip& skip, const Visit& visit, Meter& meter) const {
    std::vector<std::pair<Index, Index>> open;
    for (const Node& parent : nodes_) {
      if (parent.left != 0) {
        open.emplace_back(parent.left, parent.left + 1);
      }
      while (!open.empty()) {
        meter.spend();
        auto [larger, smaller] = open.back();
        open.pop_back();
        if (nodes_[larger].radius < nodes_[smaller].radius) {
          std::swap(larger, smaller);
        }
        const Node& a = nodes_[larger];
        const Node& b = nodes_[smaller];
        const double between = curve_.distance(curve_[a.centre], curve_[b.centre]);
        const SetPair pair{points(a), points(b), between - a.radius - b.radius,
                           between + a.radius + b.radius};
        if (a.left == 0 || pair.nearest >= separation * a.radius) {
          visit(pair);
        } else if (!skip(pair)) {
          open.emplace_back(a.left, smaller);
          open.emplace_back(a.left + 1, smaller);
        }
      }
    }
  }

 private:
  /// A part of `order_`, within `radius` of the vertex `centre`. A leaf holds one point, perhaps
  /// repeated, and has `left` zero. The right child follows the left.
  struct Node {
    Index begin = 0;
    Index end = 0;
    Index left = 0;
    Index centre = 0;
    double radius = 0;
  };

  [[nodiscard]] std::span<const Index> points(const Node& node) const {
    return std::span(order_).subspan(node.begin, node.end - node.begin);
  }

  void split(std::size_t index) {
    Node node = nodes_[index];
    const std::span<Index> own = std::span(order_).subspan(node.begin, node.end - node.begin);
    std::size_t longest = 0;
    double low = 0;
    double side = 0;
    for (std::size_t axis = 0; axis < curve_.dimension(); ++axis) {
      const auto [least, most] =
          std::ranges::minmax(own, {}, [&](Index vertex) { return curve_[vertex][axis]; });
      if (const double width = curve_[most][axis] - curve_[least][axis]; width > side) {
        longest = axis;
        low = curve_[least][axis];
        side = width;
      }
    }
    const auto off_centre = [&](Index vertex) {
      return (curve_[vertex][longest] - low) - side / 2;
    };
    node.centre =
        std::ranges::min(own, {}, [&](Index vertex) { return std::abs(off_centre(vertex)); });
    for (const Index vertex : own) {
      node.radius = std::max(node.radius, curve_.squared(curve_[node.centre], curve_[vertex]));
    }
    node.radius = std::sqrt(node.radius);
    if (node.radius > 0) {
      // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
      const auto upper = std::partition(own.begin(), own.end(),
                                        [&](Index vertex) { return off_centre(vertex) < 0; });
      const Index middle = node.end - static_cast<Index>(own.end() - upper);
      node.left = static_cast<Index>(nodes_.size());
      nodes_.push_back({node.begin, middle});
      nodes_.push_back({middle, node.end});
    }
    nodes_[index] = node;
  }

  Polyline<Dim> curve_;
  std::vector<Index> order_;
  std::vector<Node> nodes_;
};

/// Corollary 10: adds to `values` every distance between two vertices, times `factor`, by way of an
/// 8 / eps decomposition. Pairs that could add nothing new are not split further.
template <int Dim>
void add_pairwise_distances(const Polyline<Dim>& curve, double eps, double factor,
                            CriticalValues& values, Meter& meter) {
  SplitTree<Dim>(curve).pairs(
      8 / eps,
      [&](const SetPair& pair) {
        return values.covers(factor * pair.nearest, factor * pair.furthest);
      },
      [&](const SetPair& pair) { values.add(factor * pair.nearest, factor * pair.furthest); },
      meter);
}

}  // namespace frechet::detail
