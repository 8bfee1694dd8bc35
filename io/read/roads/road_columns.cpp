#include "read/roads/road_columns.hpp"

#include <algorithm>
#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

/// The likeliest first: pgRouting, OSMnx, GMNS, ArcGIS and the TIGER files have these.
constexpr std::array<std::array<std::string_view, 2>, 14> node_names{{{"source", "target"},
                                                                      {"sourceid", "targetid"},
                                                                      {"sourcenode", "targetnode"},
                                                                      {"u", "v"},
                                                                      {"fromnode", "tonode"},
                                                                      {"fromnodeid", "tonodeid"},
                                                                      {"nodefrom", "nodeto"},
                                                                      {"fromid", "toid"},
                                                                      {"startnode", "endnode"},
                                                                      {"startnodeid", "endnodeid"},
                                                                      {"fnode", "tnode"},
                                                                      {"anode", "bnode"},
                                                                      {"fjnctid", "tjnctid"},
                                                                      {"tnidf", "tnidt"}}};
constexpr std::array<std::string_view, 4> oneway_names{"oneway", "isoneway", "dirtravel",
                                                       "directed"};
constexpr std::array<std::string_view, 6> street_names{"name",     "streetname", "roadname",
                                                       "fullname", "street",     "osmname"};
/// A Shapefile cuts a name to ten letters.
constexpr std::array<std::array<std::string_view, 2>, 2> cost_names{
    {{"cost", "reversecost"}, {"cost", "reverseco"}}};

/// The last part of a dotted name, in lower case and with only its letters and digits.
std::string bare_name(std::string_view name) {
  std::string bare = lower_case(name.substr(name.rfind('.') + 1));
  std::erase_if(bare, [](char c) { return c == '_' || c == '-' || is_space(c); });
  return bare;
}

class RoadColumns {
 public:
  RoadColumns(const InputTable& table, const RoadRequest& request) : table_(table) {
    std::ranges::transform(table.names, std::back_inserter(bare_), bare_name);
    if (!request.nodes.empty() && request.nodes.size() != 2 &&
        request.nodes != std::vector<std::string>{"none"}) {
      throw FormatError("the nodes are two columns, a source and a target",
                        {{"nodes", "names them"}});
    }
    if (request.nodes.size() == 2) {
      nodes = {named(request.nodes[0], "nodes"), named(request.nodes[1], "nodes")};
    }
    nodes = request.nodes.empty() ? first_pair(node_names) : nodes;
    if (!request.oneway) {
      oneway = request.oneway_column.empty() ? first_of(oneway_names)
                                             : Columns{named(request.oneway_column, "oneway")};
      costs = oneway.empty() ? first_pair(cost_names) : Columns();
    }
    name = first_of(street_names);
  }

  [[nodiscard]] Columns all() const {
    Columns columns;
    for (const Columns* some : {&nodes, &oneway, &costs, &name}) {
      columns.insert(columns.end(), some->begin(), some->end());
    }
    return columns;
  }

  /// Each is empty if the table lacks it.
  Columns nodes;
  Columns oneway;
  /// As in pgRouting, where a negative one closes that direction, and osm2po, where a million does.
  Columns costs;
  Columns name;

 private:
  [[nodiscard]] std::size_t find(std::string_view bare) const {
    return std::ranges::find(bare_, bare) - bare_.begin();
  }

  [[nodiscard]] Columns first_pair(std::span<const std::array<std::string_view, 2>> pairs) const {
    for (const auto& [first, second] : pairs) {
      if (std::max(find(first), find(second)) < bare_.size()) {
        return {find(first), find(second)};
      }
    }
    return {};
  }

  [[nodiscard]] Columns first_of(std::span<const std::string_view> names) const {
    const auto found = std::ranges::find_first_of(names, bare_);
    return found == names.end() ? Columns() : Columns{find(*found)};
  }

  /// By its name, or else by its number from 1.
  [[nodiscard]] std::size_t named(const std::string& wanted, const char* option) const {
    std::size_t column = std::ranges::find(table_.names, wanted) - table_.names.begin();
    column = column < bare_.size() ? column : find(bare_name(wanted));
    if (column < bare_.size()) {
      return column;
    }
    const double number = leading_digits(wanted) == wanted.size() ? plain_number(wanted) : 0;
    if (std::isnan(number) || number < 1 || number > static_cast<double>(table_.width)) {
      throw table_.error(0, "there is no column " + in_quotes(wanted)).with({{option, "names it"}});
    }
    return static_cast<std::size_t>(number) - 1;
  }

  const InputTable& table_;
  std::vector<std::string> bare_;
};

/// Data frames and spreadsheets may write a whole number with a point or an exponent.
std::string as_plain(std::string_view value) {
  const double number =
      leading_digits(value) == value.size() ? NAN : parse_loosely(value).value_or(NAN);
  return number == std::floor(number) && std::abs(number) < 0x1p53 ? format_number(number, false)
                                                                   : std::string(value);
}

/// The words of OpenStreetMap, osm2pgrouting, ArcGIS and HERE, and the usual ones for true and
/// false. A lone T or F is left to the caller.
std::optional<Direction> direction_in(std::string_view value) {
  const std::string word = lower_case(as_plain(value));
  if (is_missing(value) ||
      is_among(word, " 0 2 no n false b both two-way twoway reversible alternating unknown ")) {
    return Direction::both;
  }
  if (is_among(word, " 1 yes y true ft forward ")) {
    return Direction::forward;
  }
  return is_among(word, " -1 tf reverse reversed backward ") ? std::optional(Direction::backward)
                                                             : std::nullopt;
}

