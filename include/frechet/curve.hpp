/// @file
/// Polygonal curves, as views of the caller's coordinates. Only those of a temporary are copied,
/// and those of points.hpp that have another layout.
///
///     const std::vector<double> xy{0, 0, 50, 50, 100, 0};
///     const frechet::CurveView tent(xy, 2);
///     const frechet::PreparedCurve prepared(tent);  // for many comparisons
#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <frechet/points.hpp>
#include <functional>
#include <memory>
#include <ranges>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace frechet {

/// The vertices of a curve, one after another: x0 y0 x1 y1 ... in the plane.
/// One vertex is a curve, and vertices may repeat. The coordinates must outlive the view.
/// A view of a temporary is good to the end of its statement, and a `PreparedCurve` or a
/// `CurveColumn` that is made from it there takes a copy.
class CurveView {
 public:
  /// Throws unless `dimension` is positive and divides the number of coordinates.
  CurveView(std::span<const double> coordinates, std::size_t dimension);

  template <std::convertible_to<std::span<const double>> Temporary>
    requires(!std::ranges::borrowed_range<Temporary>)
  CurveView(Temporary&& coordinates, std::size_t dimension)
      : CurveView(std::span<const double>(std::forward<Temporary>(coordinates)), dimension) {
    is_temporary_ = true;
  }

  template <std::size_t Dimension>
  // NOLINTNEXTLINE(misc-explicit-constructor): such a vector is a curve
  CurveView(const std::vector<std::array<double, Dimension>>&& vertices) : CurveView(vertices) {
    is_temporary_ = true;
  }

  template <std::size_t Dimension>
  // NOLINTNEXTLINE(misc-explicit-constructor): such a vector is a curve
  CurveView(const std::vector<std::array<double, Dimension>>& vertices)
      : CurveView(
            {vertices.empty() ? nullptr : vertices.front().data(), vertices.size() * Dimension},
            Dimension) {
    static_assert(sizeof(std::array<double, Dimension>) == Dimension * sizeof(double));
  }

  /// The number of vertices.
  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] std::size_t dimension() const noexcept { return dimension_; }
  [[nodiscard]] std::span<const double> coordinates() const noexcept {
    return {data_, size_ * dimension_};
  }
  [[nodiscard]] std::span<const double> operator[](std::size_t vertex) const noexcept {
    return {data_ + vertex * dimension_, dimension_};
  }

  /// For the library's own use: whether a type that keeps this view must copy the coordinates.
  [[nodiscard]] bool is_temporary() const noexcept { return is_temporary_; }
  [[nodiscard]] CurveView as_temporary(bool is_temporary = true) const noexcept {
    CurveView view = *this;
    view.is_temporary_ = is_temporary;
    return view;
  }

 private:
  const double* data_;
  std::size_t size_;
  std::uint32_t dimension_;
  bool is_temporary_ = false;
};

/// A place on a curve: a zero-based vertex, plus a fraction in [0, 1) of the edge that follows it.
/// The two are apart because their sum loses digits on a long curve.
struct Position {
  std::size_t vertex = 0;
  double fraction = 0;

  [[nodiscard]] double value() const noexcept { return static_cast<double>(vertex) + fraction; }
  friend auto operator<=>(const Position&, const Position&) = default;
};

/// Called every few milliseconds of a long computation, on the calling thread. To stop the work,
/// throw from it.
using Poll = std::function<void()>;

/// For the functions of one curve. Each means the same as in `Options`.
struct CurveOptions {
  bool geo = false;
  Poll poll = nullptr;
};

/// The coordinates of a position. With `geo`, it lies that fraction of the way along the geodesic.
[[nodiscard]] std::vector<double> point_at(CurveView curve, Position position,
                                           const CurveOptions& options = {});

/// The coordinates of the stretch from `start` to `end`: those two points and the vertices between
/// them, in the layout of a `CurveView`. It runs backwards if `end` comes first.
[[nodiscard]] std::vector<double> subcurve(CurveView curve, Position start, Position end,
                                           const CurveOptions& options = {});

