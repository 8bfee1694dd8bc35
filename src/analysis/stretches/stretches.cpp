// The public `passes` and `diff`: their checks, and the way to Euclidean space and back. The
// methods are in pass_windows.hpp and partial_matching.hpp.
#include <frechet/stretches.hpp>
#include <optional>

#include "analysis/stretches/pass_windows.hpp"
#include "analysis/stretches/ring_diff.hpp"
#include "analysis/stretches/shared.hpp"
#include "analysis/stretches/short_window_fit.hpp"
#include "core/geometry/backwards.hpp"
#include "core/geometry/subcurve.hpp"
#include "core/lifted_pair.hpp"
#include "distance/euclidean.hpp"
#include "distance/pair.hpp"

namespace frechet {
namespace detail {
namespace {

/// Two curves and a radius in Euclidean space, and the way back to positions and lengths on the
/// given curves. With `geo`, the radius is reduced by the sag of the lifted edges.
class EuclideanProblem {
 public:
  EuclideanProblem(const Prepared& a, const Prepared& b, double radius, const Options& options,
                   WorkCounter& work)
      : curves_{&a, &b}, radius_(radius), share_(std::min(options.eps, 1.0) * sag_share) {
    if (options.geo) {
      LiftedPair& pair = lifted_.emplace(a, b, false);
      const double chord = least_chord(radius);
      const double negligible = LiftedPair::negligible_uncertainty(chord, share_);
      while (pair.sag().uncertainty(chord) > negligible && pair.refine(chord, negligible, work)) {
      }
      radius_ = std::max(pair.sag().least_length(chord), 0.0);
    }
  }

  [[nodiscard]] TreeCurve curve(std::size_t k) const {
    return lifted_ ? lifted_->euclidean(k) : curves_[k]->euclidean();
  }
  /// The windows of the passes, which are found on the reversed curves. Curves that the caller
  /// `reuses` keep their reverses. With `geo` those are of no use, as lifting one would not give
  /// the same points to the bit. Any others are freed here, which leaves their memory to the fits.
  [[nodiscard]] std::vector<Span> windows(const Pair& pair, bool reuses, WorkCounter& work) const {
    std::array<std::optional<Prepared>, 2> own;
    const auto reversed = [&](std::size_t k) {
      const CurveView view = curve(k).view;
      const Prepared& found = reuses && !lifted_
                                  ? curves_[k]->reversed()
                                  : own[k].emplace(backwards(view), view.dimension(), "");
      return Rescaled(found.euclidean().tree, pair.scale);
    };
    return pass_windows(reversed(0).tree(), reversed(1).tree(), pair.q.tree(),
                        pair.inward_radius(radius_), work);
  }
  [[nodiscard]] double radius() const { return radius_; }
  /// Converts a distance between the lifted curves to metres. Nothing without `geo`, or if the sag,
  /// which was only made small beside the radius, is too large beside this length.
  [[nodiscard]] std::optional<double> in_metres(double length) const {
    const double least = lifted_ ? lifted_->sag().least_chord(length) : 0;
    return lifted_ && lifted_->sag().uncertainty(least) <=
                          LiftedPair::negligible_uncertainty(least, share_) / 2
               ? std::optional(typical_arc(lifted_->reported_chord(length)))
               : std::nullopt;
  }

  [[nodiscard]] Position original(std::size_t k, Position position) const {
    if (curves_[k]->view().size() == 1) {
      return {};
    }
    return lifted_ ? (*lifted_)[k].original(position) : position;
  }

 private:
  /// The sag may take this share of eps from the radius, as stretches.hpp promises. A choice: less
  /// would need finer pieces.
  static constexpr double sag_share = 1.0 / 32;

