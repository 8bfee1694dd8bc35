// The mean leash of a matching: the integral of its length over the arc length that both walkers
// cover, divided by that arc length. Within a step the leash is a linear vector function, whose
// length has an integral in closed form, so one pass over the leashes is enough.
#include <frechet/distance.hpp>

#include "core/checks.hpp"
#include "core/effective_curve.hpp"
#include "core/geometry/rescaled.hpp"
#include "distance/mean/leash_integral.hpp"

namespace frechet {
namespace {

using detail::square;
using Vector = std::vector<double>;

/// One curve's positions as points in Euclidean space.
class Points {
 public:
  Points(const PreparedCurve& curve, const Options& options) : course_(curve, options) {}

  [[nodiscard]] const detail::ChordTree& tree() const { return course_.tree(); }

  /// Relative to `origin`, in the unit of `scale`.
  void locate(Position position, std::span<const double> origin, detail::Scale scale,
              Vector& point) const {
    detail::check_position(course_.given().size(), position);
    point.resize(origin.size());
    if (const detail::LiftedCurve* lifted = course_.lifted()) {
      std::ranges::transform(lifted->above(lifted->lifted(position)), origin, point.begin(),
                             std::minus());
      return;
    }
    const auto from = tree().curve()[position.vertex];
    const auto to = tree().curve()[position.vertex + (position.fraction > 0 ? 1 : 0)];
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      const double start = scale.inward(from[axis]);
      point[axis] = (start - scale.inward(origin[axis])) +
                    position.fraction * (scale.inward(to[axis]) - start);
    }
  }

 private:
  detail::EffectiveCurve course_;
};

}  // namespace

double mean_leash(const PreparedCurve& p, const PreparedCurve& q, std::span<const Leash> leashes,
                  const Options& options) {
  const Points on_p(p, options);
  const Points on_q(q, options);
  detail::check_same_dimension(on_p.tree().curve(), on_q.tree().curve());
  const detail::Scale scale(std::max(on_p.tree().magnitude(), on_q.tree().magnitude()));
  const auto origin = on_p.tree().curve()[0];
  const detail::Space<detail::any_dimension> space(origin.size());
  std::array<Vector, 2> before;
  std::array<Vector, 2> here;
  double mean = 0;
  double weights = 0;
  for (const Leash& leash : leashes) {
    before.swap(here);
    on_p.locate(leash.p, origin, scale, here[0]);
    on_q.locate(leash.q, origin, scale, here[1]);
    before = before[0].empty() ? here : before;
    const detail::Edge p_step{before[0].data(), here[0].data()};
    const detail::Edge q_step{before[1].data(), here[1].data()};
    double change = 0;
    for (std::size_t axis = 0; axis < origin.size(); ++axis) {
      change += square((here[0][axis] - before[0][axis]) - (here[1][axis] - before[1][axis]));
    }
    const double chord = detail::mean_length(space.distance(p_step.from, q_step.from),
                                             space.distance(p_step.to, q_step.to), change);
    const double weight =
        space.distance(p_step.from, p_step.to) + space.distance(q_step.from, q_step.to);
    weights += weight;
    // Until a walker moves there is just the one leash.
    mean += ((options.geo ? detail::typical_arc(chord) : chord) - mean) *
            (weights > 0 ? weight / weights : 1);
  }
  return scale.outward(mean);
}

double mean_leash(CurveView p, CurveView q, std::span<const Leash> leashes,
                  const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return mean_leash(first, second, leashes, options);
}

}  // namespace frechet
