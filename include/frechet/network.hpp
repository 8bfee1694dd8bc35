/// @file
/// Map matching: tracks and lines on a network of roads. docs/networks.md has the rules and the
/// methods.
///
///     const frechet::Network town = frechet::io::read_network("roads.geojson");
///     const frechet::Snap snapped = town.snap(frechet::io::read("drive.gpx"));
///     for (const frechet::Traversal& one : snapped.roads) {
///       std::cout << town.roads().id(one.road) << ' ' << one.length << '\n';
///     }
#pragma once

#include <array>
#include <frechet/collection.hpp>
#include <frechet/curves.hpp>

namespace frechet {

/// Which way a road may be travelled. Forward is the order of its vertices.
enum class Direction : std::uint8_t { both, forward, backward };

/// What is known of the roads besides their lines. New fields go at the end.
struct NetworkOptions {
  /// One for each road, or one for all. Without any, all are two-way.
  std::vector<Direction> directions = {};
  /// For each road, the numbers of the nodes at its start and its end. With these, roads join only
  /// at their ends. An end with a negative number joins whichever ends lie where it does.
  std::vector<std::array<std::int64_t, 2>> nodes = {};
  /// Without `nodes`, roads join at each vertex that they share. A vertex within this length of
  /// another is moved onto that.
  double tolerance = 0;
  /// One for each road, or none. Tables show them beside the ids.
  std::vector<std::string> names = {};
  /// Take the coordinates as longitude and latitude, even if their CRS does not say so.
  bool geo = false;
  Poll poll = nullptr;
};

/// lower <= d <= upper always, and upper <= (1 + eps) * lower + floor, as in `Result`.
struct Bounds {
  double lower = 0;
  double upper = 0;
  Stats stats;
};

/// New fields go at the end.
struct SnapOptions {
  /// The usual error of a fix along one axis, as a standard deviation. Zero finds it from each
  /// track.
  double noise = 0;
};

/// An unbroken way along the roads, for the fixes from `first` to `last` of one track.
struct SnappedPath {
  /// The index of the track.
  std::size_t curve = 0;
  std::size_t first = 0;
  std::size_t last = 0;
  double length = 0;
  /// Its Fréchet distance from those fixes without the wild ones, within the factor 1 + eps.
  double distance = 0;
};

/// A part of a track that no path covers.
struct Break {
  enum class Cause : std::uint8_t {
    /// Its fixes are too far from any road that fits.
    off_network,
    /// No likely way leads from one fix to the next.
    no_way,
    /// It mostly follows one-way roads against their direction.
    wrong_way,
  };

  std::size_t curve = 0;
  Cause cause = Cause::off_network;
  /// The last fix of the path before it and the first of the next, or else the track's own ends.
  std::size_t first = 0;
  std::size_t last = 0;
  /// Along the track.
  double length = 0;
};

/// One pass along a road or a part of it, in one direction.
struct Traversal {
  /// Indices into `Snap::paths` and into the network's roads.
  std::size_t path = 0;
  std::size_t road = 0;
  bool forward = true;
  /// The length of the road before the place where it is entered.
  double offset = 0;
  double length = 0;
  /// Both are NaN for a track without times.
  double entry_time = 0;
  double exit_time = 0;
  /// Its vertices in the path's line.
  std::size_t first = 0;
  std::size_t last = 0;
};

/// Where a fix is on its path.
struct SnappedFix {
  /// The path and the road of a fix that is wild, or in a break.
  static constexpr std::size_t none = SIZE_MAX;

  /// The indices of the track, and of the vertex in that.
  std::size_t curve = 0;
  std::size_t fix = 0;
  std::size_t path = none;
  std::size_t road = none;
  /// The length of the road before the `point`, and how far the fix is from that. Without a road,
  /// both are NaN and the point is the fix itself.
  double offset = NAN;
  double distance = NAN;
  std::array<double, 2> point{};
  /// It has no road, and is in no break either.
  bool is_wild = false;
};

/// How often a road was used, in whole or in part.
struct RoadUse {
  std::size_t road = 0;
  /// The traversals in each direction.
  std::size_t forward = 0;
  std::size_t backward = 0;
  /// How many tracks they belong to, and their total length.
  std::size_t tracks = 0;
  double length = 0;
};

/// The paths that some tracks most likely took. Each list goes track by track, and along each.
struct Snap {
  /// What `table_of` can give.
  enum class Part : std::uint8_t { paths, breaks, roads, fixes, passes };

  Curves tracks;
  /// One for each path, with times if its track has them. Each has its track's id, and a number as
  /// in "van/2" if the track has several.
  Curves lines;
  std::vector<SnappedPath> paths = {};
  std::vector<Break> breaks = {};
  std::vector<Traversal> roads = {};
  /// One for each vertex of each track.
  std::vector<SnappedFix> fixes = {};
  /// For each road that was used, with the most passes first.
  std::vector<RoadUse> passes = {};
  /// For each track, the `SnapOptions::noise` that it was given or found to have.
  std::vector<double> noise = {};
  /// The largest of the paths' distances, or NaN if there is no path.
  double distance = NAN;
  /// On breaks and wild fixes. Show these to the user.
  std::vector<Note> notes = {};
};

namespace detail {
class RoadGraph;
}

/// Roads in the plane or on the Earth, joined and indexed in O(n log n) time and linear memory.
/// Heights are ignored, also those of tracks. Copies are cheap, and many threads may query one.
///
/// Of a query's options, `eps` and `poll` count, and other distances are refused.
class Network {
 public:
  /// A missing curve is no road. Throws if there is no road at all, or if two ends of one node are
  /// far apart.
  explicit Network(Curves roads, NetworkOptions options = {});

  [[nodiscard]] const Curves& roads() const noexcept { return roads_; }
  /// Those that it was built with. Their `geo` says whether it is on the Earth.
  [[nodiscard]] const NetworkOptions& options() const noexcept { return *options_; }
  /// Such as that it falls into many pieces. Show these to the user.
  [[nodiscard]] const std::vector<Note>& notes() const noexcept { return notes_; }

  /// The least Fréchet distance from the track to any path. A path may start and end anywhere, use
  /// a road again, and turn anywhere on a two-way road. The floor counts the coordinates of all
  /// roads.
  [[nodiscard]] Bounds bounds(CurveView track, const Options& options = {}) const;

  /// Throws if one of the two is known to be in longitude and latitude, and the other not to be.
  /// No result depends on the number of threads.
  [[nodiscard]] Snap snap(const Curves& tracks, const SnapOptions& wanted = {},
                          const Options& options = {}, const Batch& batch = {}) const;
  /// For one line without times.
  [[nodiscard]] Snap snap(CurveView track, const SnapOptions& wanted = {},
                          const Options& options = {}) const;

 private:
  Curves roads_;
  std::shared_ptr<const NetworkOptions> options_;
  std::shared_ptr<const detail::RoadGraph> graph_;
  std::vector<Note> notes_;
};

/// One of a snap's lists, with tracks and roads by their ids: see docs/networks.md for the columns.
[[nodiscard]] Table table_of(const Snap& snap, Snap::Part part, const Network& network);

}  // namespace frechet
