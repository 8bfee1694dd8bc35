#include "common/crs.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "common/crs_definition.hpp"
#include "common/epsg_codes.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

constexpr std::string_view epsg = "EPSG:";
constexpr int wgs84 = 4326;

/// Zero unless all of `text` is one.
int whole_number(std::string_view text) {
  int number = 0;
  const char* end = std::to_address(text.end());
  return std::from_chars(std::to_address(text.begin()), end, number).ptr == end ? number : 0;
}

bool is_listed(int code, std::string_view list) {
  for (std::size_t end = 0; (end = list.find(' ')) != std::string_view::npos;
       list.remove_prefix(end + 1)) {
    const std::string_view run = list.substr(0, end);
    if (code <= whole_number(run.substr(run.find('-') + 1))) {
      return code >= whole_number(run.substr(0, run.find('-')));
    }
  }
  return false;
}

/// WGS84 with a height, ellipsoidal or above a geoid, counts as WGS84.
int horizontal_code(const Crs& crs) {
  const int code = crs.name.starts_with(epsg) ? whole_number(crs.name.substr(epsg.size())) : 0;
  return is_listed(code, "4327 4329 4979 9518 9705 9707 ") ? wgs84 : code;
}

/// The title of a definition, or else all of the name.
std::string title_of(const Crs& crs) {
  const std::string title = parse_crs_definition(crs.name).value_or(CrsDefinition()).title;
  return title.empty() ? crs.name : title;
}

Crs coded(int code) {
  return {is_listed(code, codes_in_degrees), std::string(epsg) + std::to_string(code)};
}

bool is_in_degrees_on_earth(const CrsDefinition& definition) {
  constexpr double degree = std::numbers::pi / 180;
  constexpr double earth_radius = 6'378'137;
  // Every ellipsoid that is used for the Earth has a radius within this share of WGS84's.
  constexpr double spread = 2e-3;
  return std::abs(definition.unit.value_or(degree) / degree - 1) < 1e-4 &&
         std::abs(definition.radius.value_or(earth_radius) / earth_radius - 1) < spread;
}

Crs defined(const CrsDefinition& definition, std::string_view text) {
  const bool in_degrees = definition.is_geographic && is_in_degrees_on_earth(definition);
  std::string title = lower_case(definition.title);
  std::erase(title, ' ');
  if (in_degrees && is_among(title, " wgs84 wgs84(crs84) gcs_wgs_1984 gcs_wgs_84_crs84 ")) {
    return coded(wgs84);
  }
  const bool is_only_a_code = text.starts_with("+init=") && definition.code > 0;
  return is_only_a_code || (in_degrees && coded(definition.code).geo)
             ? coded(definition.code)
             : Crs{in_degrees, std::string(text)};
}

/// The first part of a compound name: epsg:4326+5773, or a URN of two systems.
std::string without_height(const std::string& name) {
  const std::size_t second = name.find(",crs:", name.find(",crs:") + 1);
  return name.substr(0, name.starts_with("epsg:") ? name.find('+') : second);
}

}  // namespace

Crs crs_named(std::string_view name) {
  name = trimmed(name);
  if (const auto definition = parse_crs_definition(name)) {
    return defined(*definition, name);
  }
  const std::string lower = lower_case(name);
  const std::string level = without_height(lower);
  const std::string last = level.substr(level.find_last_of(":/#=") + 1);
  if (last.empty() || last == "0" || last == "-1") {
    return {};
  }
  const bool is_epsg =
      last == level || lower.find("epsg") != std::string::npos || lower.starts_with("srid");
  int code = is_epsg ? whole_number(last) : 0;
  if (is_among(last, " crs84 crs84h wgs84 ") || lower == "wgs 84" || lower == "crs:84") {
    code = wgs84;
  } else if (last == "crs83" || last == "crs27") {
    code = last == "crs83" ? 4269 : 4267;
  }
  return code <= 0 ? Crs{false, std::string(name)} : coded(code);
}

bool has_epsg_code(const Crs& crs) {
  constexpr int last_code = 32767;
  return horizontal_code(crs) > 0 && horizontal_code(crs) <= last_code;
}

bool has_other_angles(const Crs& crs) {
  const auto definition = parse_crs_definition(crs.name);
  return definition ? definition->is_geographic && !is_in_degrees_on_earth(*definition)
                    : is_listed(horizontal_code(crs), codes_in_grads);
}

std::optional<Note> note_on_mercator(const Crs& crs) {
  std::string title = lower_case(title_of(crs));
  std::erase_if(title, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  constexpr std::array marks{"pseudomercator",   "webmercator", "worldmercator", "+proj=webmerc",
                             "+proj=merc+a=637", "esri:102100", "esri:102113"};
  const auto is_there = [&](const char* mark) { return title.find(mark) != std::string::npos; };
  if (!is_listed(horizontal_code(crs), "3395 3785 3857 102100 102113 900913 ") &&
      std::ranges::none_of(marks, is_there)) {
    return std::nullopt;
  }
  return Note{"",
              0,
              "its CRS " + label_of(crs) +
                  " is a Mercator projection, whose units are not metres on the ground: at "
                  "latitude 60, a metre is two. Convert it to longitude and latitude",
              {compare_as_planar}};
}

bool agree(const Crs& a, const Crs& b) {
  const int first = horizontal_code(a);
  const int second = horizontal_code(b);
  const auto is_near_wgs84 = [](int code) { return is_listed(code, "4258 4269 4283 4674 "); };
  return a.name == b.name || (first != 0 && first == second) ||
         (a.assumed && is_near_wgs84(second)) || (b.assumed && is_near_wgs84(first));
}

bool is_wgs84(const Crs& crs) {
  return crs.name.empty() ? crs.geo : agree(crs, {true, lon_lat().name});
}

std::string label_of(const Crs& crs) {
  return crs.name.starts_with(epsg) ? printable(crs.name) : in_quotes(title_of(crs));
}

bool SharedCrs::add(const std::string& name, const Crs& crs) {
  if (geo_ == false || (geo_ && crs.name.empty())) {
    return false;
  }
  const auto refuse = [](std::string cause, std::vector<Remedy> remedies) {
    throw Error({"", 0, std::move(cause), std::move(remedies)});
  };
  if (witness_ && !(geo_ && crs.geo) && !crs.name.empty() && !crs_.name.empty() &&
      !agree(crs_, crs) && !(same_ && same_(crs_.name, crs.name))) {
    refuse(*witness_ + " has the CRS " + label_of(crs_) + " but " + name + " has " + label_of(crs) +
               ": convert one",
           {crs.geo && crs_.geo ? Remedy{"geo", "takes both for WGS84"} : compare_as_planar});
  }
  if (geo_ && !crs.geo) {
    refuse(name + " has the CRS " + label_of(crs), {{"geo", "means longitude and latitude"}});
  }
  if (witness_ && crs.geo != crs_.geo) {
    refuse((crs.geo ? name : *witness_) + " holds longitudes and latitudes, but " +
               (crs.geo ? *witness_ : name) +
               " does not say that it does. If it is projected, convert one",
           {{"geo", "takes its x and y for longitude and latitude"}, compare_as_planar});
  }
  if (witness_ && (crs.name.empty() || !crs_.name.empty()) && (crs.assumed || !crs_.assumed)) {
    return false;
  }
  witness_ = name;
  crs_ = crs;
  return true;
}

}  // namespace frechet::io
