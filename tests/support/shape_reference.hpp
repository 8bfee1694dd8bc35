// Plain methods for the mean distance and for the distance under translation. The first shares no
// code with the library, and the second only its `distance`.
#pragma once

#include <cmath>
#include <frechet/distance.hpp>
#include <limits>
#include <queue>

#include "support/curves.hpp"
#include "support/reference.hpp"

namespace frechet::test {

inline double length_of(const Curve& curve) {
  double length = 0;
  for (std::size_t k = 1; k < curve.size(); ++k) {
    length += Reference<double>::gap(curve[k - 1], curve[k]);
  }
  return length;
}

/// Points that cut the curve into so many `steps` of one length.
inline Curve evenly(const Curve& curve, std::size_t steps) {
  Curve points;
  const double step = length_of(curve) / static_cast<double>(steps);
  std::vector<double> point(curve.dimension);
  double passed = 0;
  for (std::size_t k = 1; k < curve.size(); ++k) {
    const double edge = Reference<double>::gap(curve[k - 1], curve[k]);
    while (points.size() < steps && static_cast<double>(points.size()) * step < passed + edge) {
      const double t = (static_cast<double>(points.size()) * step - passed) / edge;
      for (std::size_t axis = 0; axis < point.size(); ++axis) {
        point[axis] = std::lerp(curve[k - 1][axis], curve[k][axis], t);
      }
      points.add(point);
    }
    passed += edge;
  }
  while (points.size() <= steps) {
    points.add(curve[curve.size() - 1]);
  }
  return points;
}

/// Dynamic time warping on about this many even `steps` of both curves together, with the
/// trapezoid rule. It is out by less than a step, and by far less where the leash is longer.
inline double plain_mean(const Curve& p, const Curve& q, std::size_t steps) {
  const double total = length_of(p) + length_of(q);
  const auto points_of = [&](const Curve& curve) {
    return evenly(
        curve, 1 + static_cast<std::size_t>(static_cast<double>(steps) * length_of(curve) / total));
  };
  if (total == 0) {
    return Reference<double>::gap(p[0], q[0]);
  }
  const Curve a = points_of(p);
  const Curve b = points_of(q);
  const double s = length_of(p) / static_cast<double>(a.size() - 1);
  const double t = length_of(q) / static_cast<double>(b.size() - 1);
  struct Entry {
    double cost = std::numeric_limits<double>::infinity();
    double leash = 0;
  };
  std::vector<Entry> row(b.size() + 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    Entry diagonal;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const double leash = Reference<double>::gap(a[i], b[j - 1]);
      const auto from = [&](Entry last, double way) {
        return last.cost + way * (last.leash + leash) / 2;
      };
      const double cost = std::min({from(row[j], s), from(row[j - 1], t), from(diagonal, s + t)});
      diagonal = row[j];
      row[j] = {i == 0 && j == 1 ? 0 : cost, leash};
    }
  }
  return row.back().cost / total;
}

inline Curve shifted(Curve curve, const std::vector<double>& shift) {
  for (std::size_t k = 0; k < curve.coordinates.size(); ++k) {
    curve.coordinates[k] += shift[k % shift.size()];
  }
  return curve;
}

/// An interval that holds the least distance of any translation. It halves cubes, the most hopeful
/// first, for so many `measurements`. Within a cube the distance changes by at most its radius.
inline std::pair<double, double> plain_translation(const Curve& p, const Curve& q, Options options,
                                                   int measurements) {
  struct Cube {
    double lower;
    double half;
    std::vector<double> centre;

    bool operator<(const Cube& other) const { return lower > other.lower; }
  };
  options.eps = 1e-6;
  double upper = std::numeric_limits<double>::infinity();
  std::priority_queue<Cube> cubes;
  const auto add = [&](const std::vector<double>& centre, double half) {
    const Result result = distance(p, shifted(q, centre), options);
    upper = std::min(upper, result.upper);
    cubes.push({result.lower - half * std::sqrt(static_cast<double>(p.dimension)), half, centre});
    --measurements;
  };
  // Beyond this cube, the start of Q would be further from all of P than at its centre.
  std::vector<double> centre(p.dimension);
  for (std::size_t axis = 0; axis < centre.size(); ++axis) {
    centre[axis] = p[0][axis] - q[0][axis];
  }
  add(centre, 2 * (length_of(p) + length_of(q)));
  while (measurements > 0) {
    const Cube cube = cubes.top();
    cubes.pop();
    for (std::size_t corner = 0; corner < std::size_t{1} << p.dimension; ++corner) {
      for (std::size_t axis = 0; axis < centre.size(); ++axis) {
        centre[axis] = cube.centre[axis] + ((corner >> axis & 1) != 0 ? 0.5 : -0.5) * cube.half;
      }
      add(centre, cube.half / 2);
    }
  }
  return {cubes.top().lower, upper};
}

}  // namespace frechet::test
