#include "distance/geographic.hpp"

#include <algorithm>
#include <cassert>

#include "core/geo/longest_leash.hpp"
#include "core/geometry/rounding.hpp"
#include "core/lifted_pair.hpp"
#include "distance/euclidean.hpp"

namespace frechet::detail {
namespace {

/// Whether the longest leash has to be sought on the surface. A piece of 5,200 m sags by 0.53 m, so
/// under shorter ones the sag changes a leash by less than 1e-7 of it and 0.2 mm.
bool has_long_pieces(const LiftedPair& pair) {
  constexpr double long_piece = 5200;
  return pair.longest_piece() > long_piece;
}

/// The longest of the leashes between the pieces, which is `found`, as a chord on the surface.
/// The `leashes` may be null only if no piece is long.
Leash longest_on_surface(const LiftedPair& pair, Leash found, std::vector<Leash>* leashes,
                         WorkCounter& work) {
  if (has_long_pieces(pair)) {
    assert(leashes != nullptr);
    const double tolerance = LiftedPair::negligible_uncertainty(found.length, 0) / 2;
    return add_longest_on_surface(pair[0], pair[1], tolerance, *leashes, work);
  }
  const bool joins_vertices = found.p.fraction == 0 && found.q.fraction == 0;
  return {found.p, found.q, joins_vertices ? found.length : pair.reported_chord(found.length)};
}

/// Moves the result and the leashes from the pieces to the given curves. The sag barely changes a
/// long leash, but it could be most of a short one, so those are measured again on the surface.
void to_surface(const LiftedPair& pair, Result& result, std::vector<Leash>* leashes) {
  const Leash longest = result.longest;
  const auto restored = [&](const Leash& leash, double length) {
    return Leash{pair[0].original(leash.p), pair[1].original(leash.q), length};
  };
  result.distance = std::clamp(typical_arc(longest.length), result.lower, result.upper);
  result.longest = restored(longest, result.distance);
  if (leashes == nullptr) {
    return;
  }
  for (Leash& leash : *leashes) {
    if (leash.p == longest.p && leash.q == longest.q) {
      leash = result.longest;
      continue;
    }
    const double chord = pair.sag().depth > 0 ? Space<3>(3).distance(pair[0].above(leash.p).data(),
                                                                     pair[1].above(leash.q).data())
                                              : leash.length;
    leash = restored(leash, std::min(typical_arc(chord), result.distance));
  }
}

}  // namespace

Result geographic_distance(const Prepared& p, const Prepared& q, const Options& options,
                           std::vector<Leash>* leashes, WorkCounter& work) {
  LiftedPair pair(p, q, options.discrete);
  if (coincide(p.view(), q.view(), leashes)) {
    return {};
  }
  // Three quarters of eps go to the Euclidean distance, an eighth to the sag, and the rest to the
  // arcs.
  Options inner = options;
  const double eps = std::min(options.eps, 1.0);
  inner.eps = 0.75 * eps;
  inner.tight = options.tight && leashes != nullptr;
  Result result;
  std::vector<Leash> own;
  std::vector<Leash>* traced = leashes;
  for (bool is_rough = true; is_rough;) {
    traced = leashes == nullptr && has_long_pieces(pair) ? &own : leashes;
    if (traced != nullptr) {
      traced->clear();
    }
    result = euclidean_distance(pair.euclidean(0), pair.euclidean(1), inner, traced, work);
    const Sag sag = result.upper == 0 ? Sag() : pair.sag();
    const double lower = sag.least_chord(result.lower);
    const double upper = sag.most_chord(result.upper);
    const double added = (upper - lower) - (result.upper - result.lower);
    // A distance below the depth of the sag gives a lower bound of zero, though it may be nearly as
    // large as the depth. Refining for zero would jump to the finest level.
    const double guess = std::max(lower, sag.depth / 4);
    const double most_width =
        LiftedPair::negligible_uncertainty(lower, 7 * eps / 8) + floor_share * equatorial_radius;
    is_rough = (added > LiftedPair::negligible_uncertainty(lower, eps / 8) ||
                upper - lower > most_width) &&
               pair.refine(guess, LiftedPair::negligible_uncertainty(guess, eps / 8), work);
    result.lower = least_arc(lower * (1 - arc_rounding));
    result.upper = most_arc(upper * (1 + arc_rounding));
  }
  if (result.distance > 0) {
    result.longest = longest_on_surface(pair, result.longest, traced, work);
    result.stats = work.stats();
  }
  to_surface(pair, result, leashes);
  return result;
}

bool geographic_within(const Prepared& p, const Prepared& q, double radius, const Options& options,
                       WorkCounter& work) {
  LiftedPair pair(p, q, options.discrete);
  const double chord = most_chord(radius) * (1 + arc_rounding);
  // The ends lie on the surface, so they need no allowance for the sag.
  const auto line = [&](std::size_t k) { return Polyline(Space<3>(3), pair[k].tree().curve()); };
  if (!options.partial && !options.closed &&
      end_distance(line(0), line(1)) > chord + 2 * vertex_rounding) {
    return false;
  }
  const auto is_within = [&](double length) {
    return length >= 0 &&
           euclidean_within(pair.euclidean(0), pair.euclidean(1), length, options, work);
  };
  const double negligible = LiftedPair::negligible_uncertainty(chord, 0);
  // Each round divides the uncertainty by this: a choice between few rounds and few pieces.
  constexpr double gain_a_round = 16;
  for (;;) {
    const Sag sag = pair.sag();
    if (!is_within(sag.most_length(chord))) {
      return false;
    }
    if (sag.uncertainty(chord) <= negligible || is_within(sag.least_length(chord)) ||
        coincide(p.view(), q.view(), nullptr) ||
        !pair.refine(chord, std::max(sag.uncertainty(chord) / gain_a_round, negligible), work)) {
      return true;
    }
  }
}

}  // namespace frechet::detail