  std::array<const Prepared*, 2> curves_;
  std::optional<LiftedPair> lifted_;
  double radius_;
  double share_;
};

/// The best fit of `a` in a `window` that is known to hold one within the radius.
Pass best_fit_in(const ChordTree& a, const ChordTree& window, double radius, double eps,
                 WorkCounter& work) {
  std::vector<Leash> leashes;
  const double distance =
      euclidean_distance({a.curve(), a}, {window.curve(), window},
                         {.eps = eps, .partial = true, .tight = false}, &leashes, work)
          .distance;
  return distance > radius && eps > 0 ? best_fit_in(a, window, radius, 0, work)
                                      : Pass{leashes.front().q, leashes.back().q, distance};
}

std::vector<Pass> find_passes(const PreparedCurve& a, const PreparedCurve& b, double radius,
                              const Options& options, bool reuses) {
  check_usual_distance(options, "passes");
  check_not_negative(radius, "the radius");
  WorkCounter work(options.poll, a.view().dimension());
  const EuclideanProblem problem(a.prepared(), b.prepared(), radius, options, work);
  const Pair pair(problem.curve(0), problem.curve(1), options);
  const double inward = pair.inward_radius(problem.radius());
  const Polyline line(Space<any_dimension>(pair.q.tree().curve().dimension()),
                      pair.q.tree().curve());
  std::vector<Pass> found;
  Location end;
  const std::vector<Span> windows = problem.windows(pair, reuses, work);
  // As in `distance`, a quarter of eps is left for the sag and for turning chords into arcs.
  constexpr double euclidean_share = 0.75;
  const double eps = options.geo ? euclidean_share * std::min(options.eps, 1.0) : options.eps;
  ShortWindowFit short_fit(pair.p.tree(), work);
  // A pass that its neighbours squeeze is a tie. Its window was found with the margin of all of B,
  // which can be far more than that of the piece.
  const double tied = inward + 2 * cutting_margin(pair.p.tree(), pair.q.tree());
  const auto quick_fit = [&](const ChordTree& piece) {
    const std::optional<Pass> fit = short_fit.best_in(piece, inward, eps);
    return fit ? fit : short_fit.best_in(piece, tied, eps);
  };
  for (const Span window : windows) {
    const Location from = std::max(window.from, end);
    const Subcurve piece(line.view(), {from, std::max(from, window.to)});
    work.spend(piece.tree().curve().size());
    const std::optional<Pass> quick = windows.size() > 1 ? quick_fit(piece.tree()) : std::nullopt;
    const Pass pass = quick ? *quick : best_fit_in(pair.p.tree(), piece.tree(), inward, eps, work);
    end = line.location(piece.original(pass.end).position());
    const Position first = problem.original(1, piece.original(pass.start).position());
    const Position last = problem.original(1, end.position());
    double length = pair.scale.outward(pass.distance);
    if (const std::optional<double> metres = problem.in_metres(length)) {
      length = *metres;
    } else if (options.geo) {
      const std::vector<double> stretch = subcurve(b.view(), first, last, {.geo = true});
      length = distance(a, PreparedCurve({stretch, b.view().dimension()}), options).distance;
    }
    // The pass is within the radius, so any excess is rounding or approximation error.
    found.push_back({first, last, std::min(length, radius)});
  }
  return found;
}

Diff open_diff(const PreparedCurve& a, const PreparedCurve& b, double radius,
               const Options& options) {
  if (within(a, b, radius, options)) {
    return {{{{}, {a.view().size() - 1, 0}, {}, {b.view().size() - 1, 0}}}, {1, 1}};
  }
  WorkCounter work(options.poll, a.view().dimension());
  const EuclideanProblem problem(a.prepared(), b.prepared(), radius, options, work);
  const Pair pair(problem.curve(0), problem.curve(1), options);
  Diff found =
      shared_stretches(pair.p.tree(), pair.q.tree(), pair.inward_radius(problem.radius()), work);
  for (StretchPair& one : found.same) {
    one = {problem.original(0, one.a_start), problem.original(0, one.a_end),
           problem.original(1, one.b_start), problem.original(1, one.b_end)};
  }
  return found;
}

Diff without_short_pairs(const Diff& all, CurveView a, CurveView b, double min_length, bool geo) {
  const std::array along{Odometer(a, {geo}), Odometer(b, {geo})};
  Diff kept;
  for (const StretchPair& pair : all.same) {
    const std::array lengths{along[0].at(pair.a_end) - along[0].at(pair.a_start),
                             along[1].at(pair.b_end) - along[1].at(pair.b_start)};
    if (std::min(lengths[0], lengths[1]) >= min_length) {
      kept.same.push_back(pair);
      for (std::size_t k = 0; k < lengths.size(); ++k) {
        kept.share[k] = std::min(kept.share[k] + lengths[k] / along[k].total(), 1.0);
      }
    }
  }
  return kept;
}

}  // namespace
}  // namespace detail

std::vector<Pass> passes(const PreparedCurve& a, const PreparedCurve& b, double radius,
                         const Options& options) {
  return detail::find_passes(a, b, radius, options, true);
}

Diff diff(const PreparedCurve& a, const PreparedCurve& b, double radius, const Options& options,
          double min_length) {
  using namespace detail;
  Options open = options;
  open.closed = false;
  check_usual_distance(open, "diff");
  check_not_negative(min_length, "min_length");
  if (options.closed) {
    return ring_diff(a.prepared().ring().view(), b.prepared().ring().view(), radius, open,
                     min_length);
  }
  const Diff found = open_diff(a, b, radius, options);
  return min_length > 0 ? without_short_pairs(found, a.view(), b.view(), min_length, options.geo)
                        : found;
}

std::vector<Pass> passes(CurveView a, CurveView b, double radius, const Options& options) {
  const auto [first, second] = detail::prepare(a, b);
  return detail::find_passes(first, second, radius, options, false);
}

Diff diff(CurveView a, CurveView b, double radius, const Options& options, double min_length) {
  const auto [first, second] = detail::prepare(a, b);
  return diff(first, second, radius, options, min_length);
}

}  // namespace frechet
