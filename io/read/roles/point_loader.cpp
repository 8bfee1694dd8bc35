#include "read/roles/point_loader.hpp"

#include <limits>
#include <memory>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/angles.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/in_parts.hpp"
#include "read/roles/times.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {
namespace {

bool marks_invalid(std::string_view field, std::string_view invalid) {
  std::string word = lower_case(field.substr(0, 12));
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return is_among(word.ends_with(".0") ? word.substr(0, word.size() - 2) : word, invalid);
}

class PointLoader {
 public:
  PointLoader(const Header& header, const Layout& layout, const Crs& crs,
              const std::vector<bool>& may_rest)
      : header_(header),
        table_(header.table),
        layout_(layout),
        skipped_(header.request),
        check_crs_(header, layout, crs),
        cells_(header, layout, crs),
        numbers_(header.table.width),
        last_times_(header.table.width),
        vertex_(layout.geometry ? 3 : layout.coordinates.size()) {
    points_.dimension = vertex_.size();
    points_.geo = crs.geo;
    Columns coordinates;
    for (const Coordinate& coordinate : layout.coordinates) {
      coordinates.push_back(coordinate.column);
      want_number(coordinate.column);
      want_text(coordinate.hemisphere);
      wanted_.insert(wanted_.end(), coordinate.sixtieths.begin(), coordinate.sixtieths.end());
    }
    decimal_mark_ = table_.decimal_mark(coordinates);
    for (std::size_t k = 0; k < layout.ids.size(); ++k) {
      points_.labels.emplace_back(layout.ids[k], may_rest[k]);
      want_text(layout.ids[k].column);
    }
    for (const Ordering& ordering : layout.orderings) {
      points_.keys.push_back({ordering});
      for (const auto& part : ordering.parts) {
        want_number(part.first);
      }
    }
    for (const TimeColumn& time : layout.times) {
      const Ordering own{{{time.column, 1}}};
      if (std::ranges::count(layout.orderings, own.parts, &Ordering::parts) == 0) {
        points_.times.push_back({own});
        want_number(time.column);
      }
    }
    wanted_.insert(wanted_.end(), layout.validity.begin(), layout.validity.end());
    want_text(layout.geometry);
    want_text(layout.crs);
    const Role first = header.meanings[0].role;
    first_is_number_ = std::ranges::count(coordinates, 0) > 0 || first == Role::time ||
                       (first != Role::id && header.most_are(0, [](std::string_view field) {
                         return looks_numeric(field) || parse_moment(field);
                       }));
    first_is_id_ = first == Role::id || header.uses[0] == "id";
  }

  /// Stops early at the first column that has woken, and gives its index.
  std::optional<std::size_t> load() {
    // A column of geometries can settle its CRS on any row.
    if (const std::string_view text = table_.divisible_text();
        text.size() > 2 * part_bytes && !layout_.geometry) {
      blank_ = std::make_shared<const PointLoader>(*this);
      load_in_parts(text, *this, header_.request.threads);
    } else {
      table_.scan(wanted_, std::numeric_limits<std::size_t>::max(),
                  [this](const Row& row) { return visit(row); });
    }
    return woken();
  }

  /// These five make it a `Loader` for in_parts.hpp.
  Bookmark load(Bookmark from, std::size_t end) {
    return table_.scan_part(from, end, [this](const Row& row) { return visit(row); });
  }

  [[nodiscard]] bool has_stopped() const { return woken().has_value(); }

  void expect(double factor) { points_.reserve(factor); }

  [[nodiscard]] std::optional<PointLoader> helper() const {
    if (!std::ranges::all_of(points_.labels, &Labels::is_settled)) {
      return std::nullopt;
    }
    PointLoader later = *blank_;
    later.is_helper_ = true;
    std::ranges::transform(points_.labels, later.points_.labels.begin(), &Labels::for_later_rows);
    return later;
  }

  bool takes_over(const PointLoader& later) {
    header_.request.tick(0);
    if (later.has_stopped() || skipped_.lacks_first_of(later.skipped_) ||
        (commented_ == 0 && later.commented_ > 0) ||
        rows_ + later.rows_ >= std::numeric_limits<Code>::max()) {
      return false;
    }
    if (later.points_.size > 0) {
      note_left_out(rows_);
      points_.append(later.points_);
    }
    skipped_.append(later.skipped_);
    rows_ += later.rows_;
    unplaced_ += later.unplaced_;
    commented_ += later.commented_;
    return true;
  }

