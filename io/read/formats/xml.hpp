// What GPX, KML and TCX share. Entities that a document defines are never expanded or fetched.
#pragma once

#include <tinyxml2.h>

#include <optional>
#include <string>
#include <string_view>

#include "read/curve_set.hpp"

namespace frechet::io {

using Element = tinyxml2::XMLElement;

/// The child elements of a node, for a loop.
class Children {
 public:
  explicit Children(const tinyxml2::XMLNode& parent) : at_(parent.FirstChildElement()) {}

  [[nodiscard]] Children begin() const { return *this; }
  [[nodiscard]] static std::nullptr_t end() { return nullptr; }
  bool operator==(std::nullptr_t) const { return at_ == nullptr; }
  const Element& operator*() const { return *at_; }
  void operator++() { at_ = at_->NextSiblingElement(); }

 private:
  const Element* at_;
};

/// Without its namespace prefix.
[[nodiscard]] std::string_view local_name(const Element& element);

/// The first child element with this local name, or null.
[[nodiscard]] const Element* child_named(const Element& element, std::string_view name);

/// The trimmed text of that child. Empty if there is none.
[[nodiscard]] std::string_view child_text(const Element& element, std::string_view name);

[[nodiscard]] std::string_view attribute(const Element& element, const char* name);

[[nodiscard]] inline std::size_t line_of(const tinyxml2::XMLNode& node) {
  return static_cast<std::size_t>(node.GetLineNum());
}

/// A device writes a point with neither when it has no fix.
[[nodiscard]] bool lacks_position(std::string_view lon, std::string_view lat);

/// A longitude or a latitude as `name` holds it, or else what is wrong with it.
[[nodiscard]] std::optional<double> read_degrees(std::string_view text, std::string_view name,
                                                 std::string& fault);

[[nodiscard]] CurveSet read_gpx(const tinyxml2::XMLDocument& xml, const Request& request);
[[nodiscard]] CurveSet read_kml(const tinyxml2::XMLDocument& xml, const Request& request);
[[nodiscard]] CurveSet read_tcx(const tinyxml2::XMLDocument& xml, const Request& request);

}  // namespace frechet::io
