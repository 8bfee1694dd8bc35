// The public `align`: it brings the curves to the origin and to a safe size, runs the searches, and
// gives their result in the caller's coordinates.
#include "analysis/align/align.hpp"

#include <frechet/note.hpp>
#include <numbers>

#include "analysis/align/problem.hpp"
#include "core/checks.hpp"
#include "core/geometry/curve_order.hpp"

namespace frechet {
namespace detail::alignment {
namespace {

/// The floor of the result, as a share of the largest absolute coordinate. It is ten times that of
/// a distance, as a moved curve lies further out and is measured twice.
constexpr double align_floor_share = 1e-11;

/// A curve as a `Problem` takes it.
class Normalised {
 public:
  Normalised(const Prepared& curve, bool closed) : dimension_(curve.view().dimension()) {
    const CurveView walked = closed ? curve.ring().view() : curve.view();
    values_.reserve(walked.coordinates().size() + walked.dimension());
    for (std::size_t vertex = 0; vertex < std::max<std::size_t>(walked.size(), 2); ++vertex) {
      for (std::size_t axis = 0; axis < walked.dimension(); ++axis) {
        values_.push_back(walked[std::min(vertex, walked.size() - 1)][axis] - walked[0][axis]);
        reach_ = std::max(reach_, std::abs(values_.back()));
      }
    }
  }

  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] CurveView view() const { return {values_, dimension_}; }

  /// Takes a power of two near `length` as the unit.
  void measure_by(double length) {
    unit_ = length > 0 ? std::ldexp(1.0, std::max(std::ilogb(length), -1000)) : 1;
    for (double& value : values_) {
      value *= 1 / unit_;
    }
  }

 private:
  std::size_t dimension_;
  std::vector<double> values_;
  double reach_ = 0;
  double unit_ = 1;
};

/// The motion back, for one without a scale.
Placement inverse_of(const Placement& placement) {
  Placement back(placement.shift.size());
  for (std::size_t k = 0; k < 9; ++k) {
    back.rotation[k / 3][k % 3] = placement.rotation[k % 3][k / 3];
  }
  back.shift = back.moved({placement.shift, placement.shift.size()});
  for (double& shift : back.shift) {
    shift = -shift;
  }
  return back;
}

struct Found {
  Placement placement;
  bool reversed = false;
  double lower = 0;
  double upper = 0;
};

bool is_certain(const AlignOptions& wanted, std::size_t dimension) {
  return wanted.by == Motion::translation && dimension <= 3;
}

/// `unscaled` is the scale at which Q has its given size.
Found search(Problem& problem, const AlignOptions& wanted, double unscaled) {
  double lower = 0;
  const bool certain = is_certain(wanted, problem.dimension());
  if (!certain) {
    search_locally(problem, wanted);
    lower = invariant_bound(problem, wanted.by);
  }
  // A curve that is far larger than the other cannot win by translation, and could overflow.
  if (problem.dimension() <= 3 && unscaled <= 0x1p20) {
    const double of_translations = search_translations(problem, unscaled);
    lower = certain ? of_translations : lower;
  }
  return {problem.best().placement, problem.best().reversed, lower, problem.best().result.upper};
}

/// In the caller's coordinates.
Found place(const Prepared& p, const Prepared& q, const AlignOptions& wanted,
            const Options& options) {
  const std::size_t dimension = p.view().dimension();
  if (coincide(p.view(), q.view(), nullptr)) {
    return {Placement(dimension)};
  }
  Normalised a(p, options.closed);
  Normalised b(q, options.closed);
  const bool scales = wanted.by == Motion::similarity;
  const bool have_own_units = scales && a.reach() > 0 && b.reach() > 0;
  a.measure_by(have_own_units ? a.reach() : std::max(a.reach(), b.reach()));
  b.measure_by(have_own_units ? b.reach() : a.unit());
  // Without a scale, each pair is searched in one order, so that both orders agree.
  const bool is_swapped = !scales && precedes_by_vertices(q.view(), p.view());
  const double magnitude = std::max(p.magnitude(), scales ? 0 : q.magnitude());
  WorkCounter work(options.poll, dimension);
  Problem problem((is_swapped ? b : a).view(), (is_swapped ? a : b).view(), options,
                  align_floor_share * magnitude / a.unit(), work);
  Found found = search(problem, wanted, b.unit() / a.unit());
  Placement& placement = found.placement;
  placement = is_swapped ? inverse_of(placement) : placement;
  placement.scale *= a.unit() / b.unit();
  const std::vector<double> shift = std::exchange(placement.shift, std::vector<double>(dimension));
  const std::vector<double> start = placement.moved({q.view()[0], dimension});
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    placement.shift[axis] = (p.view()[0][axis] - start[axis]) + shift[axis] * a.unit();
  }
  found.lower *= a.unit();
  found.upper *= a.unit();
  return found;
}

/// A similarity that hardly scales could be beaten by the search for a rigid motion, so that runs
/// too. The limit is measured: beyond it, that is rare.
Found place_well(const Prepared& p, const Prepared& q, const AlignOptions& wanted,
                 const Options& options) {
  Found found = place(p, q, wanted, options);
  if (constexpr double hardly = 0.1;
      wanted.by == Motion::similarity && std::abs(found.placement.scale - 1) < hardly) {
    if (Found rigid = place(p, q, {Motion::rigid, wanted.max_turn}, options);
        rigid.upper < found.upper) {
      rigid.lower = found.lower;
      return rigid;
    }
  }
  return found;
}

std::vector<double> matrix_of(const Placement& placement) {
  const std::size_t dimension = placement.shift.size();
  std::vector<double> matrix(checked_count(std::uint64_t{dimension + 1} * (dimension + 1)));
  for (std::size_t row = 0; row <= dimension; ++row) {
    matrix[row * (dimension + 2)] = 1;
  }
  for (std::size_t row = 0; row < dimension; ++row) {
    for (std::size_t column = 0; dimension <= 3 && column < dimension; ++column) {
      // The addition turns -0 into 0.
      matrix[row * (dimension + 1) + column] =
          placement.scale * placement.rotation[row][column] + 0.0;
    }
    matrix[row * (dimension + 1) + dimension] = placement.shift[row];
  }
  return matrix;
}

}  // namespace
}  // namespace detail::alignment

