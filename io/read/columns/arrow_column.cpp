#include "read/columns/arrow_column.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "read/columns/arrow_vertices.hpp"

namespace frechet::io {
namespace {

/// How the items of one array make geometries.
class ArrowShape {
 public:
  using Kind = ArrowView::Kind;

  ArrowShape(const ArrowView& view, VertexHints hints) : view_(&view) {
    if (view.kind() == Kind::number || view.kind() == Kind::other) {
      throw FormatError(
          "it holds neither geometries nor lists of vertices, but values of Arrow's format " +
          in_quotes(view.format()));
    }
    // A list of bare numbers is a series, unless something says that it is a point.
    is_point_ = view.kind() == Kind::record ||
                (ArrowVertices::fits(view) &&
                 (hints.is_geometry || is_among(view.children()[0].name(), " xy xyz xym xyzm ")));
    if (is_point_) {
      vertices_.emplace(view, hints);
    } else if (view.kind() == Kind::list && ArrowVertices::fits(view.children()[0])) {
      vertices_.emplace(view.children()[0], hints);
    }
    for (std::size_t k = 0; !vertices_ && k < view.children().size(); ++k) {
      // GeoArrow's unions number the types with a measure from 21 on.
      const bool by_id = hints.is_geometry && k < view.type_ids().size() && view.type_ids()[k] > 20;
      parts_.emplace_back(view.children()[k],
                          VertexHints{hints.is_geometry, hints.has_measure || by_id});
    }
  }

  [[nodiscard]] bool names_degrees() const {
    return vertices_ ? vertices_->names_degrees()
                     : std::ranges::any_of(parts_, &ArrowShape::names_degrees);
  }

  /// The numbers that all its lines could borrow, if there are such.
  [[nodiscard]] std::span<const double> numbers() const {
    if (vertices_) {
      return is_point_ ? std::span<const double>() : vertices_->numbers();
    }
    return parts_.size() == 1 ? parts_[0].numbers() : std::span<const double>();
  }

  /// False if it `borrows` and the item does not allow that.
  bool add(std::size_t item, bool borrows, RowBuilder& rows) const {
    if (view_->is_null(item)) {
      return true;
    }
    if (vertices_) {
      return is_point_ ? add_point(*vertices_, item, rows)
                       : add_line(*vertices_, view_->run(item), borrows, rows);
    }
    if (view_->kind() == Kind::reference) {
      const ArrowView::Target target = view_->target(item);
      return parts_[target.child].add(target.item, borrows, rows);
    }
    if (view_->kind() == Kind::list) {
      return add_parts(view_->run(item), borrows, rows);
    }
    if (view_->kind() == Kind::text) {
      rows.add_text(view_->bytes(item));
    } else {
      parse_wkb(view_->bytes(item), rows);
    }
    return true;
  }

 private:
  static bool add_point(const ArrowVertices& vertices, std::size_t item, RowBuilder& rows) {
    std::vector<double> place;
    vertices.append({item, item + 1}, place);
    if (place.size() != 2 && place.size() != 3) {
      throw FormatError("its point has " + counted(place.size(), "coordinate"));
    }
    // An empty point is written as NaNs.
    if (!std::isnan(place[0]) || !std::isnan(place[1])) {
      rows.add_point({place[0], place[1], place.size() == 3 ? place[2] : NAN});
    }
    return true;
  }

  static bool add_line(const ArrowVertices& vertices, ArrowView::Run run, bool borrows,
                       RowBuilder& rows) {
    if (run.size() == 0) {
      return true;
    }
    const std::size_t dimension = vertices.dimension(run);
    if (!borrows) {
      vertices.append(run, rows.add_line(dimension, false));
      return true;
    }
    const std::optional<std::size_t> start = vertices.start_of(run);
    if (start) {
      rows.add_borrowed(*start, run.size(), dimension);
    }
    return start.has_value();
  }

  bool add_parts(ArrowView::Run run, bool borrows, RowBuilder& rows) const {
    for (std::size_t part = run.first; part < run.end; ++part) {
      if (parts_[0].view_->is_null(part)) {
        throw FormatError("its item " + std::to_string(part - run.first) + " is null");
      }
      if (!parts_[0].add(part, borrows, rows)) {
        return false;
      }
    }
    return true;
  }

  const ArrowView* view_;
  /// Those of its points, or of its lines.
  std::optional<ArrowVertices> vertices_;
  bool is_point_ = false;
  std::vector<ArrowShape> parts_;
};

/// False if it `borrows` and a row does not allow that.
bool add_chunk(const ArrowShape& shape, std::size_t size, bool borrows, RowBuilder& rows) {
  bool fits = true;
  for (std::size_t item = 0; fits && item < size; ++item) {
    rows.add_row([&] { fits = shape.add(item, borrows, rows); });
  }
  return fits;
}

}  // namespace

ArrowCurves read_arrow_column(const ArrowSchema& schema, std::span<const ArrowArray* const> chunks,
                              const std::string& name, const Poll& poll, bool is_geometry) try {
  const VertexHints hints{is_geometry ||
                          metadata_of(schema, "ARROW:extension:name").starts_with("geoarrow.")};
  ArrowCurves found;
  found.metadata = hints.is_geometry ? metadata_of(schema, "ARROW:extension:metadata") : "";
  RowBuilder copied(name, poll);
  for (const ArrowArray* chunk : chunks) {
    const ArrowView view(schema, *chunk);
    const ArrowShape shape(view, hints);
    found.names_degrees = shape.names_degrees();
    if (RowBuilder borrowed(name, poll); chunks.size() == 1 && !shape.numbers().empty() &&
                                         add_chunk(shape, view.size(), true, borrowed)) {
      found.rows = std::move(borrowed).finish(shape.numbers());
      return found;
    }
    add_chunk(shape, view.size(), false, copied);
  }
  found.rows = std::move(copied).finish();
  return found;
} catch (const FormatError& error) {
  throw std::invalid_argument(name + ": " + error.cause());
}

}  // namespace frechet::io
