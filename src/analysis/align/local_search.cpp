// The search for a rigid motion or a similarity, and for a translation in many dimensions.
//
// For a fixed matching, the best motion is a fit of points (point_fit.hpp). For a fixed motion, a
// tight matching has the shortest leashes. The search does the two by turns, as the method of
// iterative closest points does, from a few starts (starts.hpp). It ends near a local minimum, and
// proves nothing. Its constants are measured on pen strokes, against a search of many more starts.
#include <memory>
#include <tuple>

#include "analysis/align/point_fit.hpp"
#include "analysis/align/starts.hpp"

namespace frechet::detail::alignment {
namespace {

/// The ends of the longest chords that stray by at most `tolerance`.
std::vector<double> thinned(const ChordTree& tree, double tolerance) {
  const Chords curve(Space<any_dimension>(tree.curve().dimension()), tree);
  std::vector<double> kept(curve[0], curve[1]);
  for (Index vertex = 0; vertex < curve.last();) {
    Chord chord = curve.chord_from(vertex);
    while (curve.error(chord) > tolerance) {
      chord = chord.left();
    }
    vertex = chord.last;
    kept.insert(kept.end(), curve[vertex], curve[vertex + 1]);
  }
  return kept;
}

void append_point(std::vector<double>& points, CurveView curve, Position position) {
  const auto from = curve[position.vertex];
  const auto to = curve[position.vertex + (position.fraction > 0 ? 1 : 0)];
  for (std::size_t axis = 0; axis < from.size(); ++axis) {
    points.push_back(from[axis] + position.fraction * (to[axis] - from[axis]));
  }
}

class Descent {
 public:
  Descent(Problem& problem, const AlignOptions& wanted, const Start& start)
      : problem_(problem), wanted_(wanted), q_tree_(problem.q(start.reversed)), best_(start) {}

  /// Goes on from the best so far, until a round gains little. It `thins` the curves, as far as
  /// that changes their distance little, or else takes the options as they are.
  void run(bool thins) {
    constexpr int most_rounds = 200;
    constexpr int fitting_rounds = 32;
    // A round on whole curves takes several times as long.
    const double least_gain = thins ? 0.005 : 0.02;
    constexpr double thinning_share = 0.025;
    double thinned_for = std::numeric_limits<double>::infinity();
    Placement next = best_.placement;
    double longest = std::numeric_limits<double>::infinity();
    bool has_leapt = false;
    for (int round = 0; round < most_rounds && best_.score > problem_.floor() / 2; ++round) {
      if (best_.score < thinned_for / 2) {
        thinned_for = best_.score;
        take_curves(thins ? thinning_share * best_.score : -1);
        longest = thins ? std::numeric_limits<double>::infinity() : best_.score;
      }
      match(next, !thins);
      const double found = shorten_longest(pairs_, wanted_, fitting_rounds, next);
      const bool gains = found < (1 - least_gain) * longest;
      const Placement before = best_.placement;
      if (found < longest) {
        longest = best_.score = found;
        best_.placement = next;
      }
      if (!gains && (!has_leapt || found <= longest)) {
        return;
      }
      has_leapt = gains && round > 0;
      next = has_leapt ? beyond(before, best_.placement) : best_.placement;
    }
  }

  [[nodiscard]] const Start& best() const { return best_; }

 private:
  /// With a negative `tolerance`, they keep every vertex.
  void take_curves(double tolerance) {
    const auto take = [&](const ChordTree& tree, double scale) {
      const auto all = tree.curve().coordinates();
      return tolerance < 0 ? std::vector(all.begin(), all.end())
                           : thinned(tree, tolerance / std::max(scale, 0x1p-20));
    };
    p_ = take(problem_.p(), 1);
    q_ = take(q_tree_, best_.placement.scale);
    p_tree_ = std::make_unique<ChordTree>(CurveView(p_, problem_.dimension()));
  }

  void match(const Placement& placement, bool as_asked) {
    const CurveView q(q_, problem_.dimension());
    const std::vector<double> moved = placement.moved(q);
    const ChordTree tree({moved, q.dimension()});
    const Options& asked = problem_.options();
    // A tight matching is far better than its eps, which matters only for the start on a ring.
    const Options rough{.eps = asked.closed ? 0.02 : 4,
                        .discrete = as_asked && asked.discrete,
                        .closed = asked.closed};
    leashes_.clear();
    std::ignore = euclidean_distance({p_tree_->curve(), *p_tree_}, {tree.curve(), tree}, rough,
                                     &leashes_, problem_.work);
    pairs_.on_p.clear();
    pairs_.on_q.clear();
    for (const Leash& leash : leashes_) {
      append_point(pairs_.on_p, p_tree_->curve(), leash.p);
      append_point(pairs_.on_q, q, leash.q);
    }
  }

  /// The allowed motion that goes on from one placement past the other, as far again.
  /// A matching holds back a curve that should slide along the other, and this makes up for it.
  [[nodiscard]] Placement beyond(const Placement& from, const Placement& to) const {
    const CurveView q(q_, problem_.dimension());
    PointPairs targets{q.dimension(), from.moved(q), q_};
    const std::vector<double> reached = to.moved(q);
    for (std::size_t k = 0; k < reached.size(); ++k) {
      targets.on_p[k] = 2 * reached[k] - targets.on_p[k];
    }
    return procrustes(targets, wanted_);
  }

  Problem& problem_;
  const AlignOptions& wanted_;
  ChordTree q_tree_;
  Start best_;
  std::vector<double> p_;
  std::vector<double> q_;
  std::unique_ptr<ChordTree> p_tree_;
  std::vector<Leash> leashes_;
  PointPairs pairs_{problem_.dimension()};
};

void descend(Problem& problem, const AlignOptions& wanted, const Start& start, bool thins) {
  Descent descent(problem, wanted, start);
  descent.run(thins);
  problem.offer(descent.best().placement, start.reversed);
}

Start best_of(const Problem& problem) {
  return {problem.best().placement, problem.best().reversed, problem.best().result.distance};
}

}  // namespace

void search_locally(Problem& problem, const AlignOptions& wanted) {
  for (const Start& start : procrustes_starts(problem, wanted)) {
    problem.offer(start.placement, start.reversed);
  }
  if (problem.is_solved()) {
    return;
  }
  const Start fit = best_of(problem);
  const std::vector<Start> starts = scouted_starts(problem, wanted);
  constexpr std::size_t most_descents = 3;
  constexpr double worth_a_try = 1.3;
  for (std::size_t k = 0; k < std::min(starts.size(), most_descents) &&
                          starts[k].score <= worth_a_try * starts[0].score;
       ++k) {
    descend(problem, wanted, starts[k], true);
  }
  // The scouts are too coarse for curves that are nearly alike.
  if (constexpr double nearly = 1.1; fit.score < nearly * problem.best().result.distance) {
    descend(problem, wanted, fit, true);
  }
  // Thinned curves have another discrete distance, so all of that was for the continuous one.
  if (problem.options().discrete) {
    descend(problem, wanted, best_of(problem), false);
  }
}

}  // namespace frechet::detail::alignment