void detail::check_align_options(const AlignOptions& wanted, const Options& options) {
  check_whole_curves(options, "align");
  check_not_negative(wanted.max_turn, "the largest turn");
  if (options.geo) {
    throw NotedError({.source = "",
                      .cause = "align moves curves in a plane or in space, so longitude and "
                               "latitude must be projected first",
                      .remedies = {{"planar", "takes them as plain numbers"}}});
  }
}

Aligned align(const PreparedCurve& p, const PreparedCurve& q, const AlignOptions& wanted,
              const Options& options) {
  using detail::alignment::Problem;
  detail::check_align_options(wanted, options);
  detail::check_same_dimension(p.view(), q.view());
  const std::size_t dimension = p.view().dimension();
  if (wanted.by != Motion::translation && dimension != 2 && dimension != 3) {
    throw std::invalid_argument(
        "only curves in the plane or in space can be turned, and these have dimension " +
        std::to_string(dimension) + ": align them by translation");
  }
  Options own = options;
  // A larger eps would save next to nothing.
  own.eps = std::min(options.eps, 1.0);
  const auto [placement, reversed, lower, upper] =
      detail::alignment::place_well(p.prepared(), q.prepared(), wanted, own);
  Aligned found{placement.moved(q.view()), dimension, detail::alignment::matrix_of(placement)};
  own.eps *= Problem::measuring_share;
  const Result result = distance(p, PreparedCurve(found.view(), "the moved curve"), own);
  found.lower = std::min(lower, result.distance);
  found.distance = result.distance;
  found.upper = result.upper;
  found.turn = placement.turn() * (180 / std::numbers::pi);
  found.scale = placement.scale;
  found.reversed = reversed;
  found.certain = detail::alignment::is_certain(wanted, dimension);
  return found;
}

Aligned align(CurveView p, CurveView q, const AlignOptions& wanted, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return align(first, second, wanted, options);
}

}  // namespace frechet
