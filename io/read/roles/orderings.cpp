// Chooses the columns that give the time, and those that may order the rows: a sequence and a time.
#include <cmath>
#include <tuple>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/layout.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

TimeKind kind_of(const Header& header, std::size_t column) {
  const auto& sample = header.samples[column];
  if (header.most_are(column, looks_numeric)) {
    const bool is_day = std::ranges::all_of(
        sample, [](const std::string& field) { return field.size() == 8 && parse_moment(field); });
    return is_day ? TimeKind::date : TimeKind::number;
  }
  std::size_t dates = 0;
  std::size_t clocks = 0;
  for (const std::string& field : sample) {
    const Moment moment = parse_moment(field).value_or(Moment{});
    dates += moment.has_date ? 1 : 0;
    clocks += moment.has_clock ? 1 : 0;
  }
  if (2 * dates > sample.size()) {
    return clocks > 0 ? TimeKind::moment : TimeKind::date;
  }
  return 2 * clocks > sample.size() ? TimeKind::clock : TimeKind::none;
}

/// Long ids look the same, but repeat more.
bool holds_unix_times(const Header& header, std::size_t column) {
  const std::size_t distinct = header.distinct_values(column);
  return distinct > 3 && 4 * distinct >= header.samples[column].size() &&
         std::ranges::all_of(header.numbers_in(column), is_unix_time);
}

/// The best first. Unix times, and text that reads as a time, need no name.
std::vector<TimeColumn> time_columns(const Header& header) {
  std::vector<TimeColumn> found;
  for (const Role role : {Role::time, Role::other, Role::unknown}) {
    for (const std::size_t column : header.free_columns(role)) {
      const auto& sample = header.samples[column];
      if (role != Role::time &&
          (sample.empty() || (looks_numeric(sample[0]) && !holds_unix_times(header, column)))) {
        continue;
      }
      const TimeKind kind = kind_of(header, column);
      const bool is_sure = role == Role::time ? header.meanings[column].trust == Trust::sure ||
                                                    kind == TimeKind::moment
                                              : role == Role::unknown && kind == TimeKind::moment;
      if (kind != TimeKind::none) {
        found.push_back({column, kind, is_sure ? Trust::sure : Trust::doubtful,
                         header.distinct_values(column)});
      }
    }
  }
  std::ranges::stable_sort(found, {}, [&](const TimeColumn& one) {
    return std::tuple(one.distinct == 1, header.meanings[one.column].role != Role::time,
                      one.kind == TimeKind::date, one.trust, one.kind,
                      one.kind == TimeKind::number && !holds_unix_times(header, one.column));
  });
  return found;
}

