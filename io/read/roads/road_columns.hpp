// What the columns of a table say of its lines as roads: their nodes, directions and names.
#pragma once

#include "read/roles/table.hpp"

namespace frechet::io {

/// Whether a column of this name may be one of those, so that a reader has to keep it.
[[nodiscard]] bool may_describe_roads(const std::string& name, const RoadRequest& request);

/// One for each row that `is_data`, or with `numbers_all_rows` for each row. None if there are no
/// such columns. Throws FormatError for a direction that is not known.
[[nodiscard]] std::vector<RoadFacts> read_road_columns(
    InputTable& table, const Request& request, const std::function<bool(const Row&)>& is_data,
    bool numbers_all_rows, CurveSet& set);

/// Turns the `roads` of a set, from one for each row, into one for each curve.
void give_curves_their_roads(CurveSet& set, const RoadRequest& request);

}  // namespace frechet::io
