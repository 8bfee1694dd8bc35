#include "soak/shape_checks.hpp"

#include <frechet/frechet.hpp>

#include "support/shape_reference.hpp"

namespace frechet::test {

void check_align(Trial& trial) {
  const Curve& p = trial.flat_p;
  const Curve& q = trial.flat_q;
  // Along a valley of equal translations, the work grows as eps falls.
  const Options options{.eps = std::max(trial.options.eps, 1e-4),
                        .discrete = trial.one_in(4),
                        .closed = trial.one_in(6),
                        .either_direction = trial.one_in(4)};
  const bool turns = (p.dimension == 2 || p.dimension == 3) && trial.one_in(3);
  const AlignOptions wanted{turns ? trial.one_of({Motion::rigid, Motion::similarity})
                                  : Motion::translation};
  const Aligned found = align(p, q, wanted, options);
  const double floor = 10 * rounding_floor(p, q);
  require(0 <= found.lower && found.lower <= found.distance && found.distance <= found.upper,
          "lower <= distance <= upper");
  require(distance(p, found.view(), options).lower <= found.upper, "the moved curve is that near");
  require(!found.certain || found.upper <= (1 + options.eps) * found.lower + floor,
          "a certain interval is as narrow as eps asks");
  if (p.dimension <= 3 && std::isnormal(length_of(p) + length_of(q))) {
    const double upper = plain_translation(p, q, options, 200).second;
    require(found.lower <= upper + floor / 10, "no translation beats the lower bound");
    require(found.upper <= (1 + options.eps) * upper + floor * (1 + found.scale),
            "it is as good as any translation");
  }
}

void check_mean(Trial& trial) {
  const Options options{.geo = trial.options.geo};
  const auto [mean, gradient] = mean_gradient(trial.p, trial.q, options);
  const Matching tight = matching(trial.p, trial.q, options);
  const double allowance = 100 * trial.allowance(tight.result.upper);
  require(
      0 <= mean && mean <= 1.01 * mean_leash(trial.p, trial.q, tight.leashes, options) + allowance,
      "it is the least mean leash");
  require(mean == mean_distance(trial.q, trial.p, options), "the order does not matter");
  require(std::ranges::all_of(gradient, [](double x) { return std::isfinite(x); }),
          "the gradient is finite");
  if (const double length = length_of(trial.flat_p) + length_of(trial.flat_q);
      length > 1e-100 && length < 1e100) {
    constexpr std::size_t steps = 200;
    require(mean >= plain_mean(trial.flat_p, trial.flat_q, steps) - length / steps - trial.slack -
                        allowance,
            "plain time warping finds as little");
  }
}

}  // namespace frechet::test
