// Which route a track follows: the one that shares the most of the track's length in a diff.
//
// A long edge counts only as a few usual ones, since the line to a bad fix or across an outage is
// no sign of a route.
//
// The nearest by the partial distance would not do, as one detour or one bad fix decides that. A
// diff is costly, so the routes are tried in the order of a bound on what they can share, from the
// distances of a few points along the track, until none that is left can beat or tie the best.
#pragma once

#include <frechet/collection.hpp>
#include <memory>

#include "analysis/stretches/route.hpp"

namespace frechet::detail {

/// A track against one route.
struct Followed {
  std::size_t route = 0;
  std::vector<Section> sections = {};
  /// How much of the track they share, of how much, with long edges cut short.
  double shared = 0;
  double total = 0;
  double route_length = 0;
  /// The other routes that share nearly as much.
  std::vector<std::size_t> ties = {};
};

class RouteSet {
 public:
  /// Throws if there is no route.
  RouteSet(const CurveColumn& routes, double radius, const Options& options, const Batch& batch);

  /// Not for a missing route.
  [[nodiscard]] const Route& operator[](std::size_t route) const { return routes_[route]->queries; }

  [[nodiscard]] const PreparedCurve& curve(std::size_t route) const {
    return routes_[route]->curve;
  }

  [[nodiscard]] Followed compare(std::size_t route, const PreparedCurve& track,
                                 const Options& options) const;

  /// Of routes that share as much, give or take the radius, it takes the shortest. If none shares
  /// anything, it takes the nearest.
  [[nodiscard]] Followed choose(const PreparedCurve& track, const Options& options) const;

 private:
  struct Entry {
    Entry(PreparedCurve own, double radius, const Options& options)
        : curve(std::move(own)), queries(curve.prepared(), radius, options) {}

    PreparedCurve curve;
    Route queries;
  };

  /// Null for a missing route.
  std::vector<std::unique_ptr<const Entry>> routes_;
  double radius_;
};

}  // namespace frechet::detail
