#include "read/curve_set.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"

namespace frechet::io {

void CurveSet::note_unplaced(std::size_t count, const std::string& record) {
  if (count > 0) {
    note("left out " + counted(count, record) + " without a position");
  }
}

std::optional<std::size_t> CurveSet::find(std::string_view id) const {
  auto found = std::ranges::find(curves, id, &Entry::id);
  if (found == curves.end() && !id.empty()) {
    const std::string plain = with_plain_spaces(id);
    found = std::ranges::find_if(curves, [&](const Entry& curve) {
      return with_plain_spaces(curve.id) == plain ||
             (curve.alias == id && id.find('/') == std::string_view::npos);
    });
  }
  const std::vector<std::string_view> wanted = split(id, '/');
  const auto has_alias = [&](const Entry& curve) {
    const std::vector<std::string_view> parts = split(curve.alias, '/');
    return std::ranges::all_of(wanted,
                               [&](auto part) { return std::ranges::count(parts, part) > 0; });
  };
  if (found == curves.end() && wanted.size() > 1 && std::ranges::count_if(curves, has_alias) == 1) {
    found = std::ranges::find_if(curves, has_alias);
  }
  return found == curves.end() ? std::nullopt : std::optional<std::size_t>(found - curves.begin());
}

std::string CurveSet::name_of(const Entry& curve) const {
  if (is_bundle) {
    return name + (name.ends_with('/') ? "" : "/") + printable(curve.id);
  }
  return curves.size() > 1 ? name + "#" + printable(curve.id) : name;
}

std::string CurveSet::listed_ids() const {
  constexpr std::size_t most_listed = 30;
  std::string text;
  for (std::size_t k = 0; k < std::min(curves.size(), most_listed); ++k) {
    text += "\n  " + printable(curves[k].id, 200) + "  (" +
            counted(curves[k].size, "vertex", "vertices") + ")";
  }
  if (curves.size() > most_listed) {
    text += "\n  and " + std::to_string(curves.size() - most_listed) + " more";
  }
  return text;
}

void CurveSet::pick(const std::string& id) {
  const auto found = find(id);
  if (!found) {
    const std::string cause = "no curve has the id " + in_quotes(id);
    if (curves.size() > 1 || !curves[0].id.empty()) {
      throw Error({name, 0, cause + ". It holds:" + listed_ids()});
    }
    throw Error(
        {name, 0, cause + ", as it holds one curve without an id", {{"id", "names an id column"}}});
  }
  const Entry& curve = curves[*found];
  CurveStore kept;
  kept.add(curve.id, view(curve), times_of(curve), rows_of(curve));
  kept.curves[0].alias = curve.alias;
  kept.curves[0].row = curve.row;
  coordinates = std::move(kept.coordinates);
  times = std::move(kept.times);
  source_rows = std::move(kept.source_rows);
  curves = std::move(kept.curves);
  roads = roads.empty() ? roads : std::vector{roads[*found]};
}

void CurveSet::drop_heights() {
  if (std::ranges::count(curves, 3, &Entry::dimension) > 0) {
    compact([](const Entry& curve) { return curve.dimension == 3 ? 2 : curve.dimension; },
            [](const Entry&, std::size_t) { return true; });
  }
}

void check_same_axes(const std::string& first, const std::vector<std::string>& first_axes,
                     const std::string& second, const std::vector<std::string>& second_axes) {
  if (first_axes != second_axes && std::ranges::is_permutation(first_axes, second_axes)) {
    Remedy by_name{"columns", "takes them by name"};
    for (const std::string& axis : first_axes) {
      by_name.values.emplace_back(printable(axis));
    }
    throw Error(
        {"", 0, first + " and " + second + " have the same columns in another order", {by_name}});
  }
}

}  // namespace frechet::io
