// Chooses the columns that hold the coordinates, or the geometry.
#include <array>
#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/angles.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/layout.hpp"
#include "read/roles/notation.hpp"
#include "read/roles/poses.hpp"
#include "read/roles/unnamed_coordinates.hpp"

namespace frechet::io {
namespace {

bool is_value(std::string_view field) { return looks_numeric(field) || parse_angle(field); }

struct Pair {
  Columns columns;
  Wording wording;
  bool is_geographic;
};

class CoordinateFinder {
 public:
  CoordinateFinder(Header& header, Layout& layout, CurveSet& set)
      : header_(header), meanings_(header.meanings), layout_(layout), set_(set) {}

  void find() {
    Columns chosen = header_.table.coordinates;
    set_.crs = header_.table.crs;
    for (std::size_t k = 0; header_.table.coordinates.empty() && k < header_.request.columns.size();
         ++k) {
      chosen.push_back(header_.column_called(header_.request.columns[k], "columns"));
    }
    weigh_values();
    if (chosen.empty()) {
      const Columns lines = geometry_column(true);
      chosen = lines.empty() || sums_up_rows(lines[0]) ? named_coordinates() : lines;
      chosen = chosen.empty() ? geometry_column(false) : chosen;
      chosen = chosen.empty() ? lines : chosen;
      if (chosen.empty()) {
        chosen = unnamed_coordinates(header_, set_);
        for (const std::size_t column : chosen) {
          set_.axes.push_back(header_.name(column));
        }
      }
    } else if (chosen.size() == 1 && !header_.most_are(chosen[0], is_value)) {
      meanings_[chosen[0]].role = Role::geometry;
    }
    if (chosen.size() == 1 && content_of(chosen[0]) != Content::none) {
      take_geometry(chosen[0]);
    } else {
      take_coordinates(chosen);
    }
  }

 private:
  /// The values take an axis from a name that they do not bear out, and may give one.
  void weigh_values() {
    for (const std::size_t column : named_quaternions(header_)) {
      meanings_[column].axis = Axis::none;
      meanings_[column].is_quantity = true;
    }
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      Meaning& meaning = meanings_[column];
      if (meaning.role == Role::hemisphere && header_.most_are(column, is_value)) {
        meaning = {};
      }
      if (meaning.axis != Axis::none && meaning.wording != Wording::plain && !bears_out(column)) {
        meaning.axis = Axis::none;
      }
      if (!is_angle(meaning.axis) && meaning.role == Role::unknown &&
          !header_.samples[column].empty()) {
        if (const Axis shown = axis_shown(column); shown != Axis::none) {
          meaning = {.axis = shown, .wording = Wording::glued};
        } else if (header_.all_are(column, may_be_lat_lon)) {
          meaning = {.axis = Axis::latitude, .wording = Wording::glued, .role = Role::geometry};
        }
      }
      if (!header_.samples[column].empty() && header_.most_are(column, is_surely_polyline)) {
        meaning.role = Role::geometry;
      }
    }
  }

  [[nodiscard]] bool bears_out(std::size_t column) const {
    const Meaning& meaning = meanings_[column];
    if (meaning.role == Role::hemisphere || header_.samples[column].empty()) {
      return true;
    }
    const std::vector<double> values = header_.numbers_in(column);
    const double limit = meaning.axis == Axis::latitude ? 90 : 360;
    const auto beyond =
        std::ranges::count_if(values, [&](double x) { return std::abs(x) > limit; });
    const bool may_be_a_size =
        meaning.wording == Wording::foreign && is_angle(meaning.axis) && meaning.scale == 1;
    return header_.most_are(column, is_value) &&
           (!may_be_a_size || 2 * beyond <= std::ssize(values));
  }

  /// By a hemisphere in the values, or in the next column.
  [[nodiscard]] Axis axis_shown(std::size_t column) const {
    if (header_.most_are(column, looks_like_angle)) {
      return parse_angle(header_.samples[column][0]).value_or(Angle{}).axis;
    }
    const Axis next = hemispheres_in(header_, column + 1);
    return next != Axis::none && header_.all_are(column, looks_numeric) ? next : Axis::none;
  }

