// JSON output, with its keys in a readable order.
#pragma once

#include <frechet/table.hpp>
#include <nlohmann/json.hpp>
#include <ostream>

namespace frechet::io {

using JsonOut = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
[[nodiscard]] std::string dumped(const JsonOut& json);

/// Says that the lengths are metres, if they are.
[[nodiscard]] JsonOut with_unit(JsonOut json, bool geo);

[[nodiscard]] JsonOut json_of(const Table::Value& value);
/// A list of lists.
[[nodiscard]] JsonOut json_of(CurveView curve);
/// A list with an object for each row. For a large table, `write_json` takes less memory.
[[nodiscard]] JsonOut json_rows(const Table& table);

/// The object `head`, and under `key` a list of `size` items, which `write_item` writes one by one,
/// because a tree of millions of them is large.
void write_json_list(std::ostream& out, JsonOut head, const std::string& key, std::size_t size,
                     const std::function<void(std::size_t)>& write_item);

/// The object `head`, the unit, and under the table's name an object for each row.
void write_json(std::ostream& out, const Table& table, JsonOut head);

}  // namespace frechet::io
