#include "read/roles/order.hpp"

#include "common/text.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

using Rows = std::span<const Code>;

/// Sorting that lengthens a curve by more than this is suspect.
constexpr double detour = 1.2;

std::size_t falls(Rows rows, const std::vector<double>& keys) {
  std::size_t count = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    count += keys[rows[k]] < keys[rows[k - 1]] ? 1 : 0;
  }
  return count;
}

double travel(Rows rows, const Points& points) {
  double length = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    length += points.step(rows[k - 1], rows[k]);
  }
  return length;
}

/// A row without a key stays behind the one before it. Returns those rows.
std::vector<Code> fill_gaps(Rows rows, std::vector<double>& keys) {
  const auto first = std::ranges::find_if(rows, [&](Code row) { return !std::isnan(keys[row]); });
  double last = first == rows.end() ? 0 : keys[*first];
  std::vector<Code> gaps;
  for (const Code row : rows) {
    if (std::isnan(keys[row])) {
      gaps.push_back(row);
      keys[row] = last;
    }
    last = keys[row];
  }
  return gaps;
}

/// A clock that falls by over half a day has passed midnight. So has one that rises by as much,
/// unless it never falls.
void pass_midnights(Rows rows, std::vector<double>& keys) {
  constexpr double day = seconds_a_day;
  const std::size_t fall_count = falls(rows, keys);
  const bool mostly_rises = 4 * fall_count <= rows.size();
  double before = keys[rows[0]];
  double shift = 0;
  for (std::size_t k = 1; fall_count > 0 && k < rows.size(); ++k) {
    const double change = keys[rows[k]] - before;
    before = keys[rows[k]];
    shift += change < -day / 2 ? day : 0;
    shift -= change > day / 2 && (!mostly_rises || change > 0.9 * day) ? day : 0;
    keys[rows[k]] += shift;
  }
}

/// A sequence gives each row of a curve its own number. A number of the next stop does not.
bool repeats(const Grouped& rows, const std::vector<double>& keys) {
  std::size_t count = 0;
  std::vector<double> own;
  for (std::size_t curve = 0; curve < rows.size(); ++curve) {
    own.clear();
    for (const Code row : rows[curve]) {
      own.insert(own.end(), std::isnan(keys[row]) ? 0 : 1, keys[row]);
    }
    if (!std::ranges::is_sorted(own)) {
      std::ranges::sort(own);
    }
    // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
    count += rows[curve].size() - (std::unique(own.begin(), own.end()) - own.begin());
  }
  return std::uint64_t{50} * count > rows.rows.size();
}

/// A counter that starts over now and then, in rows that are in the order of their times.
bool restarts(const Grouped& rows, const std::vector<double>& counter,
              const std::vector<double>& times) {
  std::size_t count = 0;
  for (std::size_t curve = 0; curve < rows.size(); ++curve) {
    count += falls(rows[curve], counter);
    if (falls(rows[curve], times) > 0) {
      return false;
    }
  }
  return count > 0 && 5 * count < rows.rows.size() && !repeats(rows, times);
}

/// What is sorted and by what, as the notes say it.
struct SortTerms {
  std::string one;
  std::string many;
  std::string key;
  /// What would make the sort certain, and what else would explain rows that it leaves alone.
  std::vector<Remedy> if_declined;
};

class Sorter {
 public:
  /// The order `is_given` if the user asked for it.
  Sorter(const Points& points, Keys& keys, bool is_given, SortTerms terms)
      : points_(points), keys_(keys), is_given_(is_given), terms_(std::move(terms)) {}

  void sort(std::span<Code> rows) {
    const std::vector<Code> gaps = fill_gaps(rows, keys_.values);
    const std::vector<Code> rival_gaps =
        keys_.rivals.empty() ? gaps : fill_gaps(rows, keys_.rivals);
    sort_filled(rows, gaps.size());
    // The keys may be the times, which these rows still lack.
    for (const Code row : gaps) {
      keys_.values[row] = NAN;
    }
    for (std::size_t k = 0; !keys_.rivals.empty() && k < rival_gaps.size(); ++k) {
      keys_.rivals[rival_gaps[k]] = NAN;
    }
  }

  void report(std::size_t curves, CurveSet& set) const {
    const auto whose = [&](std::size_t count) {
      return "the " + terms_.many + (curves == 1 ? "" : " of " + counted(count, "curve"));
    };
    if (moved_ > 0) {
      set.note(
          "sorted " + whose(moved_) + " by " + terms_.key +
              (gaps_ > 0 ? ", with " + counted(gaps_, terms_.one, terms_.many) +
                               " that it does not place kept behind the " + terms_.one + " before"
                         : ""),
          {{"order", "keeps their order", {"none"}}});
    }
    if (declined_ > 0) {
      set.note(whose(declined_) + " are not in the order of " + terms_.key +
                   ", but stay as they are, as sorting would make them zigzag",
               terms_.if_declined);
    }
  }

