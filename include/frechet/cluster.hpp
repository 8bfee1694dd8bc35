/// @file
/// Which curves are the same route, and what that route looks like.
///
///     const frechet::Clusters routes = frechet::cluster(rides, {.radius = 200}, {.geo = true});
///     const frechet::CurveView commonest = routes.centres[0].view();
///     const frechet::Centre usual = frechet::centre(commutes, {.vertices = 50}, {.geo = true});
///
/// The best answers are out of reach, so these search for good ones: see docs/clusters.md. A result
/// depends on the curves, their order and the seed, and not on the number of threads. Of the
/// options, `eps`, `geo`, `poll` and `either_direction` count, and other distances are refused.
/// Progress is counted in thousandths.
#pragma once

#include <cstddef>
#include <cstdint>
#include <frechet/collection.hpp>
#include <limits>
#include <optional>
#include <vector>

namespace frechet {

/// Which summary of the members' distances from their centre is to be small.
enum class Objective : std::uint8_t { mean, largest };

/// It has the dimension of the curves, or with `geo` just longitude and latitude.
struct Centre {
  std::vector<double> coordinates;
  std::size_t dimension = 2;

  /// A `PreparedCurve` or a `CurveColumn` of it takes a copy, and so may outlive the centre.
  [[nodiscard]] CurveView view() const { return CurveView(coordinates, dimension).as_temporary(); }
};

struct CentreOptions {
  /// The most that the centre may have, 2 or more. With zero, it has as few as the spread of the
  /// curves calls for.
  std::size_t vertices = 0;
  Objective objective = Objective::mean;
  std::uint64_t seed = 0;
};

/// A smooth curve near all of these. It is never worse, by more than eps, than any of them
/// simplified to `AtMost` its `vertices`, or with zero to its size. For the mean of 400 curves or
/// more, samples make sure of that, and fail with a chance below 1e-12.
///
/// Missing curves do not count. Throws if there is no other.
[[nodiscard]] Centre centre(const CurveColumn& curves, const CentreOptions& wanted = {},
                            const Options& options = {}, const Batch& batch = {});

/// Set either `radius` or `count`. The rest is as for `centre`.
struct ClusterOptions {
  /// Make few groups, with every curve certainly within this of its centre. A centre exceeds
  /// `vertices` where that takes more.
  std::optional<double> radius = {};
  /// Make this many groups, or fewer if a centre would be the nearest of no curve, as when too few
  /// of the curves differ. More than there are curves is refused.
  std::optional<std::size_t> count = {};
  std::size_t vertices = 0;
  Objective objective = Objective::mean;
  std::uint64_t seed = 0;
};

/// Some curves, and how far they are from their centres.
struct Group {
  std::vector<std::size_t> members;
  double mean = 0;
  double largest = 0;
};

/// The groups are numbered from 0: the largest first, and then by their first curves.
struct Clusters {
  /// The label of a missing curve, whose distance is NaN.
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  /// For each curve, the group with the nearest centre.
  std::vector<std::size_t> labels;
  std::vector<Centre> centres;
  /// For each curve, from its centre, within the factor 1 + eps. None exceeds the radius.
  std::vector<double> distances;

  /// One for each centre. The member nearest to it comes first.
  [[nodiscard]] std::vector<Group> groups() const;
  /// All curves that are not missing, in order.
  [[nodiscard]] Group overall() const;
};

/// Memory is linear. No curves give no groups.
[[nodiscard]] Clusters cluster(const CurveColumn& curves, const ClusterOptions& wanted,
                               const Options& options = {}, const Batch& batch = {});

/// The member that stands for a group.
struct Typical {
  /// The index of the curve. Of a sample of the members, it keeps closest to the others.
  std::size_t curve = 0;
  /// The centre runs where the members do not, as over the infield of a track that they go round.
  /// Then this curve shows the group better.
  bool centre_strays = false;
};

/// One for each group, or for the first `most`. `curves` are those that were clustered.
[[nodiscard]] std::vector<Typical> typical(const Clusters& clusters, const Curves& curves,
                                           std::size_t most = SIZE_MAX, const Poll& poll = {});

/// A row for each curve: its `id`, `group` (-1 if it is missing) and `distance`. The table's
/// `features` are the centres, with `group`, `curves`, `mean`, `largest` and the id `typical`.
/// That last column is worked out when it is first read, and `poll` is called meanwhile.
[[nodiscard]] Table table_of(const Clusters& clusters, const Curves& curves, const Poll& poll = {});

}  // namespace frechet
