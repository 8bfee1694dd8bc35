#include "network/graph/joining.hpp"

#include "core/flat_map.hpp"

namespace frechet::detail {
namespace {

/// A loop over items in no order asks for the memory of the one that is this many ahead.
constexpr std::size_t look_ahead = 16;

/// Equal for equal numbers. Adding zero turns -0 into 0.
template <std::size_t Count>
std::uint64_t key_of(const std::array<double, Count>& numbers) {
  std::uint64_t key = 0;
  for (const double number : numbers) {
    key = scattered(key + std::bit_cast<std::uint64_t>(number + 0.0));
  }
  return key;
}

/// Nodes by the cells of a grid that is twice as wide as the tolerance. So the ball about a point
/// meets two cells on each axis at most.
class NodeGrid {
 public:
  NodeGrid(const std::vector<Vector3>& points, double tolerance, double magnitude,
           WorkCounter& work)
      : points_(points),
        // No two points are further apart.
        tolerance_(std::min(tolerance, 4 * magnitude)),
        // Cells that are narrower than the coordinates' rounding could not be numbered.
        width_(std::max({2 * tolerance_, largest_margin(magnitude), smallest_magnitude})),
        work_(work) {}

  /// Each in turn.
  void enter(Index node) {
    earlier_.resize(node + 1, no_index);
    earlier_[node] = std::exchange(latest_.get(key_of(cell_of(points_[node], 0)), no_index), node);
  }

  /// The first that was entered of those within the tolerance, if any.
  [[nodiscard]] Index find(const Vector3& point) {
    const std::array ends{cell_of(point, -tolerance_), cell_of(point, tolerance_)};
    Index found = no_index;
    for (unsigned corner = 0; corner < 8; ++corner) {
      const Vector3 cell{ends[corner & 1U][0], ends[corner >> 1 & 1U][1], ends[corner >> 2][2]};
      const Index* latest = latest_.find(key_of(cell));
      for (Index node = latest != nullptr ? *latest : no_index; node != no_index;
           node = earlier_[node]) {
        work_.spend();
        found = gap_between(point, points_[node]) <= tolerance_ ? std::min(found, node) : found;
      }
    }
    return found;
  }

 private:
  [[nodiscard]] Vector3 cell_of(Vector3 point, double shift) const {
    for (double& value : point) {
      value = std::floor((value + shift) / width_);
    }
    return point;
  }

  const std::vector<Vector3>& points_;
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
      : options_(options), surface_(surface), work_(work) {
    gather(roads);
    joined_.nodes.resize(vertices_.size(), no_index);
    joined_.places.reserve(vertices_.size());
    joined_.points.reserve(vertices_.size());
  }

  JoinedRoads join() && {
    if (options_.nodes.empty() && options_.tolerance == 0) {
      join_equal_vertices();
      return std::move(joined_);
    }
    const bool lacks_numbers = options_.nodes.empty() || !join_numbered_ends();
    NodeGrid grid(joined_.points, surface_.scale().inward(options_.tolerance), surface_.magnitude(),
                  work_);
    for (Index node = 0; lacks_numbers && node < joined_.points.size(); ++node) {
      grid.enter(node);
    }
    const auto join_near = [&](Index vertex) {
      if (Index& node = joined_.nodes[vertex]; node == no_index) {
        node = grid.find(surface_.point(vertices_[vertex]));
        if (node == no_index) {
          grid.enter(node = add_node(vertex));
        }
      }
    };
    // The ends come first, so that a road which stops just short of another draws that to itself.
    for (std::size_t k = 0; k < joined_.roads.size(); ++k) {
      join_near(joined_.starts[k]);
      join_near(joined_.starts[k + 1] - 1);
    }
    for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
      work_.spend();
      if (options_.nodes.empty()) {
        join_near(vertex);
      } else if (joined_.nodes[vertex] == no_index) {
        joined_.nodes[vertex] = add_node(vertex);
      }
    }
    return std::move(joined_);
  }

