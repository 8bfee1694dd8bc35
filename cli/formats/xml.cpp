#include "formats/xml.hpp"

#include "formats/collector.hpp"
#include "formats/formats.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    last = node;
    return depth() < deepest_nesting;
  }

  pugi::xml_node last;
};

}  // namespace

Xml::Xml(std::string_view text) : text_(text) {
  // Line ends stay as they are, so that offsets into a node's text are offsets into the file.
  const pugi::xml_parse_result result = document_.load_buffer(
      text.data(), text.size(), pugi::parse_default & ~pugi::parse_eol, pugi::encoding_utf8);
  if (!result) {
    throw FormatError(line_at(text, static_cast<std::size_t>(result.offset)),
                      "the XML is broken or cut short: " + lower_case(result.description()));
  }
  if (DepthCheck check; !document_.traverse(check)) {
    throw error(check.last,
                "elements are nested more than " + std::to_string(deepest_nesting) + " deep");
  }
}

FormatError Xml::error(pugi::xml_node node, const std::string& cause, std::size_t further) const {
  return {line_at(text_, static_cast<std::size_t>(node.offset_debug()) + further), cause};
}

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

std::string_view child_text(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return local_name(child) == name; })
      .text()
      .get();
}

CurveFile read_xml(std::string_view text, const ReadOptions& options) {
  const Xml xml(text);
  const pugi::xml_node root = xml.document().first_child();
  const std::string name = lower_case(local_name(root));
  if (name == "gpx") {
    return read_gpx(xml, options);
  }
  if (name == "kml" || name == "document" || name == "folder" || name == "placemark") {
    return read_kml(xml, options);
  }
  throw xml.error(root,
                  "this is XML, but its root is " + in_quotes(root.name()) + ", not gpx or kml");
}

}  // namespace frechet::cli
