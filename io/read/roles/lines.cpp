#include "read/roles/lines.hpp"

#include <cmath>
#include <limits>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/pieces.hpp"
#include "read/roles/cells.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {
namespace {

/// Without --id, the likeliest of the ids that tell the most rows apart.
Columns id_columns(const Header& header, const Layout& layout) {
  Columns columns;
  for (const Candidate& id : layout.ids) {
    if (layout.ids_are_given) {
      columns.push_back(id.column);
    } else if (header.distinct_values(id.column) >
               (columns.empty() ? 0 : header.distinct_values(columns[0]))) {
      columns = {id.column};
    }
  }
  return columns;
}

class LineLoader {
 public:
  LineLoader(const Header& header, const Layout& layout, const Crs& crs, Columns ids)
      : cells(header, layout, crs),
        header_(header),
        crs_(crs),
        column_(layout.geometry.value_or(0)),
        is_plain_(header.table.has_plain_lines && header.table.coordinates == Columns{column_}),
        ids_(std::move(ids)),
        wanted_(ids_),
        check_crs_(header, layout, crs),
        skipped_(header.request),
        collector_(header.request) {
    if (!is_plain_) {
      wanted_.push_back(column_);
    }
    if (layout.crs) {
      wanted_.push_back(*layout.crs);
    }
  }

  CurveSet load() && {
    header_.table.scan(wanted_, std::numeric_limits<std::size_t>::max(), [&](const Row& row) {
      header_.request.tick(16 * rows_);
      if (header_.is_data(row) && row.looks_like_data()) {
        add(row);
      }
      return true;
    });
    without_line_ -= collector_.has_vertices_from(0) ? 0 : with_points_;
    const std::size_t joined = holds_steps() ? join_steps() : 0;
    CurveSet set = std::move(collector_).finish(crs_);
    if (joined > 0) {
      set.note("joined " + counted(joined, "line") + " of " + header_.describe(column_) +
                   " to the one before, as parts of a route",
               {{"id", "keeps them apart"}});
    }
    skipped_.report(set);
    if (without_line_ > 0 && (!header_.request.by_rows || with_points_ > 0)) {
      set.note("left out " + counted(without_line_, "row") + " without a line");
    }
    return set;
  }

  CellReader cells;

 private:
  /// A routing response may have no line but those of its legs or their steps.
  [[nodiscard]] bool holds_steps() const {
    const std::string name = "." + header_.name(column_);
    const Request& request = header_.request;
    return !request.by_rows && (request.id.empty() || request.wants_no_id()) &&
           (name.find(".legs.") != std::string::npos || name.find(".steps.") != std::string::npos);
  }

  std::size_t join_steps() {
    for (Line& line : collector_.all_lines()) {
      // The arrival is a step that goes nowhere.
      const std::span<const double> all(line.coordinates);
      if (all.size() == 2 * line.dimension &&
          std::ranges::equal(all.first(line.dimension), all.last(line.dimension))) {
        line.coordinates.resize(line.dimension);
      }
    }
    return join_pieces(collector_.all_lines());
  }

  void add(const Row& row) {
    ++rows_;
    check_crs_(row);
    std::string id;
    for (const std::size_t column : ids_) {
      id += (column == ids_[0] ? "" : "/") +
            header_.table.text_of(column == 0 && row.is_marked() ? row.marked : row.field(column));
    }
    collector_.begin_row(id);
    const std::size_t before = collector_.lines();
    const std::size_t points_before = collector_.points().coordinates.size();
    try {
      if (row.fields.size() > header_.table.most_fields()) {
        throw FormatError("the row has " + std::to_string(row.fields.size()) + " fields, not " +
                          std::to_string(header_.table.most_fields()));
      }
      const std::string name = id.empty() ? std::to_string(rows_) : id;
      if (is_plain_) {
        const std::span<const double> line = header_.table.plain_line(row);
        collector_.add_line(name).coordinates.assign(line.begin(), line.end());
      } else if (!is_missing(row.field(column_))) {
        cells.read(row, name, collector_);
      }
      without_line_ += collector_.has_vertices_from(before) ? 0 : 1;
      with_points_ += collector_.points().coordinates.size() > points_before ? 1 : 0;
    } catch (const MixedSystems& error) {
      throw header_.table.error(row.line, error.cause()).with(error.note().remedies);
    } catch (const FormatError& error) {
      collector_.drop_lines_from(before);
      skipped_.add([&] {
        return header_.table.error(row.line,
                                   "in " + header_.describe(column_) + ", " + error.cause());
      });
    }
  }

