// Plain quadratic answers about the parts of curves, which share no code with the library.
#pragma once

#include <compare>
#include <frechet/distance.hpp>
#include <limits>

#include "support/curves.hpp"
#include "support/reference.hpp"

namespace frechet::test {

class PartReference {
 public:
  using Real = long double;

  struct Place {
    std::size_t edge = 0;
    Real t = 0;

    friend auto operator<=>(const Place&, const Place&) = default;
  };

  PartReference(const Curve& p, const Curve& q) : p_(with_edge(p)), q_(with_edge(q)) {}

  /// Whether all of P is within the radius of some stretch of Q.
  [[nodiscard]] bool partial(Real radius) const { return first_end(radius, {}).has_value(); }

  /// For two rings. The first start that works is a vertex of Q, or where Q enters a ball around a
  /// vertex of P, so it tries all of those.
  [[nodiscard]] bool closed(Real radius) const {
    const std::size_t edges = q_.size() - 1;
    for (std::size_t edge = 0; edge < edges; ++edge) {
      for (std::size_t vertex = 0; vertex <= p_.size(); ++vertex) {
        const Entry t = vertex < p_.size() ? enter(vertex, edge, radius, 0) : Entry(0);
        std::vector<Entry> floors(2 * edges);
        floors[edge] = enter(0, edge, radius, t);
        if (const Entry start = floors[edge]) {
          const Entry end = climb(floors, radius)[edge + edges];
          if (end && *end <= *start) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /// The most stretches that do not overlap, if P does not fit in a ball of the radius.
  [[nodiscard]] std::size_t passes(Real radius) const {
    std::size_t count = 0;
    for (auto end = first_end(radius, {}); end; end = first_end(radius, *end)) {
      ++count;
    }
    return count;
  }

 private:
  using Plain = Reference<Real>;
  using Entry = Plain::Entry;

  static Curve with_edge(Curve curve) {
    if (curve.size() == 1) {
      curve.add(std::vector(curve.coordinates));
    }
    return curve;
  }

  /// The edges of Q are counted round and round.
  [[nodiscard]] Entry enter(std::size_t vertex, std::size_t edge, Real radius,
                            Entry earliest) const {
    edge %= q_.size() - 1;
    return Plain::enter(p_[vertex], q_[edge], q_[edge + 1], radius, earliest);
  }

  /// From the earliest fraction of each edge of Q at the start of P, to that at its end.
  [[nodiscard]] std::vector<Entry> climb(std::vector<Entry> floors, Real radius) const {
    for (std::size_t row = 0; row + 1 < p_.size(); ++row) {
      Entry wall;
      for (std::size_t edge = 0; edge < floors.size(); ++edge) {
        const Entry floor = floors[edge];
        floors[edge] = enter(row + 1, edge, radius, wall ? Entry(0) : floor);
        wall = Plain::enter(q_[edge % (q_.size() - 1) + 1], p_[row], p_[row + 1], radius,
                            floor ? Entry(0) : wall);
      }
    }
    // The walker on Q may go on while the other waits at its end.
    for (std::size_t edge = 1; edge < floors.size(); ++edge) {
      const bool goes_on = floors[edge - 1] && enter(p_.size() - 1, edge, radius, 0) == Entry(0);
      floors[edge] = goes_on ? Entry(0) : floors[edge];
    }
    return floors;
  }

  [[nodiscard]] std::optional<Place> first_end(Real radius, Place from) const {
    std::vector<Entry> floors(q_.size() - 1);
    for (std::size_t edge = from.edge; edge < floors.size(); ++edge) {
      floors[edge] = enter(0, edge, radius, edge == from.edge ? from.t : 0);
    }
    floors = climb(floors, radius);
    for (std::size_t edge = 0; edge < floors.size(); ++edge) {
      if (const Entry t = floors[edge]) {
        return Place{edge, *t};
      }
    }
    return std::nullopt;
  }

  Curve p_;
  Curve q_;
};

/// The discrete distance of all of `p` from the best run of `q`, or with `whole` from all of it.
inline double hop_distance(const Curve& p, const Curve& q, bool whole) {
  constexpr double none = std::numeric_limits<double>::infinity();
  std::vector<double> row(q.size() + 1, whole ? none : 0);
  row[0] = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    std::vector<double> next(row.size(), none);
    for (std::size_t j = 0; j < q.size(); ++j) {
      next[j + 1] = std::max(static_cast<double>(Reference<>::gap(p[i], q[j])),
                             std::min({row[j], row[j + 1], next[j]}));
    }
    row = next;
  }
  return whole ? row.back() : std::ranges::min(row);
}

/// Whether the Euclidean distance that the options choose is at most the radius.
inline bool reference_within(const Curve& p, const Curve& q, long double radius,
                             const Options& options) {
  if (options.either_direction) {
    Options one_way = options;
    one_way.either_direction = false;
    return reference_within(p, q, radius, one_way) ||
           reference_within(p, reversed(q), radius, one_way);
  }
  if (!options.discrete && options.closed) {
    return PartReference(closed(p), closed(q)).closed(radius);
  }
  if (!options.discrete) {
    return options.partial ? PartReference(p, q).partial(radius) : Reference(p, q).within(radius);
  }
  if (!options.closed) {
    return hop_distance(p, q, !options.partial) <= radius;
  }
  const Curve ring = closed(q);
  for (std::size_t start = 0; start < ring.size(); ++start) {
    Curve turned = cut(ring, {start, 0}, {ring.size() - 1, 0});
    turned.add(cut(ring, {}, {start, 0}).coordinates);
    if (hop_distance(closed(p), turned, true) <= radius) {
      return true;
    }
  }
  return false;
}

}  // namespace frechet::test
