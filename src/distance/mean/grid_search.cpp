// The first stage of warping.hpp: dynamic time warping on finer and finer grids.
//
// As in FastDTW (Salvador and Chan, 2007), a grid is searched only in a band that the one before
// has chosen. But the band does not just follow the best path. A pass from each end gives the cost
// of the best path through every node, and the band holds all that are within the grid's own error
// of the best, up to a budget. So rival paths stay in it until a grid can tell them apart.
//
// The constants are measured, against the same search on far finer grids: on the corpus, and on
// random walks, noisy series, laps and scribbles.
#include <cassert>

#include "distance/mean/grid_band.hpp"
#include "distance/mean/warping.hpp"

namespace frechet::detail::warping {
namespace {

/// The rows of a finer grid that cover the `kept` ones of the grid before, and one of its lines
/// more on every side. Both of their ends ascend.
std::vector<BandRow> widened(std::vector<BandRow> kept, const GridLines& p, const GridLines& q) {
  for (std::size_t i = 1; i < kept.size(); ++i) {
    kept[i].last = std::max(kept[i].last, kept[i - 1].last);
    const std::size_t back = kept.size() - 1 - i;
    kept[back].first = std::min(kept[back].first, kept[back + 1].first);
  }
  const auto before = [&](std::size_t i) { return q.earlier[std::max(kept[i].first, 1U) - 1]; };
  const auto after = [&](std::size_t i) {
    return q.earlier[std::min<std::size_t>(kept[i].last + 1, q.earlier.size() - 1)];
  };
  std::vector<BandRow> rows;
  rows.reserve(p.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const std::size_t previous = i > 0 ? i - 1 : 0;
    const std::size_t next = std::min(i + 1, kept.size() - 1);
    rows.resize(p.earlier[i], {before(previous), after(i)});
    rows.push_back({std::min(before(i), q.earlier[kept[previous].first]),
                    std::max(after(i), q.earlier[kept[next].last])});
  }
  return rows;
}

/// What a grid may be out by, estimated along its best path.
struct GridError {
  GridError(const GridLines& p, const GridLines& q, const GridPath& path, double edge_spacing) {
    // A stretch that winds between two lines is out by about this share of its detour.
    constexpr double detour_share = 0.3;
    for (std::size_t k = 0; k + 1 < path.size(); ++k) {
      const auto [i, j] = path[k];
      double squared = -(p.blurs[i] + q.blurs[j]);
      for (std::size_t axis = 0; axis < p.dimension(); ++axis) {
        squared += square(p.axis(axis)[i] - q.axis(axis)[j]);
      }
      const double leash = std::sqrt(std::max(squared, 0.0));
      const double length =
          (path[k + 1][0] - i) * p.steps[i + 1] + (path[k + 1][1] - j) * q.steps[j + 1];
      const double winding = detour_share * (p.detours[i + 1] + q.detours[j + 1]);
      const double divisible =
          std::max(p.divisible_step(i, edge_spacing), q.divisible_step(j, edge_spacing));
      cost += length * leash;
      whole +=
          length * (winding + rounding_excess(leash, std::max(p.steps[i + 1], q.steps[j + 1])));
      avoidable += length * (winding + rounding_excess(leash, divisible));
    }
  }

  double cost = 0;
  double whole = 0;
  /// The part that finer grids would remove.
  double avoidable = 0;
};

/// The grids end once they are out by less than this share. The second stage wins most of it back.
constexpr double grid_tolerance = 4e-3;
/// Both curves together have about this many lines in the first grid, and at least so many in the
/// last.
constexpr double first_lines = 64;
constexpr double least_lines = 256;
/// A path stays in the band if it is within this many times the grid's error of the best.
constexpr double slack_errors = 2;

/// The lines that long edges may be split into: three for each edge of a short pair, and one for
/// each of a long one, to spare memory.
double most_lines(double edges) { return std::min(3 * edges + 2048, edges + 65'536); }

/// The nodes that a grid with so many `lines` may keep. Coarse grids get the wider bands, as they
/// are cheap and decide the most.
std::size_t most_nodes(double lines, double most_lines) {
  return static_cast<std::size_t>(std::min(8 * std::sqrt(lines * most_lines), most_lines + 0x1p19));
}

}  // namespace

RoughWarping search_grids(const MeasuredCurve& p, const MeasuredCurve& q, WorkCounter& work) {
  const double length = p.total() + q.total();
  assert(length > 0);
  const double lines = most_lines(static_cast<double>(p.edges()) + q.edges());
  const double edge_spacing = length / lines;
  // A power of two, which a small change of the curves seldom moves.
  double spacing = std::ldexp(1.0, std::ilogb(2 * length / first_lines));
  GridLines on_p = GridLines(p).refined(spacing, edge_spacing);
  GridLines on_q = GridLines(q).refined(spacing, edge_spacing);
  std::vector<BandRow> rows(on_p.size(), {0, static_cast<Index>(on_q.size() - 1)});
  for (RoughWarping found;; spacing /= 2) {
    GridBand band(on_p, on_q, std::move(rows), spacing, work);
    const GridPath path = band.best_path();
    const GridError error(on_p, on_q, path, edge_spacing);
    const bool is_fine = error.avoidable <= grid_tolerance * error.cost;
    if (spacing * least_lines <= length && (is_fine || spacing < least_spacing * length)) {
      found.spacing = std::max(spacing, edge_spacing);
      for (const auto [i, j] : path) {
        found.nodes.push_back({on_p.positions[i], on_q.positions[j]});
      }
      return found;
    }
    GridBand::Narrowed kept =
        band.narrowed(path, slack_errors * error.whole,
                      most_nodes(static_cast<double>(on_p.size() + on_q.size()), lines));
    found.has_lost_rivals = found.has_lost_rivals || kept.is_short;
    on_p = on_p.refined(spacing / 2, edge_spacing);
    on_q = on_q.refined(spacing / 2, edge_spacing);
    rows = widened(std::move(kept.rows), on_p, on_q);
  }
}

}  // namespace frechet::detail::warping
