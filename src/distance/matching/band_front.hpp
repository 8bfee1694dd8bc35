// One step of the dynamic programme of band.hpp: the cells of the band on one anti-diagonal, each
// in a lane, with the cost of the best path into it.
#pragma once

#include <array>
#include <limits>

#include "core/geometry/lanes.hpp"
#include "distance/matching/band_level.hpp"

namespace frechet::detail {

template <class Doubles, bool Discrete>
class BandFront {
 public:
  /// The path starts in the middle.
  BandFront() {
    for (std::size_t part = 0; part < parts; ++part) {
      costs_[part] = Doubles::of([=](std::size_t lane) {
        return part * Doubles::size + lane == band_width / 2 ? 0 : barred;
      });
      sums_[part] = zero_;
      for (Side* side : {&p_, &q_}) {
        side->foot[part] = Doubles::all(-barred);
        side->height[part] = zero_;
      }
    }
  }

  /// Goes on to the next anti-diagonal. The first cell is in the row `i` of `p`, and at the index
  /// `j` of `q`. If the band `shifts`, the next one starts a row later. In the `words` of the cells
  /// that are best entered along P, it sets the `bit`.
  void advance(const BandLevel& p, std::ptrdiff_t i, const BandLevel& q, std::ptrdiff_t j,
               bool shifts, std::uint64_t bit, std::uint64_t* words) {
    Crossings by_p;
    Crossings by_q;
    Doubles longest_retreat = zero_;
    Doubles cheapest = costs_[0];
    for_each_part([&](std::size_t part) {
      const auto lane = static_cast<std::ptrdiff_t>(part * Doubles::size);
      measure(p, i + lane, q, j + lane, by_p[part], by_q[part]);
      longest_retreat = most(longest_retreat, most(retreat(by_p[part], p_.foot[part]),
                                                   retreat(by_q[part], q_.foot[part])));
      cheapest = least(cheapest, costs_[part]);
    });
    // Subtracts the least cost, or else one long leash would round away all the shorter ones after
    // it.
    const Doubles spent = Doubles::all((zero_ - cheapest).greatest());
    const bool retreats = longest_retreat.greatest() > 0;
    Row p_costs;
    Row q_costs;
    Row p_sums;
    Row q_sums;
    for_each_part([&](std::size_t part) {
      const Doubles cost = costs_[part] + spent;
      const Doubles p_power = pass(by_p[part], retreats, p_.foot[part], p_.height[part]);
      const Doubles q_power = pass(by_q[part], retreats, q_.foot[part], q_.height[part]);
      p_costs[part] = cost + square(square(square(p_power)));
      q_costs[part] = cost + square(square(square(q_power)));
      p_sums[part] = sums_[part] + p_power;
      q_sums[part] = sums_[part] + q_power;
    });
    if (shifts) {
      for (Row* row : {&q_costs, &q_sums, &q_.foot, &q_.height}) {
        move_down(*row);
      }
    } else {
      for (Row* row : {&p_costs, &p_sums, &p_.foot, &p_.height}) {
        move_up(*row);
      }
    }
    for_each_part([&](std::size_t part) {
      // The way with the lesser sum of eighth powers wins, unless its cost is clearly the greater.
      const Doubles handicap =
          if_less(p_sums[part], q_sums[part], Doubles::all(1 + tie), Doubles::all(1 - tie));
      const Doubles to_beat = handicap * q_costs[part];
      const auto if_along_p = [&](const auto& then, const auto& otherwise) {
        return if_less(p_costs[part], to_beat, then, otherwise);
      };
      costs_[part] = if_along_p(p_costs[part], q_costs[part]);
      sums_[part] = if_along_p(p_sums[part], q_sums[part]);
      p_.foot[part] = if_along_p(p_.foot[part], Doubles::all(-barred));
      q_.foot[part] = if_along_p(Doubles::all(-barred), q_.foot[part]);
      const Words word = Words::load(words + part * Doubles::size);
      if_along_p(word + Words::all(bit), word).store(words + part * Doubles::size);
    });
  }

 private:
  static constexpr double barred = std::numeric_limits<double>::infinity();
  /// Costs that differ by less than this share are equal: one and the same leash rounds differently
  /// on its two edges, and the power makes that 64 times as large.
  static constexpr double tie = 1e-9;
  static constexpr std::size_t parts = band_width / Doubles::size;
  using Row = std::array<Doubles, parts>;
  using Words = Lanes<std::uint64_t, typename Doubles::Bytes>;

