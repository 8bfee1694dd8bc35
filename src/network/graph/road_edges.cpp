#include "network/graph/road_edges.hpp"

namespace frechet::detail {
namespace {

/// On the Earth, a longer edge is split. This one sags by 8 cm.
constexpr double longest_edge = 2000;
/// Unless that would add more than this many nodes, and as many as there are edges.
constexpr double spare_nodes = 1 << 20;

Geodesic geodesic_of(const Chains& chains, const RoadEdge& edge) {
  return {unit_of(chains.node_points[edge.nodes[0]].data()),
          unit_of(chains.node_points[edge.nodes[1]].data())};
}

double length_of(const RoadEdge& edge) { return std::abs(edge.offsets[1] - edge.offsets[0]); }

void split_long_edges(Chains& chains, EdgeFacts& facts, const Surface& surface, WorkCounter& work) {
  const std::size_t count = chains.edges.size();
  double total = 0;
  for (const RoadEdge& edge : chains.edges) {
    total += length_of(edge);
  }
  facts.longest = std::max(longest_edge, total / (static_cast<double>(count) + spare_nodes));
  for (std::size_t k = 0; k < count; ++k) {
    const RoadEdge whole = chains.edges[k];
    const auto pieces = static_cast<std::size_t>(std::ceil(length_of(whole) / facts.longest));
    if (pieces <= 1) {
      continue;
    }
    const Geodesic geodesic = geodesic_of(chains, whole);
    for (std::size_t piece = 1, last = k; piece < pieces; ++piece) {
      work.spend(cells_a_geodesic_point);
      const double share = static_cast<double>(piece) / static_cast<double>(pieces);
      const Place place =
          surface.place(earth_centred(geodesic.at(share)), chains.node_places[whole.nodes[0]]);
      RoadEdge rest = whole;
      rest.nodes[0] = chains.edges[last].nodes[1] = static_cast<Index>(chains.node_places.size());
      rest.offsets[0] = chains.edges[last].offsets[1] =
          std::lerp(whole.offsets[0], whole.offsets[1], share);
      chains.node_places.push_back(place);
      chains.node_points.push_back(surface.point(place));
      last = chains.edges.size();
      chains.edges.push_back(rest);
      facts.is_oneway.push_back(facts.is_oneway[k]);
    }
  }
}

/// Each of these goes from a node to itself.
void add_lone_edges(Chains& chains, EdgeFacts& facts, std::span<const RoadEdge> lone) {
  std::vector<bool> is_taken(chains.node_points.size());
  for (const RoadEdge& edge : chains.edges) {
    is_taken[edge.nodes[0]] = is_taken[edge.nodes[1]] = true;
  }
  for (const RoadEdge& edge : lone) {
    if (!is_taken[edge.nodes[0]]) {
      is_taken[edge.nodes[0]] = true;
      chains.edges.push_back(edge);
      facts.is_oneway.push_back(false);
    }
  }
}

}  // namespace

EdgeFacts add_road_edges(Chains& chains, JoinedRoads joined, std::span<const Direction> directions,
                         const Surface& surface, WorkCounter& work) {
  chains.node_points = std::move(joined.points);
  chains.node_places = std::move(joined.places);
  chains.edges.reserve(joined.nodes.size());
  EdgeFacts facts;
  std::vector<RoadEdge> lone;
  for (std::size_t turn = 0; turn < joined.roads.size(); ++turn) {
    const Index road = joined.roads[turn];
    const Direction direction =
        directions.empty() ? Direction::both : directions[directions.size() > 1 ? road : 0];
    const std::size_t first = direction == Direction::backward ? 1 : 0;
    const std::size_t before = chains.edges.size();
    work.spend(joined.starts[turn + 1] - joined.starts[turn]);
    double offset = 0;
    for (Index k = joined.starts[turn] + 1; k < joined.starts[turn + 1]; ++k) {
      if (joined.nodes[k - 1] == joined.nodes[k]) {
        continue;
      }
      RoadEdge& edge = chains.edges.emplace_back();
      edge = {{joined.nodes[k - 1 + first], joined.nodes[k - first]}, road, no_index, {}};
      const double chord =
          gap_between(chains.node_points[edge.nodes[0]], chains.node_points[edge.nodes[1]]);
      const double length =
          surface.geo() && chord > longest_edge ? geodesic_of(chains, edge).length() : chord;
      edge.offsets[first] = offset;
      edge.offsets[1 - first] = offset += length;
      facts.is_oneway.push_back(direction != Direction::both);
      facts.longest = std::max(facts.longest, length);
    }
    if (const Index node = joined.nodes[joined.starts[turn]]; chains.edges.size() == before) {
      lone.push_back({{node, node}, road, no_index, {}});
    }
  }
  if (surface.geo() && facts.longest > longest_edge) {
    split_long_edges(chains, facts, surface, work);
  }
  if (!lone.empty()) {
    add_lone_edges(chains, facts, lone);
  }
  return facts;
}

}  // namespace frechet::detail
