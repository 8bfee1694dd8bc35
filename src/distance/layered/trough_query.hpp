// Lemma 5 for one radius and many points, each usually near the one before.
//
// Points that are close share one look at the cells of the index. The edges there come in runs, so
// a chord of K that is well inside or outside the ball settles many of their troughs at once.
// Where chords would have to be short, the vertices are scanned.
#pragma once

#include <vector>

#include "core/geometry/scans.hpp"
#include "distance/layered/trough_index.hpp"

namespace frechet::detail {

template <int Dim>
class TroughQuery {
 public:
  TroughQuery(const TroughIndex<Dim>& index, double radius, WorkCounter& work)
      : index_(index),
        curve_(index.curve()),
        radius_(radius),
        least_length_(radius / index.widest(1)),
        all_are_long_(index.shortest() >= least_length_),
        // The last factor covers rounding.
        near_square_((square(radius) + square(index.longest() / 2)) * (1 + 0x1p-40)),
        work_(work) {}

  /// Calls `visit(EdgeRun, bool is_inside)`, in order, for the edges from `first` on whose troughs
  /// hold (`point`, radius / 4): those within the radius that are at least delta * radius / 8 long.
  /// The last edge counts however short it is. A run is wholly inside the ball, or a single edge.
  /// The point must outlive the query.
  template <class Visit>
  void locate(Point point, Index first, const Visit& visit) {
    if (centre_ == nullptr || curve_.squared(point, centre_) > square(slack_)) {
      const bool is_near =
          latest_ != nullptr && curve_.squared(point, latest_) < square(radius_ / 2);
      slack_ = is_near ? radius_ / 2 : 0;
      centre_ = point;
      index_.candidates(point, radius_, slack_, runs_, work_);
    }
    latest_ = point;
    const Index last = curve_.end().edge;
    work_.spend(runs_.size());
    for (const EdgeRun run : runs_) {
      test(point, std::max(run.begin, first), std::min(run.end, last), visit);
    }
    if (curve_.reaches(point, curve_.edge(last), radius_)) {
      visit(EdgeRun{last, last + 1}, false);
    }
  }

 private:
  /// The most edges of one scan. Without lanes, chords are quicker down to single edges.
  static constexpr Index scanned = Dim == any_dimension ? 1 : 63;

  template <class Visit>
  void test(Point point, Index begin, Index end, const Visit& visit) const {
    for (Index at = begin; at < end;) {
      const Index most = std::bit_floor(end - at);
      Chord chord = curve_.chord_from(at, most);
      while (chord.size() > scanned / 2 && !chord.is_edge() && !settles(point, chord, visit)) {
        chord = chord.left();
      }
      if (chord.size() <= scanned / 2 || chord.is_edge()) {
        // It ends where a longer chord starts.
        chord.last = std::min((at + scanned) & ~(scanned / 2), end);
        scan(point, chord, visit);
      }
      at = chord.last;
    }
  }

  /// Whether all edges below `chord` are outside the ball, or have been visited as inside it.
  template <class Visit>
  bool settles(Point point, Chord chord, const Visit& visit) const {
    work_.spend();
    const double error = curve_.error(chord);
    const Edge ends = curve_.ends(chord);
    if (all_are_long_ && error <= radius_ &&
        std::max(curve_.squared(point, ends.from), curve_.squared(point, ends.to)) <=
            square(radius_ - error)) {
      visit(EdgeRun{chord.first, chord.last}, true);
      return true;
    }
    return !curve_.reaches(point, ends, radius_ + error);
  }

  template <class Visit>
  void scan(Point point, Chord part, const Visit& visit) const {
    work_.spend(1 + part.size() / vertices_a_cell);
    const auto [inside, near] =
        vertices_within(curve_, point, part.first, part.last, {square(radius_), near_square_});
    const std::uint64_t whole = all_are_long_ ? inside & inside >> 1 : 0;
    for (std::uint64_t left = (near | near >> 1) & ~(~std::uint64_t{0} << part.size());
         left != 0;) {
      const int skipped = std::countr_zero(left);
      const Index first = part.first + skipped;
      const int count = std::countr_one(whole >> skipped);
      if (count > 0) {
        visit(EdgeRun{first, first + count}, true);
      } else if (const Edge edge = curve_.edge(first);
                 ((inside >> skipped & 3) != 0 || curve_.reaches(point, edge, radius_)) &&
                 (all_are_long_ || curve_.squared(edge.from, edge.to) >= square(least_length_))) {
        work_.spend();
        visit(EdgeRun{first, first + 1}, false);
      }
      left &= ~std::uint64_t{0} << (skipped + std::max(count, 1));
    }
  }

  const TroughIndex<Dim>& index_;
  Chords<Dim> curve_;
  double radius_;
  double least_length_;
  bool all_are_long_;
  /// No edge reaches the ball unless one of its ends is within the root of this.
  double near_square_;
  WorkCounter& work_;
  /// The runs serve every point within `slack_` of `centre_`.
  std::vector<EdgeRun> runs_;
  Point centre_ = nullptr;
  double slack_ = 0;
  Point latest_ = nullptr;
};

}  // namespace frechet::detail
