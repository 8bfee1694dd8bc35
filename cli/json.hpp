// JSON output, with its keys in a readable order.
#pragma once

#include <frechet/distance.hpp>
#include <nlohmann/json.hpp>

namespace frechet::cli {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
[[nodiscard]] inline std::string dumped(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Says that the lengths are metres, if they are.
[[nodiscard]] inline Json with_unit(Json json, bool geographic) {
  if (geographic) {
    json["unit"] = "m";
  }
  return json;
}

/// Whether the options leave it open where the second curve starts, or which way it runs.
[[nodiscard]] inline bool has_alignment(const Options& options) {
  return options.partial || options.closed || options.either_direction;
}

/// Adds what the options left open.
inline void add_alignment(Json& json, Alignment alignment, const Options& options) {
  if (options.partial || options.closed) {
    json["start"] = alignment.start.value();
    json["end"] = alignment.end.value();
  }
  if (options.either_direction) {
    json["reversed"] = alignment.reversed;
  }
}

}  // namespace frechet::cli
