#include "distance/matching/band.hpp"

#include <bit>
#include <cassert>
#include <limits>
#include <optional>

#include "core/geometry/lanes.hpp"

namespace frechet::detail {
namespace {

/// The cells of the band on each anti-diagonal: two of the widest vectors. It is a choice that
/// trades time for tightness, and the bounds do not depend on it.
constexpr std::size_t width = 16;
/// In the unit of a `Level`, the longest leash has this length, and others are clamped between the
/// two limits. Their 64th powers then lie from 1e-301 to 1e295, so those and their sums are normal
/// numbers.
constexpr double longest_length = 1e4;
constexpr double least_length = 2e-5;
constexpr double most_length = 4e4;
constexpr double barred = std::numeric_limits<double>::infinity();

/// Every `stride`th corner of a curve, axis by axis, with room for the band on both sides. Q is
/// stored backwards, so that both curves run forwards along an anti-diagonal.
class Level {
 public:
  Level(const Corners& corners, std::size_t stride, Point origin, double scale, bool backwards)
      : stride_(stride),
        edges_((corners.vertices.size() - 2) / stride + 1),
        size_(edges_ + 1 + 2 * width),
        dimension_(corners.curve.dimension()),
        axes_(size_ * dimension_, far_away),
        lengths_(size_),
        inverses_(size_) {
    for (std::size_t k = 0; k <= edges_; ++k) {
      const auto vertex =
          corners.curve[corners.vertices[std::min(k * stride, corners.vertices.size() - 1)]];
      for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        axes_[axis * size_ + width + (backwards ? edges_ - k : k)] =
            (vertex[axis] - origin[axis]) * scale;
      }
    }
    for (std::size_t start = 0; start < axes_.size(); start += size_) {
      for (std::size_t k = width; k < width + edges_; ++k) {
        lengths_[k] += square(axes_[start + k + 1] - axes_[start + k]);
      }
    }
    for (std::size_t k = width; k < width + edges_; ++k) {
      lengths_[k] = std::sqrt(lengths_[k]);
      inverses_[k] = 1 / (lengths_[k] + least_length * least_length);
    }
  }

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] std::ptrdiff_t edges() const { return static_cast<std::ptrdiff_t>(edges_); }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] const double* axis(std::size_t k) const { return &axes_[k * size_ + width]; }
  [[nodiscard]] const double* lengths() const { return &lengths_[width]; }
  [[nodiscard]] const double* inverses() const { return &inverses_[width]; }

  /// Whether half the band, at the mean length of an edge, is shorter than two longest leashes. A
  /// guess can be out by that much, so a coarser level must be solved first.
  [[nodiscard]] bool is_too_fine() const {
    double total = 0;
    for (const double length : lengths_) {
      total += length;
    }
    return total * width / 2 < 2 * longest_length * static_cast<double>(edges_);
  }

  /// The stride of the level before. Half the band then spans four of its cells, or eight if few
  /// would be left.
  [[nodiscard]] std::size_t coarser_stride() const {
    return (edges_ > 2 * width ? 4 : 2) * stride_;
  }

 private:
  /// Where the cells beyond the ends of a curve lie.
  static constexpr double far_away = 1e100;

  std::size_t stride_;
  std::size_t edges_;
  std::size_t size_;
  std::size_t dimension_;
  std::vector<double> axes_;
  std::vector<double> lengths_;
  std::vector<double> inverses_;
};

/// The cells of the band on one anti-diagonal, and the best path into each.
template <class Doubles, bool Discrete>
class Front {
 public:
  /// The path starts in the middle.
  Front() {
    for (std::size_t part = 0; part < parts; ++part) {
      costs_[part] = Doubles::of(
          [=](std::size_t lane) { return part * Doubles::size + lane == width / 2 ? 0 : barred; });
      for (Side* side : {&p_, &q_}) {
        side->foot[part] = Doubles::all(-barred);
        side->height[part] = zero_;
      }
    }
  }

