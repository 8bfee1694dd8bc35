// The Procrustes fit pairs the curves by length, and so can be far from the best angle. *Scouts*
// try the others: each is the local search itself, but on a few points and for a few rounds.
#include "analysis/align/even_points.hpp"
#include "analysis/align/point_fit.hpp"
#include "analysis/align/rotation.hpp"
#include "analysis/align/starts.hpp"

namespace frechet::detail::alignment {
namespace {

/// How many points stand for a curve while scouting. It is measured on pen strokes.
constexpr std::size_t scout_points = 16;

/// Pairs the points of P with the moved ones of Q by time warping, with a power of the leashes
/// that is high enough to stand in for the longest.
template <int Dim>
void couple(Space<Dim> space, const PointPairs& points, const Placement& placement,
            PointPairs& pairs) {
  constexpr std::size_t size = scout_points;
  const std::size_t dimension = space.dimension();
  const std::vector<double> moved = placement.moved({points.on_q, dimension});
  // It has a barred row and column in front.
  std::array<std::array<double, size + 1>, size + 1> costs;
  costs[0].fill(std::numeric_limits<double>::infinity());
  costs[0][0] = 0;
  for (std::size_t i = 0; i < size; ++i) {
    costs[i + 1][0] = std::numeric_limits<double>::infinity();
    for (std::size_t j = 0; j < size; ++j) {
      const double squared = space.squared(&points.on_p[i * dimension], &moved[j * dimension]);
      costs[i + 1][j + 1] =
          square(square(squared)) + std::min({costs[i][j], costs[i][j + 1], costs[i + 1][j]});
    }
  }
  pairs.on_p.resize(2 * size * dimension);
  pairs.on_q.resize(2 * size * dimension);
  std::size_t filled = 0;
  for (std::size_t i = size, j = size; i > 0 && j > 0; filled += dimension) {
    std::copy_n(&points.on_p[(i - 1) * dimension], dimension, &pairs.on_p[filled]);
    std::copy_n(&points.on_q[(j - 1) * dimension], dimension, &pairs.on_q[filled]);
    const double both = costs[i - 1][j - 1];
    const bool moves_p = std::min(both, costs[i - 1][j]) <= costs[i][j - 1];
    const bool moves_q = !moves_p || both <= costs[i - 1][j];
    i -= moves_p ? 1 : 0;
    j -= moves_q ? 1 : 0;
  }
  pairs.on_p.resize(filled);
  pairs.on_q.resize(filled);
}

/// The sum of the points' squared distances from their centre.
double spread_of(const std::vector<double>& points, std::size_t dimension) {
  const PointPairs to_centre{dimension, std::vector<double>(points.size()), points};
  return std::max(squared_leashes(to_centre, procrustes(to_centre, {})), negligible_square);
}

/// The Procrustes `fit`, turned further as far as is allowed, with this `scale`.
Placement turned(const PointPairs& points, const Placement& fit, const Matrix3& turn, double scale,
                 TurnLimit limit) {
  Placement made(points.dimension);
  for (std::size_t k = 0; k < 9; ++k) {
    const auto& row = turn[k / 3];
    made.rotation[k / 3][k % 3] = row[0] * fit.rotation[0][k % 3] +
                                  row[1] * fit.rotation[1][k % 3] + row[2] * fit.rotation[2][k % 3];
  }
  made.rotation = best_rotation(made.rotation, points.dimension, limit);
  made.scale = scale;
  made.shift =
      procrustes({points.dimension, points.on_p, made.moved({points.on_q, points.dimension})}, {})
          .shift;
  return made;
}

struct Scout {
  Start start;
  const PointPairs* points;
};

/// For each direction. A ring gets a scout for each start, which brings its own angle, and any
/// other curve gets one for each angle. `samples` takes their points.
std::vector<Scout> first_scouts(const Problem& problem, const AlignOptions& wanted,
                                std::vector<PointPairs>& samples) {
  const std::size_t dimension = problem.dimension();
  const bool closed = problem.options().closed;
  const std::vector<double> on_p = EvenPoints(problem.p().curve()).take(scout_points);
  std::vector<Scout> scouts;
  samples.reserve(2 * scout_points);
  for (const bool reversed : problem.directions()) {
    const EvenPoints on_q(problem.q(reversed));
    for (std::size_t k = 0; k < (closed ? scout_points : 1); ++k) {
      samples.push_back(
          {dimension, on_p, on_q.take(scout_points, static_cast<double>(k) / scout_points)});
      scouts.push_back({{procrustes(samples.back(), wanted), reversed}, &samples.back()});
    }
    if (!closed && wanted.by != Motion::translation) {
      const PointPairs& points = samples.back();
      const Placement fit = scouts.back().start.placement;
      // The fit of two unlike curves shrinks Q, so the other angles start with both equally large.
      const double scale =
          wanted.by == Motion::similarity
              ? std::min(std::sqrt(spread_of(on_p, dimension) / spread_of(points.on_q, dimension)),
                         0x1p20)
              : 1;
      for (const Matrix3& turn : spread_rotations(dimension)) {
        scouts.push_back(
            {{turned(points, fit, turn, scale, TurnLimit(wanted.max_turn)), reversed}, &points});
      }
    }
  }
  return scouts;
}

/// Sorts the scouts, and drops those that are far behind or much like a better one.
void thin_out(std::vector<Scout>& scouts) {
  // In the best score, and in the better one's.
  constexpr double far_behind = 1.6;
  constexpr double much_like = 0.2;
  std::ranges::stable_sort(scouts, {}, [](const Scout& scout) { return scout.start.score; });
  const double limit = far_behind * scouts[0].start.score;
  std::vector<Scout> kept;
  for (Scout& scout : scouts) {
    const PointPairs& own = *scout.points;
    const PointPairs placed{own.dimension, scout.start.placement.moved({own.on_q, own.dimension}),
                            own.on_q};
    const auto is_alike = [&](const Scout& better) {
      return better.start.reversed == scout.start.reversed &&
             squared_leashes(placed, better.start.placement) <=
                 square(much_like * better.start.score) * scout_points;
    };
    if (scout.start.score <= limit && std::ranges::none_of(kept, is_alike)) {
      kept.push_back(std::move(scout));
    }
  }
  scouts = std::move(kept);
}

}  // namespace

std::vector<Start> scouted_starts(const Problem& problem, const AlignOptions& wanted) {
  constexpr int rounds = 3;
  constexpr int fitting_rounds = 6;
  std::vector<PointPairs> samples;
  std::vector<Scout> scouts = first_scouts(problem, wanted, samples);
  PointPairs pairs{problem.dimension()};
  for (int round = 0; round < rounds; ++round) {
    for (Scout& scout : scouts) {
      problem.work.spend(scout_points * scout_points / 4);
      in_space(problem.dimension(),
               [&](auto space) { couple(space, *scout.points, scout.start.placement, pairs); });
      scout.start.score = shorten_longest(pairs, wanted, fitting_rounds, scout.start.placement);
    }
    thin_out(scouts);
  }
  std::vector<Start> starts(scouts.size(), {Placement(0)});
  std::ranges::transform(scouts, starts.begin(), &Scout::start);
  return starts;
}

}  // namespace frechet::detail::alignment
