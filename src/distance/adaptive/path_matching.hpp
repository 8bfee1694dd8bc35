// The matching along the best path of a vertex-edge table, in linear time.
//
// Each vertex goes to the nearest place on the edge that the path gives it, so its leash is within
// the table's lower bound. But those places may run backwards along an edge, which is a *retreat*.
// Then the walker on that edge waits, and the leash can be longer.
#pragma once

#include <array>
#include <frechet/distance.hpp>
#include <optional>
#include <vector>

#include "core/geometry/isotonic_projection.hpp"
#include "core/geometry/simd.hpp"
#include "distance/adaptive/vertex_edge_table.hpp"

namespace frechet::detail {

/// Two vertices of one curve, in order, whose nearest places on an edge of the other are not.
struct Retreat {
  bool is_on_p;
  Index first;
  Index then;
  Index edge;
};

template <int Dim>
class PathMatching {
 public:
  /// The table has a path. A wait is placed with care only if a leash would exceed `enough`.
  PathMatching(const Polyline<Dim>& p, const Polyline<Dim>& q, const VertexEdgeTable<Dim>& table,
               double enough)
      : p_(p), q_(q), count_(std::size_t{p.last()} + q.last() - 2) {
    trace_back(table);
    vectorised([this] {
      for (std::size_t k = 0; k < count_; ++k) {
        place(k, confine(foot(k), 0, 1));
      }
    });
    for (std::size_t k = 1; k < count_; ++k) {
      // One branch, which is seldom taken, and not one for each condition.
      if (places_[k] + (sides_[k] ^ sides_[k - 1]) < places_[k - 1]) {
        place(k, places_[k - 1]);
        k = squares_[k] > square(enough) ? pool_around(k) : k;
      }
    }
    worst_ = index_of_greatest();
  }

  /// Of equally long leashes, those at the ends win, and then the earliest.
  [[nodiscard]] Leash longest() const {
    const Leash at_end = end().length > start().length ? end() : start();
    return count_ > 0 && leash(worst_).length > at_end.length ? leash(worst_) : at_end;
  }

  /// The retreat that causes the longest leash, if there is one.
  [[nodiscard]] std::optional<Retreat> worst_retreat() const {
    std::optional<std::size_t> ahead;
    std::optional<std::size_t> behind;
    const auto [first, last] =
        count_ > 0 ? run_around(worst_) : std::pair<std::size_t, std::size_t>(1, 0);
    for (std::size_t k = first; k <= last; ++k) {
      std::optional<std::size_t>& side = foot(k) > places_[k] ? ahead : behind;
      if (places_[k] == places_[worst_] && (!side || squares_[k] > squares_[*side])) {
        side = k;
      }
    }
    if (!ahead || !behind || *behind < *ahead) {
      return std::nullopt;
    }
    return Retreat{is_over_p(worst_), vertex(*ahead), vertex(*behind), edge(worst_)};
  }

  void append_to(std::vector<Leash>& leashes) const {
    leashes.reserve(leashes.size() + count_ + 2);
    leashes.push_back(start());
    for (std::size_t k = 0; k <= count_; ++k) {
      const Leash next = k < count_ ? leash(k) : end();
      Leash& last = leashes.back();
      if (last.p != next.p || last.q != next.q) {
        leashes.push_back(next);
      } else {
        // The two edges at a vertex may round differently.
        last.length = std::max(last.length, next.length);
      }
    }
  }

 private:
  template <class Value>
  using Each = std::array<Value, std::size_t{2} * most_table_edges>;

  /// Notes the vertex and the edge of each crossing. The crossing `k` enters the diagonal k + 1.
  void trace_back(const VertexEdgeTable<Dim>& table) {
    const Polyline<Dim> p = p_;
    const Polyline<Dim> q = q_;
    std::size_t row = p.last() - 1;
    for (std::size_t k = count_; k-- > 0;) {
      // The path turns at random, so it picks by an index and not by a branch.
      const auto over_p = static_cast<std::size_t>(table.is_over_p(row, k + 1));
      const Point on_q = q[k + 1 - row];
      const std::array corner{on_q, p[row], on_q};
      const Point point = corner[over_p];
      const Point from = corner[over_p + 1];
      for (int axis = 0; axis < Dim; ++axis) {
        offsets_[axis][k] = point[axis] - from[axis];
        edges_[axis][k] = from[Dim + axis] - from[axis];
      }
      sides_[k] = static_cast<int>(over_p);
      rows_[k] = static_cast<Index>(row);
      row -= over_p;
    }
  }