  Points finish(CurveSet& set) && {
    set.note_unplaced(unplaced_, "row");
    if (commented_ > 0) {
      const std::string count = counted(commented_, "comment");
      set.notes.push_back(
          table_.error(first_commented_, "left out " + count + " that could be read as a vertex")
              .note());
    }
    skipped_.report(set, points_.size > 0);
    if (points_.size == 0) {
      throw NoCurves("there is no curve with a valid vertex in it");
    }
    set.crs = layout_.geometry ? cells_.crs() : set.crs;
    std::erase_if(points_.labels, [](const Labels& labels) { return labels.is_resting(); });
    std::ranges::for_each(points_.keys, settle_dates);
    std::ranges::for_each(points_.times, settle_dates);
    return std::move(points_);
  }

 private:
  /// Says whether to go on.
  bool visit(const Row& row) {
    if (!is_helper_) {
      header_.request.tick(rows_);
    }
    ++rows_;
    if (header_.is_data(row) && (!row.is_marked() || is_marked_data(row))) {
      add(row);
    }
    return rows_ % 1024 != 0 || !woken();
  }

  /// Of the first so many `rows`, those that have not given a point are left out.
  void note_left_out(std::size_t rows) {
    while (points_.size + points_.left_out.size() < rows) {
      points_.left_out.push_back(static_cast<Code>(points_.size));
    }
  }

  void want_text(std::optional<std::size_t> column) {
    if (column) {
      wanted_.push_back(*column);
    }
  }

  void want_number(std::size_t column) {
    numbers_[column] = table_.numbers(column);
    want_text(numbers_[column] == nullptr ? std::optional(column) : std::nullopt);
  }

  [[nodiscard]] std::optional<std::size_t> woken() const {
    const auto found = std::ranges::find_if(points_.labels, &Labels::has_woken);
    return found == points_.labels.end()
               ? std::nullopt
               : std::optional<std::size_t>(found - points_.labels.begin());
  }

  /// A # can start a name, but no number and no time: there, it comments the row out.
  bool is_marked_data(const Row& row) {
    if (row.fields.size() > table_.most_fields() || !read_vertex(row)) {
      return false;
    }
    if (first_is_number_ || !row.looks_like_data()) {
      first_commented_ = commented_++ == 0 ? row.line : first_commented_;
      return false;
    }
    return true;
  }

  void add(const Row& row) {
    for (const std::size_t column : layout_.validity) {
      if (marks_invalid(row.field(column), header_.meanings[column].invalid) &&
          skipped_.drops_flagged(header_.describe(column))) {
        return;
      }
    }
    if (row.fields.size() > table_.most_fields()) {
      fault_ = "the row has " + std::to_string(row.fields.size()) + " fields, not " +
               std::to_string(table_.most_fields());
    } else if (!first_is_id_ && is_summary(row.field(0))) {
      fault_ = in_quotes(row.field(0)) + " marks a summary, not a vertex";
    } else if (read_vertex(row)) {
      keep(row);
      return;
    } else if (lacks_position(row)) {
      ++unplaced_;
      return;
    }
    skipped_.add([&] { return table_.error(row.line, fault_); });
  }

  void keep(const Row& row) {
    if (points_.geo && vertex_[0] == 181 && vertex_[1] == 91 &&
        skipped_.drops_flagged("the position 91, 181 of AIS")) {
      return;
    }
    if (rows_ >= std::numeric_limits<Code>::max()) {
      throw table_.error(row.line, "the table has too many rows: split it");
    }
    note_left_out(rows_ - 1);
    ++points_.size;
    check_crs_(row);
    for (const double x : vertex_) {
      points_.coordinates.push_back(x);
    }
    for (Labels& labels : points_.labels) {
      const std::size_t column = labels.candidate.column;
      labels.add(column == 0 && row.is_marked() ? row.marked : row.field(column));
    }
    for (Keys& keys : points_.keys) {
      add_key(row, keys);
    }
    for (Keys& keys : points_.times) {
      add_key(row, keys);
    }
  }

