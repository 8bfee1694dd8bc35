/// @file
/// Your own types as curves. The functions of one or two curves take them as they are, and so do
/// `PreparedCurve` and `CurveColumn`, which also take a projection.
///
///     const std::vector<Eigen::Vector3f> plan = ...;
///     const std::deque<Pose> driven = ...;
///     frechet::distance(plan, frechet::PreparedCurve(driven, &Pose::position));
///
/// Doubles that lie one after another, vertex by vertex, are used where they are. Any other layout
/// is copied, and so is a temporary.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <ranges>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace frechet {

namespace detail {

template <class T>
concept Scalar = std::is_arithmetic_v<std::remove_cvref_t<T>>;

/// Text has an index too, and Eigen declares one even for its matrices.
template <class T>
concept OnlySeemsAPoint = std::is_convertible_v<const T&, std::string_view> ||
                          requires { requires(T::IsVectorAtCompileTime == 0); };

template <class T>
concept IndexedPoint = !OnlySeemsAPoint<T> && requires(const T& point) {
  std::size(point);
  { point[0] } -> Scalar;
};

template <class T>
concept TuplePoint = requires {
  sizeof(std::tuple_size<T>);
} && Scalar<std::tuple_element_t<0, T>> && requires(const T& point) { std::get<0>(point); };

template <class Range, class Projection>
using Projected =
    std::remove_cvref_t<std::invoke_result_t<Projection&, std::ranges::range_reference_t<Range>>>;

}  // namespace detail

/// Numbers of any type that have a size and an index, as in an array, a span, a vector or one of
/// Eigen's vectors. Or a pair or a tuple of them.
template <class T>
concept PointLike = detail::IndexedPoint<T> || detail::TuplePoint<T>;

/// Has `rows()`, `cols()` and an element `(row, column)`, as Eigen's matrices and expressions do.
/// Each row is a vertex. But where the type fixes the number of rows and not that of columns, as
/// `Eigen::Matrix3Xd` does, each column is.
template <class T>
concept MatrixLike = !PointLike<T> && requires(const T& matrix) {
  matrix.rows();
  matrix.cols();
  { matrix(0, 0) } -> detail::Scalar;
};

/// A matrix, or any range of points. A projection turns each element of a range into a point, or
/// into one number for a series. A range of bare numbers needs one, as it could also hold x and y
/// in turn.
template <class T, class Projection = std::identity>
concept CurveLike =
    (MatrixLike<std::remove_cvref_t<T>> && std::is_same_v<Projection, std::identity>) ||
    (std::ranges::input_range<T> &&
     std::is_invocable_v<Projection&, std::ranges::range_reference_t<T>> &&
     (PointLike<detail::Projected<T, Projection>> ||
      (detail::Scalar<detail::Projected<T, Projection>> &&
       !std::is_same_v<Projection, std::identity>)));

/// A view of numbers at regular steps in memory, as a matrix with a vertex in each row.
///
///     frechet::Strided(floats, count, 2);           // x0 y0 x1 y1 ...
///     frechet::Strided(cloud, count, 3, 4);         // x y z and an intensity
///     frechet::Strided(columns, count, 2, 1, count);  // all x, and then all y
template <class Number>
class Strided {
 public:
  /// The strides count numbers, not bytes, and may be negative.
  Strided(const Number* first, std::size_t vertices, std::size_t dimension,
          std::ptrdiff_t vertex_stride, std::ptrdiff_t axis_stride = 1)
      : first_(first),
        vertices_(vertices),
        dimension_(dimension),
        vertex_stride_(vertex_stride),
        axis_stride_(axis_stride) {}
  Strided(const Number* first, std::size_t vertices, std::size_t dimension)
      : Strided(first, vertices, dimension, static_cast<std::ptrdiff_t>(dimension)) {}

  [[nodiscard]] std::size_t rows() const noexcept { return vertices_; }
  [[nodiscard]] std::size_t cols() const noexcept { return dimension_; }
  [[nodiscard]] Number operator()(std::ptrdiff_t vertex, std::ptrdiff_t axis) const noexcept {
    return first_[vertex * vertex_stride_ + axis * axis_stride_];
  }

  /// By Eigen's names.
  [[nodiscard]] const Number* data() const noexcept { return first_; }
  [[nodiscard]] std::ptrdiff_t rowStride() const noexcept { return vertex_stride_; }
  [[nodiscard]] std::ptrdiff_t colStride() const noexcept { return axis_stride_; }

 private:
  const Number* first_;
  std::size_t vertices_;
  std::size_t dimension_;
  std::ptrdiff_t vertex_stride_;
  std::ptrdiff_t axis_stride_;
};

namespace detail {

/// The vertices of a curve in the library's layout: the caller's own, or else a copy.
struct Gathered {
  std::span<const double> borrowed = {};
  std::vector<double> copy = {};
  /// An empty range has no point to tell this.
  std::size_t dimension = 2;

