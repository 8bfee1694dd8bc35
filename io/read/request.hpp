// What a reader is asked for, and how it says no.
#pragma once

#include <frechet/io.hpp>
#include <functional>
#include <string>
#include <vector>

namespace frechet::io {

/// Far above real use. A file beyond it is almost surely transposed.
inline constexpr std::size_t most_dimensions = 10'000;

/// Far above real use, and low enough for recursion.
inline constexpr int deepest_nesting = 200;

/// A file in memory, such as one from an archive.
struct Member {
  std::string name;
  std::string bytes;
  /// It is a workbook's sheet, as CSV in UTF-8.
  bool is_sheet = false;
};

/// A file in a format that only the Python package's extra reads.
struct ForeignFile {
  std::string format;
  /// Empty if it is in memory. Then `parts` are the file and those that belong to it.
  std::string path;
  std::vector<Member> parts;
};

struct RoadRequest : RoadOptions {
  RoadRequest() = default;
  explicit RoadRequest(const RoadOptions& options) : RoadOptions(options) {}

  /// From "yes", "no", or the name of a column.
  void set_oneway(const std::string& word) {
    const bool is_column = word != "yes" && word != "no";
    oneway = is_column ? std::nullopt : std::optional(word == "yes");
    oneway_column = is_column ? word : "";
  }

  /// Which ways of OpenStreetMap to take: "driving", "cycling" or "walking". Empty is the first.
  std::string travel;
};

struct CurveSet;

struct Request : ReadOptions {
  Request() = default;
  explicit Request(const ReadOptions& options) : ReadOptions(options) {}

  /// Gives what `read_table` gives, or nothing if the extra is not installed.
  std::function<std::optional<CurveSet>(const ForeignFile&, const Request&)> foreign;
  /// Gives each sheet of a workbook as CSV, or nothing if the extra is not installed.
  std::function<std::optional<std::vector<Member>>(std::string_view workbook)> sheets;
  /// Gives the definition of a CRS that has no EPSG code, or else its name again.
  std::function<std::string(const std::string& name)> define_crs;
  /// The options hold for several files, so one that lacks the column gets a note and no error.
  bool may_lack_id = false;
  bool may_lack_order = false;
  /// Where the source has rows or features, each gives one curve. It has no vertices if the row has
  /// no line, and several lines are an error.
  bool by_rows = false;
  /// They go with tracks in degrees. So values that look like those, and name no CRS, are.
  bool expects_degrees = false;
  /// The curves are wanted as roads, with `CurveSet::roads`.
  std::optional<RoadRequest> roads;
  /// How many threads may read a long table at once. Zero means one for each core.
  std::size_t threads = 0;

  [[nodiscard]] bool wants_no_id() const { return id.size() == 1 && id[0] == "none"; }

  /// For loops over rows: polls at the first and then now and then.
  void tick(std::size_t count) const {
    if (count % 16384 == 0 && poll) {
      poll();
    }
  }
};

/// A fault in a file's content. Whoever knows the file's name makes an `Error` of it.
class FormatError : public Error {
 public:
  explicit FormatError(std::string cause, std::vector<Remedy> remedies = {})
      : FormatError(0, std::move(cause), std::move(remedies)) {}
  /// Line 0 is no line.
  FormatError(std::size_t line, std::string cause, std::vector<Remedy> remedies = {})
      : Error({"", line, std::move(cause), std::move(remedies)}) {}

  [[nodiscard]] const std::string& cause() const { return note().cause; }
  [[nodiscard]] FormatError with(std::vector<Remedy> remedies) const {
    return {note().line, cause(), std::move(remedies)};
  }
  [[nodiscard]] Note in_source(std::string name) const {
    return {std::move(name), note().line, cause(), note().remedies};
  }
};

/// For a format that only the Python package reads, with the help of another `package`.
[[nodiscard]] inline FormatError needs_extra(const std::string& format, const char* package,
                                             const std::string& extra = "formats") {
  return FormatError("this is a " + format + ". The Python package and its command read it, with " +
                     package + ": pip install \"frechet-curves[" + extra + "]\", or \".[" + extra +
                     "]\" in a checkout");
}

/// Nothing shows that the file is damaged, but it holds no curve: an indoor workout, or a read-me.
class NoCurves : public FormatError {
 public:
  using FormatError::FormatError;
  explicit NoCurves(const FormatError& error) : FormatError(error) {}
};

/// It is in a binary format that is not known, or else damaged.
class NotText : public FormatError {
 public:
  using FormatError::FormatError;
};

}  // namespace frechet::io