  [[nodiscard]] bool is_over_p(std::size_t k) const { return sides_[k] != 0; }
  [[nodiscard]] Index column(std::size_t k) const { return static_cast<Index>(k + 1 - rows_[k]); }
  [[nodiscard]] Index vertex(std::size_t k) const { return is_over_p(k) ? rows_[k] : column(k); }
  [[nodiscard]] Index edge(std::size_t k) const { return is_over_p(k) ? column(k) : rows_[k]; }
  /// For two neighbouring crossings.
  [[nodiscard]] bool has_same_edge(std::size_t k, std::size_t next) const {
    return sides_[k] == sides_[next];
  }

  /// The first and the last of the crossings on the same edge as `k`.
  [[nodiscard]] std::pair<std::size_t, std::size_t> run_around(std::size_t k) const {
    std::pair run(k, k);
    while (run.first > 0 && has_same_edge(run.first - 1, run.first)) {
      --run.first;
    }
    while (run.second + 1 < count_ && has_same_edge(run.second, run.second + 1)) {
      ++run.second;
    }
    return run;
  }

  template <class Term>
  [[nodiscard]] static double sum(const Term& term) {
    double total = term(0);
    for (int axis = 1; axis < Dim; ++axis) {
      total += term(axis);
    }
    return total;
  }
  [[nodiscard]] double divisor(std::size_t k) const {
    const double length = sum([&](std::size_t axis) { return square(edges_[axis][k]); });
    return length > negligible_square ? length : negligible_square;
  }
  [[nodiscard]] double foot(std::size_t k) const {
    return sum([&](std::size_t axis) { return offsets_[axis][k] * edges_[axis][k]; }) / divisor(k);
  }
  [[nodiscard]] double squared(std::size_t k, double t) const {
    return sum([&](std::size_t axis) { return square(t * edges_[axis][k] - offsets_[axis][k]); });
  }

  void place(std::size_t k, double t) {
    places_[k] = t;
    squares_[k] = squared(k, t);
  }

  /// Places the crossings on the same edge as `k` as well as their order allows. Returns the last.
  std::size_t pool_around(std::size_t k) {
    const auto [first, last] = run_around(k);
    IsotonicProjection projection;
    for (k = first; k <= last; ++k) {
      projection.add({foot(k), squared(k, foot(k)) / divisor(k)});
    }
    k = first;
    for (const IsotonicProjection::Pool& pool : projection.all()) {
      for (const std::size_t end = k + pool.size; k < end; ++k) {
        place(k, confine(pool.place, 0, 1));
      }
    }
    return last;
  }

  [[nodiscard]] std::size_t index_of_greatest() const {
    std::size_t found = 0;
    double greatest = 0;
    for (std::size_t k = 0; k < count_; ++k) {
      if (squares_[k] > greatest) [[unlikely]] {
        found = std::sqrt(squares_[k]) > std::sqrt(greatest) ? k : found;
        greatest = squares_[k];
      }
    }
    return found;
  }

  [[nodiscard]] Leash start() const { return {{}, {}, p_.distance(p_[0], q_[0])}; }
  [[nodiscard]] Leash end() const {
    return {{p_.last(), 0}, {q_.last(), 0}, p_.distance(p_[p_.last()], q_[q_.last()])};
  }
  [[nodiscard]] Leash leash(std::size_t k) const {
    const Position own{vertex(k), 0};
    const Position other = Location{edge(k), places_[k]}.position();
    return {is_over_p(k) ? own : other, is_over_p(k) ? other : own, std::sqrt(squares_[k])};
  }

  Polyline<Dim> p_;
  Polyline<Dim> q_;
  std::size_t count_;
  /// For each crossing: the row that it enters, the ways from the start of its edge to its vertex
  /// and to the end of the edge, the fraction of the edge that is matched, and the squared leash.
  Each<int> sides_;
  Each<Index> rows_;
  std::array<Each<double>, Dim> offsets_;
  std::array<Each<double>, Dim> edges_;
  Each<double> places_;
  Each<double> squares_;
  std::size_t worst_ = 0;
};

}  // namespace frechet::detail
