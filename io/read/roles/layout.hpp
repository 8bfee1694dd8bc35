// Which columns of a table matter, as far as their names and first rows tell.
#pragma once

#include <optional>
#include <vector>

#include "read/roles/header.hpp"

namespace frechet::io {

struct Coordinate {
  std::size_t column = 0;
  Axis axis = Axis::none;
  double scale = 1;
  /// The column that holds N or S, or E or W.
  std::optional<std::size_t> hemisphere = {};
  /// Degrees and minutes in one number.
  bool is_packed = false;
  /// The columns of its minutes and then its seconds, beside whole degrees.
  Columns sixtieths = {};
};

/// A column that may tell curves apart. All the rows decide whether it does.
struct Candidate {
  std::size_t column = 0;
  Tier tier = Tier::unknown;
  /// It is seldom an id, so it gets no note where it is not used.
  bool is_tentative = false;
};

/// The columns whose weighted sum may order the rows.
struct Ordering {
  std::vector<std::pair<std::size_t, double>> parts;
  bool is_sequence = false;
  Trust trust = Trust::sure;
  /// A time of day without a date starts over at midnight.
  bool wraps = false;
};

enum class TimeKind : std::uint8_t { none, moment, number, clock, date, part };

/// A column that gives the time of a row, or a share of it such as the date or the hour.
struct TimeColumn {
  std::size_t column = 0;
  TimeKind kind = TimeKind::none;
  Trust trust = Trust::sure;
  std::size_t distinct = 0;
};

struct Layout {
  /// Either these, or the one column of geometries.
  std::vector<Coordinate> coordinates;
  std::optional<std::size_t> geometry;
  /// Each row is a curve, and not a vertex.
  bool holds_lines = false;

  /// The likeliest first.
  std::vector<Candidate> ids;
  /// The user chose them.
  bool ids_are_given = false;
  /// The better first.
  std::vector<Ordering> orderings;
  /// Those that together give the time, whatever orders the rows.
  std::vector<TimeColumn> times;
  /// A time that many rows share, beside one that they do not: perhaps each curve's start.
  std::optional<std::size_t> shared_time;
  Columns validity;
  std::optional<std::size_t> crs;
};

/// Sets the CRS of `set`, and adds notes to it.
[[nodiscard]] Layout find_layout(Header& header, CurveSet& set);

/// The parts of `find_layout`.
void find_coordinates(Header& header, Layout& layout, CurveSet& set);
void find_orderings(Header& header, Layout& layout, CurveSet& set);

/// Checks the rows against the column of CRSs, if there is one.
class CrsCheck {
 public:
  CrsCheck(const Header& header, const Layout& layout, Crs crs)
      : header_(header), column_(layout.crs), crs_(std::move(crs)) {}

  void operator()(const Row& row) {
    if (column_ && row.field(*column_) != last_) {
      check(row, *column_);
    }
  }

 private:
  void check(const Row& row, std::size_t column);

  const Header& header_;
  std::optional<std::size_t> column_;
  Crs crs_;
  std::string last_;
};

}  // namespace frechet::io
