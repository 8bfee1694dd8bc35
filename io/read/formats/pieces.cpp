#include "read/formats/pieces.hpp"

#include <algorithm>
#include <map>

#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

CurveView view_of(const Line& line) { return {line.coordinates, line.dimension}; }

void drop_empty(std::vector<Line>& lines) {
  std::erase_if(lines, [](const Line& line) { return line.coordinates.empty(); });
}

bool follows(const Line& before, const Line& line) {
  const CurveView end = view_of(before);
  const CurveView start = view_of(line);
  return end.size() > 0 && start.size() > 0 && std::ranges::equal(end[end.size() - 1], start[0]);
}

/// In degrees: a writer may round one copy to five decimals.
bool pass_the_same_places(const Line& one, const Line& other) {
  constexpr double rounding = 1e-5;
  const CurveView a = view_of(one);
  const CurveView b = view_of(other);
  bool same = a.size() == b.size();
  for (std::size_t k = 0; same && k < a.size(); ++k) {
    same = std::abs(a[k][0] - b[k][0]) < rounding && std::abs(a[k][1] - b[k][1]) < rounding;
  }
  return same;
}

}  // namespace

bool are_pieces(const std::vector<Line>& lines) {
  std::size_t links = 0;
  for (std::size_t k = 1; k < lines.size(); ++k) {
    const bool is_step = view_of(lines[k]).size() == 2;
    // Laps all start and end at one place.
    const bool is_part = lines[k].name == lines[k - 1].name && !follows(lines[k], lines[k]);
    links += (is_step || is_part) && follows(lines[k - 1], lines[k]) ? 1 : 0;
  }
  return links >= 2 && 4 * links >= 3 * (lines.size() - 1);
}

std::size_t join_pieces(std::vector<Line>& lines) {
  drop_empty(lines);
  const std::size_t count = lines.size();
  for (std::size_t k = 1, whole = 0; k < count; ++k) {
    if (follows(lines[whole], lines[k])) {
      lines[whole].extend(lines[k]);
    } else {
      whole = k;
    }
  }
  drop_empty(lines);
  return count - lines.size();
}

std::size_t merge_copies(std::vector<Line>& lines, const Line& points) {
  // A copy is among the first few of its size that are left, so the search stays linear.
  constexpr int most_tried = 20;
  drop_empty(lines);
  const std::size_t count = lines.size();
  std::multimap<std::size_t, Line*> timed;
  std::vector<Line*> untimed;
  for (Line& line : lines) {
    if (has_time(line.times)) {
      timed.emplace(view_of(line).size(), &line);
    } else {
      untimed.push_back(&line);
    }
  }
  for (Line* line : untimed) {
    auto [other, end] = timed.equal_range(view_of(*line).size());
    for (int tried = 0; other != end && !pass_the_same_places(*line, *other->second);) {
      other = ++tried < most_tried ? std::next(other) : end;
    }
    if (other != end) {
      Line& copy = *other->second;
      timed.erase(other);
      Line& first = *std::min(line, &copy);
      Line& second = *std::max(line, &copy);
      std::string name = first.name;
      copy.other_name = second.name;
      copy.name = std::move(name);
      if (&first == line) {
        std::swap(first, second);
      }
      second.coordinates.clear();
    } else if (has_time(points.times) && pass_the_same_places(*line, points)) {
      line->times = points.times;
      line->source_rows = points.source_rows;
    }
  }
  drop_empty(lines);
  return count - lines.size();
}

}  // namespace frechet::io
