// Curves for tests: literal ones, seeded random ones and the synthetic families.
#pragma once

#include <cstdint>
#include <frechet/curve.hpp>
#include <initializer_list>
#include <ostream>
#include <random>
#include <string_view>
#include <utility>
#include <vector>

namespace frechet::test {

struct Curve {
  Curve() = default;
  Curve(std::initializer_list<std::initializer_list<double>> vertices);

  operator CurveView() const { return {coordinates, dimension}; }
  [[nodiscard]] std::size_t size() const { return coordinates.size() / dimension; }
  [[nodiscard]] std::span<const double> operator[](std::size_t k) const {
    return CurveView(*this)[k];
  }
  /// The first sets the dimension.
  void add(std::span<const double> vertex);

  std::vector<double> coordinates;
  std::size_t dimension = 2;
};

/// As a literal that a test can use.
std::ostream& operator<<(std::ostream& out, const Curve& curve);

inline std::vector<CurveView> views_of(const std::vector<Curve>& curves) {
  return {curves.begin(), curves.end()};
}

using CurvePair = std::pair<Curve, Curve>;

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return std::uniform_real_distribution(low, high)(engine_);
  }
  double normal(double spread) { return std::normal_distribution(0.0, spread)(engine_); }
  /// From `low` to `high`, both included.
  std::size_t count(std::size_t low, std::size_t high) {
    return std::uniform_int_distribution(low, high)(engine_);
  }

 private:
  std::mt19937_64 engine_;
};

Curve random_walk(Random& random, std::size_t size, std::size_t dimension);

/// A pair of one of the kinds that break Fréchet code: walks, small integer grids (ties, repeats,
/// collinear and grazing edges), near copies, single vertices, and any of these far from the
/// origin.
CurvePair awkward_pair(Random& random, std::size_t most_vertices, std::size_t dimension);

/// A winding road, and a curve along it that is "noisy", "dwell" (jitters at ten stops), "scribble"
/// (jumps about in a tube) or "shuttle" (sweeps back and forth). Only the road is packed.
CurvePair family(std::string_view name, std::size_t size);

/// A track that turns as it goes, one unit a vertex, and another that strays from it by about
/// `spread`, with loops and stops of its own.
CurvePair wandering_pair(Random& random, std::size_t size, double spread);

/// Two smooth tracks of their own, each of `most_vertices` or down to a third as many. They mostly
/// share their ends, and sometimes lie on a grid.
CurvePair smooth_pair(Random& random, std::size_t most_vertices, std::size_t dimension);

/// As a bus logs it: every few vertices, rounded to whole units, and some of them several times.
Curve sparse(const Curve& curve, Random& random);

Curve cut(const Curve& curve, Position start, Position end);
/// With its first vertex again, unless it ends there.
Curve closed(Curve curve);
/// With more vertices on its edges, and most on the first half of them.
Curve subdivided(Random& random, const Curve& curve);
Curve reversed(const Curve& curve);
Curve scaled(Curve curve, double factor);

/// How many random cases a test runs: `usual`, times FRECHET_TEST_EFFORT if that is set.
int cases(int usual);

}  // namespace frechet::test
