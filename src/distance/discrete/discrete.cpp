#include "distance/discrete/discrete.hpp"

#include <cassert>

#include "core/geometry/rescaled.hpp"
#include "distance/discrete/discrete_search.hpp"
#include "distance/discrete/short_table.hpp"
#include "distance/discrete/wavefront.hpp"

namespace frechet::detail {
namespace {

template <int Dim>
class Discrete {
 public:
  Discrete(Space<Dim> space, const ChordTree& p, const ChordTree& q, WorkCounter& work)
      : p_(space, p.curve()),
        q_(space, q.curve()),
        end_{static_cast<std::ptrdiff_t>(p_.last()), static_cast<std::ptrdiff_t>(q_.last())},
        forwards_(p_, q_, work),
        backwards_(p_, q_, work) {}

  /// The squared distance if that is at most `bound`, and else something above `bound`.
  [[nodiscard]] double squared_distance(double bound) {
    forwards_.run({}, end_, end_.i + end_.j, bound);
    return forwards_.value(end_.i);
  }

  /// The squared distance. A wavefront's band grows with its bound, and the upper bound may be far
  /// too high. So a large pair first tries 2^-12 of that length, and doubles it: a bound that is
  /// too low usually fails early. Both constants are choices that affect speed only.
  [[nodiscard]] double squared_distance(Squares known) {
    constexpr std::ptrdiff_t cells_of_a_large_pair = 1 << 24;
    constexpr int most_quarterings = 12;
    const double greedy = known.upper;
    for (int quarterings = std::int64_t{end_.i} * end_.j > cells_of_a_large_pair ? most_quarterings
                                                                                 : 0;
         quarterings > 1; --quarterings) {
      const double bound = std::ldexp(greedy, -2 * quarterings);
      if (bound >= known.lower && squared_distance(bound) <= bound) {
        return forwards_.value(end_.i);
      }
    }
    return squared_distance(greedy);
  }

  void match(double bound, std::vector<Leash>& leashes) {
    leashes.push_back(leash({}));
    trace({}, end_, bound, leashes);
  }

 private:
  [[nodiscard]] double squared(Cell cell) const {
    return squared_in_order(p_, p_[cell.i], q_[cell.j]);
  }

  [[nodiscard]] Leash leash(Cell cell) const {
    return {{static_cast<std::size_t>(cell.i), 0},
            {static_cast<std::size_t>(cell.j), 0},
            std::sqrt(squared(cell))};
  }

  /// Hirschberg's method: wavefronts from both ends meet at the best cell of the middle two
  /// anti-diagonals, one of which every coupling visits. Appends the cells after `from`.
  void trace(Cell from, Cell to, double bound, std::vector<Leash>& leashes) {
    const Cell size{to.i - from.i, to.j - from.j};
    if (size.i <= 1 && size.j <= 1) {
      leashes.push_back(leash(to));
      return;
    }
    const std::ptrdiff_t steps = size.i + size.j;
    const std::ptrdiff_t middle = steps / 2;
    forwards_.run(from, to, middle + 1, bound);
    backwards_.run(to, from, steps - middle, bound);
    Cell best;
    // Among couplings that are equally good, it prefers the shortest leash in the middle.
    std::array<double, 2> best_rank{Wavefront<Dim>::unreached, 0};
    std::array<double, 2> bounds{};
    for (std::ptrdiff_t k = middle; k <= std::min(middle + 1, steps - 1); ++k) {
      for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(k - size.j, 0); i <= std::min(k, size.i);
           ++i) {
        const Cell cell{from.i + i, from.j + k - i};
        const std::array halves{forwards_.value(i, k == middle),
                                backwards_.value(size.i - i, k != middle)};
        const std::array rank{std::max(halves[0], halves[1]), squared(cell)};
        if (rank < best_rank) {
          best = cell;
          best_rank = rank;
          bounds = halves;
        }
      }
    }
    trace(from, best, bounds[0], leashes);
    trace(best, to, bounds[1], leashes);
  }

