#include "draw/leashes.hpp"

#include <algorithm>
#include <cmath>

namespace frechet::io {

Position position_at(double value) {
  return {static_cast<std::size_t>(value), value - std::floor(value)};
}

bool is_seam(const Leash& from, const Leash& to) {
  return std::abs(to.q.value() - from.q.value()) > 1.5;
}

std::vector<Leash> with_steps_between(const std::vector<Leash>& leashes, const Comparison& asked) {
  constexpr std::size_t enough = 2000;
  const bool geo = asked.options.geo;
  const std::size_t steps = asked.options.discrete ? 1 : 1 + enough / leashes.size();
  std::vector<Leash> all{leashes[0]};
  for (std::size_t k = 1; k < leashes.size(); ++k) {
    for (std::size_t step = 1; step < steps && !is_seam(leashes[k - 1], leashes[k]); ++step) {
      const double t = static_cast<double>(step) / static_cast<double>(steps);
      const Position p = position_at(std::lerp(leashes[k - 1].p.value(), leashes[k].p.value(), t));
      const Position q = position_at(std::lerp(leashes[k - 1].q.value(), leashes[k].q.value(), t));
      const std::vector<double> a = point_at(asked.a[0], p, {geo});
      const std::vector<double> b = point_at(asked.b[0], q, {geo});
      all.push_back({p, q, distance({a, a.size()}, {b, b.size()}, {.geo = geo}).distance});
    }
    all.push_back(leashes[k]);
  }
  return all;
}

std::vector<std::array<Xy, 2>> spread_leashes(const std::vector<Leash>& leashes, std::size_t count,
                                              const LeashEnds& ends_of) {
  std::vector<double> way;
  std::array<Xy, 2> before = ends_of(leashes[0]);
  for (const Leash& leash : leashes) {
    const std::array<Xy, 2> ends = ends_of(leash);
    const auto moved = [&](int k) {
      return std::hypot(ends[k][0] - before[k][0], ends[k][1] - before[k][1]);
    };
    way.push_back((way.empty() ? 0 : way.back()) + moved(0) + moved(1));
    before = ends;
  }
  std::vector<std::array<Xy, 2>> spread;
  for (std::size_t k = 0; k < count; ++k) {
    const double share = k == 0 ? 0 : static_cast<double>(k) / static_cast<double>(count - 1);
    spread.push_back(
        ends_of(leashes[std::ranges::lower_bound(way, way.back() * share) - way.begin()]));
  }
  return spread;
}

Profile::Profile(const Comparison& asked)
    : route(asked.a[0], {asked.options.geo}), is_on_b(asked.options.partial || route.total() == 0) {
  if (is_on_b) {
    route = Odometer(asked.b[0], {asked.options.geo});
  }
}

}  // namespace frechet::io
