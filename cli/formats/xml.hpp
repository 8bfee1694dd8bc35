// What GPX and KML share. Entities that a document defines are never expanded or fetched.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "formats/curve_file.hpp"

namespace frechet::cli {

class Xml {
 public:
  /// Throws if `text` is not well formed, or is nested too deeply. `text` must outlive this.
  explicit Xml(std::string_view text);

  [[nodiscard]] pugi::xml_node document() const { return document_; }

  /// An error on the line of `node`, or of the byte that is `further` into its text.
  [[nodiscard]] FormatError error(pugi::xml_node node, const std::string& cause,
                                  std::size_t further = 0) const;

 private:
  std::string_view text_;
  pugi::xml_document document_;
};

/// Without its namespace prefix.
[[nodiscard]] std::string_view local_name(pugi::xml_node node);

/// The text of the first child element with this local name.
[[nodiscard]] std::string_view child_text(pugi::xml_node node, std::string_view name);

[[nodiscard]] CurveFile read_gpx(const Xml& xml, const ReadOptions& options);
[[nodiscard]] CurveFile read_kml(const Xml& xml, const ReadOptions& options);

}  // namespace frechet::cli