  Polyline<Dim> p_;
  Polyline<Dim> q_;
  Cell end_;
  Wavefront<Dim> forwards_;
  Wavefront<Dim> backwards_;
};

/// Whether filling the whole table is quicker than the filters. The limit is the size of one
/// sampled table, 32 by 32, and affects speed only.
bool is_tiny(CurveView p, CurveView q) {
  constexpr std::size_t most_cells = 1024;
  return p.size() * q.size() <= most_cells && std::min(p.size(), q.size()) <= short_curve;
}

template <int Dim>
double tiny_square(Space<Dim> space, CurveView p, CurveView q) {
  using One = Lanes<double, Width<0>>;
  if (q.size() > p.size()) {
    std::swap(p, q);
  }
  const auto coordinate = [&](std::size_t vertex, std::size_t axis) {
    return One{q.coordinates()[vertex * space.dimension() + axis]};
  };
  return short_table<One>(space, p[0].data(), p.size(), q.size(), coordinate)[0];
}

}  // namespace

Result discrete_distance(const ChordTree& p_tree, const ChordTree& q_tree,
                         std::vector<Leash>* leashes, WorkCounter& work) {
  assert(are_comparable(p_tree, q_tree));
  assert(leashes == nullptr || leashes->empty());
  const std::size_t dimension = p_tree.curve().dimension();
  Result result;
  result.longest = in_space(dimension, [&](auto space) {
    Discrete discrete(space, p_tree, q_tree, work);
    const double squared = [&] {
      if (is_tiny(p_tree.curve(), q_tree.curve())) {
        return tiny_square(space, p_tree.curve(), q_tree.curve());
      }
      const Squares known = DiscreteSearch(space, p_tree, q_tree, work).narrowest();
      return known.lower >= known.upper ? known.upper : discrete.squared_distance(known);
    }();
    if (leashes != nullptr) {
      // The wavefront's coupling has shorter leashes than the earliest one, which follows the
      // boundary of the free cells. But it visits all those cells, and where both curves stop they
      // are quadratically many. So it gets a linear budget, whose factor is a choice: both
      // couplings are optimal.
      constexpr double cells_a_vertex = 1024;
      const auto vertices = static_cast<double>(p_tree.curve().size() + q_tree.curve().size());
      if (!work.finishes_within(cells_a_vertex * vertices,
                                [&] { discrete.match(squared, *leashes); })) {
        leashes->clear();
        if (!DiscreteSearch(space, p_tree, q_tree, work).match(squared, *leashes)) {
          discrete.match(squared, *leashes);
        }
      }
      return std::ranges::max(*leashes, {}, &Leash::length);
    }
    return Leash{{}, {}, std::sqrt(squared)};
  });
  result.distance = result.longest.length;
  result.lower = std::max(result.distance - rounding_of(result.distance, dimension), 0.0);
  result.upper = result.distance + rounding_of(result.distance, dimension);
  return result;
}

std::optional<double> tiny_distance(CurveView p, CurveView q) {
  if (!is_tiny(p, q)) {
    return std::nullopt;
  }
  double magnitude = 0;
  for (const CurveView curve : {p, q}) {
    for (const double x : curve.coordinates()) {
      magnitude = std::max(magnitude, std::abs(x));
    }
  }
  if (!Scale::suits(magnitude)) {
    return std::nullopt;
  }
  return std::sqrt(in_space(p.dimension(), [&](auto space) { return tiny_square(space, p, q); }));
}

bool discrete_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                     WorkCounter& work) {
  assert(are_comparable(p_tree, q_tree));
  const std::size_t dimension = p_tree.curve().dimension();
  const double bound = square(radius + rounding_of(radius, dimension));
  return in_space(dimension, [&](auto space) {
    if (is_tiny(p_tree.curve(), q_tree.curve())) {
      return tiny_square(space, p_tree.curve(), q_tree.curve()) <= bound;
    }
    const std::optional<bool> answer = DiscreteSearch(space, p_tree, q_tree, work).within(bound);
    return answer ? *answer
                  : Discrete(space, p_tree, q_tree, work).squared_distance(bound) <= bound;
  });
}

}  // namespace frechet::detail
