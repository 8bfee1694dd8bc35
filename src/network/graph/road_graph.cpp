#include "network/graph/road_graph.hpp"

#include <numeric>

#include "core/checks.hpp"
#include "network/graph/road_edges.hpp"

namespace frechet::detail {
namespace {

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

/// Strings the edges together into links.
class RoadGraph::Builder {
 public:
  Builder(RoadGraph& graph, std::vector<bool> is_oneway, WorkCounter& work)
      : graph_(graph), edges_(graph.edges), is_oneway_(std::move(is_oneway)), work_(work) {}

  void make_links() {
    group_by_key(graph_.node_points.size(), first_end_, ends_, [&](const auto& add) {
      for (Index end = 0; end < 2 * edges_.size(); ++end) {
        add(node_at(end), end);
      }
    });
    graph_.entries.reserve(2 * edges_.size());
    graph_.links.reserve(edges_.size());
    // What the first round leaves are rings without a junction.
    for (const bool takes_rings : {false, true}) {
      for (Index end = 0; end < 2 * edges_.size(); ++end) {
        const bool may_start =
            edges_[end / 2].link == no_index && (end % 2 == 0 || !is_oneway_[end / 2]);
        if (may_start && (takes_rings || !is_passed(node_at(end)))) {
          add_link(end);
        }
      }
    }
    // They take over the memory of the ends.
    graph_.first_arc_ = std::move(first_end_);
    graph_.arcs_ = std::move(ends_);
    group_by_key(graph_.node_points.size(), graph_.first_arc_, graph_.arcs_, [&](const auto& add) {
      for (Arc arc = 0; arc < 2 * graph_.links.size(); ++arc) {
        if (const Link& link = graph_.links[link_of(arc)];
            !link.is_oneway || !runs_backwards(arc)) {
          add(link.junctions[arc % 2], arc);
        }
      }
    });
  }

 private:
  [[nodiscard]] Index node_at(Index end) const { return edges_[end / 2].nodes[end % 2]; }

  /// Whether a node is no junction: just two edges meet there, and one goes on as the other came.
  [[nodiscard]] bool is_passed(Index node) const {
    if (first_end_[node + 1] - first_end_[node] != 2) {
      return false;
    }
    const Index a = ends_[first_end_[node]];
    const Index b = ends_[first_end_[node] + 1];
    return is_oneway_[a / 2] ? is_oneway_[b / 2] && a % 2 != b % 2 : !is_oneway_[b / 2];
  }

  /// The link that starts at this end of an edge.
  void add_link(Index end) {
    Link& link = graph_.links.emplace_back();
    link.first = static_cast<Index>(graph_.entries.size());
    link.junctions[0] = node_at(end);
    link.is_oneway = is_oneway_[end / 2];
    Index node = node_at(end);
    for (;;) {
      work_.spend();
      RoadEdge& edge = edges_[end / 2];
      edge.link = static_cast<Index>(graph_.links.size() - 1);
      graph_.entries.emplace_back() = {node, end, link.length};
      link.length += std::abs(edge.offsets[1] - edge.offsets[0]);
      node = node_at(end ^ 1U);
      if (node == link.junctions[0] || !is_passed(node)) {
        break;
      }
      const Index* both = &ends_[first_end_[node]];
      end = both[0] == (end ^ 1U) ? both[1] : both[0];
    }
    link.last = static_cast<Index>(graph_.entries.size());
    link.junctions[1] = node;
    graph_.entries.emplace_back() = {node, no_index, link.length};
    const auto heading = [&](Index from, Index to) {
      const auto [x, y, z] = heading_between(graph_.point(from), graph_.point(to));
      return Heading{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
    };
    link.headings = {heading(link.first, link.first + 1), heading(link.last, link.last - 1)};
  }

  RoadGraph& graph_;
  std::vector<RoadEdge>& edges_;
  std::vector<bool> is_oneway_;
  WorkCounter& work_;
  /// The ends at each node.
  std::vector<Index> first_end_;
  std::vector<Index> ends_;
};

RoadGraph::RoadGraph(std::span<const Direction> directions, const Surface& on, JoinedRoads joined,
                     WorkCounter& work)
    : surface(on) {
  EdgeFacts facts = add_road_edges(*this, std::move(joined), directions, surface, work);
  longest_segment = facts.longest;
  Builder(*this, std::move(facts.is_oneway), work).make_links();
  std::vector<SegmentRun> runs;
  std::vector<double> lengths;
  runs.reserve(links.size() + entries.size() / longest_run);
  lengths.reserve(links.size());
  for (const Link& link : links) {
    for (Index first = link.first; first < link.last; first += longest_run) {
      runs.push_back({first, std::min(first + longest_run, link.last)});
    }
    if (link.length > 0) {
      lengths.push_back(link.length);
    }
  }
  index = SegmentIndex(*this, runs, work);
  if (!lengths.empty()) {
    const auto middle = lengths.begin() + std::ssize(lengths) / 2;
    std::ranges::nth_element(lengths, middle);
    usual_link = *middle;
  }
}

double RoadGraph::distance_from(const Vector3& from, double limit, double error,
                                WorkCounter& work) const {
  double radius = limit;
  index.search(from, radius, work, [&](Index segment) {
    if (const double squared = foot(from, segment).squared; squared < square(limit)) {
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
  for (const Link& link : links) {
    const auto [first, second] = std::minmax({root(link.junctions[0]), root(link.junctions[1])});
    parents[second] = first;
  }
  std::vector<double> lengths(parents.size());
  for (const Link& link : links) {
    lengths[root(link.junctions[0])] += link.length;
  }
  Pieces found{
      static_cast<std::size_t>(std::ranges::count_if(lengths, [](double one) { return one > 0; }))};
  const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  found.largest_share = total > 0 ? std::ranges::max(lengths) / total : 1;
  return found;
}

}  // namespace frechet::detail
