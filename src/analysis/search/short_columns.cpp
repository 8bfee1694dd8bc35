#include "analysis/search/short_columns.hpp"

#include <algorithm>
#include <cassert>

#include "core/checks.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/prepared.hpp"
#include "distance/discrete/short_table.hpp"

namespace frechet::detail {
namespace {

bool is_short(const PreparedCurve& curve) {
  return curve.view().size() <= short_curve && Scale::suits(curve.prepared().magnitude());
}

}  // namespace

ShortColumns::ShortColumns(std::span<const PreparedCurve> columns, const Options& options) {
  if (columns.empty() || !options.discrete || !is_plain(options)) {
    return;
  }
  starts_.push_back(0);
  for (std::size_t first = 0; first < columns.size(); first += group_size) {
    const auto group = columns.subspan(first, std::min(group_size, columns.size() - first));
    std::size_t vertices = 0;
    if (std::ranges::all_of(group, is_short)) {
      for (const PreparedCurve& curve : group) {
        vertices = std::max(vertices, curve.view().size());
      }
    }
    for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
      for (std::size_t axis = 0; axis < group[0].view().dimension(); ++axis) {
        for (std::size_t lane = 0; lane < group_size; ++lane) {
          const CurveView curve = group[std::min(lane, group.size() - 1)].view();
          coordinates_.push_back(curve[std::min(vertex, curve.size() - 1)][axis]);
        }
      }
    }
    starts_.push_back(coordinates_.size());
  }
}

bool ShortColumns::measure(const PreparedCurve& row, std::size_t first,
                           std::span<double> distances) const {
  assert(first % group_size + distances.size() <= group_size);
  const std::size_t group = first / group_size;
  if (starts_.empty() || starts_[group] == starts_[group + 1] || !is_short(row)) {
    return false;
  }
  const CurveView p = row.view();
  const double* columns = &coordinates_[starts_[group]];
  std::array<double, group_size> found{};
  in_space(p.dimension(), [&](auto space) {
    in_lanes([&]<class Width>(Width) {
      using Doubles = Lanes<double, Width>;
      const std::size_t vertices =
          (starts_[group + 1] - starts_[group]) / (group_size * space.dimension());
      for (std::size_t lane = 0; lane < group_size; lane += Doubles::size) {
        const auto coordinate = [&](std::size_t vertex, std::size_t axis) {
          return Doubles::load(columns + (vertex * space.dimension() + axis) * group_size + lane);
        };
        root(short_table<Doubles>(space, p[0].data(), p.size(), vertices, coordinate))
            .store(&found[lane]);
      }
    });
  });
  std::copy_n(found.begin() + first % group_size, distances.size(), distances.begin());
  return true;
}

}  // namespace frechet::detail
