// Lloyd's method, from good first centres: each centre is fitted to its group, and each curve then
// goes to its nearest centre.
#include "cluster/contest.hpp"
#include "cluster/fitting.hpp"
#include "cluster/searches.hpp"
#include "cluster/seeding.hpp"

namespace frechet::detail {
namespace {

constexpr int most_rounds = 6;

/// A centre that is nobody's nearest starts again at one of the farthest curves. Says if any did.
bool refill(std::vector<Shape>& centres, Members curves, std::span<const Neighbour> nearest,
            std::size_t vertices, const Crew& crew) {
  std::vector<std::size_t> sizes(centres.size());
  std::vector<double> distances;
  for (const auto [centre, distance] : nearest) {
    ++sizes[centre];
    distances.push_back(distance);
  }
  std::vector<std::size_t> order = ranking(distances);
  for (std::size_t k = 0; k < centres.size() && distances[order.back()] > 0; ++k) {
    if (sizes[k] == 0) {
      centres[k] = cut_to(curves[order.back()], vertices, crew);
      order.pop_back();
    }
  }
  return order.size() < curves.size();
}

/// Each centre's curves. One that has none is replaced, if that helps.
std::vector<std::vector<PreparedCurve>> regroup(std::vector<Shape>& centres, Members curves,
                                                std::size_t vertices, const Crew& crew) {
  std::vector<Neighbour> nearest = nearest_centres(curves, centres, crew);
  for (int k = 0; k < most_rounds && refill(centres, curves, nearest, vertices, crew); ++k) {
    nearest = nearest_centres(curves, centres, crew);
  }
  return groups_of(curves, nearest, centres.size());
}

bool has_same_curves(Members a, Members b) {
  const auto identity = [](const PreparedCurve& curve) { return &curve.prepared(); };
  return std::ranges::equal(a, b, {}, identity, identity);
}

/// For when there is no contest: a centre for the curves around each seed.
std::vector<Shape> fitted_to_seeds(Members curves, std::span<const std::size_t> seeds,
                                   const CentreOptions& wanted, const Crew& crew,
                                   Progress& progress, double share) {
  progress.begin(share, seeds.size());
  std::vector<Shape> centres;
  for (const std::size_t seed : seeds) {
    centres.push_back(cut_to(curves[seed], 0, crew));
  }
  const auto groups = groups_of(curves, nearest_centres(curves, centres, crew), centres.size());
  crew.each(centres.size(), [&](std::size_t k, const Crew& own) {
    centres[k] = fitted(centres[k].curve(), groups[k], wanted, own).centre;
    progress.advance();
  });
  return centres;
}

}  // namespace

std::vector<Shape> centres_by_count(Members curves, std::size_t count, const CentreOptions& wanted,
                                    Dice& dice, const Crew& crew, Progress& progress) {
  progress.begin(0.1, count);
  const std::vector<std::size_t> seeds =
      spread_out(curves, count, wanted.objective, dice, crew, progress);
  std::vector<Shape> centres = contested(curves, seeds, wanted, dice, crew, progress, 0.5);
  if (centres.empty()) {
    centres = fitted_to_seeds(curves, seeds, wanted, crew, progress, 0.5);
  }
  progress.begin(0.3, most_rounds * centres.size());
  std::vector<std::vector<PreparedCurve>> groups(centres.size());
  for (int round = 0;; ++round) {
    const auto before = std::exchange(groups, regroup(centres, curves, wanted.vertices, crew));
    if (round == most_rounds || std::ranges::equal(groups, before, has_same_curves)) {
      return centres;
    }
    crew.each(centres.size(), [&](std::size_t k, const Crew& own) {
      if (const Members members = groups[k];
          !members.empty() && !has_same_curves(members, before[k])) {
        centres[k] = refitted({centres[k], members, own}, members, wanted.objective, own).centre;
      }
      progress.advance();
    });
  }
}

}  // namespace frechet::detail
