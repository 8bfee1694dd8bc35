#include "read/roles/unnamed_coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/poses.hpp"
#include "read/roles/times.hpp"
#include "read/roles/vocabulary.hpp"

namespace frechet::io {
namespace {

/// A number with a unit of length, such as "0.17 m" or "12px".
bool is_length(std::string_view field) {
  const std::size_t end = field.find_last_of("0123456789") + 1;
  return looks_numeric(field.substr(0, end)) &&
         is_among(lower_case(trimmed(field.substr(end))), vocabulary::lengths);
}

/// Of a pose or a state, leaves the columns of the position. Says whether there are others.
bool keep_position(Header& header, Columns& columns, CurveSet& set) {
  Columns position = columns;
  std::erase_if(position, [&](std::size_t k) { return header.meanings[k].is_quantity; });
  std::string cause = "the others are named as velocities or the like";
  if (const std::optional<Pose> pose = find_pose(header, columns)) {
    position = pose->position;
    cause = std::string("the rows are poses, with ") + pose->form;
    for (const std::size_t column : pose->orientation) {
      header.uses[column] = "orientation";
    }
  }
  if (position.size() < 2 || position == columns) {
    return false;
  }
  set.note("only the columns " + header.listed(position) + " are coordinates, as " + cause,
           {{"columns", "chooses others"}});
  columns = position;
  set.is_planar = true;
  return true;
}

void check_text(const Header& header, std::size_t column, CurveSet& set) {
  const auto holds_time = [](std::string_view field) {
    return parse_moment(field) ||
           (is_digit(field[0]) && field.find_first_of(":-/") != std::string_view::npos);
  };
  const auto is_piece_of_json = [](std::string_view field) {
    return std::ranges::count(field, '[') != std::ranges::count(field, ']') ||
           std::ranges::count(field, '{') != std::ranges::count(field, '}');
  };
  if (header.most_are(column, is_piece_of_json)) {
    header.refuse(header.describe(column) + " holds " + in_quotes(header.samples[column][0]) +
                  ": if this is JSON, remove the text around it");
  }
  if (header.distinct_values(column) <= 1) {
    return;
  }
  if (header.most_are(column, is_length)) {
    const std::string cause = header.describe(column) + " holds lengths such as " +
                              in_quotes(header.samples[column][0]) +
                              ", and is a coordinate only if their unit is removed";
    if (header.request.id.empty()) {
      header.refuse(cause, {{"columns", "chooses others"}});
    }
    set.note(cause);
  } else if (!header.most_are(column, holds_time) && header.request.id.empty()) {
    header.refuse(
        header.describe(column) + " holds text such as " + in_quotes(header.samples[column][0]),
        {{"id", "takes it for the curves' ids", header.typed({column})},
         {"id", "ignores it", {"none"}}});
  }
}

/// Whether `column` holds Unix times or, beside two columns of fractions, whole numbers that
/// never fall.
bool counts_up(const Header& header, std::size_t column, const Columns& all) {
  const auto is_whole = [](double x) { return x == std::floor(x); };
  const std::vector<double> own = header.numbers_in(column);
  if (own.size() < 3) {
    return false;
  }
  std::size_t fractional = 0;
  std::size_t ordinary = 0;
  for (const std::size_t other : all) {
    const std::vector<double> values = header.numbers_in(other);
    fractional += std::ranges::all_of(values, is_whole) ? 0 : 1;
    ordinary += std::ranges::all_of(values, is_unix_time) ? 0 : 1;
  }
  return (std::ranges::is_sorted(own) && own.back() != 0 && std::ranges::all_of(own, is_whole) &&
          fractional >= 2) ||
         (std::ranges::all_of(own, is_unix_time) && ordinary >= 2);
}

}  // namespace

Columns unnamed_coordinates(Header& header, CurveSet& set) {
  Columns found;
  Columns named;
  for (std::size_t column = 0; column < header.meanings.size(); ++column) {
    Meaning& meaning = header.meanings[column];
    meaning.axis = meaning.wording == Wording::plain ? meaning.axis : Axis::none;
    if (meaning.role != Role::unknown || !header.is_free(column) || header.table.needs_names) {
      continue;
    }
    if (std::ranges::any_of(header.samples[column], looks_numeric)) {
      found.push_back(column);
      named.insert(named.end(), meaning.axis == Axis::none ? 0 : 1, column);
    } else {
      check_text(header, column, set);
    }
  }
  if (found.empty()) {
    throw NoCurves(
        header.table.error(0, "no column holds coordinates").with({{"columns", "chooses them"}}));
  }
  if (keep_position(header, found, set)) {
    return found;
  }
  const bool has_angle = !named.empty() && is_angle(header.meanings[named[0]].axis);
  if (named.size() == 1 && found.size() == 2 && !has_angle) {
    // A phase plane, such as x and v.
    set.note("only " + header.describe(named[0]) + " is named as an axis, and " +
                 header.listed(found) + " are read as the coordinates",
             {{"columns", "chooses"}});
  } else if (has_angle || (!named.empty() && named != found)) {
    header.refuse(header.describe(named[0]) + " has no partner",
                  {{"columns", "chooses the coordinates"}});
  }
  for (const std::size_t column : {found.front(), found.back()}) {
    if (named.empty() && counts_up(header, column, found)) {
      Columns rest = found;
      std::erase(rest, column);
      rest.resize(std::min<std::size_t>(rest.size(), 20));
      header.refuse(header.describe(column) + " may be an id or a time and not a coordinate",
                    {{"columns", "leaves it out", header.typed(rest)},
                     {"id", "takes it for the curves' ids", header.typed({column})}});
    }
  }
  return found;
}

}  // namespace frechet::io
