#include "support/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iomanip>
#include <numbers>
#include <string>

namespace frechet::test {
namespace {

Curve grid_curve(Random& random, std::size_t size, std::size_t dimension, std::size_t side) {
  Curve curve;
  curve.dimension = dimension;
  for (std::size_t k = 0; k < size * dimension; ++k) {
    curve.coordinates.push_back(static_cast<double>(random.count(0, side)));
  }
  return curve;
}

/// Follows `curve` at an uneven pace, now and then backwards, with noise of the given spread.
Curve follower(Random& random, const Curve& curve, std::size_t size, double spread) {
  Curve result;
  result.dimension = curve.dimension;
  const auto last = static_cast<double>(curve.size() - 1);
  const double wobble = random.count(0, 1) == 0 ? 0 : random.uniform(0, 3);
  const bool on_vertices = random.count(0, 1) == 0;
  for (std::size_t k = 0; k < size; ++k) {
    double place = last * static_cast<double>(k) / std::max(1.0, static_cast<double>(size - 1));
    place += k == 0 || k + 1 == size ? 0 : random.uniform(-wobble, wobble);
    place = std::clamp(on_vertices ? std::round(place) : place, 0.0, last);
    const auto from = curve[static_cast<std::size_t>(std::floor(place))];
    const auto to = curve[static_cast<std::size_t>(std::ceil(place))];
    for (std::size_t axis = 0; axis < curve.dimension; ++axis) {
      result.coordinates.push_back(std::lerp(from[axis], to[axis], place - std::floor(place)) +
                                   spread * random.normal(1));
    }
  }
  return result;
}

CurvePair pair_near_origin(Random& random, std::size_t most, std::size_t dimension) {
  const std::size_t n = random.count(1, most);
  const std::size_t m = random.count(1, most);
  const std::size_t side = random.count(1, 5);
  switch (random.count(0, 5)) {
    case 0:
      return {random_walk(random, n, dimension), random_walk(random, m, dimension)};
    case 1:
      return {grid_curve(random, n, dimension, side), grid_curve(random, m, dimension, side)};
    case 2: {  // With shared ends, the inside decides.
      const Curve p = grid_curve(random, n, dimension, side);
      Curve q = grid_curve(random, m, dimension, side);
      std::ranges::copy(p[0], q.coordinates.begin());
      q.add(p[n - 1]);
      return {p, q};
    }
    case 3: {
      const Curve p = grid_curve(random, n, dimension, side);
      return {p, follower(random, p, m, std::array{0.0, 1e-15, 1e-9}[random.count(0, 2)])};
    }
    default: {
      const Curve p = random_walk(random, n, dimension);
      return {p, follower(random, p, m, std::array{0.0, 0.01, 0.3, 1.0}[random.count(0, 3)])};
    }
  }
}

std::array<double, 2> road(double x) {
  return {x, 400 * std::sin(x / 900) + 60 * std::sin(x / 130)};
}

}  // namespace

Curve::Curve(std::initializer_list<std::initializer_list<double>> vertices)
    : dimension(vertices.begin()->size()) {
  for (const auto& vertex : vertices) {
    add(vertex);
  }
}

void Curve::add(std::span<const double> vertex) {
  dimension = coordinates.empty() ? vertex.size() : dimension;
  coordinates.insert(coordinates.end(), vertex.begin(), vertex.end());
}

std::ostream& operator<<(std::ostream& out, const Curve& curve) {
  out << std::setprecision(17) << '{';
  for (std::size_t k = 0; k < curve.coordinates.size(); ++k) {
    out << (k % curve.dimension == 0 ? "{" : "") << curve.coordinates[k]
        << ((k + 1) % curve.dimension == 0 ? "}, " : ", ");
  }
  return out << '}';
}

Curve random_walk(Random& random, std::size_t size, std::size_t dimension) {
  Curve curve;
  curve.dimension = dimension;
  for (std::size_t k = 0; k < size * dimension; ++k) {
    const double before = k < dimension ? 0 : curve.coordinates[k - dimension];
    curve.coordinates.push_back(before + random.normal(1));
  }
  return curve;
}

CurvePair awkward_pair(Random& random, std::size_t most_vertices, std::size_t dimension) {
  auto [p, q] = pair_near_origin(random, most_vertices, dimension);
  if (random.count(0, 3) == 0) {
    const double offset = std::pow(10, random.uniform(3, 12));
    const double size = std::array{1.0, 0.1, 1e-3}[random.count(0, 2)];
    for (Curve* curve : {&p, &q}) {
      for (double& x : curve->coordinates) {
        x = offset + size * x;
      }
    }
  }
  return random.count(0, 1) == 0 ? CurvePair{p, q} : CurvePair{q, p};
}

CurvePair family(std::string_view name, std::size_t size) {
  Random random(size);
  CurvePair pair;
  const double length = name == "noisy" ? static_cast<double>(size) : 4000;
  for (std::size_t k = 0; k < size; ++k) {
    const double t = static_cast<double>(k) / static_cast<double>(size - 1);
    double place = t;
    double spread = name == "noisy" ? 3 : 0;
    double jump = 0;
    if (name == "dwell") {
      place = (std::floor(10 * t) + std::min(1.0, 10 * std::fmod(10 * t, 1))) / 10;
      spread = 5;
    } else if (name == "shuttle") {
      place +=
          (k % 2 == 0 ? 0.05 : -0.05) * std::sin(std::numbers::pi * t) * random.uniform(0.5, 1);
    } else if (name == "scribble" && k > 0 && k + 1 < size) {
      jump = 50 * std::sqrt(random.uniform(0, 1));
    }
    const double angle = random.uniform(0, 2 * std::numbers::pi);
    const auto [x, y] = road(place * length);
    pair.first.add(road(t * length));
    pair.second.add(std::array{x + jump * std::cos(angle) + spread * random.normal(1),
                               y + jump * std::sin(angle) + spread * random.normal(1)});
  }
  return pair;
}

CurvePair smooth_pair(Random& random, std::size_t most_vertices, std::size_t dimension) {
  const double slack = random.count(0, 3) == 0 ? 1 : 0;
  const double grid = random.count(0, 3) == 0 ? 1 : 0x1p-40;
  CurvePair pair;
  for (Curve* curve : {&pair.first, &pair.second}) {
    const std::size_t size = random.count(most_vertices / 3, most_vertices);
    curve->dimension = dimension;
    curve->coordinates.resize(size * dimension);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      std::array<double, 8> waves{};
      std::ranges::generate(waves, [&] { return random.normal(20); });
      for (std::size_t k = 0; k < size; ++k) {
        const double t = static_cast<double>(k) / static_cast<double>(size - 1);
        double x = (axis == 0 ? 50 * t : 0) + slack * waves[0];
        for (std::size_t wave = 1; wave < waves.size(); ++wave) {
          const auto turns = static_cast<double>(wave);
          x += waves[wave] / turns * std::sin(std::numbers::pi * turns * t);
        }
        curve->coordinates[k * dimension + axis] = grid * std::round(x / grid);
      }
    }
  }
  return pair;
}