  /// Goes on to the next anti-diagonal. The first cell is in the row `i` of `p`, and at the index
  /// `j` of `q`. If the band `shifts`, the next one starts a row later. In the `words` of the cells
  /// that are best entered along P, it sets the `bit`.
  void advance(const Level& p, std::ptrdiff_t i, const Level& q, std::ptrdiff_t j, bool shifts,
               std::uint64_t bit, std::uint64_t* words) {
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
    for_each_part([&](std::size_t part) {
      const Doubles cost = costs_[part] + spent;
      p_costs[part] = cost + pass(by_p[part], retreats, p_.foot[part], p_.height[part]);
      q_costs[part] = cost + pass(by_q[part], retreats, q_.foot[part], q_.height[part]);
    });
    if (shifts) {
      for (Row* row : {&q_costs, &q_.foot, &q_.height}) {
        move_down(*row);
      }
    } else {
      for (Row* row : {&p_costs, &p_.foot, &p_.height}) {
        move_up(*row);
      }
    }
    for_each_part([&](std::size_t part) {
      const auto if_along_p = [&](const auto& then, const auto& otherwise) {
        return if_less(p_costs[part], q_costs[part], then, otherwise);
      };
      costs_[part] = least(p_costs[part], q_costs[part]);
      p_.foot[part] = if_along_p(p_.foot[part], Doubles::all(-barred));
      q_.foot[part] = if_along_p(Doubles::all(-barred), q_.foot[part]);
      const Words word = Words::load(words + part * Doubles::size);
      if_along_p(word + Words::all(bit), word).store(words + part * Doubles::size);
    });
  }

 private:
  static constexpr std::size_t parts = width / Doubles::size;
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
  void measure(const Level& p, std::ptrdiff_t i, const Level& q, std::ptrdiff_t j, Crossing& by_p,
               Crossing& by_q) const {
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

  /// The cost of a crossing, which then joins the vertices in `ahead` and `height`. Unless some
  /// lane `retreats`, each vertex simply goes to its foot.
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
    return square(square(square(square(square(least(most(leash, least_square_), most_square_))))));
  }

  Doubles zero_ = Doubles::variable(0);
  Doubles least_square_ = Doubles::variable(square(least_length));
  Doubles most_square_ = Doubles::variable(square(most_length));
  Row costs_;
  Side p_;
  Side q_;
};

class Band {
 public:
  Band(const Level& p, const Level& q, std::span<const Waypoint> guess) : p_(p), q_(q) {
    const double per_p = 1 / static_cast<double>(p.stride());
    const double per_q = 1 / static_cast<double>(q.stride());
    const auto progress = [&](std::size_t k) { return guess[k][0] * per_p + guess[k][1] * per_q; };
    centres_.resize(p.edges() + q.edges() - 1);
    std::size_t next = 1;
    for (std::ptrdiff_t k = 1; k < std::ssize(centres_); ++k) {
      const auto wanted = static_cast<double>(k + 1);
      while (next + 1 < guess.size() && progress(next) < wanted) {
        ++next;
      }
      // The guess has passed the next vertex of P if it does so before it reaches this diagonal.
      const Index before = centres_[k - 1];
      const double x = guess[next - 1][0] * per_p;
      const bool passed = (before + 1 - x) * (progress(next) - progress(next - 1)) <=
                          (guess[next][0] * per_p - x) * (wanted - progress(next - 1));
      const bool must = k - before >= q.edges();
      centres_[k] = before + (must || (passed && before + 1 < p.edges()) ? 1 : 0);
    }
    choices_.resize((centres_.size() / word_bits + 1) * width);
  }

  std::vector<Move> best_path(bool discrete, WorkCounter& work) {
    in_lanes([&]<class Width>(Width) {
      using Doubles = Lanes<double, Width>;
      discrete ? fill<Front<Doubles, true>>(work) : fill<Front<Doubles, false>>(work);
    });
    std::vector<Move> moves(centres_.size() - 1);
    std::ptrdiff_t column = p_.edges() - 1;
    for (std::size_t k = moves.size(); k > 0; --k) {
      const std::uint64_t word = choices_[k / word_bits * width + (column - first_column(k))];
      moves[k - 1] = static_cast<Move>(word >> k % word_bits & 1);
      column -= edges_of_p(moves[k - 1]);
    }
    return moves;
  }

