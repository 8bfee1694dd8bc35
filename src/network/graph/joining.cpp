#include "network/graph/joining.hpp"

#include "network/graph/flat_map.hpp"

namespace frechet::detail {
namespace {

/// Equal for equal places. Adding zero turns -0 into 0.
std::uint64_t key_of(const std::array<double, 3>& numbers) {
  std::uint64_t key = 0;
  for (const double number : numbers) {
    key = scattered(key + std::bit_cast<std::uint64_t>(number + 0.0));
  }
  return key;
}

/// Nodes by their places: exactly, or by the cells of a grid that is twice as wide as the
/// tolerance. So the ball about a point meets two cells on each axis at most.
class NodeFinder {
 public:
  NodeFinder(Nodes& nodes, double tolerance, double magnitude, WorkCounter& work)
      : nodes_(nodes),
        tolerance_(tolerance),
        // Cells that are narrower than the coordinates' rounding could not be numbered.
        width_(std::max({2 * tolerance, largest_margin(magnitude), smallest_magnitude})),
        latest_(nodes.of_vertex.size() / 2),
        work_(work) {}

  void enter(Index node) {
    earlier_.resize(nodes_.points.size(), no_index);
    Index& latest = latest_.get(key_of(cell_of(nodes_.points[node], 0)), no_index);
    earlier_[node] = std::exchange(latest, node);
  }

  /// The first that was entered of those within the tolerance, if any.
  [[nodiscard]] Index find(const Vector3& point) {
    const Vector3 low = cell_of(point, -tolerance_);
    const Vector3 high = cell_of(point, tolerance_);
    Index found = no_index;
    for (unsigned corner = 0; corner < (low == high ? 1U : 8U); ++corner) {
      const Vector3 cell{(corner & 1U) != 0 ? high[0] : low[0],
                         (corner & 2U) != 0 ? high[1] : low[1],
                         (corner & 4U) != 0 ? high[2] : low[2]};
      const Index* latest = latest_.find(key_of(cell));
      for (Index node = latest != nullptr ? *latest : no_index; node != no_index;
           node = earlier_[node]) {
        work_.spend();
        const Vector3& other = nodes_.points[node];
        const bool is_near =
            tolerance_ > 0 ? gap_between(point, other) <= tolerance_ : point == other;
        found = is_near ? std::min(found, node) : found;
      }
    }
    return found;
  }

 private:
  [[nodiscard]] Vector3 cell_of(Vector3 point, double shift) const {
    for (double& value : point) {
      value = tolerance_ > 0 ? std::floor((value + shift) / width_) : value;
    }
    return point;
  }

  Nodes& nodes_;
  double tolerance_;
  double width_;
  /// Each cell's nodes, as a list from the latest.
  FlatMap<Index> latest_;
  std::vector<Index> earlier_;
  WorkCounter& work_;
};

class Joiner {
 public:
  Joiner(const Curves& roads, const NetworkOptions& options, const Surface& surface,
         WorkCounter& work)
      : roads_(roads),
        options_(options),
        surface_(surface),
        work_(work),
        starts_(roads.size() + 1) {
    for (std::size_t road = 0; road < roads.size(); ++road) {
      starts_[road + 1] = starts_[road] + roads[road].size();
      magnitude_ = std::max(magnitude_, flat_magnitude(roads[road]));
    }
    magnitude_ = surface.geo() ? equatorial_radius : surface.scale().inward(magnitude_);
    // No two points are further apart.
    tolerance_ = std::min(surface.scale().inward(options.tolerance), 4 * magnitude_);
    nodes_.of_vertex.resize(starts_.back(), no_index);
  }

  Nodes join() && {
    const bool is_numbered = !options_.nodes.empty();
    const bool needs_places =
        !is_numbered || std::ranges::any_of(options_.nodes, [](const auto& ends) {
          return std::min(ends[0], ends[1]) < 0;
        });
    if (is_numbered) {
      join_numbered_ends();
    }
    if (needs_places) {
      finder_.emplace(nodes_, tolerance_, magnitude_, work_);
      for (Index node = 0; node < nodes_.points.size(); ++node) {
        finder_->enter(node);
      }
    }
    // The ends come first, so that a road which stops just short of another draws that to itself.
    for (const bool at_ends : {true, false}) {
      for (std::size_t road = 0; road < roads_.size(); ++road) {
        const CurveView curve = roads_[road];
        const std::size_t stride = at_ends && curve.size() > 1 ? curve.size() - 1 : 1;
        for (std::size_t k = 0; k < curve.size(); k += stride) {
          Index& node = nodes_.of_vertex[starts_[road] + k];
          node = node != no_index ? node
                                  : node_at({curve[k][0], curve[k][1]}, at_ends || !is_numbered);
        }
      }
    }
    return std::move(nodes_);
  }

 private:
  Index add_node(Place place, const Vector3& point) {
    nodes_.places.push_back(place);
    nodes_.points.push_back(point);
    return static_cast<Index>(nodes_.points.size() - 1);
  }

  Index node_at(Place place, bool may_join) {
    work_.spend();
    const Vector3 point = surface_.point(place);
    if (!may_join || !finder_) {
      return add_node(place, point);
    }
    Index node = finder_->find(point);
    if (node == no_index) {
      finder_->enter(node = add_node(place, point));
    }
    return node;
  }

  void join_numbered_ends() {
    FlatMap<Index> numbered(roads_.size());
    for (std::size_t road = 0; road < roads_.size(); ++road) {
      work_.spend(2);
      const CurveView curve = roads_[road];
      for (std::size_t end = 0; end < std::min<std::size_t>(curve.size(), 2); ++end) {
        if (options_.nodes[road][end] < 0) {
          continue;
        }
        const std::size_t k = end * (curve.size() - 1);
        const Place place{curve[k][0], curve[k][1]};
        Index& node = numbered.get(static_cast<std::uint64_t>(options_.nodes[road][end]), no_index);
        if (node == no_index) {
          node = add_node(place, surface_.point(place));
        } else if (place != nodes_.places[node]) {
          const double move = gap_between(surface_.point(place), nodes_.points[node]);
          if (move > nodes_.longest_move) {
            nodes_.longest_move = move;
            nodes_.moved_road = road;
          }
        }
        nodes_.of_vertex[starts_[road] + k] = node;
      }
    }
  }

  const Curves& roads_;
  const NetworkOptions& options_;
  const Surface& surface_;
  WorkCounter& work_;
  /// Where each road's vertices start among all.
  std::vector<std::size_t> starts_;
  double magnitude_ = 0;
  double tolerance_ = 0;
  Nodes nodes_;
  std::optional<NodeFinder> finder_;
};

}  // namespace

Nodes join_roads(const Curves& roads, const NetworkOptions& options, const Surface& surface,
                 WorkCounter& work) {
  return Joiner(roads, options, surface, work).join();
}

}  // namespace frechet::detail
