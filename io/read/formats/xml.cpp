#include "read/formats/xml.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/formats.hpp"

namespace frechet::io {
namespace {

/// The least that any version of TinyXML-2 allows is just above this.
constexpr int deepest_element = 90;

FormatError too_deep(std::size_t line) {
  return {line, "elements are nested more than " + std::to_string(deepest_element) + " deep"};
}

void check_depth(const tinyxml2::XMLNode& node, int depth) {
  if (depth > deepest_element) {
    throw too_deep(line_of(node));
  }
  for (const Element& child : Children(node)) {
    check_depth(child, depth + 1);
  }
}

/// TinyXML-2 refuses a processing instruction that is not at the top, and counts only \n as a line.
std::string prepared(std::string_view text) {
  std::string plain(text);
  for (std::size_t at = 0; (at = plain.find('\r', at)) != std::string::npos; ++at) {
    plain[at] = plain[at + 1] == '\n' ? '\r' : '\n';
  }
  for (std::size_t at = 0; (at = plain.find('<', at)) != std::string::npos; ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<?")) {
      const std::size_t end = std::min(plain.find("?>", at), plain.size() - 2) + 2;
      std::replace_if(plain.data() + at, plain.data() + end, [](char c) { return c != '\n'; }, ' ');
    } else if (rest.starts_with("<![CDATA[") || rest.starts_with("<!--")) {
      at = std::min(plain.find(rest[2] == '[' ? "]]>" : "-->", at), plain.size() - 1);
    }
  }
  return plain;
}

}  // namespace

std::string_view local_name(const Element& element) {
  const std::string_view name = element.Name();
  return name.substr(name.find(':') + 1);
}

const Element* child_named(const Element& element, std::string_view name) {
  for (const Element& child : Children(element)) {
    if (local_name(child) == name) {
      return &child;
    }
  }
  return nullptr;
}

std::string_view child_text(const Element& element, std::string_view name) {
  const Element* child = child_named(element, name);
  const char* text = child == nullptr ? nullptr : child->GetText();
  return trimmed(text == nullptr ? "" : text);
}

std::string_view attribute(const Element& element, const char* name) {
  const char* text = element.Attribute(name);
  return trimmed(text == nullptr ? "" : text);
}

bool lacks_position(std::string_view lon, std::string_view lat) {
  return is_missing(lon) && is_missing(lat);
}

std::optional<double> read_degrees(std::string_view text, std::string_view name,
                                   std::string& fault) {
  // Some devices write their locale's decimal comma. Degrees never need grouping.
  const auto value = parse_number(text, text.find(',') == std::string_view::npos ? '.' : ',');
  if (!value) {
    fault = std::string(name) +
            (text.empty() ? " is missing" : " holds " + in_quotes(text) + ", not a number");
  }
  return value;
}

CurveSet read_xml(std::string_view text, const Request& request) {
  tinyxml2::XMLDocument xml;
  const tinyxml2::XMLError fault = xml.Parse(prepared(text).c_str(), text.size());
  const auto line = static_cast<std::size_t>(xml.ErrorLineNum());
  if (fault == tinyxml2::XML_ELEMENT_DEPTH_EXCEEDED) {
    throw too_deep(line);
  }
  if (fault != tinyxml2::XML_SUCCESS || xml.RootElement() == nullptr) {
    const bool is_open =
        fault == tinyxml2::XML_ERROR_MISMATCHED_ELEMENT || fault == tinyxml2::XML_ERROR_PARSING;
    throw FormatError(line, std::string("the XML is broken or cut short") +
                                (is_open ? ": an element that starts here is not closed" : ""));
  }
  check_depth(xml, 0);
  const Element& root = *xml.RootElement();
  const std::string name = lower_case(local_name(root));
  if (name == "gpx") {
    return read_gpx(xml, request);
  }
  if (is_among(name, " kml document folder placemark ")) {
    return read_kml(xml, request);
  }
  if (name == "trainingcenterdatabase") {
    return read_tcx(xml, request);
  }
  if (name == "osm") {
    throw NoCurves(line_of(root),
                   "this is a map from OpenStreetMap, which is read only as a network of roads");
  }
  throw NoCurves(line_of(root), "this is XML, but its root is " + in_quotes(root.Name()) +
                                    ", not that of GPX, KML or TCX");
}

}  // namespace frechet::io
