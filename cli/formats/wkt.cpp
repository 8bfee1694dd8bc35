// Well-known text, with PostGIS's SRID prefix. Each line string and each ring is a curve.
#include <algorithm>
#include <map>

#include "formats/collector.hpp"
#include "formats/formats.hpp"
#include "formats/number.hpp"
#include "formats/skipped_rows.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

/// How many pairs of brackets lie around a list of vertices, besides its own.
const std::map<std::string, int>& geometry_types() {
  static const std::map<std::string, int> types{
      {"point", 0},           {"multipoint", 0}, {"linestring", 0},   {"linearring", 0},
      {"multilinestring", 1}, {"polygon", 1},    {"multipolygon", 2}, {"geometrycollection", 0}};
  return types;
}

class WktReader {
 public:
  WktReader(std::string_view text, const ReadOptions& options) : text_(text), skipped_(options) {}

  CurveFile read() && {
    std::optional<bool> geographic;
    while (!peek().empty()) {
      const bool quoted = accept("\"");
      const std::string srid = lower_case(peek());
      if (srid.starts_with("srid=")) {
        take();
        expect(";");
      }
      if (geographic == (srid != "srid=4326")) {
        throw error("geometries with and without SRID=4326 are mixed");
      }
      geographic = srid == "srid=4326";
      read_geometry(0);
      if (quoted) {
        expect("\"");
      }
      while (accept(";") || accept(",")) {
      }
    }
    CurveFile file = std::move(collector_).finish(geographic.value_or(false));
    skipped_.report(file);
    return file;
  }

 private:
  /// A mark, a word or a number; empty at the end.
  std::string_view peek() {
    while (at_ < text_.size() && is_space(text_[at_])) {
      ++at_;
    }
    const std::string_view rest = text_.substr(at_);
    return rest.substr(0, std::max<std::size_t>(rest.find_first_of("(),;\" \t\r\n"), 1));
  }

  std::string_view take() {
    const std::string_view token = peek();
    at_ += token.size();
    return token;
  }

  bool accept(std::string_view wanted) {
    const std::string_view token = peek();
    const bool found = token.size() == wanted.size() && lower_case(token) == wanted;
    at_ += found ? token.size() : 0;
    return found;
  }

  void expect(const std::string& mark) {
    if (!accept(mark)) {
      throw error("expected " + mark + " but " +
                  (peek().empty() ? "the file ends" : "found " + in_quotes(peek())));
    }
  }

  [[nodiscard]] FormatError error(const std::string& cause) const {
    return {line_at(text_, at_), cause};
  }

  /// EMPTY, or items between brackets.
  template <class ReadItem>
  void read_list(const ReadItem& read_item) {
    if (!accept("empty")) {
      expect("(");
      do {
        read_item();
      } while (accept(","));
      expect(")");
    }
  }

  void read_geometry(int depth) {
    if (depth >= deepest_nesting) {
      throw error("collections are nested more than " + std::to_string(deepest_nesting) + " deep");
    }
    const std::string_view word = take();
    std::string type = lower_case(word);
    // The letters for further values may be joined to the type, or stand apart.
    const std::size_t suffix = type.find_last_not_of("zm") + 1;
    has_measure_ = type.find('m', suffix) != std::string::npos;
    type.resize(suffix);
    has_measure_ = accept("zm") || accept("m") || (!accept("z") && has_measure_);
    if (!geometry_types().contains(type)) {
      throw error(in_quotes(word) + " is not a WKT type of points or straight edges");
    }
    if (type == "geometrycollection") {
      read_list([&] { read_geometry(depth + 1); });
    } else if (type.ends_with("point")) {
      const auto read_point = [&] { read_vertex(collector_.points()); };
      read_list([&] {
        peek() == "(" || lower_case(peek()) == "empty" ? read_list(read_point) : read_point();
      });
    } else {
      read_lines(geometry_types().at(type));
    }
  }

  void read_lines(int levels) {
    if (levels > 0) {
      read_list([&] { read_lines(levels - 1); });
    } else {
      NamedCurve& curve = collector_.add_line("");
      read_list([&] { read_vertex(curve); });
    }
  }

  void read_vertex(NamedCurve& curve) {
    peek();
    const std::size_t start = at_;
    values_.clear();
    bool valid = true;
    while (!peek().empty() && peek() != "," && peek() != ")" && peek() != "(") {
      const auto value = parse_number(take());
      valid = valid && value;
      values_.push_back(value.value_or(0));
    }
    // A measure is not a coordinate. A fourth value always is one.
    const std::size_t size = values_.size() - (has_measure_ || values_.size() == 4 ? 1 : 0);
    if (valid && (size == 2 || size == 3) &&
        (curve.coordinates.empty() || size == curve.dimension)) {
      curve.dimension = size;
      curve.coordinates.insert(curve.coordinates.end(), values_.data(), values_.data() + size);
      return;
    }
    skipped_.add([&](const char* advice) {
      return FormatError(line_at(text_, start),
                         in_quotes(trimmed(text_.substr(start, at_ - start))) +
                             " is not a vertex of " + std::to_string(curve.dimension) + " numbers" +
                             advice);
    });
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool has_measure_ = false;
  std::vector<double> values_;
  SkippedRows skipped_;
  Collector collector_;
};

}  // namespace

bool looks_like_wkt(std::string_view text) {
  text = trimmed(text);
  text.remove_prefix(text.starts_with('"') ? 1 : 0);
  std::string start = lower_case(text.substr(0, 200));
  std::erase_if(start, is_space);
  const auto starts_with = [&](const std::string& type) {
    // What follows tells a geometry from a header such as "point (no.)".
    const std::size_t open = start.find_first_not_of("zm", type.size());
    const std::size_t first = start.find_first_not_of('(', open);
    return start.starts_with(type) && first != std::string::npos &&
           (start.substr(first).starts_with("empty") ||
            (first > open && (type != "point" || !is_letter(start[first]))));
  };
  return start.starts_with("srid=") || starts_with("circularstring") ||
         starts_with("compoundcurve") ||
         std::ranges::any_of(geometry_types(),
                             [&](const auto& type) { return starts_with(type.first); });
}

CurveFile read_wkt(std::string_view text, const ReadOptions& options) {
  return WktReader(text, options).read();
}

}  // namespace frechet::cli
