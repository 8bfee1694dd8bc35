#include "read/roles/row_times.hpp"

#include <cassert>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

using Values = std::vector<double>;

/// A day of 2064 in a spreadsheet.
constexpr double spreadsheet_2064 = 60000;

template <class Holds>
bool all_given(const Values& values, const Holds& holds) {
  return std::ranges::all_of(values, [&](double x) { return std::isnan(x) || holds(x); });
}

template <class Convert>
void convert_all(Values& values, const Convert& convert) {
  std::ranges::transform(values, values.begin(), convert);
}

bool is_packed_clock(double x) {
  return x >= 0 && x < 240'000 && std::fmod(x, 100) < 60 && std::fmod(x, 10'000) < 6000;
}

int whole_number(double x) { return std::abs(x) < 1e6 ? static_cast<int>(x) : 0; }

/// From yyyymmdd, with the first few digits of hhmmss after it: `scale` is 10 to their number.
double unpacked_date(double x, double scale) {
  const double date = std::floor(x / scale);
  const double clock = (x - date * scale) * (1e6 / scale);
  if (!is_packed_clock(clock) || date < 1800'00'00 || date >= 2100'00'00) {
    return NAN;
  }
  const auto digits = static_cast<int>(date);
  return seconds_a_day * day_number(digits / 10'000, digits / 100 % 100, digits % 100) +
         unpacked_clock(clock);
}

/// A few values from all along, without NaN.
Values spread_of(const Values& values) {
  constexpr std::size_t most = 100;
  Values some;
  for (std::size_t k = 0; k < values.size(); k += values.size() / most + 1) {
    some.insert(some.end(), std::isnan(values[k]) ? 0 : 1, values[k]);
  }
  return some;
}

class TimeReader {
 public:
  TimeReader(const Header& header, Points& points, const Grouped& rows, CurveSet& set)
      : header_(header), points_(points), rows_(rows), set_(set) {}

  Values read(const std::vector<TimeColumn>& columns) && {
    std::array<Values, 3> calendar;
    for (const TimeColumn& one : columns) {
      Values values = take(one.column);
      const double weight = header_.meanings[one.column].weight;
      if (one.kind == TimeKind::part && weight >= day_weight) {
        constexpr std::array weights{year_weight, month_weight, day_weight};
        calendar.at(std::ranges::find(weights, weight) - weights.begin()) = std::move(values);
      } else if (to_seconds(one, values, columns.size() > 1)) {
        // A number that is a whole date and time needs no other column, whatever looks like one.
        if (one.kind == TimeKind::number && std::ranges::any_of(values, detail::is_date)) {
          return values;
        }
        add(std::move(values));
      } else {
        return {};
      }
    }
    if (std::ranges::none_of(calendar, &Values::empty)) {
      add_calendar(calendar);
    } else if (!calendar[2].empty() && !sum_.empty() && calendar[0].empty() &&
               calendar[1].empty()) {
      convert_all(calendar[2], [](double day) { return day * seconds_a_day; });
      add(std::move(calendar[2]));
    } else if (!std::ranges::all_of(calendar, &Values::empty)) {
      return {};
    }
    if (is_time_of_day_ && columns.size() == 1) {
      pass_midnights();
    }
    return std::move(sum_);
  }

 private:
  Values take(std::size_t column) {
    const Ordering own{{{column, 1}}};
    const auto is_own = [&](const Keys& keys) { return keys.ordering.parts == own.parts; };
    auto& list = std::ranges::any_of(points_.times, is_own) ? points_.times : points_.keys;
    assert(std::ranges::any_of(list, is_own));
    Keys& keys = *std::ranges::find_if(list, is_own);
    if (keys.rivals.empty()) {
      return std::move(keys.values);
    }
    // A log seldom skips from month to month.
    const auto span_of = [](const Values& values) {
      const Values some = spread_of(values);
      return some.empty() ? 0 : std::ranges::max(some) - std::ranges::min(some);
    };
    const bool is_month_first = span_of(keys.rivals) < span_of(keys.values);
    set_.note("the dates in " + header_.describe(column) + " are read with the " +
              (is_month_first ? "month" : "day") + " first: write them as 2026-03-01 to be sure");
    return std::move(is_month_first ? keys.rivals : keys.values);
  }

  void add(Values values) {
    if (sum_.empty()) {
      sum_ = std::move(values);
    } else {
      std::ranges::transform(sum_, values, sum_.begin(), std::plus());
    }
  }

  void add_calendar(std::array<Values, 3>& calendar) {
    auto& [years, months, days] = calendar;
    for (std::size_t k = 0; k < days.size(); ++k) {
      days[k] = seconds_a_day *
                day_number(whole_number(years[k]), whole_number(months[k]), whole_number(days[k]));
    }
    add(std::move(days));
  }

  /// False if the values are no times. Text is in seconds already.
  bool to_seconds(const TimeColumn& one, Values& values, bool has_date) {
    const Meaning& meaning = header_.meanings[one.column];
    if (one.kind == TimeKind::part) {
      convert_all(values, [&](double x) { return x * meaning.weight; });
    } else if (one.kind == TimeKind::date && looks_numeric(header_.samples[one.column][0])) {
      convert_all(values, [](double x) { return unpacked_date(x, 1); });
    } else if (one.kind == TimeKind::number) {
      return numbers_to_seconds(one.column, values, has_date);
    }
    is_time_of_day_ = one.kind == TimeKind::clock;
    return true;
  }

  bool numbers_to_seconds(std::size_t column, Values& values, bool has_date) {
    const std::optional<double> unit = header_.meanings[column].seconds;
    const Values some = spread_of(values);
    if (some.empty() || unit == 0) {
      return false;
    }
    for (const double scale : {1e2, 1e4, 1e6}) {
      const auto unpacked = [scale](double x) { return unpacked_date(x, scale); };
      if (!unit && all_given(some, [&](double x) { return !std::isnan(unpacked(x)); })) {
        convert_all(values, unpacked);
        return true;
      }
    }
    const double largest = std::ranges::max(some);
    for (const double per_second : {1.0, 1e3, 1e6, 1e9}) {
      const double seconds = largest / per_second;
      if (unit ? std::round(1 / *unit) == per_second : seconds > 5e8 && seconds < 4e9) {
        convert_all(values, [per_second](double x) { return x / per_second; });
        return true;
      }
    }
    if (unit.value_or(seconds_a_day) == seconds_a_day && largest > spreadsheet_1970 &&
        largest < spreadsheet_2064 && (unit || has_tiny_steps(values))) {
      convert_all(values, spreadsheet_time);
      return true;
    }
    if (unit) {
      convert_all(values, [&](double x) { return x * *unit; });
      return true;
    }
    // Such as ddmmyy, which no rule here tells from yymmdd.
    if (is_among(lower_case(header_.name(column)), " date datum fecha ")) {
      return false;
    }
    const auto is_wide = [](const std::string& field) { return leading_digits(field) >= 5; };
    if ((has_date || std::ranges::all_of(header_.samples[column], is_wide)) &&
        all_given(values, is_packed_clock)) {
      convert_all(values, unpacked_clock);
      is_time_of_day_ = true;
      return true;
    }
    // Else days from some other start, as Julian dates are.
    return largest < spreadsheet_2064 || !has_tiny_steps(values);
  }

  /// Whether most steps of the first curves would be under 0.02 s, which no receiver's are.
  [[nodiscard]] bool has_tiny_steps(const Values& values) const {
    constexpr std::size_t most_seen = 1000;
    std::size_t tiny = 0;
    std::size_t all = 0;
    for (std::size_t k = 1; k < std::min(rows_.rows.size(), most_seen); ++k) {
      const double step = std::abs(values[rows_.rows[k]] - values[rows_.rows[k - 1]]);
      tiny += step > 0 && step < 0.02 ? 1 : 0;
      all += step > 0 ? 1 : 0;
    }
    return points_.geo && 2 * tiny > all;
  }

  void pass_midnights() {
    Values own;
    for (std::size_t curve = 0; curve < rows_.size(); ++curve) {
      own.clear();
      for (const Code row : rows_[curve]) {
        own.push_back(sum_[row]);
      }
      count_midnights(own);
      for (std::size_t k = 0; k < own.size(); ++k) {
        sum_[rows_[curve][k]] = own[k];
      }
    }
  }

  const Header& header_;
  Points& points_;
  const Grouped& rows_;
  CurveSet& set_;
  Values sum_;
  bool is_time_of_day_ = false;
};

/// Whether most rows have the time of the row before, as with a date alone or a trip's start.
bool stands_still(const Values& times, const Grouped& rows) {
  std::size_t changes = 0;
  for (std::size_t curve = 0; curve < rows.size(); ++curve) {
    const auto own = rows[curve];
    for (std::size_t k = 1; k < own.size(); ++k) {
      changes += times[own[k]] != times[own[k - 1]] ? 1 : 0;
    }
    if (2 * changes > rows.rows.size()) {
      break;
    }
  }
  return 2 * changes < rows.rows.size() - rows.size();
}

}  // namespace

