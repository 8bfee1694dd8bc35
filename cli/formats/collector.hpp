// Gathers the lines and points of a format that has geometries, and gives each curve an id.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/curve_file.hpp"

namespace frechet::cli {

/// Far above real use, and low enough for recursion.
inline constexpr int deepest_nesting = 200;

class Collector {
 public:
  /// A new curve, whose coordinates the caller appends before it asks for another.
  NamedCurve& add_line(std::string_view name) {
    return lines_.emplace_back(NamedCurve{std::string(name), {}, 2});
  }

  /// Points count only in a file with no lines. Then those of one name are a curve, in their order.
  NamedCurve& points(const std::string& name = "");

  /// A curve's id is its name, or without one its number from 1. Repeats get .2, .3 and so on.
  [[nodiscard]] CurveFile finish(bool geographic) &&;

 private:
  std::vector<NamedCurve> lines_;
  std::vector<NamedCurve> points_;
  std::unordered_map<std::string, std::size_t> points_named_;
};

}  // namespace frechet::cli
