#include "support/contract.hpp"

#include <cmath>
#include <utility>

#include "support/reference.hpp"

namespace frechet::test {
namespace {

testing::AssertionResult failure(const Curve& p, const Curve& q) {
  return testing::AssertionFailure() << "P = " << p << "\nQ = " << q << '\n';
}

bool is_step(Position from, Position to) {
  return from <= to && to <= Position{from.vertex + 1, 0} && to.fraction >= 0 && to.fraction < 1;
}

}  // namespace

double floor_of(const Curve& p, const Curve& q) {
  double largest = 0;
  for (const Curve* curve : {&p, &q}) {
    for (const double x : curve->coordinates) {
      largest = std::max(largest, std::abs(x));
    }
  }
  return 1e-12 * largest;
}

testing::AssertionResult keeps_contract(const Curve& p, const Curve& q, double eps,
                                        const Result& result) {
  const Reference reference(p, q);
  if (0 <= result.lower && result.lower <= result.distance && result.distance <= result.upper &&
      result.upper <= (1 + eps) * result.lower + floor_of(p, q) &&
      reference.lies_between(result.lower, result.upper)) {
    return testing::AssertionSuccess();
  }
  return failure(p, q) << "eps " << eps << " gave " << result.lower << " <= " << result.distance
                       << " <= " << result.upper << " for " << reference.distance();
}

std::vector<long double> locate(const Curve& curve, Position position,
                                std::span<const double> origin) {
  const auto from = curve[position.vertex];
  const auto to = curve[position.vertex + (position.fraction > 0 ? 1 : 0)];
  std::vector<long double> point;
  point.reserve(curve.dimension);
  for (std::size_t k = 0; k < curve.dimension; ++k) {
    const long double start = from[k];
    point.push_back((start - origin[k]) + position.fraction * (to[k] - start));
  }
  return point;
}

testing::AssertionResult is_matching(const Curve& p, const Curve& q,
                                     const std::vector<Leash>& leashes, double longest) {
  if (leashes.empty() || leashes.front().p != Position{} || leashes.front().q != Position{} ||
      leashes.back().p != Position{p.size() - 1, 0} ||
      leashes.back().q != Position{q.size() - 1, 0}) {
    return failure(p, q) << "the matching does not run from end to end";
  }
  return is_walk(p, q, leashes, longest);
}

testing::AssertionResult is_walk(const Curve& p, const Curve& q, const std::vector<Leash>& leashes,
                                 double longest, bool backwards, bool ring, double slack) {
  const auto is_step_on_q = [&](Position from, Position to) {
    if (backwards) {
      std::swap(from, to);
    }
    return is_step(from, to) ||
           (from == Position{q.size() - 1, 0} && to == Position{} && std::exchange(ring, false));
  };
  const double rounding = floor_of(p, q) / 10 + slack;
  for (std::size_t k = 0; k < leashes.size(); ++k) {
    const Leash& leash = leashes[k];
    if (k > 0 && !(is_step(leashes[k - 1].p, leash.p) && is_step_on_q(leashes[k - 1].q, leash.q))) {
      return failure(p, q) << "leash " << k << " goes back or skips a vertex";
    }
    const auto a = locate(p, leash.p, p[0]);
    const auto b = locate(q, leash.q, p[0]);
    long double sum = 0;
    for (std::size_t axis = 0; axis < a.size(); ++axis) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    if (std::abs(std::sqrt(sum) - leash.length) > rounding || leash.length > longest) {
      return failure(p, q) << "leash " << k << " claims " << leash.length << ", is "
                           << std::sqrt(sum) << " and may be " << longest;
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_aligned_matching(const Curve& p, const Curve& q, const Options& options,
                                             const Matching& found, double slack) {
  const Curve a = options.closed ? closed(p) : p;
  const Curve b = options.closed ? closed(q) : q;
  const auto& [result, leashes] = found;
  const auto [start, end, backwards] = found.alignment();
  if (longest_of(leashes) != result.distance) {
    return failure(p, q) << "no leash attains the distance";
  }
  if (leashes.front().p != Position{} || leashes.back().p.vertex + 1 != a.size()) {
    return failure(p, q) << "the walk does not cover P";
  }
  const bool end_to_end =
      std::min(start, end) == Position{} && std::max(start, end).vertex + 1 == b.size();
  const bool once_round = options.closed && start == end;
  if (!options.partial && !end_to_end && !once_round) {
    return failure(p, q) << "the walk does not cover Q";
  }
  return is_walk(a, b, leashes, result.distance, backwards, options.closed, slack);
}

double longest_of(const std::vector<Leash>& leashes) {
  return std::ranges::max(leashes, {}, &Leash::length).length;
}

}  // namespace frechet::test