  [[nodiscard]] Content content_of(std::size_t column) const {
    return content_of_column(header_.samples[column], meanings_[column].role == Role::geometry,
                             is_angle(meanings_[column].axis));
  }

  [[nodiscard]] Columns geometry_column(bool of_lines) const {
    Columns found;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const Content content = header_.is_free(column) ? content_of(column) : Content::none;
      if (content != Content::none && (content != Content::points) == of_lines) {
        found.push_back(column);
      }
    }
    const auto is_unnamed = [&](std::size_t k) { return meanings_[k].role != Role::geometry; };
    if (!std::ranges::all_of(found, is_unnamed)) {
      std::erase_if(found, is_unnamed);
    }
    // A summary or a box is a lesser copy of the line beside it.
    const auto is_lesser = [&](std::size_t k) { return names_lesser_line(header_.name(k)); };
    if (!std::ranges::all_of(found, is_lesser)) {
      std::erase_if(found, is_lesser);
    }
    if (found.size() > 1) {
      header_.refuse("both " + header_.listed({found[0]}) + " and " + header_.listed({found[1]}) +
                         " hold geometries",
                     {{"columns", "chooses"}});
    }
    return found;
  }

  /// Such as a track's bounding box, which is repeated beside each of its points.
  [[nodiscard]] bool sums_up_rows(std::size_t column) const {
    return names_lesser_line(header_.name(column)) &&
           2 * header_.distinct_values(column) <= header_.samples[column].size();
  }

  [[nodiscard]] Columns with_axis(Axis axis) const {
    constexpr std::size_t most = 50;
    Columns columns;
    for (std::size_t k = 0; k < meanings_.size() && columns.size() < most; ++k) {
      if (meanings_[k].axis == axis && header_.is_free(k) &&
          meanings_[k].role != Role::hemisphere && meanings_[k].role != Role::geometry) {
        columns.push_back(k);
      }
    }
    return columns;
  }

  void add_pairs(Axis first, Axis second, std::vector<Pair>& pairs) const {
    const Columns firsts = with_axis(first);
    const Columns seconds = with_axis(second);
    for (const std::size_t a : firsts) {
      for (const std::size_t b : seconds) {
        const Wording wording = std::max(meanings_[a].wording, meanings_[b].wording);
        const bool alone = firsts.size() == 1 && seconds.size() == 1 && is_angle(first);
        if (meanings_[a].stem == meanings_[b].stem || (alone && wording != Wording::glued)) {
          pairs.push_back({{a, b}, wording, is_angle(first)});
        }
      }
    }
  }

  /// A length or a width has two decimals at most.
  [[nodiscard]] bool may_be_sizes(const Pair& pair) const {
    return std::ranges::any_of(pair.columns, [&](std::size_t column) {
      return meanings_[column].wording == Wording::foreign &&
             header_.all_are(column, [](std::string_view field) {
               return std::abs(std::remainder(100 * parse_loosely(field).value_or(NAN), 1)) < 1e-6;
             });
    });
  }

