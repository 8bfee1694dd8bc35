#include "network/bounds/local_network.hpp"

#include "core/geometry/simplification.hpp"

namespace frechet::detail {

void LinkPoints::shorten(double piece) {
  if (piece < piece_) {
    piece_ = piece;
    worst_ = {};
    numbers_.clear();
    lifted_.clear();
  }
}

CurveView LinkPoints::operator[](Index link) {
  const Index first = graph_.links[link].first;
  const std::size_t size = graph_.links[link].last - first + 1;
  if (piece_ == graph_.longest_segment) {
    return {{graph_.points[first].data(), 3 * size}, 3};
  }
  Index& number = numbers_.get(link, static_cast<Index>(lifted_.size()));
  if (number == lifted_.size()) {
    work_.spend(size);
    const CurveView places({graph_.places[first].data(), 2 * size}, 2);
    worst_ = worst_.or_else(
        lifted_.emplace_back(places, "a road", piece_, most_added_vertices, work_).sag());
  }
  return lifted_[number].view();
}

Sag LinkPoints::sag() const {
  if (!graph_.surface.geo()) {
    return {};
  }
  // A point on a geodesic has been rounded twice: for the graph, and for its pieces.
  Sag sag = Sag::under(piece_ * (1 + arc_excess)).or_else(worst_);
  sag.drift += 2 * geodesic_rounding;
  return sag;
}

SegmentRun LocalNetwork::edges_of(Index link) {
  if (const SegmentRun* known = runs_.find(link)) {
    return *known;
  }
  const Polyline whole(Space<3>(3), links_[link]);
  const Simplification simplified(whole, mu_);
  const CurveView kept = simplified.curve();
  work_.spend(kept.size() + whole.last() / vertices_a_cell);
  error_ = std::max(error_, simplified.error(whole));
  const Link& own = graph_.links[link];
  const auto first = static_cast<Index>(edges_.size());
  Index before = no_index;
  for (std::size_t k = 0; k < kept.size(); ++k) {
    const Index junction =
        k == 0 || k + 1 == kept.size() ? own.junctions[k == 0 ? 0 : 1] : no_index;
    const auto fresh = static_cast<Index>(vertices_.size());
    const Index vertex = junction == no_index ? fresh : junctions_.get(junction, fresh);
    if (vertex == fresh) {
      vertices_.push_back(
          {{kept[k][0], kept[k][1], kept[k][2]}, junction, static_cast<Index>(first + k)});
    }
    if (k > 0) {
      edges_.push_back({before, vertex, own.is_oneway});
    }
    before = vertex;
  }
  return runs_.get(link, {first, static_cast<Index>(edges_.size())});
}

}  // namespace frechet::detail
