#include "read/roles/point_loader.hpp"

#include <limits>
#include <memory>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/in_parts.hpp"
#include "read/roles/key_reader.hpp"
#include "read/roles/times.hpp"
#include "read/roles/vertex_reader.hpp"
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
        vertices_(header, layout, crs),
        keys_(header.table.width) {
    points_.dimension = vertices_.vertex().size();
    points_.geo = crs.geo;
    for (const Coordinate& coordinate : layout.coordinates) {
      want_number(coordinate.column);
      want_text(coordinate.hemisphere);
      wanted_.insert(wanted_.end(), coordinate.sixtieths.begin(), coordinate.sixtieths.end());
    }
    for (std::size_t k = 0; k < layout.ids.size(); ++k) {
      points_.labels.emplace_back(layout.ids[k], may_rest[k]);
      want_text(layout.ids[k].column);
    }
    for (const Ordering& ordering : layout.orderings) {
      points_.keys.push_back({ordering});
      for (const auto& part : ordering.parts) {
        want_key(part.first);
      }
    }
    for (const TimeColumn& time : layout.times) {
      const Ordering own{{{time.column, 1}}};
      if (std::ranges::count(layout.orderings, own.parts, &Ordering::parts) == 0) {
        points_.times.push_back({own});
        want_key(time.column);
      }
    }
    wanted_.insert(wanted_.end(), layout.validity.begin(), layout.validity.end());
    want_text(layout.geometry);
    want_text(layout.crs);
    const Role first = header.meanings[0].role;
    first_is_number_ = std::ranges::count(layout.coordinates, 0, &Coordinate::column) > 0 ||
                       first == Role::time ||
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
    set.crs = layout_.geometry ? vertices_.geometry_crs() : set.crs;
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
    want_text(table_.numbers(column) == nullptr ? std::optional(column) : std::nullopt);
  }

  void want_key(std::size_t column) {
    want_number(column);
    keys_.use(column, table_.numbers(column));
  }

  [[nodiscard]] std::optional<std::size_t> woken() const {
    const auto found = std::ranges::find_if(points_.labels, &Labels::has_woken);
    return found == points_.labels.end()
               ? std::nullopt
               : std::optional<std::size_t>(found - points_.labels.begin());
  }

  /// A # can start a name, but no number and no time: there, it comments the row out.
  bool is_marked_data(const Row& row) {
    if (row.fields.size() > table_.most_fields() || !vertices_.read(row)) {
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
    const auto skip = [&](const std::string& fault) {
      skipped_.add([&] { return table_.error(row.line, fault); });
    };
    if (row.fields.size() > table_.most_fields()) {
      skip("the row has " + std::to_string(row.fields.size()) + " fields, not " +
           std::to_string(table_.most_fields()));
    } else if (!first_is_id_ && is_summary(row.field(0))) {
      skip(in_quotes(row.field(0)) + " marks a summary, not a vertex");
    } else if (vertices_.read(row)) {
      keep(row, vertices_.vertex());
    } else if (vertices_.lacks_position(row)) {
      ++unplaced_;
    } else {
      skip(vertices_.fault());
    }
  }

  void keep(const Row& row, const std::vector<double>& vertex) {
    if (points_.geo && vertex[0] == 181 && vertex[1] == 91 &&
        skipped_.drops_flagged("the position 91, 181 of AIS")) {
      return;
    }
    if (rows_ >= std::numeric_limits<Code>::max()) {
      throw table_.error(row.line, "the table has too many rows: split it");
    }
    note_left_out(rows_ - 1);
    ++points_.size;
    check_crs_(row);
    for (const double x : vertex) {
      points_.coordinates.push_back(x);
    }
    for (Labels& labels : points_.labels) {
      const std::size_t column = labels.candidate.column;
      labels.add(column == 0 && row.is_marked() ? row.marked : row.field(column));
    }
    for (Keys& keys : points_.keys) {
      keys_.add_key(row, keys);
    }
    for (Keys& keys : points_.times) {
      keys_.add_key(row, keys);
    }
  }

  const Header& header_;
  InputTable& table_;
  const Layout& layout_;
  SkippedRows skipped_;
  CrsCheck check_crs_;
  VertexReader vertices_;
  KeyReader keys_;
  Columns wanted_;
  bool first_is_number_ = false;
  bool first_is_id_ = false;
  /// A copy from before the first row, for the helpers. Those run on other threads, and never poll.
  std::shared_ptr<const PointLoader> blank_;
  bool is_helper_ = false;

  Points points_;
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
