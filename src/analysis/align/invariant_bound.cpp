// A lower bound for the searches of `align`, from lengths that no rigid motion changes.
//
// If two curves are within d, two points of one are as far apart as their partners on the other,
// give or take 2 d. So that holds for the gap between a curve's ends, and for how far it gets from
// either. A ring has no ends, but its diameter is such a length too.
#include "analysis/align/problem.hpp"

namespace frechet::detail::alignment {
namespace {

/// One such length lies between these.
struct Span {
  double least = 0;
  double most = 0;
};

std::vector<Span> spans_of(CurveView curve, bool closed) {
  const Space<any_dimension> space(curve.dimension());
  const auto furthest_from = [&](Point point) {
    Point furthest = curve[0].data();
    double most = 0;
    for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
      if (const double own = space.squared(point, curve[vertex].data()); own > most) {
        most = own;
        furthest = curve[vertex].data();
      }
    }
    return furthest;
  };
  const auto reach = [&](Point point) { return space.distance(point, furthest_from(point)); };
  const Point start = curve[0].data();
  const Point end = curve[curve.size() - 1].data();
  const Point one = furthest_from(start);
  const Point other = furthest_from(one);
  std::vector<double> middle(curve.dimension());
  for (std::size_t axis = 0; axis < middle.size(); ++axis) {
    middle[axis] = (one[axis] + other[axis]) / 2;
  }
  std::vector<Span> spans{{space.distance(one, other), 2 * reach(middle.data())}};
  if (!closed) {
    for (const double length : {space.distance(start, end), reach(start), reach(end)}) {
      spans.push_back({length, length});
    }
  }
  return spans;
}

}  // namespace

double invariant_bound(const Problem& problem, Motion by) {
  const std::vector<Span> p = spans_of(problem.p().curve(), problem.options().closed);
  double least = std::numeric_limits<double>::infinity();
  for (const bool reversed : problem.directions()) {
    const std::vector<Span> q = spans_of(problem.q(reversed), problem.options().closed);
    double twice = 0;
    for (std::size_t k = 0; k < p.size(); ++k) {
      if (by != Motion::similarity) {
        twice = std::max({twice, p[k].least - q[k].most, q[k].least - p[k].most});
        continue;
      }
      // A small scale leaves the length k too short, and a large one makes the length j too long.
      for (std::size_t j = 0; j < p.size(); ++j) {
        twice = std::max(twice, (p[k].least * q[j].least - p[j].most * q[k].most) /
                                    std::max(q[j].least + q[k].most, negligible_square));
      }
    }
    least = std::min(least, twice / 2);
  }
  return std::max(least - problem.floor() / 2, 0.0);
}

}  // namespace frechet::detail::alignment