  /// Of the vertices of one curve that a path has just met on one edge, `foot` is the furthest
  /// along, and `height` is the square of that vertex's distance from the edge's line.
  struct Side {
    Row foot;
    Row height;
  };

  /// The same for the next vertex, and the length of the edge.
  struct Crossing {
    Doubles foot;
    Doubles height;
    Doubles length;
  };
  using Crossings = std::array<Crossing, parts>;

  template <class Visit>
  static void for_each_part(const Visit& visit) {
#pragma GCC unroll 8
    for (std::size_t part = 0; part < parts; ++part) {
      visit(part);
    }
  }

  /// Both move the cells by one lane, and bar the one that is left empty.
  static void move_up(Row& row) {
    Doubles before = Doubles::all(barred);
    for_each_part([&](std::size_t part) {
      const Doubles own = row[part];
      row[part] =
          Doubles::picked(before, own, [](std::size_t lane) { return Doubles::size - 1 + lane; });
      before = own;
    });
  }
  static void move_down(Row& row) {
    for_each_part([&](std::size_t part) {
      row[part] =
          Doubles::picked(row[part], part + 1 < parts ? row[part + 1] : Doubles::all(barred),
                          [](std::size_t lane) { return lane + 1; });
    });
  }

  /// The crossings out of the cells: over the next vertex of P, and over that of Q.
  void measure(const BandLevel& p, std::ptrdiff_t i, const BandLevel& q, std::ptrdiff_t j,
               Crossing& by_p, Crossing& by_q) const {
    by_p = {zero_, zero_, Doubles::load(q.lengths() + j)};
    by_q = {zero_, zero_, Doubles::load(p.lengths() + i)};
    for (std::size_t axis = 0; axis < p.dimension(); ++axis) {
      const Doubles p_from = Doubles::load(p.axis(axis) + i);
      const Doubles p_to = Doubles::load(p.axis(axis) + i + 1);
      const Doubles q_from = Doubles::load(q.axis(axis) + j + 1);
      const Doubles q_to = Doubles::load(q.axis(axis) + j);
      by_p.foot = by_p.foot + (p_to - q_from) * (q_to - q_from);
      by_p.height = by_p.height + square(p_to - q_from);
      by_q.foot = by_q.foot + (q_to - p_from) * (p_to - p_from);
      by_q.height = by_q.height + square(q_to - p_from);
    }
    by_p.foot = by_p.foot * Doubles::load(q.inverses() + j);
    by_q.foot = by_q.foot * Doubles::load(p.inverses() + i);
    by_p.height = by_p.height - square(by_p.foot);
    by_q.height = by_q.height - square(by_q.foot);
  }

  /// The place on the edge for a place on its line.
  [[nodiscard]] Doubles on_edge(const Doubles& place, const Doubles& length) const {
    return Discrete ? if_less(place + place, length, zero_, length)
                    : least(most(place, zero_), length);
  }

  /// How far the walker on the edge would have to go back from the foot `ahead`, if that is
  /// positive.
  [[nodiscard]] Doubles retreat(const Crossing& next, const Doubles& ahead) const {
    return on_edge(ahead, next.length) - on_edge(next.foot, next.length);
  }

  /// The eighth power of the leash at a crossing, which then joins the vertices in `ahead` and
  /// `height`. Unless some lane `retreats`, each vertex simply goes to its foot.
  [[nodiscard]] Doubles pass(const Crossing& next, bool retreats, Doubles& ahead,
                             Doubles& height) const {
    const auto squared = [&](const Doubles& place) {
      return next.height + square(place - next.foot);
    };
    Doubles leash;
    if (retreats) {
      // The walker on the edge waits where both vertices are equally far.
      const Doubles even = 0.5 * (ahead + next.foot + (height - next.height) / (ahead - next.foot));
      const Doubles place = on_edge(most(least(even, ahead), next.foot), next.length);
      leash = most(squared(place), if_less(place, on_edge(ahead, next.length),
                                           height + square(place - ahead), zero_));
    } else {
      leash = squared(on_edge(next.foot, next.length));
    }
    height = if_less(next.foot, ahead, height, next.height);
    ahead = most(ahead, next.foot);
    return square(square(least(most(leash, least_square_), most_square_)));
  }

  Doubles zero_ = Doubles::variable(0);
  Doubles least_square_ = Doubles::variable(square(least_band_length));
  Doubles most_square_ = Doubles::variable(square(most_band_length));
  Row costs_;
  /// The sums of the eighth powers, which settle ties.
  Row sums_;
  Side p_;
  Side q_;
};

}  // namespace frechet::detail
