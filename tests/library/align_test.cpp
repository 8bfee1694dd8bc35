#include <gmock/gmock.h>

#include <complex>
#include <frechet/frechet.hpp>
#include <numbers>

#include "support/contract.hpp"
#include "support/shape_reference.hpp"
#include "support/work.hpp"

namespace frechet::test {
namespace {

using Complex = std::complex<double>;

Complex point_of(const Curve& curve, std::size_t k) { return {curve[k][0], curve[k][1]}; }

/// Turns it in the plane of two axes.
Curve turned(Curve curve, double degrees, std::size_t first = 0, std::size_t second = 1) {
  for (std::size_t k = 0; k < curve.coordinates.size(); k += curve.dimension) {
    double& x = curve.coordinates[k + first];
    double& y = curve.coordinates[k + second];
    const Complex point = Complex(x, y) * std::polar(1.0, degrees * std::numbers::pi / 180);
    x = point.real();
    y = point.imag();
  }
  return curve;
}

/// The distance after the least-squares fit of even points, in the plane.
double procrustes_distance(const Curve& p, Curve q, bool scales) {
  constexpr std::size_t steps = 100;
  const std::array points{evenly(p, steps), evenly(q, steps)};
  std::array<Complex, 2> centres;
  for (std::size_t k = 0; k < 2 * (steps + 1); ++k) {
    centres[k % 2] += point_of(points[k % 2], k / 2) / (steps + 1.0);
  }
  Complex product;
  double spread = 0;
  for (std::size_t k = 0; k <= steps; ++k) {
    const Complex source = point_of(points[1], k) - centres[1];
    product += (point_of(points[0], k) - centres[0]) * std::conj(source);
    spread += std::norm(source);
  }
  for (std::size_t k = 0; k < q.size(); ++k) {
    const Complex moved =
        (point_of(q, k) - centres[1]) * product / (scales ? spread : std::abs(product)) +
        centres[0];
    q.coordinates[2 * k] = moved.real();
    q.coordinates[2 * k + 1] = moved.imag();
  }
  return distance(p, q).distance;
}

/// The matrix gives the curve, and the curve gives the distance.
void expect_consistent(const Curve& p, const Curve& q, const Aligned& found,
                       const Options& options) {
  const std::size_t dimension = q.dimension;
  const double rounding = 100 * floor_of(p, scaled(q, std::max(found.scale, 1.0)));
  ASSERT_EQ(found.coordinates.size(), q.coordinates.size());
  for (std::size_t k = 0; k < q.coordinates.size(); ++k) {
    const double* row = &found.matrix[k % dimension * (dimension + 1)];
    const double moved =
        std::inner_product(row, row + dimension, q[k / dimension].begin(), row[dimension]);
    ASSERT_NEAR(found.coordinates[k], moved, rounding);
  }
  const Result measured = distance(p, found.view(), options);
  ASSERT_TRUE(found.lower <= found.distance && found.distance <= found.upper);
  ASSERT_TRUE(measured.lower <= found.upper &&
              found.distance <= measured.upper * (1 + options.eps));
}

TEST(Align, TranslationHalvesTheHeightOfATent) {
  const Aligned found =
      align(Curve{{0, 0}, {100, 0}}, Curve{{7, 0}, {57, 50}, {107, 0}}, {}, {.eps = 1e-9});
  EXPECT_TRUE(found.certain && found.lower <= 25 && 25 <= found.upper && found.upper < 25 + 1e-7);
  EXPECT_THAT(found.matrix,
              testing::Pointwise(testing::DoubleNear(0.01), {1, 0, -7, 0, 1, -25, 0, 0, 1}));
}

TEST(Align, NoTranslationShortensARetreat) {
  for (const std::size_t dimension : {1, 2, 3}) {
    const auto along_x = [&](std::initializer_list<double> xs) {
      Curve curve;
      for (const double x : xs) {
        curve.add(std::span<const double>(std::array{x, 5.0, -2.0}).first(dimension));
      }
      return curve;
    };
    const auto cells = [&](double eps) {
      Aligned found;
      const double spent = work_of([&] {
        return found = align(along_x({0, 100}), along_x({0, 70, 30, 100}), {}, {.eps = eps});
      });
      EXPECT_TRUE(found.lower <= 20 && 20 <= found.upper && found.upper <= (1 + eps) * found.lower);
      return spent;
    };
    // Every shift of up to 20 along the line is as good. For a hundredth of eps, a plain search
    // would tile that with at least 100 times the boxes, and this one with about 10 times.
    EXPECT_LT(cells(1e-5), 20 * cells(1e-3));
  }
}

TEST(Align, TranslationAgreesWithAPlainSearch) {
  Random random(1);
  for (int k = 0; k < cases(72); ++k) {
    const std::size_t dimension = 1 + k % 3;
    const auto [p, q] =
        k % 4 == 0 ? smooth_pair(random, 24, dimension) : awkward_pair(random, 9, dimension);
    const Options options{.eps = std::array{1e-5, 1e-3, 0.1}[random.count(0, 2)],
                          .discrete = random.count(0, 3) == 0,
                          .closed = random.count(0, 5) == 0,
                          .either_direction = random.count(0, 3) == 0};
    const Aligned found = align(p, q, {}, options);
    const auto [lower, upper] = plain_translation(p, q, options, 600);
    expect_consistent(p, q, found, options);
    ASSERT_LE(found.lower, upper + floor_of(p, q)) << k << p << q;
    ASSERT_GE(found.upper, lower - floor_of(p, q)) << k << p << q;
    ASSERT_LE(found.upper, (1 + options.eps) * found.lower + 10 * floor_of(p, q)) << k << p << q;
  }
}

TEST(Align, TranslationInManyDimensionsIsASearchThatComesNear) {
  Random random(2);
  for (int k = 0; k < cases(10); ++k) {
    const auto [p, q] = wandering_pair(random, 30, 2);
    const auto lifted = [](const Curve& curve, double height) {
      Curve high;
      for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
        high.add(std::array{height, curve[vertex][0], 1.0, curve[vertex][1], -height});
      }
      return high;
    };
    const Aligned flat = align(p, q);
    const Aligned found = align(lifted(p, 0), lifted(q, 40));
    ASSERT_TRUE(!found.certain && found.lower <= flat.upper);
    ASSERT_LT(found.distance, 1.15 * flat.distance);
  }
}

TEST(Align, RecoversATurnedScaledAndResampledCopyFromAnyAngle) {
  Random random(3);
  for (int k = 0; k < cases(96); ++k) {
    const Curve p = random_walk(random, random.count(4, 30), 2 + k % 2);
    const Options options{.closed = k % 3 == 0, .either_direction = k % 5 == 0};
    const bool scales = k % 4 < 2;
    const double scale = scales ? std::exp(random.uniform(-20, 20)) : 1;
    const double angle = random.uniform(-179, 179);
    Curve q = subdivided(random, options.closed ? closed(p) : p);
    if (options.closed) {
      q.coordinates.resize(q.coordinates.size() - q.dimension);
      std::ranges::rotate(q.coordinates,
                          q.coordinates.begin() + static_cast<std::ptrdiff_t>(
                                                      q.dimension * random.count(0, q.size() - 1)));
    }
    q = turned(options.either_direction ? reversed(q) : q, angle, 0, p.dimension - 1);
    q = scaled(shifted(q, std::vector<double>(q.dimension, 30)), scale);
    const Aligned found = align(p, q, {scales ? Motion::similarity : Motion::rigid}, options);
    expect_consistent(p, q, found, options);
    ASSERT_LT(found.distance, 1e-8) << k;
    ASSERT_NEAR(found.turn, p.dimension == 2 ? -angle : std::abs(angle), 1e-6);
    ASSERT_NEAR(found.scale * scale, 1, 1e-8);
    ASSERT_TRUE(found.reversed == options.either_direction && !found.certain);
  }
}

TEST(Align, FindsTheAngleThatProcrustesMissesWhereOneCurveDwells) {
  Random random(4);
  const Curve hook{{0, 0}, {60, 0}, {60, 40}, {35, 40}, {35, 25}};
  for (int k = 0; k < cases(12); ++k) {
    // Most of its length is jitter at the start, within 1.5 of it.
    Curve trace;
    for (int fix = 0; fix < 300; ++fix) {
      trace.add(std::array{random.uniform(-1, 1), random.uniform(-1, 1)});
    }
    trace.coordinates.insert(trace.coordinates.end(), hook.coordinates.begin(),
                             hook.coordinates.end());
    trace = turned(trace, random.uniform(0, 360));
    ASSERT_GT(procrustes_distance(hook, trace, false), 10);
    ASSERT_LT(align(hook, trace, {Motion::rigid}).distance, 1.5);
    ASSERT_LT(align(hook, scaled(trace, 3), {Motion::similarity}).distance, 1.5);
  }
}

TEST(Align, ASearchBeatsProcrustesAndTranslationAndProvesNoMore) {
  Random random(5);
  std::vector<double> ratios;
  for (int k = 0; k < cases(100); ++k) {
    const Curve p = random_walk(random, random.count(2, 30), 2);
    const Curve q = random_walk(random, random.count(2, 30), 2);
    const Aligned found = align(p, q, {k % 2 == 0 ? Motion::similarity : Motion::rigid});
    expect_consistent(p, q, found, {});
    const double fitted = procrustes_distance(p, q, k % 2 == 0);
    ASSERT_LE(found.distance, fitted * 1.001 + 1e-9) << p << q;
    ASSERT_LE(found.distance, align(p, q).distance * 1.001 + 1e-9) << p << q;
    ratios.push_back(found.distance / fitted);
    // With noise of at most 0.1 on each axis, a turned copy is within the root of 0.02.
    Curve copy = p;
    for (double& x : copy.coordinates) {
      x += random.uniform(-0.1, 0.1);
    }
    const AlignOptions wanted{k % 2 == 0 ? Motion::similarity : Motion::rigid};
    const Aligned near = align(p, turned(copy, k), wanted, {.closed = k % 3 == 0});
    ASSERT_LE(near.lower, std::sqrt(0.02));
    ASSERT_LT(near.lower, near.distance + 1e-9);
  }
  std::ranges::sort(ratios);
  EXPECT_LT(ratios[ratios.size() / 2], 0.8);
}

TEST(Align, TheLowerBoundOfASearchIsHalfOfWhatNoMotionCanClose) {
  const Curve line{{0, 0}, {10, 0}};
  const Aligned rigid = align(line, Curve{{5, 5}, {5, 9}}, {Motion::rigid});
  EXPECT_NEAR(rigid.lower, 3, 1e-9);
  EXPECT_NEAR(rigid.distance, 3, 1e-9);
  // A loop stays a loop at any scale, and its one end cannot be near both of the line's.
  EXPECT_NEAR(align(line, Curve{{0, 0}, {1, 0}, {0, 1}, {0, 0}}, {Motion::similarity}).lower, 5,
              1e-9);
}

TEST(Align, ALargestTurnKeepsASixFromANine) {
  Random random(6);
  for (const std::size_t dimension : {2, 3}) {
    Curve six;
    for (const Complex point : {Complex(4, 10), {1, 7}, {0, 2}, {2, 0}, {4, 2}, {2, 4}, {0, 2.5}}) {
      six.add(std::span<const double>(
                  std::array{point.real(), point.imag(), point.real() * point.imag() / 9})
                  .first(dimension));
    }
    EXPECT_LT(align(six, turned(six, 180), {Motion::similarity}).distance, 1e-9);
    EXPECT_GT(align(six, turned(six, 180), {Motion::similarity, 45}).distance, 3);
    EXPECT_LT(align(six, turned(six, -44), {Motion::similarity, 45}).distance, 1e-9);
    EXPECT_NEAR(std::abs(align(six, turned(six, 50), {Motion::rigid, 45}).turn), 45, 1e-6);
    for (int k = 0; k < cases(20); ++k) {
      const double most = k % 5 == 0 ? 0 : random.uniform(0, 180);
      const Aligned found = align(six, random_walk(random, 9, dimension),
                                  {Motion::similarity, most}, {.closed = k % 4 == 0});
      ASSERT_TRUE(std::abs(found.turn) <= most + 1e-9 && found.scale >= 0);
    }
  }
}

TEST(Align, NeverMirrors) {
  const Curve left{{0, 0}, {10, 0}, {10, 10}, {5, 10}};
  const Curve right{{0, 0}, {10, 0}, {10, -10}, {5, -10}};
  const Aligned found = align(left, right, {Motion::similarity});
  EXPECT_GT(found.distance, 2);
  EXPECT_GE(found.matrix[0] * found.matrix[4], found.matrix[1] * found.matrix[3]);
}

TEST(Align, IsInMatricesAndRows) {
  Random random(7);
  std::vector<Curve> curves;
  for (const std::size_t size : {3, 8, 8, 20}) {
    curves.push_back(random_walk(random, size, 2));
  }
  const CurveColumn column(views_of(curves));
  const std::vector<PreparedCurve> prepared = column.prepare_all();
  for (const Motion by : {Motion::translation, Motion::rigid, Motion::similarity}) {
    const AlignOptions wanted{by, 90};
    const Options options{.discrete = by == Motion::rigid};
    const std::vector<double> whole = matrix(prepared, prepared, options, {}, wanted);
    const std::vector<double> rows = paired(column, std::vector{column[3]}, options, {}, wanted);
    for (std::size_t k = 0; k < whole.size(); ++k) {
      EXPECT_EQ(whole[k], align(curves[k / 4], curves[k % 4], wanted, options).distance);
      EXPECT_EQ(rows[k / 4], whole[k / 4 * 4 + 3]);
      EXPECT_TRUE(by == Motion::similarity ||
                  std::abs(whole[k] - whole[k % 4 * 4 + k / 4]) <= whole[k] * 1e-4);
    }
    EXPECT_EQ(matrix(prepared, options, {}, wanted)[3], whole[6]);
  }
}

TEST(Align, RefusesWhatItCannotDo) {
  const Curve line{{0, 0}, {1, 0}};
  const auto expect_refusal = [](const Curve& curve, AlignOptions wanted, const Options& options,
                                 const char* words) {
    EXPECT_THAT([&] { return align(curve, curve, wanted, options); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words)));
  };
  expect_refusal(line, {}, {.geo = true}, "projected first");
  expect_refusal(line, {}, {.partial = true}, "align does not go with partial");
  expect_refusal(line, {Motion::rigid, -1}, {}, "the largest turn");
  expect_refusal(Curve{{0}, {1}}, {Motion::rigid}, {}, "dimension 1");
}

}  // namespace
}  // namespace frechet::test