/// The rows with a lone T or F. Beside B for both, as in Geofabrik's Shapefiles and HERE's maps,
/// these mean to and from the first vertex. Else they mean true and false.
struct Letters {
  void settle(std::vector<RoadFacts>& roads, CurveSet& set) const {
    for (const auto& [row, is_t] : rows) {
      const Direction beside_b = is_t ? Direction::backward : Direction::forward;
      const Direction as_truth = is_t ? Direction::forward : Direction::both;
      roads[row].direction = has_b ? beside_b : as_truth;
    }
    if (has_capitals && !has_b) {
      set.note("its one-way column has no B for both, so T and F are read as true and false");
    }
  }

  std::vector<std::pair<std::size_t, bool>> rows;
  bool has_b = false;
  bool has_capitals = false;
};

Direction direction_by_costs(const Row& row, const Columns& costs) {
  const auto is_closed = [&](std::size_t k) {
    const double cost = parse_loosely(row.field(costs[k])).value_or(0);
    return cost < 0 || cost == 1e6;
  };
  if (is_closed(0) == is_closed(1)) {
    return Direction::both;
  }
  return is_closed(1) ? Direction::forward : Direction::backward;
}

}  // namespace

bool may_describe_roads(const std::string& name, const RoadRequest& request) {
  const std::string bare = bare_name(name);
  const auto is_in = [&](const auto& names) { return std::ranges::count(names, bare) > 0; };
  const auto is_asked = [&](const std::string& own) { return bare_name(own) == bare; };
  return is_in(oneway_names) || is_in(street_names) || std::ranges::any_of(cost_names, is_in) ||
         std::ranges::any_of(node_names, is_in) || is_asked(request.oneway_column) ||
         std::ranges::any_of(request.nodes, is_asked);
}

std::vector<RoadFacts> read_road_columns(InputTable& table, const Request& request,
                                         const std::function<bool(const Row&)>& is_data,
                                         bool numbers_all_rows, CurveSet& set) {
  const RoadColumns columns(table, request.roads.value_or(RoadRequest()));
  std::vector<RoadFacts> roads;
  if (columns.all().empty()) {
    return roads;
  }
  Letters letters;
  const auto text_in = [&](const Row& row, std::size_t column) {
    return is_missing(row.field(column)) ? "" : table.text_of(row.field(column));
  };
  table.scan(columns.all(), SIZE_MAX, [&](const Row& row) {
    request.tick(roads.size());
    if (!is_data(row) || !row.looks_like_data()) {
      if (numbers_all_rows) {
        roads.emplace_back();
      }
      return true;
    }
    RoadFacts& road = roads.emplace_back();
    for (std::size_t end = 0; end < columns.nodes.size(); ++end) {
      road.nodes.at(end) = as_plain(text_in(row, columns.nodes[end]));
    }
    road.name = columns.name.empty() ? "" : text_in(row, columns.name[0]);
    road.direction =
        columns.costs.empty() ? Direction::both : direction_by_costs(row, columns.costs);
    const std::string_view value = columns.oneway.empty() ? "" : row.field(columns.oneway[0]);
    letters.has_b = letters.has_b || value == "B" || value == "b";
    if (value.size() == 1 && is_among(value, " T F t f ")) {
      letters.rows.emplace_back(roads.size() - 1, value == "T" || value == "t");
      letters.has_capitals = letters.has_capitals || value == "T" || value == "F";
    } else if (const auto direction = direction_in(value); direction && !value.empty()) {
      road.direction = *direction;
    } else if (!direction) {
      throw table
          .error(row.line, "the one-way column holds " + in_quotes(value) +
                               ", not a word such as yes, no or -1")
          .with({{"oneway", "takes all roads as two-way", {"no"}}});
    }
    return true;
  });
  letters.settle(roads, set);
  return roads;
}

void give_curves_their_roads(CurveSet& set, const RoadRequest& request) {
  if (set.roads.empty() &&
      (request.nodes.size() == 2 || (!request.oneway && !request.oneway_column.empty()))) {
    throw FormatError("it has no columns, so none can give its roads' nodes or directions");
  }
  const auto row_of = [&](std::size_t k) {
    return k < set.curves.size() && set.curves[k].first_row != CurveSet::absent
               ? std::size_t{set.source_rows[set.curves[k].first_row]}
               : SIZE_MAX;
  };
  // As a rule each row is one road, and their facts need no copy.
  std::size_t in_place = 0;
  while (row_of(in_place) == in_place) {
    ++in_place;
  }
  if (in_place == set.curves.size() && in_place == set.roads.size()) {
    return;
  }
  const std::vector<RoadFacts> rows = std::exchange(set.roads, {});
  set.roads.resize(rows.empty() ? 0 : set.curves.size());
  for (std::size_t k = 0; k < set.roads.size(); ++k) {
    if (row_of(k) >= rows.size()) {
      continue;
    }
    RoadFacts& road = set.roads[k] = rows[row_of(k)];
    // Of a row with several lines, the first starts at its source and the last ends at its target.
    road.nodes[0].resize(row_of(k - 1) == row_of(k) ? 0 : road.nodes[0].size());
    road.nodes[1].resize(row_of(k + 1) == row_of(k) ? 0 : road.nodes[1].size());
  }
}

}  // namespace frechet::io
