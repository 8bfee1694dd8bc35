/// @file
/// The parts of curves that follow each other: laps, efforts on a segment, and where a trace left
/// its route. For the one stretch that fits best, see `Options::partial`.
///
///     const std::size_t laps = frechet::passes(lap, run, 15).size();
///     const frechet::Diff found = frechet::diff(route, trace, 25);
///
/// Of the options, both take `eps`, `geo` and `poll`, and `diff` takes `closed`. They refuse the
/// others that choose a distance. "Within the radius" is up to the floor of distance.hpp. With
/// `geo`, a stretch within eps / 32 of the radius may be missed. docs/stretches.md has the methods.
#pragma once

#include <array>
#include <cstdint>
#include <frechet/distance.hpp>
#include <frechet/table.hpp>
#include <span>
#include <vector>

namespace frechet {

/// A stretch of B, and its distance from all of A within the factor 1 + eps.
struct Pass {
  Position start;
  Position end;
  double distance = 0;
};

/// As many stretches of `b` as possible that do not overlap and are each within `radius` of `a`,
/// in order. Each is the best fit that leaves room for the others. For as long as `b` stays within
/// the radius of every point of `a`, it makes only one pass.
[[nodiscard]] std::vector<Pass> passes(CurveView a, CurveView b, double radius,
                                       const Options& options = {});
[[nodiscard]] std::vector<Pass> passes(const PreparedCurve& a, const PreparedCurve& b,
                                       double radius, const Options& options = {});

/// The columns are `start`, `end` and `distance`. A row's line is its stretch of B.
[[nodiscard]] Table table_of(const std::vector<Pass>& passes, const Comparison& asked);

/// A stretch of A and one of B.
struct StretchPair {
  Position a_start;
  Position a_end;
  Position b_start;
  Position b_end;
};

/// Why a track parts from its route.
enum class Cause : std::uint8_t {
  /// It does not, or it only starts late or ends early.
  none,
  /// A fix is further than the radius from the route.
  detour,
  /// No fix is, but the line between two of them is, or it passes over a part of the route.
  gap,
  /// It stays on the route, but goes back along it.
  backtrack,
};

/// A stretch that two curves share, or what lies between two such stretches.
struct Section {
  /// `before` and `after` lie before the first shared stretch and after the last.
  enum class Kind : std::uint8_t { same, apart, before, after };

  /// One curve's part in it.
  struct Part {
    Position start;
    Position end;
    /// The length of the curve before it.
    double offset = 0;
    double length = 0;
  };

  /// Of both parts together.
  [[nodiscard]] double length() const { return parts[0].length + parts[1].length; }

  Kind kind = Kind::same;
  /// A's, and then B's.
  std::array<Part, 2> parts;
  /// Of the two parts. For `before` and `after`, it is the partial distance of B's from A's.
  double distance = 0;
  /// With A as the route, and B as the track.
  Cause cause = Cause::none;
  /// How far from A the farthest vertex of B's part is. Zero if it has none, and NaN if it is
  /// shared.
  double away = 0;
};

/// Where two curves agree.
struct Diff {
  /// In order on both curves, and without overlap. With `closed`, the positions are on the `ring`
  /// of each, and those on B go round from its best start: one that would pass B's end is cut
  /// there.
  std::vector<StretchPair> same;
  /// How much of A's length and of B's they cover, from 0 to 1. A curve of no length has 1 if
  /// there is a stretch.
  std::array<double, 2> share{};

  /// In order, and covering both curves. The arguments are those that gave the diff. Each section
  /// takes one `distance`.
  [[nodiscard]] std::vector<Section> sections(CurveView a, CurveView b, double radius,
                                              const Options& options = {}) const;
};

/// Pairs of stretches that are certainly within `radius` of each other, with a total length near
/// the most that is possible. Curves that are within the radius give one pair. A pair is left out
/// if either stretch is shorter than `min_length`, as where the curves only cross.
[[nodiscard]] Diff diff(CurveView a, CurveView b, double radius, const Options& options = {},
                        double min_length = 0);
[[nodiscard]] Diff diff(const PreparedCurve& a, const PreparedCurve& b, double radius,
                        const Options& options = {}, double min_length = 0);

/// The columns are `kind`, the positions `a_start` to `b_end`, the lengths `a_offset`, `a_length`,
/// `b_offset` and `b_length`, `distance`, `cause`, `away`, and B's `start_time` and `seconds`. A
/// row's line is B's part, or A's where B's is under 1% of that. The table's `features` have a row
/// for each part of either curve.
[[nodiscard]] Table table_of(const std::vector<Section>& sections, const Comparison& asked);

namespace detail {

/// The first two steps of `Diff::sections`, for reports that look at only a few and show no
/// `distance`. With `closed`, the curves are rings already.
[[nodiscard]] std::vector<Section> unmeasured_sections(const Diff& diff, CurveView a, CurveView b,
                                                       const Options& options);
void find_causes(std::span<Section> sections, CurveView a, CurveView b, double radius,
                 const Options& options);

/// Makes both parts of a section go on to the ends of a later one.
void extend(Section& section, const Section& later);

/// Whether a shared section is so short, and at such an angle, that the curves only cross there.
[[nodiscard]] bool is_crossing(const Section& section, CurveView a, CurveView b, double radius,
                               bool geo);

/// The stretch from the last vertex at or before `start` to the first at or after `end`.
[[nodiscard]] std::pair<Position, Position> between_fixes(Position start, Position end);

/// Empty for none.
[[nodiscard]] const char* name_of(Cause cause);
[[nodiscard]] const char* name_of(Section::Kind kind);

}  // namespace detail

}  // namespace frechet
