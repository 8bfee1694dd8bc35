#include "distance/oriented.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <tuple>

#include "core/checks.hpp"
#include "core/geometry/backwards.hpp"
#include "core/geometry/curve_order.hpp"
#include "core/geometry/point_queries.hpp"
#include "core/restore.hpp"
#include "distance/euclidean.hpp"
#include "distance/geographic.hpp"

namespace frechet::detail {
namespace {

bool comes_after(CurveView p, CurveView q) {
  return p.dimension() == q.dimension() && precedes_by_vertices(q, p);
}

/// Each pair is measured in one order, so that d(p, q) and d(q, p) agree to the bit. Of two rings
/// the smaller goes second, because that one is copied twice round.
bool is_swapped(const Prepared& p, const Prepared& q, const Options& options) {
  return !options.partial &&
         (options.closed ? comes_after(q.view(), p.view()) : comes_after(p.view(), q.view()));
}

inline Result one_way_distance(const Prepared& p, const Prepared& q, const Options& options,
                               std::vector<Leash>* leashes, WorkCounter& work) {
  return options.geo ? geographic_distance(p, q, options, leashes, work)
                     : euclidean_distance(p.euclidean(), q.euclidean(), options, leashes, work);
}

bool one_way_within(const Prepared& p, const Prepared& q, double radius, const Options& options,
                    WorkCounter& work) {
  return options.geo ? geographic_within(p, q, radius, options, work)
                     : euclidean_within(p.euclidean(), q.euclidean(), radius, options, work);
}

/// False only if the distance exceeds `radius`. A near tie could make that decision quadratic, so
/// it gets as much work as `work` has counted for the other direction, plus a linear allowance. The
/// allowance is a choice: an overrun only means that both directions are measured.
bool may_be_within(const Prepared& p, const Prepared& q, double radius, const Options& options,
                   WorkCounter& work) {
  constexpr double cells_a_vertex = 16;
  const double budget = static_cast<double>(work.spent()) +
                        cells_a_vertex * static_cast<double>(p.view().size() + q.view().size());
  bool answer = true;
  std::ignore =
      work.finishes_within(budget, [&] { answer = one_way_within(p, q, radius, options, work); });
  return answer;
}

/// Guesses whether Q is a ring that runs against P, from the cyclic order of the places on Q that
/// are nearest to three vertices of P. It only decides which direction is measured first.
bool seems_reversed(const Prepared& p, const Prepared& q) {
  const CurveView view = p.view();
  if (view.dimension() != q.view().dimension()) {
    return false;
  }
  const Chords curve(Space<any_dimension>(view.dimension()), q.euclidean().tree);
  WorkCounter work;
  std::array<Location, 3> locations;
  for (std::size_t k = 0; k < locations.size(); ++k) {
    const Point vertex = view[view.size() * k / locations.size()].data();
    locations[k] = nearest_in(curve, vertex, {{}, curve.end()}, false, work).location;
  }
  // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
  std::rotate(locations.begin(), std::ranges::min_element(locations), locations.end());
  return locations[2] < locations[1];
}

/// The distance in the better direction of Q. That is the one with the lesser lower bound, and
/// forwards in a tie. The second direction is measured only if it could win.
Result better_way(const Prepared& p, const Prepared& q, const Options& options,
                  std::vector<Leash>* leashes, WorkCounter& work) {
  std::vector<Leash> other;
  const auto measure_backward = [&] {
    return one_way_distance(p, q.reversed(), options, leashes != nullptr ? &other : nullptr, work);
  };
  Result forward;
  forward.lower = std::numeric_limits<double>::infinity();
  Result backward = forward;
  if (options.closed && seems_reversed(p, q)) {
    // Lifts Q forwards first, so that an error about a vertex has the caller's numbering.
    std::ignore = options.geo ? &q.lifted(options.discrete) : nullptr;
    backward = measure_backward();
    forward = may_be_within(p, q, backward.upper, options, work)
                  ? one_way_distance(p, q, options, leashes, work)
                  : forward;
  } else {
    forward = one_way_distance(p, q, options, leashes, work);
    backward = forward.lower > 0 && may_be_within(p, q.reversed(), forward.lower, options, work)
                   ? measure_backward()
                   : backward;
  }
  forward.stats = backward.stats = work.stats();
  if (forward.lower <= backward.lower) {
    return forward;
  }
  backward.longest.q = backwards(q.view(), backward.longest.q);
  if (leashes != nullptr) {
    for (Leash& leash : other) {
      leash.q = backwards(q.view(), leash.q);
    }
    drop_repeats(other);
    leashes->swap(other);
  }
  return backward;
}

/// Exchanges the curves, and lets the first run from its start to its end again.
void exchange(std::vector<Leash>& leashes, const Options& options) {
  if (options.either_direction && alignment_of(leashes).reversed) {
    std::ranges::reverse(leashes);
  }
  for (Leash& leash : leashes) {
    std::swap(leash.p, leash.q);
  }
  if (options.closed) {
    // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
    std::rotate(leashes.begin(), std::ranges::is_sorted_until(leashes, {}, &Leash::p),
                leashes.end());
    drop_repeats(leashes);
  }
}

}  // namespace

Result oriented_distance(const Prepared& p, const Prepared& q, const Options& options,
                         std::vector<Leash>* leashes) {
  assert(leashes == nullptr || leashes->empty());
  const Prepared& a = options.closed ? p.ring() : p;
  const Prepared& b = options.closed ? q.ring() : q;
  const bool swapped = is_swapped(a, b, options);
  WorkCounter work(options.poll, p.view().dimension());
  const Prepared& first = swapped ? b : a;
  const Prepared& second = swapped ? a : b;
  Result result = options.either_direction
                      ? better_way(first, second, options, leashes, work)
                      : one_way_distance(first, second, options, leashes, work);
  if (swapped) {
    std::swap(result.longest.p, result.longest.q);
    if (leashes != nullptr) {
      exchange(*leashes, options);
    }
  }
  return result;
}

double unprepared_distance(CurveView p, CurveView q, const Options& options) {
  assert(is_plain(options));
  if (comes_after(p, q)) {
    std::swap(p, q);
  }
  WorkCounter work(options.poll, p.dimension());
  return euclidean_distance({p, ChordTree(p)}, {q, ChordTree(q)}, options, nullptr, work).distance;
}

bool oriented_within(const Prepared& p, const Prepared& q, double radius, const Options& options) {
  const Prepared* a = options.closed ? &p.ring() : &p;
  const Prepared* b = options.closed ? &q.ring() : &q;
  if (options.closed && is_swapped(*a, *b, options)) {
    std::swap(a, b);
  }
  WorkCounter work(options.poll, p.view().dimension());
  return one_way_within(*a, *b, radius, options, work) ||
         (options.either_direction && one_way_within(*a, b->reversed(), radius, options, work));
}

/// The direction is that of most steps, since a ring takes one step against it where it wraps
/// round.
Alignment alignment_of(std::span<const Leash> leashes) {
  std::ptrdiff_t onward = 0;
  for (std::size_t k = 1; k < leashes.size(); ++k) {
    onward += leashes[k - 1].q < leashes[k].q ? 1 : 0;
    onward -= leashes[k - 1].q > leashes[k].q ? 1 : 0;
  }
  return leashes.empty() ? Alignment{} : Alignment{leashes.front().q, leashes.back().q, onward < 0};
}

}  // namespace frechet::detail
