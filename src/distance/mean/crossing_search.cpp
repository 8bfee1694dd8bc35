// The second stage of warping.hpp: where the path crosses from one cell to the next.
//
// The path crosses the line of each vertex once. Each crossing may stay, or move one step either
// way on a lattice that halves the edges. A dynamic programme finds the best of all those choices,
// with the exact cost in each cell, and then the lattice is halved again. This is the corridor
// method of discrete differential dynamic programming.
//
// The lattice is fixed in fractions of the edges, and the result is the least of costs that are
// each continuous in the vertices. So a change of path makes no jump in it.
#include <algorithm>
#include <cassert>
#include <limits>

#include "distance/mean/cell.hpp"
#include "distance/mean/lattice.hpp"

namespace frechet::detail::warping {
namespace {

/// A range of indices, which is empty at first.
struct IndexRange {
  Index first = std::numeric_limits<Index>::max();
  Index last = 0;

  void add(Index index) { *this = {std::min(first, index), std::max(last, index)}; }
  [[nodiscard]] bool holds(Index index) const { return index >= first && index <= last; }
};

/// The positions between vertices at which the lines of one curve may be crossed.
class Candidates {
 public:
  /// Calls `add(line, position)` for every candidate, those at vertices too.
  template <class Add>
  Candidates(const std::vector<Crossing>& crossings, const Lattice& lattice, const Add& add) {
    next_.reserve(crossings.size());
    positions_.reserve(4 * crossings.size());
    for (Index line = 0; line < crossings.size(); ++line) {
      next_.push_back(positions_.size());
      double taken = -1;
      const auto take_around = [&](double middle) {
        for (const double position : lattice.around(middle)) {
          if (position > taken) {
            taken = position;
            add(line, position);
            if (position != static_cast<Index>(position)) {
              positions_.push_back(position);
            }
          }
        }
      };
      take_around(crossings[line].first);
      if (crossings[line].last > crossings[line].first) {
        take_around(crossings[line].last);
      }
      positions_.push_back(std::numeric_limits<double>::infinity());
    }
  }

  /// Calls `visit` for those of a line that are on this edge. The edges must come in order.
  template <class Visit>
  void take(Index line, Index edge, const Visit& visit) {
    for (std::size_t& next = next_[line]; positions_[next] < edge + 1.0; ++next) {
      visit(positions_[next]);
    }
  }

 private:
  std::vector<double> positions_;
  std::vector<std::size_t> next_;
};

/// The nodes near one path, and the best way to each. A cell owns those on its left and its lower
/// side. A row and a column of cells beyond the ends of the curves own the rest.
class Corridor {
 public:
  Corridor(const MeasuredCurve& p, const MeasuredCurve& q) : p_(p), q_(q) {}

  /// Replaces `path` by the best one near it, and gives its cost.
  double improve(std::vector<Node>& path, const Lattice& on_p, const Lattice& on_q,
                 WorkCounter& work) {
    lay_out(path, on_p, on_q);
    states_[0].cost = 0;
    in_space(p_.dimension(), [&](auto space) {
      for (Index i = 0; i <= p_.edges(); ++i) {
        const IndexRange cells = columns_[i].cells;
        work.spend(cells.last - cells.first + 1);
        for (Index j = cells.first; j <= cells.last; ++j) {
          leave(space, i, j);
        }
      }
    });
    assert(std::isfinite(states_.back().cost));
    path.clear();
    for (std::size_t state = states_.size() - 1; state > 0; state = states_[state].before) {
      path.push_back(states_[state].node);
    }
    path.emplace_back();
    std::ranges::reverse(path);
    return states_.back().cost;
  }

 private:
  struct State {
    Node node;
    double cost = std::numeric_limits<double>::infinity();
    std::size_t before = 0;
  };

  /// A path that runs along a line may cross it anywhere at the same cost. If rounding chose the
  /// place, the next corridor and so the result would change at random with the least change of a
  /// vertex. So the first way stays, unless another gains this share.
  static constexpr double least_gain = 1e-12;

  /// For one vertex of P, and by the vertices of Q: its cells, and those whose corner is a node.
  struct Column {
    IndexRange cells;
    IndexRange corners;
    /// The index of its first cell among all.
    std::size_t start = 0;
  };