  [[nodiscard]] Columns named_coordinates() {
    std::vector<Pair> pairs;
    add_pairs(Axis::longitude, Axis::latitude, pairs);
    for (Pair& pair : pairs) {
      pair.wording = may_be_sizes(pair) ? Wording::glued : pair.wording;
    }
    const std::vector<Pair> angles = pairs;
    add_pairs(Axis::x, Axis::y, pairs);
    // Beside degrees, eastings and northings are the same places again.
    const auto is_doubtful = [&](const Pair& pair) { return may_be_sizes(pair); };
    if (std::ranges::all_of(angles, is_doubtful) || header_.request.geo == false) {
      add_pairs(Axis::easting, Axis::northing, pairs);
    }
    const auto unwanted = [&](const Pair& pair) {
      return header_.request.geo == !pair.is_geographic;
    };
    if (!std::ranges::all_of(pairs, unwanted)) {
      std::erase_if(pairs, unwanted);
    }
    std::ranges::stable_sort(pairs, {}, &Pair::wording);
    if (pairs.empty()) {
      return {};
    }
    const Pair& best = pairs[0];
    if (pairs.size() > 1 && pairs[1].wording == best.wording) {
      if (angles.empty() && best.wording >= Wording::qualified) {
        return {};  // hand_x, hand_y, foot_x, foot_y is one pose.
      }
      if (!best.is_geographic || pairs[1].is_geographic || best.wording == Wording::plain) {
        header_.refuse("both " + header_.listed(best.columns) + " and " +
                           header_.listed(pairs[1].columns) + " could be the coordinates",
                       {{"columns", "chooses"}});
      }
    }
    if (!best.is_geographic && !angles.empty() && !header_.request.geo) {
      set_.note(header_.listed(best.columns) + " are read as the coordinates, and not " +
                    header_.listed(angles[0].columns),
                {{"columns", "chooses"}});
    }
    Columns columns = best.is_geographic ? best.columns : with_height(best.columns);
    // Nobody writes degrees under tx, ty and tz.
    set_.is_planar = columns.size() == 3 && best.wording >= Wording::qualified;
    return columns;
  }

  [[nodiscard]] Columns with_height(Columns columns) const {
    for (const std::size_t z : with_axis(Axis::z)) {
      if (columns.size() == 2 &&
          (meanings_[z].stem == meanings_[columns[0]].stem || meanings_[z].stem.empty())) {
        columns.push_back(z);
      }
    }
    return columns;
  }

  void take_geometry(std::size_t column) {
    const Content content = content_of(column);
    layout_.geometry = column;
    layout_.holds_lines = content != Content::points;
    header_.uses[column] = "geometry";
    const bool names_angles =
        is_angle(meanings_[column].axis) && meanings_[column].role == Role::geometry;
    if (names_angles && meanings_[column].wording == Wording::glued &&
        !header_.all_are(column, is_geo_uri)) {
      set_.note(header_.describe(column) +
                " is read as latitude, then longitude (the name lat_lon or lon_lat settles it)");
    }
    if (set_.crs.name.empty() && (names_angles || content == Content::polylines)) {
      set_.crs = lon_lat();
    }
  }

  void take_coordinates(Columns chosen) {
    const auto axis = [&](std::size_t k) {
      return k < chosen.size() ? meanings_[chosen[k]].axis : Axis::none;
    };
    if (axis(0) == Axis::latitude && axis(1) == Axis::longitude) {
      std::swap(chosen[0], chosen[1]);
    }
    const bool geographic = axis(0) == Axis::longitude && axis(1) == Axis::latitude;
    if (geographic && header_.table.coordinates.empty()) {
      set_.crs = lon_lat();
    }
    set_.has_named_axes = axis(0) != Axis::none;
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      Coordinate& coordinate = layout_.coordinates.emplace_back(Coordinate{chosen[k]});
      header_.uses[chosen[k]] = k < 3 ? std::string(1, "xyz"[k]) : "x" + std::to_string(k + 1);
      if (k < 2 && (geographic || header_.request.geo == true)) {
        coordinate.axis = k == 0 ? Axis::longitude : Axis::latitude;
        coordinate.scale = geographic ? meanings_[chosen[k]].scale : 1;
        header_.uses[chosen[k]] = k == 0 ? "longitude" : "latitude";
      }
    }
    if (geographic) {
      find_notation(header_, layout_.coordinates[0], layout_.coordinates[1], set_);
    }
  }

  Header& header_;
  std::vector<Meaning>& meanings_;
  Layout& layout_;
  CurveSet& set_;
};

}  // namespace

void find_coordinates(Header& header, Layout& layout, CurveSet& set) {
  CoordinateFinder(header, layout, set).find();
}

}  // namespace frechet::io
