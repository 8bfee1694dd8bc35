// Eigen's types as curves. The library itself knows nothing of Eigen.
#include <gmock/gmock.h>

#include <Eigen/Core>
#include <frechet/frechet.hpp>

namespace frechet {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// Its fourth vertex keeps the matrix from being square.
const std::vector<std::array<double, 3>> path{{0, 0, 1}, {50, 30, 2}, {100, 0, 3}, {100, 9, 4}};

Eigen::MatrixXd in_rows() { return Eigen::Map<const RowMajor>(path[0].data(), 4, 3); }

const double* start_of(const PreparedCurve& curve) { return curve.view().coordinates().data(); }

// One point is no curve, so one curve cannot pass for a column of them.
static_assert(!CurveLike<Eigen::Vector3d> &&
              !std::convertible_to<std::vector<Eigen::Vector3d>, CurveColumn>);

static_assert(detail::IsDoubtfulBlock<decltype(Eigen::Matrix3Xd().topRows(2))> &&
              detail::IsDoubtfulBlock<decltype(Eigen::MatrixXd().topRows<3>())> &&
              !detail::IsDoubtfulBlock<decltype(Eigen::Matrix3Xd().leftCols(2))>);

TEST(Eigen, VectorsArePoints) {
  std::vector<Eigen::Vector3d> doubles;
  std::vector<Eigen::Vector3f> floats;
  std::vector<Eigen::VectorXd> of_any_size;
  for (const auto& [x, y, z] : path) {
    floats.emplace_back(doubles.emplace_back(x, y, z).cast<float>());
    of_any_size.emplace_back(doubles.back());
  }
  EXPECT_EQ(distance(doubles, path).distance, 0);
  EXPECT_EQ(distance(floats, of_any_size).distance, 0);
  EXPECT_EQ(start_of(PreparedCurve(doubles)), doubles[0].data());
  const PreparedCurve level(doubles, [](const Eigen::Vector3d& point) { return point.head<2>(); });
  EXPECT_THAT(level.view()[1], testing::ElementsAre(50, 30));
}

TEST(Eigen, RowsAreVerticesUnlessOnlyTheirNumberIsFixed) {
  const Eigen::MatrixXd rows = in_rows();
  const Eigen::MatrixX3f floats = rows.cast<float>();
  const Eigen::Matrix3Xd columns = rows.transpose();
  const Eigen::MatrixXd unmarked_columns = columns;
  EXPECT_EQ(distance(rows, path).distance, 0);
  EXPECT_EQ(distance(floats, path).distance, 0);
  EXPECT_EQ(distance(columns, path).distance, 0);
  EXPECT_EQ(distance(columns.transpose(), path).distance, 0);
  EXPECT_EQ(distance(unmarked_columns.transpose(), path).distance, 0);
  EXPECT_EQ(paired(std::vector{rows}, std::vector{columns})[0], 0);
}

TEST(Eigen, ExpressionsAreCurves) {
  const Eigen::Matrix3Xd columns = in_rows().transpose();
  const Eigen::Matrix3d same = Eigen::Matrix3d::Identity();
  EXPECT_EQ(distance(same * columns, path).distance, 0);
  EXPECT_NEAR(distance(columns.colwise() + Eigen::Vector3d(0, 0, 7), path).distance, 7, 0.01);
  const auto level = columns.topRows<2>();
  EXPECT_THAT(PreparedCurve(level).view()[3], testing::ElementsAre(100, 9));
}

TEST(Eigen, OnlyPackedMatricesWithANameAreBorrowed) {
  const RowMajor rows = in_rows();
  const Eigen::Matrix3Xd columns = rows.transpose();
  EXPECT_EQ(start_of(PreparedCurve(rows)), rows.data());
  EXPECT_EQ(start_of(PreparedCurve(columns)), columns.data());
  const PreparedCurve of_a_temporary(RowMajor{rows});
  const PreparedCurve of_a_part_of_one(RowMajor{rows}.topRows(4));
  const std::vector others(16, RowMajor(RowMajor::Zero(4, 3)));
  EXPECT_EQ(distance(of_a_temporary, path).distance, 0);
  EXPECT_EQ(distance(of_a_part_of_one, path).distance, 0);
}

}  // namespace
}  // namespace frechet
