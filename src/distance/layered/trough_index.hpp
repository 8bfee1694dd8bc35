// Fact 4 and Lemma 5: the edges of K near a point, for any radius, by point location among troughs.
//
// The trough of an edge e is the set of (x, z) with dist(x, e) <= 4 z <= 8 |e| / delta: a cone in
// one dimension more. The troughs of a packed curve have low density, so few that are as large as
// a box meet it. Each is cut into slabs in which z doubles, and each slab is filed in one cell of a
// hashed grid of its own size. A query looks at the cells around its point, in each size that
// reaches its height, and trough_query.hpp tests the troughs that it finds there. One height meets
// only one slab of each trough, so the slabs of a height are filed when it is first asked for.
//
// The cells around a point grow exponentially with the dimension, and a grid on only some axes can
// file a packed curve in a single cell. So above four dimensions there is no grid, and every edge
// is a candidate. The chords of K then do the work alone, in polylogarithmic time: see
// docs/paper.md.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/flat_map.hpp"
#include "core/geometry/chord_tree.hpp"
#include "core/geometry/work_counter.hpp"
#include "core/lazy.hpp"

namespace frechet::detail {

/// The edges from `begin` up to, but without, `end`.
struct EdgeRun {
  Index begin;
  Index end;
};

template <int Dim>
class TroughIndex {
 public:
  TroughIndex(const Chords<Dim>& curve, double delta, WorkCounter& work)
      : curve_(curve), delta_(delta) {
    choose_sizes();
    work.spend(curve.last());
    double least = std::numeric_limits<double>::infinity();
    double most = 0;
    for (Index edge = 0; edge + 1 < curve.last(); ++edge) {
      least = std::min(least, curve.squared(curve[edge], curve[edge + 1]));
      most = std::max(most, curve.squared(curve[edge], curve[edge + 1]));
    }
    longest_ = std::sqrt(most);
    shortest_ = std::sqrt(least);
  }

  [[nodiscard]] const Chords<Dim>& curve() const { return curve_; }
  /// The radius at the top of the trough of an edge of this length.
  [[nodiscard]] double widest(double length) const { return 8 * length / delta_; }
  /// The lengths of the shortest and the longest edge but the last.
  [[nodiscard]] double shortest() const { return shortest_; }
  [[nodiscard]] double longest() const { return longest_; }

  /// Fills `runs`, in order, with edges among which are all whose troughs hold (x, `radius` / 4)
  /// for an x within `slack` of `point`.
  void candidates(Point point, double radius, double slack, std::vector<EdgeRun>& runs,
                  WorkCounter& work) const {
    runs.clear();
    if (axes() == 0) {
      runs.push_back({0, curve_.last()});
      return;
    }
    const int lowest = level_of(radius);
    const Slabs& slabs = slabs_[lowest].get([&] { return slabs_at(lowest); });
    for (const Grid& grid : slabs.grids) {
      gather(slabs, grid, point, radius + slack, runs, work);
    }
    work.spend(runs.size());
    std::ranges::sort(runs, {}, &EdgeRun::begin);
    std::size_t joined = 0;
    for (const EdgeRun run : runs) {
      if (joined > 0 && runs[joined - 1].end >= run.begin) {
        runs[joined - 1].end = std::max(runs[joined - 1].end, run.end);
      } else {
        runs[joined++] = run;
      }
    }
    runs.resize(joined);
  }

 private:
  /// Cells halve from the curve's extent down to 2^-44 of it, which is 512 units of rounding.
  static constexpr int levels = 45;
  static constexpr std::size_t most_axes = 4;

  using Cell = std::array<std::int64_t, Dim == any_dimension ? most_axes : Dim>;

  /// The cells of one size, and the longest edge that is filed in them.
  struct Grid {
    int level;
    double longest;
  };

  /// The slabs of all troughs at one height. A cell has a list of runs, linked from its last.
  struct Slabs {
    struct Link {
      EdgeRun run;
      Index before;
    };
    static constexpr Index none = std::numeric_limits<Index>::max();

    std::vector<Grid> grids;
    FlatMap<Index> lasts;
    std::vector<Link> links;
  };

  /// Cells that share a key only add to each other's candidates.
  [[nodiscard]] static std::uint64_t key_of(int level, const Cell& cell) {
    auto key = static_cast<std::uint64_t>(level);
    for (const std::int64_t index : cell) {
      key = scattered(key) + static_cast<std::uint64_t>(index);
    }
    return key;
  }

