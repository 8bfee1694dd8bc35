#include "read/settle.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/crs_definition.hpp"
#include "common/text.hpp"
#include "read/roads/road_columns.hpp"
#include "read/roles/motion.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {
namespace {

/// A step of this many mean steps is a jump.
constexpr double jump = 10;

std::string place_of(const CurveSet& set, const Entry& curve, std::size_t vertex) {
  return "vertex " + std::to_string(vertex) +
         (set.curves.size() > 1 ? " of curve " + in_quotes(curve.id) : "");
}

/// Such as "ESRI:104199", which says nothing to a program that lacks that register.
bool is_unknown(const Crs& crs) {
  return !crs.geo && !crs.name.empty() && !has_epsg_code(crs) && !parse_crs_definition(crs.name);
}

void settle_crs(CurveSet& set, const Request& request) {
  bool is_looked_up = false;
  if (!request.geo && is_unknown(set.crs) && request.define_crs) {
    const Crs defined = crs_named(request.define_crs(set.crs.name));
    is_looked_up = !is_unknown(defined);
    set.crs = defined.geo || has_other_angles(defined) ? defined : set.crs;
  }
  if (request.geo == false) {
    set.crs = {};
  } else if (request.geo == true) {
    set.crs = lon_lat();
  } else if (set.crs.name == plain_plane) {
    set.crs = {};
    set.is_planar = true;
  } else if (has_other_angles(set.crs)) {
    throw FormatError(
        "the CRS " + label_of(set.crs) + " is not in degrees on the Earth: convert it",
        {compare_as_planar});
  } else if (auto note = note_on_mercator(set.crs)) {
    set.notes.push_back(std::move(*note));
  } else if (is_unknown(set.crs) && !is_looked_up) {
    set.note("its CRS " + label_of(set.crs) + " has no EPSG code, so it is read as planar" +
                 (request.define_crs ? "" : ". The Python package looks it up, with pyproj"),
             {{"geo", "takes it for degrees"}});
  }
}

/// A planar curve with no height at all has two coordinates. One that lacks some has a fault.
void settle_heights(CurveSet& set, const Request& request) {
  const auto lacks_height = [&](const Entry& curve, std::size_t k) {
    return curve.dimension == 3 && std::isnan(set.coordinates[curve.start + 3 * k + 2]);
  };
  const auto heights_lacking = [&](const Entry& curve) {
    std::size_t count = 0;
    for (std::size_t k = 0; curve.dimension == 3 && k < curve.size; ++k) {
      count += lacks_height(curve, k) ? 1 : 0;
    }
    return count;
  };
  if (std::ranges::none_of(set.curves, heights_lacking)) {
    return;
  }
  SkippedRows skipped(request);
  bool flat = false;
  const auto dimension_of = [&](const Entry& curve) {
    flat = heights_lacking(curve) == curve.size;
    return flat ? 2 : curve.dimension;
  };
  set.compact(dimension_of, [&](const Entry& curve, std::size_t k) {
    const bool valid = flat || !lacks_height(curve, k);
    if (!valid) {
      skipped.add(
          [&] { return FormatError(place_of(set, curve, k) + " has no z, but others have"); });
    }
    return valid;
  });
  skipped.report(set);
}

bool is_origin(std::span<const double> place) { return place[0] == 0 && place[1] == 0; }

bool is_off_the_globe(std::span<const double> place) {
  return std::abs(place[0]) > 360 || std::abs(place[1]) > 90;
}

/// A receiver without a fix may report 0,0. A real visit there comes in ordinary steps.
bool jumps_to_origin(CurveView curve) {
  std::size_t first = 0;
  while (first < curve.size() && !is_origin(curve[first])) {
    ++first;
  }
  double travel = 0;
  double nearest = HUGE_VAL;
  std::size_t others = 0;
  for (std::size_t k = 0, last = 0; first < curve.size() && k < curve.size(); ++k) {
    if (!is_origin(curve[k])) {
      const double east = std::remainder(curve[k][0] - curve[last][0], 360);
      travel += others++ == 0 ? 0 : std::hypot(east, curve[k][1] - curve[last][1]);
      nearest = std::min(nearest, std::hypot(std::remainder(curve[k][0], 360), curve[k][1]));
      last = k;
    }
  }
  // With one other fix, there is no step to go by: take a degree.
  const double step = others > 1 ? travel / static_cast<double>(others - 1) : 1;
  return others > 0 && nearest > std::max(jump * step, 1.0);
}

/// Notes the vertices for which `is_doubtful` holds in the curves for which `has_doubt` does.
template <class HasDoubt, class IsDoubtful>
void doubt_fixes(CurveSet& set, const Request& request, const std::string& what,
                 const HasDoubt& has_doubt, const IsDoubtful& is_doubtful) {
  std::size_t count = 0;
  std::string first;
  for (const Entry& curve : set.curves) {
    const CurveView view = set.view(curve);
    const std::size_t size = has_doubt(view) ? view.size() : 0;
    for (std::size_t k = 0; k < size; ++k) {
      if (is_doubtful(view[k]) && count++ == 0) {
        first = place_of(set, curve, k);
      }
    }
  }
  if (count == 0) {
    return;
  }
  const std::string text = first + " " + what;
  const std::string all = counted(count, "such fix", "such fixes");
  if (!request.skip_invalid) {
    set.note(text, {{"skip_invalid", "drops " + all}});
    return;
  }
  bool doubted = false;
  set.compact(
      [&](const Entry& curve) {
        doubted = has_doubt(set.view(curve));
        return curve.dimension;
      },
      [&](const Entry& curve, std::size_t k) {
        return !doubted || !is_doubtful(set.view(curve)[k]);
      });
  if (set.curves.empty()) {
    throw FormatError(text);
  }
  set.note(text + "; skipped " + all);
}

void settle_degrees(CurveSet& set, const Request& request) {
  set.drop_heights();
  for (const Entry& curve : set.curves) {
    if (curve.dimension != 2) {
      throw FormatError("it has dimension " + std::to_string(curve.dimension) +
                            ", but longitude and latitude are two columns",
                        {{"columns", "chooses them"}});
    }
  }
  const CurveView all(set.coordinates, 2);
  std::size_t off = 0;
  while (off < all.size() && is_off_the_globe(all[off])) {
    ++off;
  }
  if (off == all.size() && !request.skip_invalid) {
    set.note(
        "every vertex has a latitude beyond 90 or a longitude beyond 360: they may be swapped, "
        "scaled, or projected",
        {compare_as_planar});
    return;
  }
  doubt_fixes(
      set, request, "has a latitude beyond 90 or a longitude beyond 360",
      [](CurveView) { return true; }, is_off_the_globe);
  doubt_fixes(set, request, "jumps to 0,0, as when a receiver has no fix", jumps_to_origin,
              is_origin);
}

/// Fractions that fit on the globe in one order or the other, and that take small steps far from 0.
bool looks_like_degrees(const CurveSet& set) {
  constexpr std::size_t most_seen = 10'000;
  std::array<double, 2> largest{};
  std::vector<double> steps;
  double nearest = HUGE_VAL;
  bool fractions = false;
  for (const Entry& curve : set.curves) {
    if (curve.dimension != 2 && curve.dimension != 3) {
      return false;
    }
    const CurveView view = set.view(curve);
    for (std::size_t k = 0; k < view.size() && steps.size() < most_seen; ++k) {
      const double x = view[k][0];
      const double y = view[k][1];
      largest = {std::max(largest[0], std::abs(x)), std::max(largest[1], std::abs(y))};
      nearest = is_origin(view[k]) ? nearest : std::min(nearest, std::hypot(x, y));
      fractions = fractions || x != std::floor(x) || y != std::floor(y);
      if (k > 0) {
        steps.push_back(std::hypot(x - view[k - 1][0], y - view[k - 1][1]));
      }
    }
  }
  std::ranges::sort(steps);
  std::ranges::sort(largest);
  // Under x and y, or a CRS, they are more often planar, so the steps must be those of a GPS track.
  const double longest_step = set.has_named_axes || !set.crs.name.empty() ? 0.02 : nearest / jump;
  return fractions && largest[0] <= 90 && largest[1] <= 360 && nearest > 1 && !steps.empty() &&
         steps[steps.size() / 2] < longest_step;
}

/// Gives each row one curve. A row without a name has its number for an id.
void settle_rows(CurveSet& set) {
  if (std::ranges::count(set.curves, 0, &Entry::row) > 0) {
    return;
  }
  std::vector<Entry> rows(set.rows.size());
  for (Entry& curve : set.curves) {
    Entry& own = rows[curve.row - 1];
    if (own.size > 0) {
      throw FormatError("its geometry " + std::to_string(curve.row) +
                        " holds several curves, and a row can be only one: merge its lines, or "
                        "give each a row");
    }
    own = std::move(curve);
  }
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k].id = set.rows[k].empty() ? std::to_string(k + 1) : std::move(set.rows[k]);
  }
  set.curves = std::move(rows);
}

}  // namespace

