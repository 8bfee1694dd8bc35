// An Arrow column as curves: GeoArrow in any of its encodings, WKB, or lists of vertices.
#pragma once

#include <span>
#include <string>

#include "read/columns/arrow_abi.hpp"
#include "read/columns/row_curves.hpp"

namespace frechet::io {

struct ArrowCurves {
  /// They borrow the column's own numbers if it is one chunk of interleaved doubles.
  RowCurves rows;
  /// GeoArrow's JSON, which may name a CRS.
  std::string metadata;
  /// The fields of its vertices are named as longitude and latitude.
  bool names_degrees = false;
};

/// Throws std::invalid_argument, which calls a row NAME[ROW]. A table's metadata may say that the
/// column `is_geometry`, where its own does not.
[[nodiscard]] ArrowCurves read_arrow_column(const ArrowSchema& schema,
                                            std::span<const ArrowArray* const> chunks,
                                            const std::string& name, const Poll& poll,
                                            bool is_geometry = false);

}  // namespace frechet::io