CurvePair wandering_pair(Random& random, std::size_t size, double spread) {
  CurvePair pair;
  std::array<double, 2> at{};
  std::array<double, 2> off{};
  std::array<double, 2> drift{};
  double heading = 0;
  for (std::size_t k = 0; k < size; ++k) {
    heading += random.normal(0.2);
    at = {at[0] + std::cos(heading), at[1] + std::sin(heading)};
    pair.first.add(at);
    for (std::size_t own = random.count(0, 2); own > 0; --own) {
      for (std::size_t axis = 0; axis < at.size(); ++axis) {
        drift[axis] = 0.8 * drift[axis] - 0.02 * off[axis] + random.normal(spread / 10);
        off[axis] += drift[axis];
      }
      pair.second.add(std::array{at[0] + off[0], at[1] + off[1]});
    }
  }
  return pair;
}

Curve sparse(const Curve& curve, Random& random) {
  Curve logged;
  for (std::size_t k = 0; k < curve.size(); k += random.count(0, 14)) {
    logged.add(curve[k]);
  }
  for (double& x : logged.coordinates) {
    x = std::round(x);
  }
  return logged;
}

Curve cut(const Curve& curve, Position start, Position end) {
  Curve part;
  part.dimension = curve.dimension;
  part.coordinates = subcurve(curve, start, end);
  return part;
}

Curve closed(Curve curve) {
  const std::vector first(curve[0].begin(), curve[0].end());
  if (!std::ranges::equal(first, curve[curve.size() - 1])) {
    curve.add(first);
  }
  return curve;
}

Curve subdivided(Random& random, const Curve& curve) {
  Curve finer = cut(curve, {}, {});
  for (std::size_t edge = 0; edge + 1 < curve.size(); ++edge) {
    const std::size_t parts = random.count(1, edge < curve.size() / 2 ? 8 : 2);
    for (std::size_t part = 1; part <= parts; ++part) {
      finer.add(point_at(curve, {edge, static_cast<double>(part) / static_cast<double>(parts)}));
    }
  }
  return finer;
}

Curve reversed(const Curve& curve) {
  Curve result;
  result.dimension = curve.dimension;
  for (std::size_t k = curve.size(); k-- > 0;) {
    result.add(curve[k]);
  }
  return result;
}

Curve scaled(Curve curve, double factor) {
  for (double& x : curve.coordinates) {
    x *= factor;
  }
  return curve;
}

int cases(int usual) {
  const char* effort = std::getenv("FRECHET_TEST_EFFORT");
  return effort == nullptr ? usual : static_cast<int>(std::ceil(usual * std::stod(effort)));
}

}  // namespace frechet::test