std::vector<double> take_times(Header& header, const Layout& layout, Points& points,
                               const Grouped& rows, CurveSet& set) {
  if (layout.times.empty()) {
    return {};
  }
  const std::size_t notes = set.notes.size();
  Values times = TimeReader(header, points, rows, set).read(layout.times);
  // Only a plain name or a time of day vouches for times that repeat, as those of a fast logger do.
  const auto vouches = [&](const TimeColumn& one) {
    const Meaning& meaning = header.meanings[one.column];
    return one.kind == TimeKind::part ? meaning.weight < day_weight
                                      : meaning.role == Role::time && one.kind != TimeKind::date;
  };
  if (times.empty() || (is_frozen(times) && times.size() > rows.size()) ||
      (std::ranges::none_of(layout.times, vouches) && stands_still(times, rows))) {
    set.notes.resize(notes);
    return {};
  }
  for (const TimeColumn& one : layout.times) {
    header.uses[one.column] += header.is_free(one.column) ? "time" : "";
    const auto& sample = header.samples[one.column];
    const auto odd = std::ranges::find_if(sample, [&](const std::string& field) {
      return one.kind == TimeKind::moment &&
             parse_moment(field).value_or(Moment{}).has_unknown_zone;
    });
    if (odd != sample.end()) {
      set.note("the zone of " + in_quotes(*odd) + " in " + header.describe(one.column) +
               " is not known, so it is read as UTC: write its offset, such as +02:00");
    }
  }
  return times;
}

}  // namespace frechet::io
