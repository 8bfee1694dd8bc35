#include "network/bounds/local_network.hpp"

#include "core/geometry/simplification.hpp"

namespace frechet::detail {
namespace {

/// The ends of the longest chords whose errors are at most `mu`, and the largest of those errors.
std::pair<std::vector<Index>, double> chord_ends(const Polyline<3>& line, double mu) {
  const ChordTree tree(line.view(), line.last() > 1);
  const Chords chords(line, tree.errors());
  std::vector<Index> ends{0};
  double error = 0;
  while (ends.back() < line.last()) {
    Chord chord = chords.chord_from(ends.back());
    while (chords.error(chord) > mu) {
      chord = chord.left();
    }
    error = std::max(error, chords.error(chord));
    ends.push_back(chord.last);
  }
  return {ends, error};
}

}  // namespace

void LinkPoints::shorten(double piece) {
  if (piece < piece_) {
    piece_ = piece;
    worst_ = {};
    numbers_.clear();
    lifted_.clear();
  }
}

CurveView LinkPoints::operator[](Index link) {
  const bool is_refined = piece_ < graph_.longest_segment;
  if (const Index* number = numbers_.find(link)) {
    return lifted_[*number].view();
  }
  coordinates_.clear();
  for (Index k = graph_.links[link].first; k <= graph_.links[link].last; ++k) {
    const auto own = is_refined ? std::span<const double>(graph_.place(k)) : graph_.point(k);
    coordinates_.insert(coordinates_.end(), own.begin(), own.end());
  }
  if (!is_refined) {
    return {coordinates_, 3};
  }
  work_.spend(coordinates_.size());
  lifted_.emplace_back(CurveView(coordinates_, 2), "a road", piece_, most_added_vertices, work_);
  numbers_.get(link, static_cast<Index>(lifted_.size() - 1));
  worst_ = worst_.or_else(lifted_.back().sag());
  return lifted_.back().view();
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
  const Simplification spaced(whole, mu_ / 2);
  const Polyline sparse(Space<3>(3), spaced.curve());
  const auto [kept, chord_error] = chord_ends(sparse, mu_ / 2);
  work_.spend(kept.size() + whole.last() / vertices_a_cell);
  error_ = std::max(error_, spaced.error(whole) + chord_error);
  const Link& own = graph_.links[link];
  const auto first = static_cast<Index>(edges_.size());
  Index before = no_index;
  for (std::size_t k = 0; k < kept.size(); ++k) {
    const Index junction =
        k == 0 || k + 1 == kept.size() ? own.junctions[k == 0 ? 0 : 1] : no_index;
    const auto fresh = static_cast<Index>(vertices_.size());
    const Index vertex = junction == no_index ? fresh : junctions_.get(junction, fresh);
    if (vertex == fresh) {
      vertices_.push_back({{sparse[kept[k]][0], sparse[kept[k]][1], sparse[kept[k]][2]},
                           junction,
                           static_cast<Index>(first + k)});
    }
    if (k > 0) {
      edges_.push_back({before, vertex, own.is_oneway});
    }
    before = vertex;
  }
  return runs_.get(link, {first, static_cast<Index>(edges_.size())});
}

}  // namespace frechet::detail
