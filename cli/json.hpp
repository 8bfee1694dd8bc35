// JSON output, with its keys in a readable order.
#pragma once

#include <nlohmann/json.hpp>

namespace frechet::cli {

using Json = nlohmann::ordered_json;

/// Says that the lengths are metres, if they are.
[[nodiscard]] inline Json with_unit(Json json, bool geographic) {
  if (geographic) {
    json["unit"] = "m";
  }
  return json;
}

}  // namespace frechet::cli
