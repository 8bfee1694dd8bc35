// What sections 3.1 and 3.2 share: a bracket on the distance, which binary searches with the
// complete decider narrow until it is a (1 + eps)-approximation.
#pragma once

#include <memory>

#include "geometry/rounding.hpp"
#include "layered/complete_decider.hpp"
#include "layered/critical_values.hpp"
#include "layered/fuzzy_decider.hpp"

namespace frechet::detail {

template <int Dim>
class RadiusSearch {
 public:
  using Structure = std::shared_ptr<const IndexedCurve<Dim>>;

  RadiusSearch(const Chords<Dim>& p, const Chords<Dim>& q, Constants constants, Oracle oracle,
               double margin, Meter& meter)
      : p_(p), q_(q), constants_(constants), oracle_(oracle), margin_(margin), meter_(meter) {
    bracket_.lower = end_distance<Dim>(p, q);
    // The chords of the whole curves bound the distance, so the decider says yes at twice that.
    passed_radius_ = 2 * (bracket_.lower + p.error(p.root()) + q.error(q.root()) + margin);
    bracket_.upper = (1 + constants.delta) * passed_radius_;
  }

  [[nodiscard]] const Constants& constants() const { return constants_; }
  [[nodiscard]] Bracket bracket() const { return bracket_; }
  [[nodiscard]] bool is_done() const {
    return bracket_.upper <= Tolerance{constants_.eps, margin_}.goal(bracket_.lower);
  }

  /// An empty set for the radii in the bracket. Its cells leave a little of eps for the errors of
  /// K. A yes at its least value ends the search, which covers a distance of 0.
  [[nodiscard]] CriticalValues no_values() const {
    return {std::max(bracket_.lower, 1.5 * margin_), bracket_.upper, 1 + 0.9 * constants_.eps};
  }

  /// K = simpl(P, delta * radius), with its structures. Radii that are close often give the same K.
  [[nodiscard]] Structure build(double radius) {
    meter_.spend(p_.last());
    const double mu = constants_.delta * radius;
    if (!latest_ || !latest_->simplification().is_also_for(p_, mu)) {
      latest_ = nullptr;
      latest_ = std::make_shared<const IndexedCurve<Dim>>(p_, mu, constants_.delta, oracle_);
    }
    return latest_;
  }

  /// Narrows the bracket until none of `values` is inside it. Each fuzzy decision uses `fixed`, or
  /// if that is null, a structure built for its radius.
  void resolve(const CriticalValues& values, const Structure& fixed) {
    const std::vector<double> radii = values.ends();
    auto low = std::ranges::upper_bound(radii, bracket_.lower);
    auto high = std::ranges::lower_bound(radii, bracket_.upper);
    while (low < high && !is_done()) {
      const auto middle = low + (high - low) / 2;
      const FuzzyRadii fuzzy(*middle, constants_);
      const Outcome outcome = complete_decision([&] { return ask(fuzzy.below, fixed); },
                                                [&] { return ask(fuzzy.above, fixed); });
      if (outcome == Outcome::within) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
  }

  /// Calls `emit(Spot on_p, Spot on_q)` along a matching within the bracket's upper end.
  template <class Emit>
  void follow(Emit& emit) {
    const Structure k = passed_ ? passed_ : build(passed_radius_);
    LayeredGraph<Dim>(*k, q_, passed_radius_, margin_, meter_).follow(emit);
  }

 private:
  bool ask(double radius, const Structure& fixed) {
    const Structure k = fixed ? fixed : build(radius);
    LayeredGraph<Dim> graph(*k, q_, radius, margin_, meter_);
    const bool yes = graph.has_path();
    const Bracket proved = graph.proves(yes);
    bracket_.lower = std::max(bracket_.lower, proved.lower);
    if (proved.upper < bracket_.upper) {
      bracket_.upper = proved.upper;
      passed_ = k;
      passed_radius_ = radius;
    }
    return yes;
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Constants constants_;
  Oracle oracle_;
  double margin_;
  Meter& meter_;
  Bracket bracket_;
  Structure latest_;
  /// The decision behind the upper end.
  Structure passed_;
  double passed_radius_;
};

}  // namespace frechet::detail