  /// A logger writes such a row when it has no fix, and a frame has it for an empty point.
  [[nodiscard]] bool lacks_position(const Row& row) const {
    const auto is_absent = [&](std::size_t column) {
      return numbers_[column] != nullptr ? std::isnan(numbers_[column][row.line - 1])
                                         : is_missing(row.field(column));
    };
    if (layout_.geometry) {
      return is_absent(*layout_.geometry) || fault_.empty();
    }
    const bool may_be_empty =
        !table_.coordinates.empty() || (points_.geo && table_.most_fields() > 2);
    return may_be_empty && vertex_.size() >= 2 && is_absent(layout_.coordinates[0].column) &&
           is_absent(layout_.coordinates[1].column);
  }

  /// Sets either `vertex_` or `fault_`.
  bool read_vertex(const Row& row) {
    if (layout_.geometry) {
      return cells_.read_point(row, vertex_, fault_);
    }
    for (std::size_t k = 0; k < vertex_.size(); ++k) {
      const Coordinate& coordinate = layout_.coordinates[k];
      const double* numbers = numbers_[coordinate.column];
      double value =
          numbers != nullptr ? numbers[row.line - 1] : number_in(row.field(coordinate.column));
      if (!std::isfinite(value) || coordinate.scale != 1 || coordinate.hemisphere ||
          coordinate.is_packed || !coordinate.sixtieths.empty()) {
        value = read_slowly(row, coordinate, value);
        // A height that is not used may be anything.
        const bool may_lack =
            k == 2 && vertex_.size() == 3 && (points_.geo || !table_.coordinates.empty());
        if (std::isnan(value) && !may_lack) {
          return false;
        }
      }
      vertex_[k] = value;
    }
    return true;
  }

  [[nodiscard]] double number_in(std::string_view field) const {
    const double value = decimal_mark_ == '.' ? plain_number(field) : NAN;
    return std::isnan(value) ? parse_number(field, decimal_mark_).value_or(NAN) : value;
  }

  /// NaN for a fault.
  double read_slowly(const Row& row, const Coordinate& coordinate, double value) {
    const bool is_text = numbers_[coordinate.column] == nullptr;
    const std::string_view field = row.field(coordinate.column);
    if (!std::isfinite(value)) {
      const auto angle = is_text && is_angle(coordinate.axis) && !looks_numeric(field)
                             ? parse_angle(field)
                             : std::nullopt;
      if (!angle || (angle->axis != Axis::none && angle->axis != coordinate.axis)) {
        const std::string shown = is_text ? std::string(field) : format_number(value);
        const char* cause =
            looks_numeric(shown) ? ", with another decimal mark than the rest" : ", not a number";
        fault_ = header_.describe(coordinate.column) +
                 (shown.empty() ? " is empty"
                                : " holds " + in_quotes(shown) +
                                      (angle ? ", which is on the other axis" : cause));
        return NAN;
      }
      value = angle->degrees;
      if (angle->axis != Axis::none && !coordinate.is_packed) {
        return value;
      }
    }
    // Dividing by 1e7 gives the nearest double, and multiplying by 1e-7 does not.
    const double divisor = std::round(1 / coordinate.scale);
    value = std::abs(divisor * coordinate.scale - 1) < 1e-15 ? value / divisor
                                                             : value * coordinate.scale;
    value = coordinate.is_packed ? from_degrees_and_minutes(value) : value;
    if (std::isnan(value)) {
      fault_ = header_.describe(coordinate.column) + " has more than 60 minutes";
    }
    value = with_sixtieths(row, coordinate.sixtieths, value);
    return coordinate.hemisphere ? with_sign(row, *coordinate.hemisphere, coordinate.axis, value)
                                 : value;
  }

  double with_sixtieths(const Row& row, const Columns& columns, double degrees) {
    double per_degree = 1;
    for (const std::size_t column : columns) {
      const double part = parse_loosely(row.field(column)).value_or(NAN);
      if (std::isnan(part) || part < 0 || part > 60) {
        fault_ = header_.describe(column) + " holds " + in_quotes(row.field(column)) +
                 ", not a number from 0 to 60";
        return NAN;
      }
      per_degree *= 60;
      degrees += std::copysign(part / per_degree, degrees);
    }
    return degrees;
  }

