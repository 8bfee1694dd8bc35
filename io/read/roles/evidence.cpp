#include "read/roles/evidence.hpp"

#include <utility>

namespace frechet::io {

Evidence::Evidence(const Points& points, const Grouped& rows, const Labels& labels,
                   const std::vector<double>* times) {
  // For each value: the last curve that had it, plus one, and the row.
  std::vector<std::pair<std::size_t, Code>> last(labels.values.size());
  const auto time_between = [&](Code from, Code to) {
    return times == nullptr ? NAN : (*times)[to] - (*times)[from];
  };
  const auto clash = [&](Code from, Code to, double step) {
    return static_cast<std::size_t>(step > 0 && time_between(from, to) == 0);
  };
  for (std::size_t curve = 0; curve < rows.size(); ++curve) {
    const auto own = rows[curve];
    const Code first = labels.codes[own[0]];
    if (std::ranges::all_of(own, [&](Code row) { return labels.codes[row] == first; })) {
      continue;
    }
    rows_seen += own.size();
    last[first] = {curve + 1, own[0]};
    for (std::size_t k = 1; k < own.size(); ++k) {
      const Code row = own[k];
      const double step = points.step(own[k - 1], row);
      const bool is_change = labels.codes[own[k - 1]] != labels.codes[row];
      travel += step;
      clashes += clash(own[k - 1], row, step);
      (is_change ? pauses : duration) += time_between(own[k - 1], row);
      changes.insert(changes.end(), static_cast<std::size_t>(is_change), step);
      const auto [seen_in, before] = std::exchange(last[labels.codes[row]], {curve + 1, row});
      if (seen_in != curve + 1) {
        ++added;
        continue;
      }
      const double own_step = is_change ? points.step(before, row) : step;
      travel_if_split += own_step;
      longest_if_split = std::max(longest_if_split, own_step);
      ++steps_if_split;
      moves_if_split += own_step > 0 ? 1 : 0;
      clashes_if_split += clash(before, row, own_step);
    }
  }
}

bool Evidence::shows_tracks(double factor) const {
  // Tracks of fewer than two fixes on average would settle any clash.
  if (2 * steps_if_split < rows_seen || added == 0) {
    return false;
  }
  if (clashes >= 2 && 20 * clashes >= rows_seen && 10 * clashes_if_split <= clashes &&
      alternates()) {
    return true;
  }
  const double leap = factor * travel_if_split / static_cast<double>(steps_if_split);
  const auto jumps = std::ranges::count_if(changes, [&](double step) { return step > leap; });
  return 5 * jumps >= 3 * std::ssize(changes);
}

bool Evidence::breaks(double factor) const {
  const auto is_break = [&](double step) { return step > factor * longest_if_split; };
  return 2 * std::ranges::count_if(changes, is_break) >= std::ssize(changes);
}

bool Evidence::tears() const {
  return changes.size() > added && rows_seen >= 10 && travel_if_split > 1.25 * travel;
}

}  // namespace frechet::io
