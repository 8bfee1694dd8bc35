// KML. Each LineString, LinearRing, gx:Track and gx:MultiTrack is a curve, named after its
// Placemark, unless it is a piece or a copy of another.
#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/collector.hpp"
#include "read/formats/pieces.hpp"
#include "read/formats/xml.hpp"
#include "read/roles/times.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {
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
  explicit KmlReader(const Request& request)
      : request_(request), skipped_(request), collector_(request) {}

  CurveSet read(const tinyxml2::XMLDocument& xml) && {
    visit(xml, "", NAN);
    std::vector<Line>& lines = collector_.all_lines();
    const bool may_merge = request_.id.empty() || request_.wants_no_id();
    const std::size_t joined = may_merge && are_pieces(lines) ? join_pieces(lines) : 0;
    const std::size_t copies = may_merge ? merge_copies(lines, collector_.points()) : 0;
    CurveSet set = std::move(collector_).finish(lon_lat(), "KML", skipped_);
    if (joined > 0) {
      set.note("joined " + counted(joined, "line") + " to the one before, as pieces of a track",
               {{"id", "keeps them apart", {"name"}}});
    }
    if (copies > 0) {
      set.note("it gives " + counted(copies, "track") + " twice, with times and without",
               {{"id", "keeps both", {"name"}}});
    }
    return set;
  }

 private:
  /// The name and the time are those of the Placemark.
  void visit(const tinyxml2::XMLNode& parent, std::string_view name, double time) {
    bool follows_line = false;
    for (const Element& node : Children(parent)) {
      const std::string_view kind = local_name(node);
      if (is_among(kind, " LineString LinearRing Track MultiTrack ")) {
        add_geometry(node, collector_.add_line(name, follows_line && kind == "LineString"));
      } else if (kind == "Point") {
        Line point;
        add_geometry(node, point);
        for (std::size_t k = 0; k < point.coordinates.size(); k += 2) {
          collector_.add_point({point.coordinates[k], point.coordinates[k + 1], NAN});
          collector_.stamp_point(time, points_++);
        }
      } else if (kind == "Placemark") {
        const std::string_view own = child_text(node, "name");
        const Element* stamp = child_named(node, "TimeStamp");
        visit(node, own.empty() ? attribute(node, "id") : own,
              stamp == nullptr ? NAN : parse_timestamp(child_text(*stamp, "when")));
      } else {
        visit(node, name, time);
      }
      follows_line = kind == "LineString";
    }
  }

  void add_geometry(const Element& geometry, Line& line) {
    // A Track's times and places pair up by their numbers, however they are mixed.
    std::vector<double> times;
    std::vector<std::size_t> numbers;
    const std::size_t first = fixes_;
    for (const Element& node : Children(geometry)) {
      const std::string_view kind = local_name(node);
      const std::size_t size = line.coordinates.size();
      if (kind == "Track") {
        add_geometry(node, line);
      } else if (kind == "when") {
        times.push_back(parse_timestamp(trimmed(node.GetText() == nullptr ? "" : node.GetText())));
      }
      // A comment can split an element's text into several children.
      for (const auto* part = node.FirstChild(); part != nullptr; part = part->NextSibling()) {
        const std::string_view text = part->ToText() == nullptr ? "" : trimmed(part->Value());
        if (kind == "coord" && !text.empty()) {
          add_tuple(*part, "", text, spaces, line);
        }
        for (std::size_t start = 0; kind == "coordinates" && start < text.size();) {
          const std::size_t end = end_of_tuple(text, start);
          add_tuple(*part, text.substr(0, start), text.substr(start, end - start), ",", line);
          start = text.find_first_not_of(spaces, end);
        }
      }
      if (kind == "coord") {
        numbers.insert(numbers.end(), (line.coordinates.size() - size) / 2, fixes_++);
      }
    }
    for (const std::size_t number : numbers) {
      line.stamp(times.size() == fixes_ - first ? times[number - first] : NAN, number);
    }
    if (line.times.size() != line.coordinates.size() / 2) {
      line.times.clear();
      line.source_rows.clear();
    }
  }

  void add_tuple(const tinyxml2::XMLNode& node, std::string_view before, std::string_view tuple,
                 std::string_view separators, Line& line) {
    request_.tick(count_++);
    std::array<double, 2> place{};
    std::size_t count = 0;
    bool valid = true;
    for (std::string_view rest = tuple; valid && !rest.empty(); ++count) {
      const std::size_t end = std::min(rest.find_first_of(separators), rest.size());
      const std::string_view field = trimmed(rest.substr(0, end));
      const auto value = parse_number(field);
      valid = value || (count == 2 && is_missing(field));
      if (count < place.size()) {
        place[count] = value.value_or(0);
      }
      rest = trimmed(rest.substr(std::min(end + 1, rest.size())));
    }
    if (valid && (count == 2 || count == 3)) {
      line.add(place[0], place[1]);
      return;
    }
    skipped_.add([&] {
      return FormatError(
          line_of(node) + line_at(before, before.size()) - 1,
          in_quotes(tuple) + " is not a longitude, a latitude and perhaps an altitude");
    });
  }

  const Request& request_;
  SkippedRows skipped_;
  Collector collector_;
  std::size_t count_ = 0;
  std::size_t fixes_ = 0;
  std::size_t points_ = 0;
};

}  // namespace

CurveSet read_kml(const tinyxml2::XMLDocument& xml, const Request& request) {
  return KmlReader(request).read(xml);
}

}  // namespace frechet::io