  double with_sign(const Row& row, std::size_t column, Axis axis, double value) {
    const Hemisphere hemisphere = hemisphere_named(row.field(column));
    if (hemisphere.axis != axis || (value < 0 && hemisphere.sign > 0)) {
      const char* wanted = axis == Axis::latitude ? ", not N or S" : ", not E or W";
      fault_ = header_.describe(column) + " holds " + in_quotes(row.field(column)) +
               (hemisphere.axis == axis ? ", beside a negative value" : wanted);
      return NAN;
    }
    return hemisphere.sign * std::abs(value);
  }

  void add_key(const Row& row, Keys& keys) {
    double key = 0;
    double rival = 0;
    for (const auto& [column, weight] : keys.ordering.parts) {
      auto& [line, both] = last_times_[column];
      both = line == row.line ? both : read_time(row, column);
      line = row.line;
      const auto [day_first, month_first] = both;
      key += weight * day_first;
      rival += weight * month_first;
    }
    if (!keys.rivals.empty() || (key != rival && !(std::isnan(key) && std::isnan(rival)))) {
      if (keys.rivals.empty()) {
        keys.rivals = keys.values;
      }
      keys.rivals.push_back(rival);
    }
    keys.values.push_back(key);
  }

  [[nodiscard]] std::pair<double, double> read_time(const Row& row, std::size_t column) const {
    if (numbers_[column] != nullptr) {
      return {numbers_[column][row.line - 1], numbers_[column][row.line - 1]};
    }
    const std::string_view field = row.field(column);
    if (const double usual = usual_timestamp(field); !std::isnan(usual)) {
      return {usual, usual};
    }
    const bool is_iso = field.size() > 9 && field[4] == '-';
    if (const bool is_clock = field.size() > 4 && field[2] == ':'; !is_iso && !is_clock) {
      double number = plain_number(field);
      number = std::isnan(number) ? parse_loosely(field).value_or(NAN) : number;
      if (!std::isnan(number)) {
        return {number, number};
      }
    }
    const auto moment = parse_moment(field);
    if (!moment) {
      return {NAN, NAN};
    }
    return {seconds_a_day * moment->day_first + moment->seconds,
            seconds_a_day * moment->month_first + moment->seconds};
  }

  /// One date that is impossible in one reading settles it.
  static void settle_dates(Keys& keys) {
    const auto gaps = [](const std::vector<double>& values) {
      return std::ranges::count_if(values, [](double x) { return std::isnan(x); });
    };
    if (!keys.rivals.empty() && gaps(keys.rivals) != gaps(keys.values)) {
      if (gaps(keys.rivals) < gaps(keys.values)) {
        keys.values.swap(keys.rivals);
      }
      keys.rivals = {};
    }
  }

  const Header& header_;
  InputTable& table_;
  const Layout& layout_;
  SkippedRows skipped_;
  CrsCheck check_crs_;
  CellReader cells_;
  Columns wanted_;
  std::vector<const double*> numbers_;
  /// For each column, the line whose time was last read from it, and that time in both readings.
  std::vector<std::pair<std::size_t, std::pair<double, double>>> last_times_;
  char decimal_mark_ = '.';
  bool first_is_number_ = false;
  bool first_is_id_ = false;
  /// A copy from before the first row, for the helpers. Those run on other threads, and never poll.
  std::shared_ptr<const PointLoader> blank_;
  bool is_helper_ = false;

  Points points_;
  std::vector<double> vertex_;
  std::string fault_;
  std::size_t rows_ = 0;
  std::size_t unplaced_ = 0;
  std::size_t commented_ = 0;
  std::size_t first_commented_ = 0;
};

}  // namespace

bool is_summary(std::string_view label) {
  if (label.size() < 3 || label.size() > 11 || !is_letter(label[0]) || !is_letter(label[2])) {
    return false;
  }
  const std::string lower = lower_case(label);
  return lower == "grand total" || is_among(lower, " total total: totals sum mean average ");
}

Points load_points(const Header& header, const Layout& layout, CurveSet& set) {
  std::vector<bool> may_rest(layout.ids.size());
  for (std::size_t k = 0; k < may_rest.size(); ++k) {
    may_rest[k] = layout.ids[k].tier > Tier::device;
  }
  for (;;) {
    PointLoader loader(header, layout, set.crs, may_rest);
    const std::optional<std::size_t> woken = loader.load();
    if (!woken) {
      return std::move(loader).finish(set);
    }
    may_rest[*woken] = false;
  }
}

}  // namespace frechet::io