  /// A trough's lowest slab holds every height up to its edge's own size. Each above doubles that.
  [[nodiscard]] Slabs slabs_at(int height) const {
    Slabs slabs;
    std::array<double, levels> longest{};
    std::uint64_t latest = 0;
    for (Index edge = 0; edge < curve_.last(); ++edge) {
      const double length = curve_.distance(curve_[edge], curve_[edge + 1]);
      if (height > 0 && std::max(length, widest(length)) <= sizes_[height - 1]) {
        continue;
      }
      const int level = length <= sizes_[height] ? height : level_of(length);
      longest[level] = std::max({longest[level], length, std::numeric_limits<double>::min()});
      Cell cell{};
      for (std::size_t k = 0; k < axes(); ++k) {
        cell[k] = cell_of(curve_[edge], k, level, 0);
      }
      // An edge is usually filed where the one before was.
      const std::uint64_t key = key_of(level, cell);
      if (std::exchange(latest, key) == key && !slabs.links.empty() &&
          slabs.links.back().run.end == edge) {
        ++slabs.links.back().run.end;
      } else {
        const auto link = static_cast<Index>(slabs.links.size());
        slabs.links.push_back(
            {{edge, edge + 1}, std::exchange(slabs.lasts.get(key, Slabs::none), link)});
      }
    }
    for (int level = height; level < levels; ++level) {
      if (longest[level] > 0) {
        slabs.grids.push_back({level, longest[level]});
      }
    }
    return slabs;
  }

  /// Those of the grid: all, or none.
  [[nodiscard]] std::size_t axes() const {
    return curve_.dimension() <= most_axes ? curve_.dimension() : 0;
  }

  void choose_sizes() {
    double spread = 0;
    for (Index vertex = 0; vertex <= curve_.last(); ++vertex) {
      for (std::size_t axis = 0; axis < axes(); ++axis) {
        spread = std::max(spread, std::abs(curve_[vertex][axis] - curve_[0][axis]));
      }
    }
    const double extent = std::max(2 * spread, std::sqrt(negligible_square));
    for (int level = 0; level < levels; ++level) {
      sizes_[level] = std::ldexp(extent, level + 1 - levels);
    }
  }

  /// The first level whose cells are as large as `length`, or the top one, which holds all.
  [[nodiscard]] int level_of(double length) const {
    return static_cast<int>(std::lower_bound(sizes_.begin(), sizes_.end() - 1, length) -
                            sizes_.begin());
  }

  [[nodiscard]] std::int64_t cell_of(Point point, std::size_t k, int level, double shift) const {
    const double offset = point[k] - curve_[0][k] + shift;
    const double rim = sizes_.back();
    return static_cast<std::int64_t>(std::floor(confine(offset, -rim, rim) / sizes_[level]));
  }

  /// Adds the runs of one grid whose edges could be within `radius` of `point`.
  void gather(const Slabs& slabs, const Grid& grid, Point point, double radius,
              std::vector<EdgeRun>& runs, WorkCounter& work) const {
    // An edge is filed by its start. The sixteenth covers rounding.
    const double reach = radius + grid.longest + sizes_[grid.level] / 16;
    Cell low{};
    Cell high{};
    for (std::size_t k = 0; k < axes(); ++k) {
      low[k] = cell_of(point, k, grid.level, -reach);
      high[k] = cell_of(point, k, grid.level, reach);
    }
    for (Cell cell = low;;) {
      work.spend();
      const Index* last = slabs.lasts.find(key_of(grid.level, cell));
      for (Index link = last != nullptr ? *last : Slabs::none; link != Slabs::none;
           link = slabs.links[link].before) {
        runs.push_back(slabs.links[link].run);
      }
      std::size_t k = 0;
      for (; k < axes() && cell[k] == high[k]; ++k) {
        cell[k] = low[k];
      }
      if (k == axes()) {
        return;
      }
      ++cell[k];
    }
  }

  Chords<Dim> curve_;
  double delta_;
  double shortest_;
  double longest_;
  std::array<double, levels> sizes_{};
  std::array<Lazy<Slabs>, levels> slabs_;
};

}  // namespace frechet::detail
