#include "common/crs_definition.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

/// Real definitions have under ten levels.
constexpr int deepest_definition = 30;

int code_from(std::optional<double> number) {
  return number > 0 && number < 1e9 ? static_cast<int>(number.value_or(0)) : 0;
}

/// KEYWORD[ITEM, ...], or an item that is only a word, a number or a text in quotes.
struct WktNode {
  std::string_view word;
  std::vector<WktNode> items = {};

  [[nodiscard]] bool is(std::string_view keywords) const {
    return !items.empty() && is_among(lower_case(word), keywords);
  }
  [[nodiscard]] std::optional<double> number(std::size_t item) const {
    return item < items.size() ? parse_number(items[item].word) : std::nullopt;
  }
  [[nodiscard]] const WktNode* child(std::string_view keywords) const {
    const auto found = std::ranges::find_if(items, [&](auto& item) { return item.is(keywords); });
    return found == items.end() ? nullptr : &*found;
  }
  /// The first in the order of the text, at any depth.
  [[nodiscard]] const WktNode* find(std::string_view keywords) const {
    const WktNode* found = is(keywords) ? this : nullptr;
    for (std::size_t k = 0; found == nullptr && k < items.size(); ++k) {
      found = items[k].find(keywords);
    }
    return found;
  }
};

/// Takes one node off `text`. It stops where the text makes no sense.
WktNode take_wkt_node(std::string_view& text, int depth) {
  text = trimmed(text);
  const bool is_quoted = skip(text, "\"");
  std::size_t end = text.find_first_of(is_quoted ? "\"" : "[],");
  while (is_quoted && end != std::string_view::npos && text.substr(end).starts_with("\"\"")) {
    end = text.find('"', end + 2);
  }
  WktNode node{trimmed(text.substr(0, end))};
  text = end == std::string_view::npos ? "" : trimmed(text.substr(end + (is_quoted ? 1 : 0)));
  if (depth < deepest_definition && skip(text, "[")) {
    for (bool goes_on = true; goes_on; goes_on = skip(text, ",")) {
      node.items.push_back(take_wkt_node(text, depth + 1));
    }
    skip(text, "]");
    text = trimmed(text);
  }
  return node;
}

CrsDefinition from_wkt(std::string_view text) {
  const WktNode root = take_wkt_node(text, 0);
  const WktNode* own = root.find(
      " geogcs geogcrs geographiccrs geodcrs geodeticcrs geoccs projcs projcrs projectedcrs"
      " derivedprojcrs local_cs engcrs engineeringcrs ");
  if (own == nullptr) {
    return {std::string(root.items.empty() ? root.word : root.items[0].word)};
  }
  CrsDefinition found{std::string(own->items[0].word)};
  const WktNode* axes = own->child(" cs ");
  found.is_geographic = axes == nullptr ? own->is(" geogcs geogcrs geographiccrs ")
                                        : lower_case(axes->items[0].word) == "ellipsoidal";
  constexpr std::string_view units = " unit angleunit lengthunit ";
  const WktNode* axis = own->child(" axis ");
  const WktNode* unit = axis != nullptr ? axis->child(units) : nullptr;
  if (unit = unit != nullptr ? unit : own->child(units); unit != nullptr) {
    found.unit = unit->number(1);
  }
  if (const WktNode* shape = own->find(" ellipsoid spheroid ")) {
    const WktNode* length = shape->child(units);
    found.radius =
        shape->number(1).value_or(NAN) * (length == nullptr ? 1 : length->number(1).value_or(1));
  }
  if (const WktNode* id = own->child(" id authority ");
      id != nullptr && lower_case(id->items[0].word) == "epsg") {
    found.code = code_from(id->number(1));
  }
  return found;
}

CrsDefinition from_projjson(std::string_view text) {
  using Value = nlohmann::json;
  const Value root = Value::parse(text, nullptr, false);
  const auto at = [&](const std::string& path) -> const Value& {
    static const Value none;
    const Value::json_pointer place(path);
    return root.contains(place) ? root.at(place) : none;
  };
  std::string own;
  for (int depth = 0; depth < deepest_definition; ++depth) {
    for (const char* inner : {"/source_crs", "/components/0"}) {
      own += at(own + inner).is_object() ? inner : "";
    }
  }
  const auto number_at = [&](const std::string& path) {
    const Value& value = at(own + path);
    return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
  };
  const Value& name = at(own + "/name");
  CrsDefinition found{name.is_string() ? name.get<std::string>() : ""};
  found.is_geographic = at(own + "/coordinate_system/subtype") == "ellipsoidal" ||
                        at(own + "/type") == "GeographicCRS";
  found.unit = number_at("/coordinate_system/axis/0/unit/conversion_factor");
  found.radius = number_at("/datum/ellipsoid/semi_major_axis");
  found.radius = found.radius ? found.radius : number_at("/datum/ellipsoid/radius");
  found.code = at(own + "/id/authority") == "EPSG" ? code_from(number_at("/id/code")) : 0;
  return found;
}

CrsDefinition from_proj_string(std::string_view text) {
  CrsDefinition found;
  const std::string lower = lower_case(text);
  for (std::string_view word : split(lower, ' ')) {
    skip(word, "+");
    if (skip(word, "proj=") || skip(word, "o_proj=")) {
      found.is_geographic |= is_among(word, " longlat latlong lonlat latlon ");
    } else if (skip(word, "a=") || skip(word, "r=")) {
      found.radius = parse_number(word);
    } else if (skip(word, "init=epsg:")) {
      found.code = code_from(parse_number(word));
    }
  }
  return found;
}

}  // namespace

std::optional<CrsDefinition> parse_crs_definition(std::string_view text) {
  if (text.starts_with('{')) {
    return from_projjson(text);
  }
  if (text.find('[') != std::string_view::npos) {
    return from_wkt(text);
  }
  const bool is_for_proj =
      text.find("proj=") != std::string_view::npos || text.starts_with("+init=");
  return is_for_proj ? std::optional(from_proj_string(text)) : std::nullopt;
}

}  // namespace frechet::io
