// Builds a network: checks the arguments, and says what is odd about the roads.
#include <frechet/network.hpp>

#include "analysis/tracks/wording.hpp"
#include "core/checks.hpp"
#include "network/bounds/least_distance.hpp"
#include "network/snap/cost_model.hpp"

namespace frechet {
namespace detail {
namespace {

/// Returns their largest absolute coordinate.
double check_roads(const Curves& roads, const NetworkOptions& options) {
  check_not_negative(options.tolerance, "the tolerance");
  for (const auto& [count, what] :
       {std::pair{options.directions.size() == 1 ? 0 : options.directions.size(), " directions"},
        {options.nodes.size(), " pairs of nodes"},
        {options.names.size(), " names"}}) {
    if (count != 0 && count != roads.size()) {
      throw std::invalid_argument(roads.name() + ": there are " + std::to_string(count) + what +
                                  " for " + counted(roads.size(), "road"));
    }
  }
  double magnitude = 0;
  std::size_t vertices = 0;
  for (std::size_t k = 0; k < roads.size(); ++k) {
    if (roads[k].size() > 0) {
      check_flat_curve(roads[k], options.geo, [&] { return roads.name(k); });
      magnitude = std::max(magnitude, flat_magnitude(roads[k]));
      vertices += roads[k].size();
    }
  }
  // The ends of edges are numbered in 32 bits, and long edges may be split.
  constexpr std::size_t most_vertices = 500'000'000;
  if (vertices == 0 || vertices > most_vertices) {
    throw std::invalid_argument(
        roads.name() + (vertices == 0
                            ? " holds no road"
                            : " has over 500 million vertices, which is the limit of a network"));
  }
  return magnitude;
}

/// To three digits.
std::string length_text(double length, bool geo) {
  const double unit = std::pow(10, std::floor(std::log10(length)) - 2);
  return to_text(unit < 1 ? std::round(length / unit) / std::round(1 / unit)
                          : std::round(length / unit) * unit) +
         (geo ? " m" : "");
}

/// Refuses numbered ends that are too far apart to be one place, as when a line runs from its
/// target to its source.
void check_moves(const Curves& roads, const NetworkOptions& options, const RoadGraph& graph,
                 Move move, std::vector<Note>& notes) {
  const Scale scale = graph.surface.scale();
  if (move.length <= std::max(scale.inward(options.tolerance), CostModel::metre_of(graph))) {
    return;
  }
  const std::string cause = "an end of the road " + quoted_id(roads, move.road) + " is " +
                            length_text(scale.outward(move.length), options.geo) +
                            " from another with the same node";
  if (move.length > graph.usual_link / 4) {
    throw NotedError(
        {roads.name(),
         0,
         cause,
         {{"tolerance", "allows that"}, {"nodes", "joins roads where they meet", {"none"}}}});
  }
  notes.push_back({roads.name(), 0, cause + ", and is moved there. No other end is moved further"});
}

void note_pieces(const Curves& roads, const NetworkOptions& options, const RoadGraph& graph,
                 std::vector<Note>& notes) {
  // Any cut from a map leaves some scraps at its edge.
  constexpr double least_share = 0.9;
  if (const Pieces pieces = graph.pieces(); pieces.largest_share < least_share) {
    notes.push_back({roads.name(), 0,
                     "its roads fall into " + std::to_string(pieces.count) +
                         " pieces that do not join, and the largest has " +
                         std::to_string(static_cast<int>(100 * pieces.largest_share)) +
                         "% of their length. No path leads from one to another"});
    if (options.nodes.empty()) {
      notes.back().remedies = {{"tolerance", "joins vertices that nearly meet"}};
    }
  }
}

}  // namespace
}  // namespace detail

Network::Network(Curves roads, NetworkOptions options) : roads_(std::move(roads)) {
  using namespace detail;
  options.geo = options.geo || roads_.geo();
  const Surface surface(options.geo, check_roads(roads_, options));
  WorkCounter work(options.poll, 3);
  JoinedRoads joined = join_roads(roads_, options, surface, work);
  const Move longest_move = joined.longest_move;
  graph_ = std::make_shared<const RoadGraph>(options.directions, surface, std::move(joined), work);
  check_moves(roads_, options, *graph_, longest_move, notes_);
  note_pieces(roads_, options, *graph_, notes_);
  options.poll = nullptr;
  options_ = std::make_shared<const NetworkOptions>(std::move(options));
}

Bounds Network::bounds(CurveView track, const Options& options) const {
  using namespace detail;
  check_query(*graph_, options, "bounds");
  if (track.size() == 0) {
    throw std::invalid_argument("the track has no vertices");
  }
  check_flat_curve(track, options_->geo, [] { return "the track"; });
  return least_distance_to(*graph_, {flattened(track), 2}, options);
}

}  // namespace frechet