  const Header& header_;
  Crs crs_;
  std::size_t column_;
  bool is_plain_;
  Columns ids_;
  Columns wanted_;
  CrsCheck check_crs_;
  SkippedRows skipped_;
  Collector collector_;
  std::size_t rows_ = 0;
  std::size_t without_line_ = 0;
  std::size_t with_points_ = 0;
};

bool leaves_the_globe(const CurveSet& set) {
  for (std::size_t k = 0; k + 1 < set.coordinates.size(); k += 2) {
    if (std::abs(set.coordinates[k]) > 360 || std::abs(set.coordinates[k + 1]) > 90) {
      return true;
    }
  }
  return false;
}

/// The longitudes and latitudes that the table has beside its lines, sorted.
std::vector<double> landmarks_of(const Header& header) {
  std::vector<double> degrees = header.table.landmarks;
  for (std::size_t column = 0; column < header.table.width; ++column) {
    if (is_angle(header.meanings[column].axis)) {
      const std::vector<double> numbers = header.numbers_in(column);
      degrees.insert(degrees.end(), numbers.begin(), numbers.end());
    }
    for (const std::string& field : header.samples[column]) {
      if (const auto place = parse_place(field)) {
        degrees.insert(degrees.end(), place->begin(), place->begin() + 2);
      }
    }
  }
  std::ranges::sort(degrees);
  return degrees;
}

/// Whether more lines end at those places with a tenth of their coordinates than as they are.
bool fits_a_tenth(const CurveSet& set, const std::vector<double>& landmarks) {
  // A waypoint may lie some hundred metres from its road.
  constexpr double slack = 0.01;
  const auto is_marked = [&](double degrees) {
    const auto next = std::ranges::lower_bound(landmarks, degrees - slack);
    return next != landmarks.end() && *next <= degrees + slack;
  };
  std::ptrdiff_t lead = 0;
  for (const Entry& curve : set.curves) {
    const CurveView view = set.view(curve);
    for (const auto end : {view[0], view[view.size() - 1]}) {
      lead += is_marked(end[0] / 10) && is_marked(end[1] / 10) ? 1 : 0;
      lead -= is_marked(end[0]) && is_marked(end[1]) ? 1 : 0;
    }
  }
  return lead > 0;
}

}  // namespace

void read_lines(Header& header, const Layout& layout, CurveSet& set) {
  const Columns ids = id_columns(header, layout);
  for (const std::size_t column : ids) {
    header.uses[column] = "id";
  }
  CurveSet lines = LineLoader(header, layout, set.crs, ids).load();
  // Routing engines write six decimals, and nothing in a polyline says so.
  if (LineLoader finer(header, layout, set.crs, ids); finer.cells.refine_polylines()) {
    const bool must = leaves_the_globe(lines);
    if (must || fits_a_tenth(lines, landmarks_of(header))) {
      lines = std::move(finer).load();
      lines.note(std::string("its polylines are read with six decimals, as with five they ") +
                 (must ? "leave the globe" : "miss the places that are given beside them"));
    }
  }
  lines.notes.insert(lines.notes.begin(), set.notes.begin(), set.notes.end());
  set = std::move(lines);
}

}  // namespace frechet::io