/// The coordinates of the curve as `Options::closed` takes it: with its first vertex again at the
/// end, unless it is there. The positions of a closed matching are on this.
[[nodiscard]] std::vector<double> ring(CurveView curve);

/// The length of a curve up to any position.
class Odometer {
 public:
  explicit Odometer(CurveView curve, const CurveOptions& options = {});

  [[nodiscard]] double at(Position position) const;
  /// The inverse of `at`. A length beyond either end gives that end.
  [[nodiscard]] Position position(double length) const;
  [[nodiscard]] double total() const noexcept { return lengths_.back(); }

 private:
  std::vector<double> lengths_;
};

namespace detail {

class Prepared;

template <class T>
concept OtherCurve = CurveLike<T> && !std::convertible_to<T, CurveView>;

/// The start and the end of a planar curve, and a length that covers their rounding. For any other
/// curve, that length is more than all distances.
struct PlanarEnds {
  std::array<double, 2> x{};
  std::array<double, 2> y{};
  double margin = 1e100;

  [[nodiscard]] bool are_beyond(const PlanarEnds& other, double radius) const noexcept {
    std::array<double, 2> squares{};
    for (std::size_t end = 0; end < 2; ++end) {
      squares[end] = (x[end] - other.x[end]) * (x[end] - other.x[end]) +
                     (y[end] - other.y[end]) * (y[end] - other.y[end]);
    }
    const double lenient = radius + margin + other.margin;
    return (squares[0] > squares[1] ? squares[0] : squares[1]) > lenient * lenient;
  }
};

}  // namespace detail

/// A curve that is checked and indexed once, in linear time and 8 bytes a vertex, for any number
/// of comparisons. Copies are cheap. The coordinates must outlive it, unchanged, unless they are a
/// temporary's or have another layout than a view's.
class PreparedCurve {
 public:
  /// Throws if there is no vertex, or a coordinate is not finite. Messages about the curve call
  /// it `name`.
  explicit PreparedCurve(CurveView curve, std::string_view name = "the curve");

  /// From a temporary of any type that converts to a view.
  template <class Temporary>
    requires(!std::is_reference_v<Temporary> &&
             !std::same_as<std::remove_const_t<Temporary>, CurveView> &&
             std::convertible_to<Temporary, CurveView>)
  explicit PreparedCurve(Temporary&& curve, std::string_view name = "the curve")
      : PreparedCurve(static_cast<CurveView>(std::forward<Temporary>(curve)).as_temporary(), name) {
  }

  /// From any range of points or any matrix: see points.hpp. Throws if the points differ in size.
  template <detail::OtherCurve Points>
  explicit PreparedCurve(Points&& points, std::string_view name = "the curve")
      : PreparedCurve(std::forward<Points>(points), std::identity(), name) {}

  /// From a range of anything, and what gives the point of each element: a member such as
  /// `&Pose::position`, or a function.
  template <class Range, class Projection>
    requires CurveLike<Range, Projection>
  PreparedCurve(Range&& range, Projection projection, std::string_view name = "the curve")
      : PreparedCurve(
            detail::gather(range, std::move(projection), name, std::is_lvalue_reference_v<Range>),
            name) {}

  [[nodiscard]] CurveView view() const noexcept { return view_; }

  /// For the library's own use.
  [[nodiscard]] const detail::Prepared& prepared() const noexcept { return *prepared_; }
  [[nodiscard]] const detail::PlanarEnds& ends() const noexcept { return ends_; }

 private:
  PreparedCurve(detail::Gathered vertices, std::string_view name);
  /// A `copy` that is not empty takes the place of the view's coordinates.
  void prepare(std::vector<double> copy, std::string_view name);

  CurveView view_;
  std::shared_ptr<const detail::Prepared> prepared_;
  detail::PlanarEnds ends_;
};

}  // namespace frechet
