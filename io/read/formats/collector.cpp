#include "read/formats/collector.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/text.hpp"
#include "read/roles/order.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

/// Gives an id that has come before .2, .3 and so on.
void number_repeats(std::vector<Entry>& curves) {
  // Most files have none, and sorting their hashes shows that far sooner than a map is filled.
  std::vector<std::size_t> hashes(curves.size());
  std::ranges::transform(curves, hashes.begin(), std::hash<std::string>(), &Entry::id);
  std::ranges::sort(hashes);
  if (std::ranges::adjacent_find(hashes) == hashes.end()) {
    return;
  }
  std::unordered_map<std::string, std::size_t> uses;
  for (Entry& curve : curves) {
    const std::string name = curve.id;
    while (!uses.try_emplace(curve.id, 1).second) {
      curve.id = name + "." + std::to_string(++uses[name]);
    }
  }
}

}  // namespace

void Line::extend(Line& next) {
  const auto append = [](auto& own, const auto& more, std::size_t skipped) {
    if (own.empty() || more.empty()) {
      own.clear();
    } else {
      own.insert(own.end(), more.begin() + static_cast<std::ptrdiff_t>(skipped), more.end());
    }
  };
  append(coordinates, next.coordinates, dimension);
  append(times, next.times, 1);
  append(source_rows, next.source_rows, 1);
  next.coordinates.clear();
}

void Collector::add_point(const std::array<double, 3>& place) {
  if (rows_of_points_.empty() || rows_of_points_.back().row != row_count_) {
    rows_of_points_.push_back({row_name_, row_count_, 0});
  }
  multipoints_ += ++rows_of_points_.back().count == 2 ? 1 : 0;
  points_.coordinates.insert(points_.coordinates.end(), place.begin(), place.end());
}

void Collector::use_crs(const Crs& crs) {
  if (crs_ && !overruled_ && crs != *crs_) {
    const bool both_named = !crs.name.empty() && !crs_->name.empty();
    if (both_named && !agree(crs, *crs_)) {
      throw MixedSystems("geometries with the CRS " + label_of(*crs_) + " and with " +
                         label_of(crs) + " are mixed: convert them to one");
    }
    if (!both_named && crs.geo != crs_->geo) {
      const Remedy geo{"geo"};
      throw MixedSystems("geometries with and without a geographic CRS are mixed",
                         {geo, {"planar", "settles it"}});
    }
  }
  if (!crs_ || crs_->name.empty()) {
    crs_ = crs;
  }
}

bool Collector::has_vertices_from(std::size_t line) const {
  return std::ranges::any_of(std::span(lines_).subspan(line),
                             [](const Line& one) { return !one.coordinates.empty(); });
}

void Collector::clear() {
  lines_.clear();
  points_.coordinates.clear();
  rows_of_points_.clear();
  row_count_ = multipoints_ = 0;
}

void Collector::join_cut_lines() {
  Line* before = nullptr;
  for (Line& line : lines_) {
    const std::vector<double>& own = line.coordinates;
    const bool may_join = line.continues && before != nullptr &&
                          before->dimension == line.dimension && !own.empty() &&
                          !before->coordinates.empty();
    const double* end = may_join ? &before->coordinates.back() + 1 - line.dimension : nullptr;
    if (may_join && std::abs(own[0]) == 180 && end[0] == -own[0] && end[1] == own[1]) {
      before->extend(line);
    } else {
      before = &line;
    }
  }
}

void Collector::make_lines_of_points(CurveSet& set) {
  if (!has_multipoints()) {
    if (const std::size_t count = points_.coordinates.size() / 3; count > 1) {
      set.note("it has no lines, so its " + std::to_string(count) +
               " points are read as one curve");
    }
    lines_.push_back(std::move(points_));
    return;
  }
  std::span<const double> rest(points_.coordinates);
  for (const auto& [name, row, count] : rows_of_points_) {
    const auto own = rest.first(count * points_.dimension);
    lines_.push_back({name, {own.begin(), own.end()}, points_.dimension, false, row});
    rest = rest.subspan(own.size());
  }
}

CurveSet Collector::finish(const Crs& otherwise) && {
  CurveSet set;
  set.crs = crs(otherwise);
  set.rows = std::move(rows_);
  if (set.crs.geo) {
    join_cut_lines();
  }
  std::erase_if(lines_, [](const Line& line) { return line.coordinates.empty(); });
  if (lines_.empty() && !points_.coordinates.empty()) {
    make_lines_of_points(set);
  }
  std::size_t total = 0;
  std::size_t timed = 0;
  for (const Line& line : lines_) {
    total += line.coordinates.size();
    timed += line.times.size();
  }
  if (lines_.size() > 1) {
    set.coordinates.reserve(total);
    set.times.reserve(timed);
    set.source_rows.reserve(timed);
  }
  set.curves.reserve(lines_.size());
  for (Line& line : lines_) {
    std::string id = trimmed(line.name).empty() ? std::to_string(set.curves.size() + 1)
                                                : std::string(trimmed(line.name));
    const CurveView curve(line.coordinates, line.dimension);
    if (line.source_rows.empty() && line.row > 0) {
      line.source_rows.assign(curve.size(), static_cast<SourceRow>(line.row - 1));
    }
    line.times.resize(has_time(line.times) && !is_frozen(line.times) ? line.times.size() : 0);
    if (lines_.size() > 1) {
      set.add(std::move(id), curve, line.times, line.source_rows);
    } else {
      set.curves.push_back({.id = std::move(id),
                            .size = curve.size(),
                            .dimension = line.dimension,
                            .first_time = line.times.empty() ? CurveSet::absent : 0,
                            .first_row = line.source_rows.empty() ? CurveSet::absent : 0});
      set.coordinates = std::move(line.coordinates);
      set.times = std::move(line.times);
      set.source_rows = std::move(line.source_rows);
    }
    set.curves.back().row = by_rows_ ? line.row : 0;
    set.curves.back().alias = std::move(line.other_name);
    line = {};
  }
  number_repeats(set.curves);
  put_in_order(set, order_);
  return set;
}

CurveSet Collector::finish(const Crs& otherwise, const char* format,
                           const SkippedRows& skipped) && {
  CurveSet set = std::move(*this).finish(otherwise);
  set.files[0].format = format;
  skipped.report(set);
  return set;
}

}  // namespace frechet::io
