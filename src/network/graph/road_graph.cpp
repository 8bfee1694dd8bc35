#include "network/graph/road_graph.hpp"

#include <numeric>

#include "core/checks.hpp"

namespace frechet::detail {
namespace {

/// On the Earth, a longer edge is split along its geodesic. This one sags by 8 cm.
constexpr double longest_edge = 2000;
/// Unless that would add more than this many points, and as many as there are.
constexpr double spare_points = 1 << 20;
/// The most segments that the index treats as one. It is a choice that affects speed only.
constexpr Index longest_run = 4;

/// Lists of numbers by key, in two flat arrays.
template <class Each>
void group_by_key(std::size_t keys, std::vector<Index>& starts, std::vector<Index>& values,
                  const Each& each) {
  starts.assign(keys + 2, 0);
  each([&](Index key, Index) { ++starts[key + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  values.resize(starts.back());
  each([&](Index key, Index value) { values[starts[key + 1]++] = value; });
  starts.pop_back();
}

}  // namespace

class RoadGraph::Builder {
 public:
  Builder(RoadGraph& graph, const Nodes& nodes, WorkCounter& work)
      : graph_(graph), nodes_(nodes), work_(work), junctions_(nodes.points.size(), no_index) {}

  void add_roads(const Curves& roads, std::span<const Direction> directions) {
    edges_.reserve(nodes_.of_vertex.size());
    const Index* node = nodes_.of_vertex.data();
    double total = 0;
    for (Index road = 0; road < roads.size(); node += roads[road++].size()) {
      const Direction direction =
          directions.empty() ? Direction::both : directions[directions.size() > 1 ? road : 0];
      const std::size_t size = roads[road].size();
      const std::size_t before = edges_.size();
      double offset = 0;
      for (std::size_t k = 1; k < size; ++k) {
        if (node[k - 1] != node[k]) {
          const double next = offset + length_between(node[k - 1], node[k]);
          add_edge({{node[k - 1], node[k]}, {offset, next}, road}, direction);
          offset = next;
        }
      }
      // A road that has no length is a place to be all the same, unless another passes there.
      if (size > 0 && edges_.size() == before) {
        lone_.push_back({{node[0], node[0]}, {}, road});
      }
      total += offset;
    }
    piece_ = std::max(longest_edge, total / (static_cast<double>(edges_.size()) + spare_points));
  }

  void make_links() {
    group_by_key(nodes_.points.size(), first_end_, ends_, [&](const auto& add) {
      for (Index end = 0; end < 2 * edges_.size(); ++end) {
        add(edges_[end / 2].nodes[end % 2], end);
      }
    });
    const std::size_t expected = 2 * edges_.size();
    graph_.points.reserve(expected);
    graph_.places.reserve(expected);
    graph_.segments.reserve(expected);
    graph_.along.reserve(expected);
    // What the first round leaves are rings without a junction.
    for (const bool takes_rings : {false, true}) {
      for (Index end = 0; end < 2 * edges_.size(); ++end) {
        const RoadEdge& edge = edges_[end / 2];
        if (!edge.is_used && !(edge.is_oneway && end % 2 == 1) &&
            (takes_rings || !is_passed(edge.nodes[end % 2]))) {
          add_link(end);
        }
      }
    }
    for (const RoadEdge& edge : lone_) {
      const Index node = edge.nodes[0];
      if (first_end_[node] == first_end_[node + 1] && junctions_[node] == no_index) {
        edges_.push_back(edge);
        add_link(static_cast<Index>(2 * edges_.size() - 2));
      }
    }
    group_by_key(junction_count_, graph_.first_arc_, graph_.arcs_, [&](const auto& add) {
      for (Arc arc = 0; arc < 2 * graph_.links.size(); ++arc) {
        if (const Link& link = graph_.links[link_of(arc)];
            !link.is_oneway || !runs_backwards(arc)) {
          add(link.junctions[arc % 2], arc);
        }
      }
    });
  }

 private:
  /// A one-way edge runs from its first node. An *end* is twice its number, plus 1 for the second.
  struct RoadEdge {
    std::array<Index, 2> nodes;
    std::array<double, 2> offsets;
    Index road;
    bool is_oneway = false;
    bool is_used = false;
  };

  [[nodiscard]] Vector3 unit_vector(Index node) const {
    return on_unit_sphere({nodes_.places[node][0], nodes_.places[node][1]});
  }

  [[nodiscard]] double length_between(Index from, Index to) const {
    const double chord = gap_between(nodes_.points[from], nodes_.points[to]);
    return graph_.surface.geo() && chord > longest_edge
               ? geodesic_length(unit_vector(from), unit_vector(to))
               : chord;
  }

  void add_edge(RoadEdge edge, Direction direction) {
    edge.is_oneway = direction != Direction::both;
    if (direction == Direction::backward) {
      std::swap(edge.nodes[0], edge.nodes[1]);
      std::swap(edge.offsets[0], edge.offsets[1]);
    }
    edges_.push_back(edge);
  }

  /// Whether a node is no junction: just two edges meet there, and one goes on as the other came.
  [[nodiscard]] bool is_passed(Index node) const {
    if (first_end_[node + 1] - first_end_[node] != 2) {
      return false;
    }
    const Index a = ends_[first_end_[node]];
    const Index b = ends_[first_end_[node] + 1];
    return edges_[a / 2].is_oneway ? edges_[b / 2].is_oneway && a % 2 != b % 2
                                   : !edges_[b / 2].is_oneway;
  }

  Index junction_at(Index node) {
    return junctions_[node] != no_index ? junctions_[node] : junctions_[node] = junction_count_++;
  }

  void add_point(Place place, const Vector3& point, const Segment& segment, double& along) {
    graph_.points.push_back(point);
    graph_.places.push_back(place);
    graph_.segments.push_back(segment);
    graph_.along.push_back(along);
    const double length = std::abs(segment.offsets[1] - segment.offsets[0]);
    along += length;
    graph_.longest_segment = std::max(graph_.longest_segment, length);
  }

  /// Those of an edge, from one of its ends.
  void add_segments(Index end, double& along) {
    const RoadEdge& edge = edges_[end / 2];
    const Index from = edge.nodes[end % 2];
    const double start = edge.offsets[end % 2];
    const double stop = edge.offsets[1 - end % 2];
    const auto link = static_cast<Index>(graph_.links.size());
    if (!graph_.surface.geo() || std::abs(stop - start) <= piece_) {
      add_point(nodes_.places[from], nodes_.points[from], {link, edge.road, {start, stop}}, along);
      return;
    }
    const Geodesic geodesic(unit_vector(from), unit_vector(edge.nodes[1 - end % 2]));
    const auto count = static_cast<std::size_t>(std::ceil(std::abs(stop - start) / piece_));
    const auto share = [&](std::size_t k) {
      return static_cast<double>(k) / static_cast<double>(count);
    };
    for (std::size_t k = 0; k < count; ++k) {
      work_.spend(cells_a_geodesic_point);
      const Place place =
          k == 0 ? nodes_.places[from]
                 : graph_.surface.place(earth_centred(geodesic.at(share(k))), nodes_.places[from]);
      add_point(place, graph_.surface.point(place),
                {link,
                 edge.road,
                 {std::lerp(start, stop, share(k)), std::lerp(start, stop, share(k + 1))}},
                along);
    }
  }

  /// The link that starts at this end of an edge.
  void add_link(Index end) {
    Link link{.first = static_cast<Index>(graph_.points.size()),
              .junctions = {junction_at(edges_[end / 2].nodes[end % 2])},
              .is_oneway = edges_[end / 2].is_oneway};
    double along = 0;
    Index node = no_index;
    for (;;) {
      work_.spend();
      edges_[end / 2].is_used = true;
      add_segments(end, along);
      node = edges_[end / 2].nodes[1 - end % 2];
      if (junctions_[node] != no_index || !is_passed(node)) {
        break;
      }
      const Index* both = &ends_[first_end_[node]];
      end = both[0] == (end ^ 1U) ? both[1] : both[0];
    }
    link.last = static_cast<Index>(graph_.points.size());
    link.junctions[1] = junction_at(node);
    add_point(nodes_.places[node], nodes_.points[node], {no_index}, along);
    const auto& points = graph_.points;
    link.length = along;
    link.headings = {heading_between(points[link.first], points[link.first + 1]),
                     heading_between(points[link.last], points[link.last - 1])};
    graph_.links.push_back(link);
  }

  RoadGraph& graph_;
  const Nodes& nodes_;
  WorkCounter& work_;
  std::vector<RoadEdge> edges_;
  std::vector<RoadEdge> lone_;
  /// The ends at each node.
  std::vector<Index> first_end_;
  std::vector<Index> ends_;
  /// For each node, its junction if it is one.
  std::vector<Index> junctions_;
  Index junction_count_ = 0;
  double piece_ = 0;
};

RoadGraph::RoadGraph(const Curves& roads, const NetworkOptions& options, const Surface& on,
                     const Nodes& nodes, WorkCounter& work)
    : surface(on) {
  {
    Builder builder(*this, nodes, work);
    builder.add_roads(roads, options.directions);
    builder.make_links();
  }
  std::vector<SegmentRun> runs;
  std::vector<double> lengths;
  for (const Link& link : links) {
    for (Index first = link.first; first < link.last; first += longest_run) {
      runs.push_back({first, std::min(first + longest_run, link.last)});
    }
    if (link.length > 0) {
      lengths.push_back(link.length);
    }
  }
  index = SegmentIndex(points, runs, work);
  if (!lengths.empty()) {
    const auto middle = lengths.begin() + std::ssize(lengths) / 2;
    std::ranges::nth_element(lengths, middle);
    usual_link = *middle;
  }
  for (const Vector3& point : points) {
    magnitude = std::max({magnitude, std::abs(point[0]), std::abs(point[1]), std::abs(point[2])});
  }
}

double RoadGraph::distance_from(const Vector3& point, double limit, double error,
                                WorkCounter& work) const {
  double radius = limit;
  index.search(point, radius, work, [&](Index segment) {
    if (const double squared = foot(point, segment).squared; squared < square(limit)) {
      limit = std::sqrt(squared);
      radius = limit / (1 + error);
    }
  });
  return limit;
}

void check_query(const RoadGraph& graph, const Options& options, std::string_view function) {
  check_usual_distance(options, function);
  if (options.geo && !graph.surface.geo()) {
    throw std::invalid_argument("the network is in the plane: set geo when you build it");
  }
}

Pieces RoadGraph::pieces() const {
  std::vector<Index> parents(first_arc_.size() - 1);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](Index junction) {
    while (parents[junction] != junction) {
      junction = parents[junction] = parents[parents[junction]];
    }
    return junction;
  };
  Pieces found{parents.size()};
  for (const Link& link : links) {
    const auto [first, second] = std::minmax({root(link.junctions[0]), root(link.junctions[1])});
    found.count -= first != second ? 1 : 0;
    parents[second] = first;
  }
  std::vector<double> lengths(parents.size());
  for (const Link& link : links) {
    lengths[root(link.junctions[0])] += link.length;
  }
  const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  found.largest_share = total > 0 ? std::ranges::max(lengths) / total : 1;
  return found;
}

}  // namespace frechet::detail