 private:
  void gather(const Curves& roads) {
    std::vector<std::pair<CurveView, Index>> present;
    std::vector<Place> firsts;
    present.reserve(roads.size());
    firsts.reserve(roads.size());
    std::size_t count = 0;
    for (Index road = 0; road < roads.size(); ++road) {
      if (const CurveView curve = roads[road]; curve.size() > 0) {
        present.emplace_back(curve, road);
        std::copy_n(curve[0].begin(), 2, firsts.emplace_back().begin());
        count += curve.size();
      }
    }
    const std::vector<Coded> order = morton_order(firsts, work_);
    vertices_.reserve(count);
    joined_.roads.reserve(order.size());
    joined_.starts.reserve(order.size() + 1);
    const auto ahead = [&](std::size_t k) -> const auto& {
      return present[order[std::min(k, order.size() - 1)].item];
    };
    for (std::size_t k = 0; k < order.size(); ++k) {
      __builtin_prefetch(&ahead(k + 2 * look_ahead));
      __builtin_prefetch(ahead(k + look_ahead).first[0].data());
      const auto& [curve, road] = ahead(k);
      joined_.roads.push_back(road);
      joined_.starts.push_back(static_cast<Index>(vertices_.size()));
      for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
        std::copy_n(curve[vertex].begin(), 2, vertices_.emplace_back().begin());
      }
    }
    joined_.starts.push_back(static_cast<Index>(count));
  }

  Index add_node(Index vertex) {
    joined_.places.push_back(vertices_[vertex]);
    joined_.points.emplace_back() = surface_.point(vertices_[vertex]);
    return static_cast<Index>(joined_.points.size() - 1);
  }

  /// The one way to write a place that has several: on the antimeridian, or at a pole.
  [[nodiscard]] Place canonical(Place place) const {
    if (surface_.geo() && (std::abs(place[0]) >= 180 || std::abs(place[1]) == 90)) {
      const double lon = std::remainder(place[0], 360);
      place[0] = std::abs(place[1]) == 90 ? 0 : lon + (lon == -180 ? 360 : 0);
    }
    return place;
  }

  /// By a hash table of nodes. Each slot also holds some bits of its key, which spares most looks
  /// at another node's place.
  void join_equal_vertices() {
    struct Slot {
      std::uint32_t tag = 0;
      Index node = no_index;
    };
    const std::size_t count = vertices_.size();
    std::vector<Slot> slots(std::bit_ceil(count + count / 4 + 1));
    const int shift = 64 - std::countr_zero(slots.size());
    for (Index vertex = 0; vertex < count; ++vertex) {
      work_.spend();
      __builtin_prefetch(&slots[static_cast<std::size_t>(
          key_of(vertices_[std::min(vertex + look_ahead, count - 1)]) >> shift)]);
      const Place place = canonical(vertices_[vertex]);
      const std::uint64_t key = key_of(place);
      const auto tag = static_cast<std::uint32_t>(key >> 8);
      auto at = static_cast<std::size_t>(key >> shift);
      while (slots[at].node != no_index &&
             (slots[at].tag != tag || canonical(joined_.places[slots[at].node]) != place)) {
        at = (at + 1) & (slots.size() - 1);
      }
      if (slots[at].node == no_index) {
        slots[at] = {tag, add_node(vertex)};
      }
      joined_.nodes[vertex] = slots[at].node;
    }
  }

  /// Says whether every end has a number.
  bool join_numbered_ends() {
    FlatMap<Index> numbered(joined_.roads.size() / 2);
    bool has_all = true;
    for (std::size_t k = 0; k < 2 * joined_.roads.size(); ++k) {
      work_.spend();
      const std::int64_t number = options_.nodes[joined_.roads[k / 2]][k % 2];
      const auto vertex = static_cast<Index>(joined_.starts[k / 2 + k % 2] - k % 2);
      has_all = has_all && number >= 0;
      if (number < 0) {
        continue;
      }
      Index& node = numbered.get(static_cast<std::uint64_t>(number), no_index);
      if (node == no_index) {
        node = add_node(vertex);
      } else if (vertices_[vertex] != joined_.places[node]) {
        const double move = gap_between(surface_.point(vertices_[vertex]), joined_.points[node]);
        joined_.longest_move =
            std::ranges::max(joined_.longest_move, {move, joined_.roads[k / 2]}, {}, &Move::length);
      }
      joined_.nodes[vertex] = node;
    }
    return has_all;
  }

  const NetworkOptions& options_;
  const Surface& surface_;
  WorkCounter& work_;
  /// Those of the roads in turn.
  std::vector<Place> vertices_;
  JoinedRoads joined_;
};

}  // namespace

JoinedRoads join_roads(const Curves& roads, const NetworkOptions& options, const Surface& surface,
                       WorkCounter& work) {
  return Joiner(roads, options, surface, work).join();
}

}  // namespace frechet::detail
