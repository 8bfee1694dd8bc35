#include "discrete/discrete.hpp"

#include "discrete/wavefront.hpp"

namespace frechet::detail {
namespace {

/// The error of one distance: a unit of rounding for each term, and what can underflow.
double rounding_of(double length, std::size_t dimension) {
  return length * 0x1p-53 * static_cast<double>(dimension + 4) + 1e-150;
}

template <int Dim>
class Discrete {
 public:
  Discrete(Space<Dim> space, const ChordTree& p, const ChordTree& q, Meter& meter)
      : p_(space, p.curve()),
        q_(space, q.curve()),
        end_{p_.last(), q_.last()},
        forwards_(p_, q_, meter),
        backwards_(p_, q_, meter) {}

  /// The squared distance if that is at most `bound`, and else something above `bound`.
  [[nodiscard]] double squared_distance(double bound) {
    forwards_.run({}, end_, end_.i + end_.j, bound);
    return forwards_.value(end_.i);
  }

  /// The longest squared leash of a greedy walk, or anything above `enough` if it gets that far.
  [[nodiscard]] double greedy_bound(double enough = Wavefront<Dim>::unreached) const {
    double longest = squared({});
    for (Cell at; (at.i < end_.i || at.j < end_.j) && longest <= enough;) {
      const Cell both{std::min(at.i + 1, end_.i), std::min(at.j + 1, end_.j)};
      Cell best = both;
      if (both.i > at.i && both.j > at.j) {
        for (const Cell one : {Cell{both.i, at.j}, Cell{at.i, both.j}}) {
          best = squared(one) < squared(best) ? one : best;
        }
      }
      at = best;
      longest = std::max(longest, squared(at));
    }
    return longest;
  }

  /// The squared distance. The band of a sweep grows with its bound, and a greedy walk can be far
  /// out, so a large pair first tries lower bounds. Those that fail mostly die out early.
  [[nodiscard]] double squared_distance() {
    constexpr std::ptrdiff_t cells_of_a_large_pair = 1 << 24;
    const double greedy = greedy_bound();
    if (greedy == end_bound()) {
      return greedy;
    }
    for (int quarterings = end_.i * end_.j > cells_of_a_large_pair ? 12 : 0; quarterings > 1;
         --quarterings) {
      const double bound = std::ldexp(greedy, -2 * quarterings);
      if (bound >= end_bound() && squared_distance(bound) <= bound) {
        return forwards_.value(end_.i);
      }
    }
    return squared_distance(greedy);
  }

  [[nodiscard]] double end_bound() const { return std::max(squared({}), squared(end_)); }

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
  /// anti-diagonals, one of which every walk visits. Appends the cells after `from`.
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
    // Among the walks that are equally good, the shortest leash in the middle looks the most
    // natural.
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

}  // namespace

Result discrete_distance(const ChordTree& p_tree, const ChordTree& q_tree,
                         std::vector<Leash>* leashes, Meter& meter) {
  const std::size_t dimension = p_tree.curve().dimension();
  Result result;
  result.longest = in_space(dimension, [&](auto space) {
    Discrete discrete(space, p_tree, q_tree, meter);
    const double squared = discrete.squared_distance();
    if (leashes != nullptr) {
      discrete.match(squared, *leashes);
      return std::ranges::max(*leashes, {}, &Leash::length);
    }
    return Leash{{}, {}, std::sqrt(squared)};
  });
  result.distance = result.longest.length;
  result.lower = std::max(result.distance - rounding_of(result.distance, dimension), 0.0);
  result.upper = result.distance + rounding_of(result.distance, dimension);
  return result;
}

bool discrete_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                     Meter& meter) {
  const std::size_t dimension = p_tree.curve().dimension();
  const double bound = square(radius + rounding_of(radius, dimension));
  return in_space(dimension, [&](auto space) {
    Discrete discrete(space, p_tree, q_tree, meter);
    return discrete.end_bound() <= bound &&
           (discrete.greedy_bound(bound) <= bound || discrete.squared_distance(bound) <= bound);
  });
}

}  // namespace frechet::detail
