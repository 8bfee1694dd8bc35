/// @file
/// Answers about tracks in minutes and kilometres: the trips in a log, the times on a segment, and
/// where a fleet left its routes. docs/tracks.md has the rules.
///
///     const frechet::Curves rides = frechet::trips(frechet::io::read("log.plt"));
///     for (const frechet::Effort& effort : frechet::efforts(hill, rides, 25)) {
///       std::cout << rides.id(effort.curve) << ' ' << effort.seconds << '\n';
///     }
///
/// Curves in longitude and latitude give metres, with or without `Options::geo`. Of the options,
/// `eps`, `geo` and `poll` count, and other distances are refused. A missing curve gives nothing,
/// and no result depends on the number of threads.
#pragma once

#include <frechet/collection.hpp>
#include <frechet/stretches.hpp>
#include <map>

namespace frechet {

/// The defaults suit people and road vehicles, in metres and seconds. Infinity turns a rule off.
struct TripOptions {
  /// Cut where two fixes are more seconds apart than this.
  double gap = 1800;
  /// Cut out every stay of at least this many seconds.
  double stop = 300;
  /// Drop the fixes that it would take more than this speed to reach.
  double max_speed = 70;
  /// How far fixes may scatter about a stop. A trip has to go further.
  double stop_radius = 60;
};

/// The trips in some logs, in linear time. Each has its log's id and a number, as in "van/3", and
/// keeps its times and rows. The `notes` say how much was cut and dropped. Throws if a log has no
/// times.
[[nodiscard]] Curves trips(const Curves& logs, const TripOptions& wanted = {},
                           const Options& options = {}, const Batch& batch = {});

/// One pass of a segment, without any wait at either end.
struct Effort {
  /// The index of the track.
  std::size_t curve = 0;
  Position start;
  Position end;
  /// Of that stretch from the segment, within the factor 1 + eps. It is at most the radius.
  double distance = 0;
  /// Both are NaN for a track without times.
  double start_time = 0;
  double seconds = 0;
};

/// The `passes` of `segment` in each track in turn. Each runs from the last departure at the start
/// to the first arrival at the end.
[[nodiscard]] std::vector<Effort> efforts(CurveView segment, const Curves& tracks, double radius,
                                          const Options& options = {}, const Batch& batch = {});

/// The columns are an effort's fields, with `curve` as an id. A row's line is its stretch of B.
[[nodiscard]] Table table_of(const std::vector<Effort>& efforts, const Comparison& asked);

/// A place where a track parts from its route.
struct Deviation {
  /// The indices of the track and of the route.
  std::size_t curve = 0;
  std::size_t route = 0;
  Cause cause = Cause::none;
  /// On the track. A gap runs from the fix before it to the fix after it.
  Position start;
  Position end;
  /// The length of the route before it.
  double offset = 0;
  /// Of the track's stretch.
  double length = 0;
  /// How far from the route its farthest fix is.
  double away = 0;
  /// Both are NaN for a track without times.
  double start_time = 0;
  double seconds = 0;
  /// The length of the route that it leaves out.
  double missed = 0;
  /// `before` the track first joins the route, as at a depot, `after` it last leaves, or else
  /// `apart`.
  Section::Kind kind = Section::Kind::apart;
};

struct Deviations {
  /// The route of a missing track.
  static constexpr std::size_t none = SIZE_MAX;

  /// Track by track, and in order along each.
  std::vector<Deviation> places;
  /// For each track, its route.
  std::vector<std::size_t> routes;
  /// For each track, the other routes that fit it about as well.
  std::vector<std::vector<std::size_t>> ties;
  /// Which routes tie, which tracks follow none, and which the pairing lacks. Show these to the
  /// user.
  std::vector<Note> notes;
};

/// From the id of a track to that of its route. A key may also be a part of a track's id, between
/// slashes or after a "#".
using Pairing = std::map<std::string, std::string, std::less<>>;

/// Each track is compared with the route that it follows for the most of its length.
[[nodiscard]] Deviations deviations(const Curves& routes, const Curves& tracks, double radius,
                                    const Options& options = {}, const Batch& batch = {});
/// Or with the route that the pairing gives it. Throws if that pairs no track, or names a route
/// that there is not.
[[nodiscard]] Deviations deviations(const Curves& routes, const Curves& tracks, double radius,
                                    const Pairing& pairing, const Options& options,
                                    const Batch& batch = {});

/// The columns are a deviation's fields, with `curve` and `route` as ids, and its track's `ties`. A
/// row's line is its stretch of the track. A holds the routes, and B the tracks.
[[nodiscard]] Table table_of(const Deviations& deviations, const Comparison& asked);

/// Detours at about one place, on any of the routes.
struct Hotspot {
  /// Indices into `Deviations::places`. The first is the most central.
  std::vector<std::size_t> places;
  /// They all have this.
  Section::Kind kind = Section::Kind::apart;
  /// How many tracks they belong to.
  std::size_t tracks = 0;
  /// The medians over those detours. The seconds are NaN if none has any.
  double away = 0;
  double seconds = 0;
};

/// At most `count`: those on the way and then those at the ends of trips, each with the most tracks
/// first. Those on the way leave the others a third of the places. No detour is in two.
[[nodiscard]] std::vector<Hotspot> hotspots(const Deviations& deviations, const Comparison& asked,
                                            std::size_t count);

namespace detail {

/// Says so if some of the curves hold several trips with an hour or more between them.
[[nodiscard]] std::optional<Note> note_on_raw_logs(const Curves& curves);

/// Says so if some of the tracks have no times, and so get none in a result.
[[nodiscard]] std::optional<Note> note_on_missing_times(const Curves& tracks);

}  // namespace detail

}  // namespace frechet