  void lay_out(const std::vector<Node>& path, const Lattice& on_p, const Lattice& on_q) {
    columns_.assign(std::size_t{p_.edges()} + 1, {});
    const auto add = [this](Index i, Index j, bool is_corner) {
      columns_[i].cells.add(j);
      if (is_corner) {
        columns_[i].corners.add(j);
      }
    };
    Candidates ys(crossings(path, &Node::x, &Node::y, on_q), on_q, [&](Index i, double y) {
      add(i, static_cast<Index>(y), y == static_cast<Index>(y));
    });
    Candidates xs(crossings(path, &Node::y, &Node::x, on_p), on_p, [&](Index j, double x) {
      add(static_cast<Index>(x), j, x == static_cast<Index>(x));
    });
    states_.clear();
    starts_.clear();
    for (Index i = 0; i < columns_.size(); ++i) {
      Column& column = columns_[i];
      column.start = starts_.size();
      for (Index j = column.cells.first; j <= column.cells.last; ++j) {
        const Node corner{static_cast<double>(i), static_cast<double>(j)};
        starts_.push_back(states_.size());
        if (column.corners.holds(j)) {
          states_.push_back({corner});
        }
        ys.take(i, j, [&](double y) { states_.push_back({{corner.x, y}}); });
        xs.take(j, i, [&](double x) { states_.push_back({{x, corner.y}}); });
      }
    }
    starts_.push_back(states_.size());
  }

  [[nodiscard]] std::span<State> owned_by(Index i, Index j) {
    if (i >= columns_.size() || !columns_[i].cells.holds(j)) {
      return {};
    }
    const std::size_t cell = columns_[i].start + (j - columns_[i].cells.first);
    return {&states_[starts_[cell]], starts_[cell + 1] - starts_[cell]};
  }

  /// Tries each way from the nodes of a cell to those on its far sides.
  template <int Dim>
  [[gnu::flatten]] void leave(Space<Dim> space, Index i, Index j) {
    const std::span<const State> entries = owned_by(i, j);
    const Cell cell(space, p_, std::min(i, p_.edges() - 1), q_, std::min(j, q_.edges() - 1));
    for (std::size_t k = 0; k < entries.size(); ++k) {
      entry_points_[k] = cell.at(entries[k].node);
    }
    for (const auto& exits : {owned_by(i + 1, j), owned_by(i, j + 1), owned_by(i + 1, j + 1)}) {
      for (State& exit : exits) {
        if (exit.node.x > i + 1.0 || exit.node.y > j + 1.0) {
          continue;
        }
        const CellPoint to = cell.at(exit.node);
        for (std::size_t k = 0; k < entries.size(); ++k) {
          const State& entry = entries[k];
          if (entry.cost < exit.cost && entry.node.x <= exit.node.x &&
              entry.node.y <= exit.node.y) {
            const double cost = entry.cost + cell.cost(entry_points_[k], to);
            if (cost * (1 + least_gain) < exit.cost) {
              exit.cost = cost;
              exit.before = static_cast<std::size_t>(&entry - states_.data());
            }
          }
        }
      }
    }
  }

  const MeasuredCurve& p_;
  const MeasuredCurve& q_;
  std::vector<Column> columns_;
  /// In the order of their cells.
  std::vector<State> states_;
  /// The first state of each cell.
  std::vector<std::size_t> starts_;
  /// A cell owns at most its corner, and on both sides three nodes around each end of a crossing.
  std::array<CellPoint, 13> entry_points_;
};

/// What a finer lattice may be expected to gain at most.
double expected_gain(const MeasuredCurve& p, const MeasuredCurve& q, const std::vector<Node>& path,
                     const Lattice& on_p, const Lattice& on_q) {
  double gain = 0;
  for (std::size_t k = 1; k < path.size(); ++k) {
    const Node from = path[k - 1];
    const Node to = path[k];
    double squared = 0;
    for (std::size_t axis = 0; axis < p.dimension(); ++axis) {
      squared += square(p.coordinate(from.x, axis) - q.coordinate(from.y, axis));
    }
    const double length = (to.x - from.x) * p.length(p.edge_at(from.x)) +
                          (to.y - from.y) * q.length(q.edge_at(from.y));
    gain += length * rounding_excess(std::sqrt(squared), std::max(on_p.length_of_step(from.x),
                                                                  on_q.length_of_step(from.y)));
  }
  return gain;
}

}  // namespace

std::vector<Node> search_crossings(const MeasuredCurve& p, const MeasuredCurve& q,
                                   RoughWarping rough, WorkCounter& work) {
  // A choice: a tenth of the stated accuracy.
  constexpr double tolerance = 1e-3;
  const double length = p.total() + q.total();
  // Curves that coincide cost about this much, from the rounding of points on their edges.
  const double rounding =
      0x1p-50 * length * (length / (static_cast<double>(p.edges()) + q.edges()));
  Corridor corridor(p, q);
  std::vector<Node> path = std::move(rough.nodes);
  for (int exponent = std::ilogb(rough.spacing);; --exponent) {
    const double spacing = std::ldexp(1.0, exponent);
    const Lattice on_p(p, spacing);
    const Lattice on_q(q, spacing);
    const double cost = corridor.improve(path, on_p, on_q, work);
    if (cost <= rounding || spacing < least_spacing * length ||
        expected_gain(p, q, path, on_p, on_q) <= tolerance * cost) {
      return path;
    }
  }
}

}  // namespace frechet::detail::warping
