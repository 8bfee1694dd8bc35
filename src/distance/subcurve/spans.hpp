// The questions about spans of Q that the search of fit.hpp asks. They hide the dimension from it.
#pragma once

#include <memory>
#include <optional>

#include "distance/adaptive/earliest_path.hpp"
#include "distance/subcurve/fit.hpp"

namespace frechet::detail {

class Spans {
 public:
  virtual ~Spans() = default;

  /// A span within `radius + slack`, or none, in which case there is none within `radius`.
  /// The radius must not exceed one at which a span was found.
  virtual std::optional<Span> any(double radius, double slack) = 0;
  virtual bool exists(double radius) = 0;
  /// As `SubcurveFinder::for_part`. This and the next are for the continuous partial distance.
  virtual Verdict for_part(double radius, Chord part, Span& span) = 0;
  /// The first place from `from` on that is within `radius` of a vertex of P.
  virtual std::optional<Location> first_near(Index vertex, double radius, Location from) = 0;
  /// The run of P's vertices around this one that ends where they are first `radius` from it.
  virtual Chord run_around(Index vertex, double radius) = 0;
  /// The place on Q that is nearest to a vertex of P.
  virtual NearestLocation nearest(Index vertex) = 0;
  /// The nearest place to that vertex from `from` on, before Q is `radius` away or passes `limit`.
  virtual Location nearest_ahead(Index vertex, double radius, Location from, Location limit) = 0;
};

[[nodiscard]] inline Location moved(Location location, std::int64_t edges) {
  return {static_cast<Index>(location.edge + edges), location.t};
}

/// All four must outlive it.
[[nodiscard]] std::unique_ptr<Spans> spans_of(const ChordTree& p, const ChordTree& q,
                                              const FitOptions& options, WorkCounter& work);

}  // namespace frechet::detail
