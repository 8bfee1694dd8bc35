// A network as the methods see it, whatever its roads were.
//
// A *junction* is a node where there is a choice or an end, or where a road becomes one-way. A
// *link* is the chain of segments from one junction to the next, which may hold parts of several
// roads. An *arc* is a link in a direction that may be travelled.
#pragma once

#include <span>

#include "network/graph/joining.hpp"
#include "network/graph/segment_index.hpp"

namespace frechet::detail {

/// A unit vector, in half the memory.
using Heading = std::array<float, 3>;

struct Link {
  /// Its points. A one-way link runs from the first to the last.
  Index first = 0;
  Index last = 0;
  /// The nodes at its start and its end.
  std::array<Index, 2> junctions{};
  bool is_oneway = false;
  double length = 0;
  /// In which it leaves each of those.
  std::array<Heading, 2> headings{};
};

/// Twice the number of its link, plus 1 if it runs backwards.
using Arc = Index;

[[nodiscard]] inline Index link_of(Arc arc) { return arc / 2; }
[[nodiscard]] inline bool runs_backwards(Arc arc) { return arc % 2 == 1; }
[[nodiscard]] inline Arc opposite(Arc arc) { return arc ^ 1U; }

/// The connected pieces of a network, whatever the directions, and the share of its length that
/// the largest has.
struct Pieces {
  std::size_t count = 0;
  double largest_share = 1;
};

class RoadGraph : public Chains {
 public:
  /// The `directions` are as in `NetworkOptions`.
  RoadGraph(std::span<const Direction> directions, const Surface& on, JoinedRoads joined,
            WorkCounter& work);

  /// Those that leave a junction.
  [[nodiscard]] std::span<const Arc> arcs_from(Index junction) const {
    return std::span(arcs_).subspan(first_arc_[junction],
                                    first_arc_[junction + 1] - first_arc_[junction]);
  }
  [[nodiscard]] Index head(Arc arc) const { return links[link_of(arc)].junctions[1 - arc % 2]; }
  [[nodiscard]] double length(Arc arc) const { return links[link_of(arc)].length; }

  /// The distance to a segment that is the nearest within the factor 1 + `error`, or `limit` if
  /// that is less.
  [[nodiscard]] double distance_from(const Vector3& from, double limit, double error,
                                     WorkCounter& work) const;

  [[nodiscard]] Pieces pieces() const;

  Surface surface;
  std::vector<Link> links;
  SegmentIndex index;
  double longest_segment = 0;
  /// The median length of the links that have any, or 0.
  double usual_link = 0;

 private:
  class Builder;

  std::vector<Index> first_arc_;
  std::vector<Arc> arcs_;
};

/// Refuses the options that a network's `function` cannot heed.
void check_query(const RoadGraph& graph, const Options& options, std::string_view function);

}  // namespace frechet::detail
