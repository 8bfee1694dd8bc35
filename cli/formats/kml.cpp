// KML. Each LineString, LinearRing and gx:Track is a curve, named after its Placemark.
#include <algorithm>

#include "formats/collector.hpp"
#include "formats/number.hpp"
#include "formats/skipped_rows.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"

namespace frechet::cli {
namespace {

constexpr std::string_view spaces = " \t\r\n";

/// White space ends a tuple, unless it follows or precedes a comma, as some writers have it.
std::size_t end_of_tuple(std::string_view text, std::size_t start) {
  for (std::size_t end = start;;) {
    end = std::min(text.find_first_of(spaces, end), text.size());
    const std::size_t next = text.find_first_not_of(spaces, end);
    if (next == std::string_view::npos || (text[end - 1] != ',' && text[next] != ',')) {
      return end;
    }
    end = next;
  }
}

class KmlReader {
 public:
  KmlReader(const Xml& xml, const ReadOptions& options) : xml_(xml), skipped_(options) {}

  CurveFile read() && {
    visit(xml_.document(), "");
    CurveFile file = std::move(collector_).finish(true);
    skipped_.report(file);
    return file;
  }

 private:
  void visit(pugi::xml_node parent, std::string_view name) {
    for (const pugi::xml_node node : parent) {
      const std::string_view kind = local_name(node);
      if (kind == "LineString" || kind == "LinearRing" || kind == "Track") {
        add_geometry(node, collector_.add_line(name));
      } else if (kind == "Point") {
        add_geometry(node, collector_.points());
      } else if (kind == "Placemark") {
        const std::string_view own = child_text(node, "name");
        visit(node, own.empty() ? node.attribute("id").value() : own);
      } else {
        visit(node, name);
      }
    }
  }

  void add_geometry(pugi::xml_node geometry, NamedCurve& curve) {
    for (const pugi::xml_node node : geometry) {
      // A comment can split an element's text into several children.
      for (const pugi::xml_node part : node) {
        const std::string_view text = part.value();
        if (local_name(node) == "coord") {
          add_tuple(part, 0, trimmed(text), spaces, curve);
        }
        for (std::size_t start = text.find_first_not_of(spaces);
             local_name(node) == "coordinates" && start != std::string_view::npos;) {
          const std::size_t end = end_of_tuple(text, start);
          add_tuple(part, start, text.substr(start, end - start), ",", curve);
          start = text.find_first_not_of(spaces, end);
        }
      }
    }
  }

  void add_tuple(pugi::xml_node node, std::size_t offset, std::string_view tuple,
                 std::string_view separators, NamedCurve& curve) {
    const std::size_t size_before = curve.coordinates.size();
    bool valid = true;
    for (std::string_view rest = tuple; valid && !rest.empty();) {
      const std::size_t end = std::min(rest.find_first_of(separators), rest.size());
      const auto value = parse_number(trimmed(rest.substr(0, end)));
      valid = value.has_value();
      curve.coordinates.push_back(value.value_or(0));
      rest = trimmed(rest.substr(std::min(end + 1, rest.size())));
    }
    const std::size_t count = curve.coordinates.size() - size_before;
    valid = valid && (count == 2 || count == 3);
    curve.coordinates.resize(size_before + (valid ? 2 : 0));
    if (!valid) {
      skipped_.add([&](const char* advice) {
        return xml_.error(
            node,
            in_quotes(tuple) + " is not a longitude, a latitude and perhaps an altitude" + advice,
            offset);
      });
    }
  }

  const Xml& xml_;
  SkippedRows skipped_;
  Collector collector_;
};

}  // namespace

CurveFile read_kml(const Xml& xml, const ReadOptions& options) {
  return KmlReader(xml, options).read();
}

}  // namespace frechet::cli
