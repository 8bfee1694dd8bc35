/// @file
/// Curves from the files that people have, and results as files and pictures. Link with
/// frechet::io.
///
///     const frechet::Curves trips = frechet::io::read("positions.csv");
///     const auto routes = frechet::cluster(trips, {.radius = 200}, {.geo = trips.geo()});
///     frechet::io::save("routes.geojson", frechet::table_of(routes, trips));
///
/// The format is found from the content, and the columns of a table from their names and values:
/// see docs/formats.md. What cannot be read, or could be read in two ways, throws `Error`. A file
/// that cannot be opened or written throws std::system_error.
#pragma once

#include <frechet/cluster.hpp>
#include <frechet/curves.hpp>
#include <frechet/network.hpp>
#include <frechet/stretches.hpp>
#include <frechet/table.hpp>
#include <frechet/tracks.hpp>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace frechet::io {

/// Whatever is left unset is found from the content. A column is a name, or a number from "1".
struct ReadOptions {
  /// The columns of the coordinates, or the one that holds a geometry.
  std::vector<std::string> columns = {};
  /// The columns that together tell curves apart, or just "none".
  std::vector<std::string> id = {};
  /// The column that orders a curve's vertices, or "none" for the order of the rows. In a format
  /// without columns, "time" sorts the fixes even where that makes them zigzag.
  std::string order = {};
  /// Whether the first two coordinates are longitude and latitude. This overrules any CRS.
  std::optional<bool> geo = {};
  /// A space stands for any run of spaces and tabs.
  std::optional<char> delimiter = {};
  std::optional<char> decimal = {};
  /// The code page of text that is not Unicode, by any name that iconv knows. Windows takes the
  /// usual ones, such as "cp1251", "ISO-8859-2" and "Shift_JIS".
  std::string encoding = {};
  /// Leave out the rows and files that cannot be read, with a note.
  bool skip_invalid = false;
  /// Keep the fixes that the source itself marks as invalid.
  bool keep_flagged = false;
  Poll poll = nullptr;
};

/// For `read_network`. Whatever is left unset is found from the columns: see docs/networks.md.
struct RoadOptions {
  /// Whether all roads are one-way, in the order of their vertices, or none is.
  std::optional<bool> oneway = {};
  /// Else the column that says so for each.
  std::string oneway_column = {};
  /// The two columns of each road's source and target, or just "none".
  std::vector<std::string> nodes = {};
  /// As in `NetworkOptions`.
  double tolerance = 0;
};

using frechet::Curves;

/// Its message names the file, the place and the cause, and calls each option by the command's
/// flag.
class Error : public detail::NotedError {
 public:
  explicit Error(Note note) : NotedError(std::move(note)) {}

  /// The same in parts.
  using NotedError::note;
};

/// A file, an archive or a folder. It gives at least one curve. On Windows the path is UTF-8.
[[nodiscard]] Curves read(const std::string& path, const ReadOptions& options = {});

/// The content of a file or an archive, which messages call `name`.
[[nodiscard]] Curves parse(std::string bytes, const std::string& name,
                           const ReadOptions& options = {});

/// The lines that `read` gives, with what their columns say of nodes, directions and names. The
/// reader's notes are those of `Network::roads`. OpenStreetMap's formats need the Python package.
[[nodiscard]] Network read_network(const std::string& path, const RoadOptions& roads = {},
                                   const ReadOptions& options = {});

/// The route of each track, from GTFS's trips.txt, a feed that holds one, or delimited text with
/// the columns `curve` and `route` or just two.
[[nodiscard]] Pairing read_pairing(const std::string& path);

/// Finds the CRS that both are in, and sets `Options::geo` by it. Throws `Error` if they differ,
/// or have the same `axes` in another order.
[[nodiscard]] Comparison comparison_of(const Curves& a, const Curves& b, Options options = {},
                                       double radius = 0);

/// In the format with this `extension`, such as ".csv" or ".geojson": see docs/output.md. Throws
/// std::invalid_argument if the format is not known, or cannot hold the table.
void write(std::ostream& out, const Table& table, std::string_view extension);
/// CSV and JSON have a row for each vertex, and formats of lines one for each curve.
void write(std::ostream& out, const Curves& curves, std::string_view extension);

/// In the format that the path's extension names. The file is replaced whole, or not at all.
void save(const std::string& path, const Table& table);
void save(const std::string& path, const Curves& curves);

/// SVG: the curves with their leashes, the leash along the route, and on request the free-space
/// diagram.
void draw(std::ostream& out, const Matching& matching, const Comparison& asked,
          bool free_space = false);
/// SVG: a map with the differences in colour, and both curves laid out straight.
void draw(std::ostream& out, const Diff& diff, const Comparison& asked);
/// SVG: a map of the routes with each deviation, and each of the commonest places on its own.
void draw(std::ostream& out, const Deviations& deviations, const Comparison& asked);
/// SVG: a map of the paths and the tracks with the roads behind, and the worst places on their own.
void draw(std::ostream& out, const Snap& snap, const Network& network);
/// SVG: a map of all groups, and each of the largest on its own. Throws if there is no group.
void draw(std::ostream& out, const Clusters& clusters, const Curves& curves);

}  // namespace frechet::io
