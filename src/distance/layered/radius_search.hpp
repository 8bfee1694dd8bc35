// What sections 3.1 and 3.2 share: a bracket on the distance, which binary searches with the
// complete decider narrow until it is a (1 + eps)-approximation.
#pragma once

#include <array>
#include <memory>

#include "core/geometry/rounding.hpp"
#include "distance/layered/complete_decider.hpp"
#include "distance/layered/critical_values.hpp"
#include "distance/layered/fuzzy_decider.hpp"
#include "distance/layered/roles.hpp"

namespace frechet::detail {

template <int Dim>
class RadiusSearch {
 public:
  using Structure = std::shared_ptr<const IndexedCurve<Dim>>;

  RadiusSearch(const Chords<Dim>& p, const Chords<Dim>& q, Constants constants, Oracle oracle,
               double margin, WorkCounter& work)
      : p_(p),
        q_(q),
        constants_(constants),
        oracle_(oracle),
        margin_(margin),
        work_(work),
        roles_(std::size_t{p.last()} + q.last(), constants, work) {
    bracket_.lower = end_distance<Dim>(p, q);
    // The chords of the whole curves bound the distance, so the decider says yes at twice that.
    passed_radius_ = 2 * (bracket_.lower + p.error(p.root()) + q.error(q.root()) + margin);
    bracket_.upper = (1 + constants.delta) * passed_radius_;
  }

  [[nodiscard]] const Constants& constants() const { return constants_; }
  [[nodiscard]] Bracket bracket() const { return bracket_; }
  [[nodiscard]] bool is_done() const {
    return bracket_.upper <= Tolerance{constants_.eps, margin_}.target(bracket_.lower);
  }

  /// The radii in the bracket that `gather(CriticalValues&)` adds. If P is not packed it may
  /// overrun the budget of a decision, and then all radii count.
  template <class Gather>
  [[nodiscard]] CriticalValues critical_values(const Gather& gather) {
    // The cells leave a tenth of eps for the errors of K. The least value is below two margins, so
    // a yes there ends the search, which covers a distance of 0.
    CriticalValues values(std::max(bracket_.lower, 1.5 * margin_), bracket_.upper,
                          1 + 0.9 * constants_.eps);
    if (!roles_.finishes([&] { gather(values); })) {
      values.add(0, bracket_.upper);
    }
    return values;
  }

  /// K = simpl(P, delta * radius) with its structures, or if the roles are `exchanged` the same for
  /// Q. Radii that are close often give the same K.
  [[nodiscard]] Structure build(double radius, bool exchanged = false) {
    const Chords<Dim>& curve = exchanged ? q_ : p_;
    Structure& latest = latest_[exchanged ? 1 : 0];
    work_.spend(curve.last());
    const double mu = constants_.delta * radius;
    if (!latest || !latest->simplification().is_also_for(curve, mu)) {
      latest = nullptr;
      latest =
          std::make_shared<const IndexedCurve<Dim>>(curve, mu, constants_.delta, oracle_, work_);
    }
    return latest;
  }

  /// Narrows the bracket until none of `values` is inside it. Each fuzzy decision uses `fixed`, or
  /// if that is null or Q has to play P, a structure built for its radius.
  void resolve(const CriticalValues& values, const Structure& fixed) {
    const std::vector<double> radii = values.ends();
    auto low = std::ranges::upper_bound(radii, bracket_.lower);
    auto high = std::ranges::lower_bound(radii, bracket_.upper);
    while (low < high && !is_done()) {
      // A no mostly stops early and a yes never does, so the trials lean low.
      const auto middle = low + (high - low) / 4;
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

  /// Calls `emit(Location on_p, Location on_q)` along a matching within the bracket's upper end.
  template <class Emit>
  void follow(Emit& emit) {
    const Structure k = passed_ ? passed_ : build(passed_radius_);
    auto in_order = [&](Location on_k, Location on_other) {
      emit(passed_exchanged_ ? on_other : on_k, passed_exchanged_ ? on_k : on_other);
    };
    LayeredGraph<Dim>(*k, passed_exchanged_ ? p_ : q_, passed_radius_, margin_, work_)
        .follow(in_order);
  }

 private:
  bool ask(double radius, const Structure& fixed) {
    bool yes = false;
    roles_.race([&](bool exchanged) {
      const Structure k = fixed && !exchanged ? fixed : build(radius, exchanged);
      LayeredGraph<Dim> graph(*k, exchanged ? p_ : q_, radius, margin_, work_);
      yes = graph.has_path();
      const Bracket proved = graph.proves(yes);
      bracket_.lower = std::max(bracket_.lower, proved.lower);
      if (proved.upper < bracket_.upper) {
        bracket_.upper = proved.upper;
        passed_ = k;
        passed_radius_ = radius;
        passed_exchanged_ = exchanged;
      }
    });
    return yes;
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Constants constants_;
  Oracle oracle_;
  double margin_;
  WorkCounter& work_;
  Roles roles_;
  Bracket bracket_;
  std::array<Structure, 2> latest_;
  /// The decision behind the upper end.
  Structure passed_;
  double passed_radius_;
  bool passed_exchanged_ = false;
};

}  // namespace frechet::detail
