#include "distance/mean/warping.hpp"

#include <tuple>

#include "distance/adaptive/adaptive.hpp"
#include "distance/matching/tight.hpp"

namespace frechet::detail::warping {
namespace {

/// A tight matching as a warping, or nothing if that would take more than linear time.
std::vector<Node> tight_warping(const MeasuredCurve& p, const MeasuredCurve& q, WorkCounter& work) {
  // Choices: only the rough course of the matching matters, and it may take about as long as the
  // search that it checks.
  constexpr double eps = 0.1;
  constexpr double cells_a_vertex = 512;
  const ChordTree p_tree(p.given());
  const ChordTree q_tree(q.given());
  std::vector<Node> path;
  const auto vertices = static_cast<double>(p.given().size() + q.given().size());
  std::ignore = work.finishes_within(cells_a_vertex * vertices, [&] {
    std::vector<Leash> leashes;
    Result result = adaptive_distance(p_tree, q_tree, eps, &leashes, work);
    tighten(p_tree, q_tree, {eps}, result, leashes, work);
    for (const Leash& leash : leashes) {
      path.push_back({p.position(leash.p), q.position(leash.q)});
    }
  });
  return path;
}

}  // namespace

std::vector<Node> best_warping(const MeasuredCurve& p, const MeasuredCurve& q, WorkCounter& work) {
  if (p.total() == 0 || q.total() == 0) {
    // One walker has nowhere to go.
    std::vector<Node> path(1);
    for (Index edge = 1; edge <= std::max(p.edges(), q.edges()); ++edge) {
      path.push_back({static_cast<double>(std::min(edge, p.edges())),
                      static_cast<double>(std::min(edge, q.edges()))});
    }
    return path;
  }
  RoughWarping rough = search_grids(p, q, work);
  const double spacing = rough.spacing;
  const bool has_lost_rivals = rough.has_lost_rivals;
  std::vector<Node> path = search_crossings(p, q, std::move(rough), work);
  if (std::vector<Node> other = has_lost_rivals ? tight_warping(p, q, work) : std::vector<Node>();
      !other.empty() && mean_of(p, q, other, false) < mean_of(p, q, path, false)) {
    // It is not the best on any grid, so it gets two coarser lattices to move on.
    return search_crossings(p, q, {std::move(other), 4 * spacing}, work);
  }
  return path;
}

}  // namespace frechet::detail::warping
