#include "read/roles/cells.hpp"

#include <array>
#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/geometries.hpp"

namespace frechet::io {
namespace {

constexpr std::string_view degree_sign = "°";

/// As JSON and Python write a list of vertices.
bool starts_list(std::string_view text) {
  const std::size_t number = text.find_first_not_of("[( ");
  return text.starts_with('[') && number != std::string_view::npos &&
         text.substr(1, number - 1).find_first_of("[(") != std::string_view::npos &&
         (is_digit(text[number]) || text[number] == '-');
}

bool starts_geojson(std::string_view text) {
  return text.starts_with('{') &&
         text.substr(0, 200).find("\"coordinates\"") != std::string_view::npos;
}

bool is_polyline(std::string_view text) {
  return text.size() > 1 && std::ranges::all_of(text, [](char c) { return c >= '?' && c <= '~'; });
}

Content content_of(std::string_view field, bool is_named, bool names_axes) {
  if (looks_like_wkt(field)) {
    const std::string type = lower_case(field.substr(0, field.find('(')));
    const bool is_point =
        type.find("point") != std::string::npos && type.find("multi") == std::string::npos;
    return is_point ? Content::points : Content::lines;
  }
  if (const std::optional<unsigned> type = wkb_type(field)) {
    return type == 1U ? Content::points : Content::lines;
  }
  if (starts_geojson(field)) {
    const bool is_line = field.find("[[") != std::string_view::npos ||
                         field.find("\"Point\"") == std::string_view::npos;
    return is_line ? Content::lines : Content::points;
  }
  if (starts_list(field)) {
    return Content::lines;
  }
  if ((field[0] == '(' || field[0] == '[' || (is_named && names_axes)) && parse_place(field)) {
    return Content::points;
  }
  return is_named && field != "[]" && is_polyline(field) ? Content::polylines : Content::none;
}

}  // namespace

std::optional<std::array<double, 3>> parse_place(std::string_view text) {
  if (skip(text, "geo:")) {
    text = text.substr(0, text.find(';'));
  } else if (text.size() > 2 && (text[0] == '(' || text[0] == '[') &&
             (text.back() == ')' || text.back() == ']')) {
    text = trimmed(text.substr(1, text.size() - 2));
  }
  const auto parts =
      split(text.substr(0, 200), text.find(',') == std::string_view::npos ? ' ' : ',');
  std::array<double, 3> place{NAN, NAN, NAN};
  for (std::size_t k = 0; k < parts.size(); ++k) {
    std::string_view part = trimmed(parts[k]);
    part.remove_suffix(part.ends_with(degree_sign) ? degree_sign.size() : 0);
    const auto value = parse_number(part);
    if (!value || k == place.size()) {
      return std::nullopt;
    }
    place[k] = *value;
  }
  return parts.size() > 1 ? std::optional(place) : std::nullopt;
}

bool is_geo_uri(std::string_view field) { return field.starts_with("geo:") && parse_place(field); }

Content content_of_column(const std::vector<std::string>& sample, bool is_named, bool names_axes) {
  Content found = Content::none;
  std::ptrdiff_t lead = 0;
  for (std::size_t k = 0; k < sample.size() && lead > -10; ++k) {
    const Content own = content_of(sample[k], is_named, names_axes);
    // One damaged geometry can look like a polyline.
    found =
        found == Content::lines || own == Content::lines ? Content::lines : std::max(found, own);
    lead += own != Content::none ? 1 : 0;
    lead -= own == Content::none && sample[k] != "[]" ? 1 : 0;
  }
  // Words are valid polylines too, but never for long.
  const auto is_word = [](const std::string& field) {
    return std::ranges::all_of(field, is_letter);
  };
  const bool are_words = found == Content::polylines && std::ranges::all_of(sample, is_word);
  return lead >= 0 && !are_words ? found : Content::none;
}

bool is_surely_polyline(std::string_view field) {
  return field.size() >= 20 && is_polyline(field) &&
         field.find_first_of("?@`{|}~") != std::string_view::npos;
}

bool may_be_lat_lon(std::string_view field) {
  const bool is_pair = std::ranges::count(field, '.') == 2 && std::ranges::count(field, ',') == 1 &&
                       (is_digit(field.back()) || field.ends_with(degree_sign));
  const auto place = is_pair || field.starts_with("geo:") ? parse_place(field) : std::nullopt;
  return place && std::abs((*place)[0]) <= 90 && std::abs((*place)[1]) <= 180;
}

bool is_whole_geometry(std::string_view field) {
  if (field.size() < 5) {
    return false;
  }
  const auto is_closed = [&](char open, char close) {
    return field.back() == close &&
           std::ranges::count(field, open) == std::ranges::count(field, close);
  };
  return (is_closed('(', ')') && looks_like_wkt(field)) ||
         (starts_list(field) && is_closed('[', ']')) ||
         (starts_geojson(field) && is_closed('{', '}')) ||
         (wkb_type(field) && field.find_first_of(",;|\t ") == std::string_view::npos);
}

CellReader::CellReader(const Header& header, const Layout& layout, Crs crs)
    : header_(header),
      column_(layout.geometry.value_or(0)),
      crs_(std::move(crs)),
      points_(header.request) {
  const Meaning& meaning = header.meanings[column_];
  if (layout.geometry && meaning.role == Role::geometry) {
    holds_polylines_ =
        content_of_column(header.samples[column_], true, false) == Content::polylines;
    latitude_first_ = meaning.axis == Axis::latitude;
    decimals_ = header.name(column_).ends_with('6') ? 6 : 5;
  }
}

void CellReader::read(const Row& row, const std::string& name, Collector& collector) {
  const std::string_view field = row.field(column_);
  if (holds_polylines_) {
    add_polyline(field, decimals_, collector.add_line(name));
  } else if (wkb_type(field)) {
    add_wkb(field, name, crs_, collector);
  } else if (looks_like_wkt(field)) {
    add_wkt(field, name, crs_, collector);
  } else if (const auto place = parse_place(field)) {
    const auto [first, second, height] = *place;
    collector.add_point(latitude_first_ ? std::array{second, first, height} : *place);
  } else if (field.starts_with('[') || field.starts_with('{')) {
    add_json(header_.table.text_of(field), name, crs_, latitude_first_, collector);
  } else {
    throw FormatError(in_quotes(field) + " is not a geometry");
  }
}

bool CellReader::read_point(const Row& row, std::vector<double>& vertex, std::string& fault) {
  points_.clear();
  try {
    read(row, "", points_);
  } catch (const MixedSystems& error) {
    throw header_.table.error(row.line, error.cause()).with(error.note().remedies);
  } catch (const FormatError& error) {
    fault = "in " + header_.describe(column_) + ", " + error.cause();
    return false;
  }
  const std::vector<double>& found = points_.points().coordinates;
  if (found.size() != vertex.size() || points_.lines() > 0) {
    fault = found.empty() && points_.lines() == 0
                ? ""
                : header_.describe(column_) + " holds points, and here more than one";
    return false;
  }
  vertex = found;
  return true;
}

}  // namespace frechet::io
