/// @file
/// Many curves as rows, such as a table's column of geometries. Functions that take one prepare a
/// curve only when they compare it, which suits millions of short ones.
///
///     const frechet::CurveColumn roads(std::vector<frechet::CurveView>{high_street, mill_lane});
#pragma once

#include <cstddef>
#include <frechet/curve.hpp>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace frechet {

/// Copies are cheap. The coordinates must outlive it, unchanged, unless they are a temporary's.
class CurveColumn {
 public:
  /// What messages call the curve in a row. It may be called from many threads at once.
  using Namer = std::function<std::string(std::size_t row)>;

  /// A view without vertices is a missing curve. Throws if a coordinate is not finite.
  // NOLINTNEXTLINE(misc-explicit-constructor): such a vector is a column
  CurveColumn(std::vector<CurveView> curves, Namer name = nullptr);
  /// These are never prepared again.
  // NOLINTNEXTLINE(misc-explicit-constructor): such a vector is a column
  CurveColumn(std::vector<PreparedCurve> curves);
  /// From a range of the curves of points.hpp, perhaps with a projection for their points.
  template <std::ranges::input_range Range, class Projection = std::identity>
    requires CurveLike<std::ranges::range_reference_t<Range>, Projection>
  // NOLINTNEXTLINE(misc-explicit-constructor): such a range is a column
  CurveColumn(Range&& curves, Projection projection = {}) {
    // The curves of any other range may be gone after this statement, or after the next step.
    constexpr bool last = std::ranges::borrowed_range<Range> && std::ranges::forward_range<Range> &&
                          std::is_lvalue_reference_v<std::ranges::range_reference_t<Range>>;
    Rows rows;
    for (auto&& curve : curves) {
      rows.add(detail::gather(curve, projection, rows.name_of(rows.views.size()), last));
    }
    keep(std::move(rows));
  }

  [[nodiscard]] std::size_t size() const noexcept { return rows_->views.size(); }
  [[nodiscard]] CurveView operator[](std::size_t row) const noexcept { return rows_->views[row]; }
  [[nodiscard]] std::string name(std::size_t row) const;
  /// Throws for a missing curve.
  [[nodiscard]] PreparedCurve prepare(std::size_t row) const;
  /// Every row, as `matrix` takes them. Throws for a missing curve.
  [[nodiscard]] std::vector<PreparedCurve> prepare_all(const Poll& poll = nullptr) const;

 private:
  struct Rows {
    std::vector<CurveView> views;
    Namer name;
    std::vector<PreparedCurve> prepared;
    /// The coordinates of temporaries, and those that had another layout.
    std::vector<std::vector<double>> copies = {};

    [[nodiscard]] std::string name_of(std::size_t row) const;
    void add(detail::Gathered curve);
  };

  void keep(Rows rows);

  std::shared_ptr<const Rows> rows_;
};

}  // namespace frechet
