// The content of `Curves` while a reader fills it, whatever the format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/crs.hpp"
#include "read/request.hpp"

namespace frechet::io {

using Entry = detail::CurveStore::Entry;

struct ColumnUse {
  std::string name;
  std::string role;
};

/// How one file was understood.
struct FileUse {
  std::string name;
  std::string format;
  std::vector<ColumnUse> columns = {};
};

/// What a row says of its line as a road. An empty text is not known.
struct RoadFacts {
  std::array<std::string, 2> nodes;
  Direction direction = Direction::both;
  std::string name;
};

struct CurveSet : detail::CurveStore {
  /// One, unless the source is a folder or an archive.
  std::vector<FileUse> files{FileUse{}};
  /// The ids start with the paths of files in the source.
  bool is_bundle = false;
  /// Something says what the coordinates are, if only that they are x and y.
  bool has_named_axes = false;
  /// The source says that they are on no place of the Earth.
  bool is_planar = false;
  /// With `by_rows`, the name of each row or feature of geometries. It may be empty.
  std::vector<std::string> rows;
  /// On request, one for each source row until the set is settled, and then one for each curve.
  /// Empty if the source says nothing of roads.
  std::vector<RoadFacts> roads;

  /// It gets its source when the set gets its name.
  void note(std::string cause, std::vector<Remedy> remedies = {}) {
    notes.push_back({"", 0, std::move(cause), std::move(remedies)});
  }

  /// Says how many of some kind of record had no position, if any.
  void note_unplaced(std::size_t count, const std::string& record);

  /// By its id, with any kind of space. Or else by an alias of one part, or by several parts of one
  /// that only one curve has.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const override;
  [[nodiscard]] std::string name_of(const Entry& curve) const override;

  /// The end of reading.
  [[nodiscard]] Curves finish() && { return Curves(std::make_shared<CurveSet>(std::move(*this))); }

  /// Some lines, each with an id and a size.
  [[nodiscard]] std::string listed_ids() const;

  /// Leaves only the curve with this id, or throws an Error with the list.
  void pick(const std::string& id);

  /// Keeps the first `dimension_of(curve)` coordinates of the vertices for which
  /// `keep(curve, index)` holds, and then the curves that still have a vertex. `keep` may look at
  /// that vertex only.
  template <class Dimension, class Keep>
  void compact(const Dimension& dimension_of, const Keep& keep) {
    std::size_t end = 0;
    for (Entry& curve : curves) {
      const std::size_t start = end;
      const std::size_t dimension = dimension_of(curve);
      std::size_t kept = 0;
      for (std::size_t k = 0; k < curve.size; ++k) {
        if (!keep(curve, k)) {
          continue;
        }
        for (std::size_t axis = 0; axis < dimension; ++axis) {
          coordinates[end++] = coordinates[curve.start + k * curve.dimension + axis];
        }
        if (curve.first_time != absent) {
          times[curve.first_time + kept] = times[curve.first_time + k];
        }
        if (curve.first_row != absent) {
          source_rows[curve.first_row + kept] = source_rows[curve.first_row + k];
        }
        ++kept;
      }
      curve.start = start;
      curve.size = kept;
      curve.dimension = dimension;
    }
    coordinates.resize(end);
    std::erase_if(curves, [](const Entry& curve) { return curve.size == 0; });
  }

  /// Of the curves with three coordinates, keeps two.
  void drop_heights();
};

/// Throws an Error if two sources have the same `axes` in another order.
void check_same_axes(const std::string& first, const std::vector<std::string>& first_axes,
                     const std::string& second, const std::vector<std::string>& second_axes);

}  // namespace frechet::io