/// A date and a time of day may have a column each, and so may a year, a month and a day.
Ordering completed(const Header& header, const std::vector<TimeColumn>& times,
                   const TimeColumn* best) {
  Ordering ordering;
  bool has_date = false;
  bool has_clock = false;
  const auto is_clock = [&](const TimeColumn& one) {
    return one.kind == TimeKind::clock ||
           (one.kind == TimeKind::number &&
            std::ranges::max(header.numbers_in(one.column)) < 240'000);
  };
  const auto add = [&](const TimeColumn& one) {
    const bool is_day_number =
        one.kind == TimeKind::date && looks_numeric(header.samples[one.column][0]);
    // A date as text is worth its seconds, which leave too little room for a clock like 235959.
    const double day = is_day_number ? day_weight : day_weight / 86400;
    ordering.parts.emplace_back(one.column, one.kind == TimeKind::date ? day : 1);
    has_date = has_date || !is_clock(one);
    has_clock = has_clock || one.kind != TimeKind::date;
  };
  if (best != nullptr) {
    add(*best);
    ordering.trust = best->trust;
    ordering.wraps = best->kind == TimeKind::clock;
  }
  for (const TimeColumn& other : times) {
    const bool is_named = header.meanings[other.column].role != Role::other;
    if (is_named && ((!has_date && other.kind == TimeKind::date) ||
                     (!has_clock && other.kind == TimeKind::clock))) {
      add(other);
    }
  }
  for (const std::size_t column : header.free_columns(Role::time_part)) {
    const double weight = header.meanings[column].weight;
    if (!(weight >= day_weight ? has_date : has_clock) && header.most_are(column, looks_numeric)) {
      ordering.parts.emplace_back(column, weight);
    }
  }
  ordering.wraps = ordering.wraps && ordering.parts.size() == 1;
  if (best == nullptr && ordering.parts.size() < 3) {
    ordering.trust = Trust::doubtful;
  }
  return ordering;
}

/// The columns of an ordering by time.
std::vector<TimeColumn> columns_of(const Ordering& time,
                                   const std::vector<TimeColumn>& candidates) {
  std::vector<TimeColumn> found;
  for (const auto& part : time.parts) {
    const auto known = std::ranges::find(candidates, part.first, &TimeColumn::column);
    found.push_back(known == candidates.end() ? TimeColumn{part.first, TimeKind::part} : *known);
  }
  return found;
}

/// As a model's trajectories and forecasts have it: the time of the run, and that of each step.
std::optional<std::size_t> shared_time(const Header& header, const std::vector<TimeColumn>& times) {
  const auto is_finer = [&](const TimeColumn& one) {
    if (one.kind != times[0].kind || one.distinct <= times[0].distinct) {
      return false;
    }
    // Numbers must be on one scale, as two Unix times are.
    const auto first = [&](const TimeColumn& of) { return header.numbers_in(of.column)[0]; };
    return one.kind == TimeKind::moment ||
           (one.kind == TimeKind::number && std::abs(first(one) / first(times[0]) - 1) < 0.01);
  };
  return std::ranges::any_of(times, is_finer) &&
                 2 * times[0].distinct <= header.samples[times[0].column].size()
             ? std::optional(times[0].column)
             : std::nullopt;
}

/// False if the table may lack the column, and does. If that holds times, they are the rows' own.
bool take_given_order(const Header& header, Layout& layout, CurveSet& set) {
  const std::string& wanted = header.request.order;
  if (header.request.may_lack_order && !looks_numeric(wanted) && !header.find(wanted)) {
    set.note("it has no column " + in_quotes(wanted), {{"order", "does not apply to it"}});
    return false;
  }
  const std::size_t column = header.column_called(wanted, "order");
  const TimeColumn given{column, kind_of(header, column), Trust::sure, 0};
  if (given.kind == TimeKind::none) {
    header.refuse(header.describe(column) +
                  " holds neither numbers nor times to order the rows by");
  }
  std::vector<TimeColumn> clocks = time_columns(header);
  const Ordering time = completed(header, clocks, &given);
  layout.orderings = {given.kind == TimeKind::clock ? time : Ordering{{{column, 1}}}};
  const Meaning meaning = meaning_of(header.name(column));
  const bool holds_time =
      given.kind == TimeKind::number
          ? (meaning.role == Role::time && meaning.seconds != 0) || holds_unix_times(header, column)
          : given.kind != TimeKind::date;
  if (holds_time) {
    clocks.insert(clocks.begin(), given);
    layout.times = columns_of(time, clocks);
  }
  return true;
}

void note_unread_time(const Header& header, std::optional<std::size_t> date, CurveSet& set) {
  for (const std::size_t column : header.free_columns(Role::time)) {
    if (column != date && header.meanings[column].trust == Trust::sure &&
        header.distinct_values(column) > 1) {
      set.note(header.describe(column) + " holds " + in_quotes(header.samples[column][0]) +
                   ", which is not read as a time, so it orders no rows",
               {{"order", "confirms it", {"none"}}});
      return;
    }
  }
}

}  // namespace

void find_orderings(Header& header, Layout& layout, CurveSet& set) {
  const std::string& wanted = header.request.order;
  const std::vector<TimeColumn> clocks = time_columns(header);
  const Ordering time = completed(header, clocks, clocks.empty() ? nullptr : clocks.data());
  layout.times = columns_of(time, clocks);
  layout.shared_time = shared_time(header, clocks);
  if (wanted == "none" || (!wanted.empty() && take_given_order(header, layout, set))) {
    return;
  }
  Columns counters = header.free_columns(Role::sequence);
  std::erase_if(counters, [&](std::size_t column) {
    return !header.most_are(column, looks_numeric) ||
           (header.meanings[column].trust != Trust::sure && !time.parts.empty() &&
            time.trust == Trust::sure && !clocks.empty() && clocks[0].kind != TimeKind::date &&
            clocks[0].distinct > 1);
  });
  std::ranges::stable_sort(counters, {}, [&](std::size_t k) { return header.meanings[k].trust; });
  if (!counters.empty()) {
    layout.orderings.push_back({{{counters[0], 1}}, true, header.meanings[counters[0]].trust});
  }
  if (!time.parts.empty()) {
    const bool after_index = !counters.empty() && layout.orderings[0].trust == Trust::index;
    layout.orderings.insert(after_index ? layout.orderings.begin() : layout.orderings.end(), time);
  }
  if (layout.orderings.empty()) {
    note_unread_time(header, std::nullopt, set);
  } else if (counters.empty() && time.parts.size() == 1 && !clocks.empty() &&
             clocks[0].kind == TimeKind::date) {
    note_unread_time(header, clocks[0].column, set);
  }
}

}  // namespace frechet::io