CurveSet settled(CurveSet set, const Request& request) {
  settle_crs(set, request);
  if (request.expects_degrees && !request.geo && !set.is_planar && set.crs == Crs() &&
      looks_like_degrees(set)) {
    set.crs = lon_lat();
    set.note("it names no CRS, and is read in degrees, as the tracks are");
  }
  if (set.crs.geo) {
    settle_degrees(set, request);
  } else {
    settle_heights(set, request);
  }
  if (set.curves.empty()) {
    throw NoCurves("there is no curve with a valid vertex in it");
  }
  if (set.curves[0].dimension > most_dimensions) {
    throw FormatError("it has " + std::to_string(set.curves[0].dimension) +
                      " coordinates a vertex, and the limit is " + std::to_string(most_dimensions) +
                      ": each row should be one vertex");
  }
  if (!request.geo && !set.is_planar && !set.crs.geo && !is_unknown(set.crs) &&
      looks_like_degrees(set)) {
    set.note(
        "its values look like degrees, but " +
            (set.crs.name.empty() ? "nothing says so"
                                  : "its CRS " + label_of(set.crs) + " is not known to have them") +
            ", and they are read as planar",
        {{"geo", "takes them for longitude, then latitude"}, {"planar", "confirms the plane"}});
  }
  note_impossible_motion(set);
  settle_rows(set);
  if (request.roads) {
    give_curves_their_roads(set, *request.roads);
  }
  return set;
}

}  // namespace frechet::io