  [[nodiscard]] std::span<const double> coordinates() const {
    return copy.empty() ? borrowed : copy;
  }
};

[[noreturn]] void refuse_ragged(std::string_view name, std::size_t vertex, std::size_t size,
                                std::size_t dimension);

template <class T>
inline constexpr bool is_strided = false;
template <class Number>
inline constexpr bool is_strided<Strided<Number>> = true;

template <class Matrix>
concept HasVerticesInColumns = (Matrix::RowsAtCompileTime > 0 && Matrix::ColsAtCompileTime < 0);

/// One of Eigen's blocks whose type does not agree with its matrix's on where the vertices are.
template <class Matrix>
concept IsDoubtfulBlock = requires(const Matrix& block) {
  block.startRow();
  requires HasVerticesInColumns<Matrix> != HasVerticesInColumns<typename Matrix::NestedExpression>;
};

template <class Matrix>
concept HasStrides = requires(const Matrix& matrix) { matrix.rowStride(); };

template <class Matrix>
[[nodiscard]] Gathered gather_matrix(const Matrix& matrix, [[maybe_unused]] bool may_borrow) {
  static_assert(!IsDoubtfulBlock<Matrix>,
                "The vertices of this block could be its rows or its columns. Assign it to a type "
                "that says which, such as Eigen::MatrixX3d or Eigen::Matrix3Xd.");
  if constexpr (!HasStrides<Matrix> && requires { matrix.eval().rowStride(); }) {
    // Some of Eigen's expressions, such as products, give no single element.
    return gather_matrix(matrix.eval(), false);
  } else {
    const auto vertex_first = [](auto of_rows, auto of_columns) {
      using Pair = std::pair<std::ptrdiff_t, std::ptrdiff_t>;
      return HasVerticesInColumns<Matrix> ? Pair(of_columns, of_rows) : Pair(of_rows, of_columns);
    };
    const auto [vertices, dimension] = vertex_first(matrix.rows(), matrix.cols());
    if (vertices == 0) {
      return {};
    }
    Gathered found{.dimension = static_cast<std::size_t>(dimension)};
    const std::size_t count = static_cast<std::size_t>(vertices) * found.dimension;
    if constexpr (HasStrides<Matrix> &&
                  std::is_same_v<std::remove_cvref_t<decltype(matrix(0, 0))>, double>) {
      const auto [vertex_stride, axis_stride] =
          vertex_first(matrix.rowStride(), matrix.colStride());
      if (may_borrow && vertex_stride == dimension && (axis_stride == 1 || dimension == 1)) {
        found.borrowed = {matrix.data(), count};
        return found;
      }
    }
    found.copy.reserve(count);
    for (std::ptrdiff_t vertex = 0; vertex < vertices; ++vertex) {
      for (std::ptrdiff_t axis = 0; axis < dimension; ++axis) {
        const auto [row, column] = vertex_first(vertex, axis);
        found.copy.push_back(static_cast<double>(matrix(row, column)));
      }
    }
    return found;
  }
}

template <class Point>
void append_point(std::vector<double>& values, const Point& point) {
  if constexpr (Scalar<Point>) {
    values.push_back(static_cast<double>(point));
  } else if constexpr (IndexedPoint<Point>) {
    for (decltype(std::size(point)) axis = 0; axis < std::size(point); ++axis) {
      values.push_back(static_cast<double>(point[axis]));
    }
  } else {
    std::apply([&](const auto&... each) { (values.push_back(static_cast<double>(each)), ...); },
               point);
  }
}

/// The dimension of `point`, if its doubles in their order are all that `element` holds. Else zero.
template <class Element, class Point>
[[nodiscard]] std::size_t packed_dimension(const Element& element, const Point& point) {
  if constexpr (IndexedPoint<Point> && requires {
                  { point[0] } -> std::same_as<const double&>;
                }) {
    const auto* values = reinterpret_cast<const double*>(std::addressof(element));
    bool is_packed = static_cast<std::size_t>(std::size(point)) * sizeof(double) == sizeof(Element);
    for (decltype(std::size(point)) axis = 0; is_packed && axis < std::size(point); ++axis) {
      is_packed = &point[axis] == values + axis;
    }
    return is_packed ? static_cast<std::size_t>(std::size(point)) : 0;
  } else {
    const bool is_alone =
        sizeof(Element) == sizeof(double) && static_cast<const void*>(std::addressof(point)) ==
                                                 static_cast<const void*>(std::addressof(element));
    return std::is_same_v<Point, double> && is_alone ? 1 : 0;
  }
}

template <class Range, class Projection>
[[nodiscard]] Gathered gather_range(Range& points, Projection& projection, std::string_view name,
                                    [[maybe_unused]] bool may_borrow) {
  Gathered found;
  // These two projections give the same part of every element, so the first speaks for all.
  if constexpr (std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
                (std::is_same_v<Projection, std::identity> ||
                 std::is_member_object_pointer_v<Projection>)) {
    const auto* first = std::ranges::data(points);
    const std::size_t dimension = may_borrow && !std::ranges::empty(points)
                                      ? packed_dimension(*first, std::invoke(projection, *first))
                                      : 0;
    if (dimension > 0) {
      return {{reinterpret_cast<const double*>(first), std::ranges::size(points) * dimension},
              {},
              dimension};
    }
  }
  std::size_t vertex = 0;
  for (auto&& element : points) {
    append_point(found.copy, std::invoke(projection, element));
    if (vertex == 0) {
      found.dimension = found.copy.size();
      if constexpr (std::ranges::sized_range<Range> && std::ranges::forward_range<Range>) {
        found.copy.reserve(std::ranges::size(points) * found.dimension);
      }
    }
    if (const std::size_t size = found.copy.size() - vertex * found.dimension;
        size != found.dimension || size == 0) {
      refuse_ragged(name, vertex, size, found.dimension);
    }
    ++vertex;
  }
  return found;
}

/// It borrows only from points that will `last`, or through a view such as a span.
template <class Points, class Projection>
[[nodiscard]] Gathered gather(Points& points, Projection projection, std::string_view name,
                              bool last) {
  using Plain = std::remove_cv_t<Points>;
  if constexpr (MatrixLike<Plain> && std::is_same_v<Projection, std::identity>) {
    return gather_matrix(points, last || is_strided<Plain>);
  } else {
    return gather_range(points, projection, name, last || std::ranges::borrowed_range<Plain>);
  }
}

}  // namespace detail

}  // namespace frechet