 private:
  [[nodiscard]] std::ptrdiff_t first_column(std::size_t diagonal) const {
    return std::ptrdiff_t{centres_[diagonal]} - std::ptrdiff_t{width / 2};
  }

  template <class AnyFront>
  void fill(WorkCounter& work) {
    AnyFront front;
    for (std::size_t k = 1; k < centres_.size(); ++k) {
      if (k % word_bits == 1) {
        work.spend(std::min(word_bits, centres_.size() - k) * cells_a_diagonal);
      }
      const std::ptrdiff_t i = first_column(k - 1);
      const std::ptrdiff_t j = q_.edges() - (static_cast<std::ptrdiff_t>(k) - i);
      front.advance(p_, i, q_, j, centres_[k] != centres_[k - 1], std::uint64_t{1} << k % word_bits,
                    &choices_[k / word_bits * width]);
    }
  }

  static constexpr std::size_t word_bits = 64;
  /// What an anti-diagonal counts as. It is a rough ratio of times, and only weighs the counts.
  static constexpr std::size_t cells_a_diagonal = 4;

  const Level& p_;
  const Level& q_;
  /// For each anti-diagonal, the edge of P in the middle of the band.
  std::vector<Index> centres_;
  /// A bit for each cell that is best entered along P. A word has one lane's on 64 anti-diagonals.
  std::vector<std::uint64_t> choices_;
};

/// The middle of each cell of a path.
std::vector<Waypoint> waypoints(std::span<const Move> moves, const Level& p, const Level& q) {
  const Waypoint steps{static_cast<double>(p.stride()), static_cast<double>(q.stride())};
  std::vector<Waypoint> points;
  points.reserve(moves.size() + 2);
  points.push_back({0, 0});
  points.push_back({steps[0] / 2, steps[1] / 2});
  std::array<Index, 2> cell{};
  for (const Move move : moves) {
    cell[0] += edges_of_p(move);
    cell[1] += 1 - edges_of_p(move);
    points.push_back({(cell[0] + 0.5) * steps[0], (cell[1] + 0.5) * steps[1]});
  }
  return points;
}

}  // namespace

std::vector<Move> tightest_path(const Corners& p, const Corners& q, std::vector<Waypoint> guess,
                                double longest, bool discrete, WorkCounter& work) {
  assert(longest > 0 && !guess.empty());
  const Point origin = p.curve[0].data();
  const double scale = longest_length / longest;
  const auto solve = [&](const auto& self, const Level& on_p,
                         const Level& on_q) -> std::vector<Move> {
    work.spend(on_p.edges() + on_q.edges());
    const bool p_is_fine = on_p.is_too_fine();
    const bool q_is_fine = on_q.is_too_fine();
    if (std::min(on_p.edges(), on_q.edges()) > std::ptrdiff_t{width / 2} &&
        (p_is_fine || q_is_fine)) {
      const bool thin_p = p_is_fine || on_p.edges() > on_q.edges();
      const bool thin_q = q_is_fine || on_q.edges() > on_p.edges();
      std::optional<Level> thinned_p;
      std::optional<Level> thinned_q;
      const Level& coarse_p =
          thin_p ? thinned_p.emplace(p, on_p.coarser_stride(), origin, scale, false) : on_p;
      const Level& coarse_q =
          thin_q ? thinned_q.emplace(q, on_q.coarser_stride(), origin, scale, true) : on_q;
      guess = waypoints(self(self, coarse_p, coarse_q), coarse_p, coarse_q);
    }
    return Band(on_p, on_q, guess).best_path(discrete, work);
  };
  return solve(solve, Level(p, 1, origin, scale, false), Level(q, 1, origin, scale, true));
}

}  // namespace frechet::detail