 private:
  void sort_filled(std::span<Code> rows, std::size_t gaps) {
    if (keys_.ordering.wraps) {
      pass_midnights(rows, keys_.values);
    }
    const std::size_t fall_count = falls(rows, keys_.values);
    if (fall_count == 0 || (!keys_.rivals.empty() && falls(rows, keys_.rivals) == 0)) {
      return;
    }
    const std::vector<Code> in_order = sorted(rows, keys_.values);
    if (!keys_.rivals.empty() && sorted(rows, keys_.rivals) != in_order) {
      throw FormatError(
          "the dates in " + terms_.key +
              " could have the day or the month first, and the order depends on it: write "
              "them as 2026-03-01",
          {{"order", "keeps the rows' order", {"none"}}});
    }
    if (is_given_ || is_borne_out(rows, in_order, fall_count)) {
      std::ranges::copy(in_order, rows.begin());
      ++moved_;
      gaps_ += gaps;
    } else if (keys_.ordering.trust != Trust::index) {
      ++declined_;
    }
  }

  /// Where the newest row is first, it is first among equals too.
  static std::vector<Code> sorted(Rows rows, const std::vector<double>& keys) {
    std::vector<Code> moved(rows.rbegin(), rows.rend());
    if (falls(moved, keys) > 0) {
      std::ranges::reverse(moved);
      sort_rows(moved, keys);
    }
    return moved;
  }

  /// Long rising runs that sorting would shuffle together are a clock that was set back, or
  /// tracks that follow each other.
  [[nodiscard]] bool is_borne_out(Rows rows, Rows in_order, std::size_t fall_count) const {
    const double before = travel(rows, points_);
    const double after = travel(in_order, points_);
    if (keys_.ordering.trust == Trust::index) {
      return detour * after < before;
    }
    const bool has_long_runs = rows.size() >= 3 * (fall_count + 1);
    return after <= detour * before || (keys_.ordering.trust == Trust::sure &&
                                        !(has_long_runs && interleaves(in_order, fall_count)));
  }

  /// Whether the sorted rows change between the runs more often than whole runs that moved would.
  static bool interleaves(Rows in_order, std::size_t fall_count) {
    std::size_t returns = 0;
    for (std::size_t k = 1; k < in_order.size(); ++k) {
      returns += in_order[k] < in_order[k - 1] ? 1 : 0;
    }
    return returns > fall_count;
  }

  const Points& points_;
  Keys& keys_;
  bool is_given_;
  SortTerms terms_;
  std::size_t moved_ = 0;
  std::size_t declined_ = 0;
  std::size_t gaps_ = 0;
};

}  // namespace

void sort_rows(std::span<Code> rows, const std::vector<double>& keys) {
  if (falls(rows, keys) > 0) {
    std::ranges::stable_sort(rows, {}, [&](Code row) { return keys[row]; });
  }
}

void put_in_order(Header& header, Points& points, Grouped& rows, CurveSet& set) {
  if (points.keys.empty()) {
    return;
  }
  const bool passes_over = points.keys.size() > 1 && points.keys[0].ordering.is_sequence &&
                           (repeats(rows, points.keys[0].values) ||
                            (points.keys[1].ordering.trust == Trust::sure &&
                             restarts(rows, points.keys[0].values, points.keys[1].values)));
  Keys& keys = points.keys[passes_over ? 1 : 0];
  Columns columns;
  for (const auto& part : keys.ordering.parts) {
    header.uses[part.first] += header.is_free(part.first) ? "order" : ", order";
    columns.push_back(part.first);
  }
  const std::vector<Remedy> remedies{{"id", "tells them apart if they are several tracks"},
                                     {"order", "sorts them", header.typed({columns[0]})}};
  Sorter sorter(points, keys, !header.request.order.empty() && keys.ordering.trust == Trust::sure,
                {"row", "rows", header.listed(columns), remedies});
  for (std::size_t curve = 0; curve < rows.size(); ++curve) {
    header.request.tick(curve);
    sorter.sort(rows[curve]);
  }
  sorter.report(rows.size(), set);
}

void put_in_order(CurveSet& set, const std::string& wanted) {
  Points points{.geo = set.crs.geo};
  Keys keys;
  Sorter sorter(points, keys, !wanted.empty() && meaning_of(wanted).role == Role::time,
                {"fix", "fixes", "time", {{"order", "sorts them", {"time"}}}});
  for (const Entry& curve : set.curves) {
    const auto times = set.times_of(curve);
    const auto breaks_order = [](double before, double time) { return !(before <= time); };
    if (wanted == "none" || std::ranges::adjacent_find(times, breaks_order) == times.end()) {
      continue;
    }
    const auto coordinates = set.view(curve).coordinates();
    const std::vector source_rows(set.rows_of(curve).begin(), set.rows_of(curve).end());
    points.dimension = curve.dimension;
    points.coordinates.assign(coordinates.begin(), coordinates.end());
    keys.values.assign(times.begin(), times.end());
    Grouped order({}, 1, curve.size);
    sorter.sort(order[0]);
    for (std::size_t k = 0; k < curve.size; ++k) {
      const std::size_t from = order.rows[k];
      std::copy_n(&points.coordinates[from * curve.dimension], curve.dimension,
                  &set.coordinates[curve.start + k * curve.dimension]);
      set.times[curve.first_time + k] = keys.values[from];
      if (!source_rows.empty()) {
        set.source_rows[curve.first_row + k] = source_rows[from];
      }
    }
  }
  sorter.report(set.curves.size(), set);
}

}  // namespace frechet::io
