#include "read/roles/layout.hpp"

#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/times.hpp"
#include "read/roles/words.hpp"

namespace frechet::io {
namespace {

/// Each costs a pass over the rows.
constexpr std::size_t most_candidates = 12;

bool is_fraction(std::string_view field) {
  const double value = parse_loosely(field).value_or(0);
  return value != std::floor(value);
}

/// Marks the columns that --id names. False if the table has none of them.
bool take_given_ids(Header& header, Layout& layout, CurveSet& set) {
  const Request& request = header.request;
  std::string whole;
  for (const std::string& part : request.id) {
    whole += (whole.empty() ? "" : ",") + part;
  }
  for (const std::string& wanted : header.find(whole) ? std::vector{whole} : request.id) {
    if (request.may_lack_id && !looks_numeric(wanted) && !header.find(wanted)) {
      set.note("it has no column " + in_quotes(wanted), {{"id", "does not apply to it"}});
    } else {
      layout.ids.push_back({header.column_called(wanted, "id"), Tier::track});
      header.uses[layout.ids.back().column] = "id";
    }
  }
  return !layout.ids.empty();
}

/// Aviators call a heading "track". Tracks that are numbered count up from 0 or 1.
bool may_be_heading(const Header& header, std::size_t column) {
  const std::vector<double> values = header.numbers_in(column);
  if (words_of(header.name(column)) != Words{"track"} || values.empty() ||
      values.size() < header.samples[column].size() || std::ranges::max(values) > 360) {
    return false;
  }
  const auto distinct = static_cast<double>(header.distinct_values(column));
  return std::ranges::max(values) > distinct || distinct > 100;
}

Tier tier_of(const Header& header, std::size_t column) {
  const Tier named = header.meanings[column].tier;
  if (may_be_heading(header, column)) {
    return Tier::doubtful;
  }
  const bool says_id = lower_case(header.name(column)).find("id") != std::string::npos;
  return !says_id && std::ranges::any_of(header.samples[column], is_fraction) ? Tier::unknown
                                                                              : named;
}

bool may_be_id(std::string_view field) {
  return std::ranges::all_of(field, is_digit) || !(looks_numeric(field) || parse_moment(field));
}

void find_candidates(const Header& header, Layout& layout) {
  bool has_sure_id = false;
  for (const std::size_t column : header.free_columns(Role::id)) {
    const Tier tier = tier_of(header, column);
    const bool repeats = header.distinct_values(column) < header.samples[column].size();
    has_sure_id =
        has_sure_id || (tier <= Tier::plain && repeats && !header.meanings[column].may_be_mode);
    if (tier != Tier::unknown) {
      layout.ids.push_back({column, tier});
    }
  }
  if (has_sure_id && !layout.holds_lines) {
    std::erase_if(layout.ids, [](const Candidate& id) { return id.tier == Tier::doubtful; });
  }
  const bool has_name = std::ranges::count(layout.ids, Tier::name, &Candidate::tier) > 0;
  for (std::size_t column = 0; !has_sure_id && !layout.holds_lines && column < header.table.width;
       ++column) {
    const Meaning& meaning = header.meanings[column];
    const bool is_open = meaning.role == Role::unknown ||
                         (meaning.role == Role::other && meaning.tier == Tier::doubtful);
    if (is_open && header.is_free(column) && header.all_are(column, may_be_id)) {
      layout.ids.push_back({column, Tier::unknown});
    } else if (meaning.role == Role::time_part && meaning.weight == year_weight && has_name) {
      layout.ids.push_back({column, Tier::unknown, true});  // The names of storms come back.
    }
  }
  if (layout.shared_time) {
    layout.ids.push_back({*layout.shared_time, Tier::service, true});
  }
  std::ranges::stable_sort(layout.ids, {}, &Candidate::tier);
  layout.ids.resize(std::min(layout.ids.size(), most_candidates));
}

/// "fix" may count the fixes, and a V under "status" may stand for anything.
bool bears_out_validity(const Header& header, std::size_t column) {
  const std::vector<double> numbers = header.numbers_in(column);
  const bool counts = numbers.size() > 2 && header.distinct_values(column) == numbers.size();
  if (counts ||
      std::ranges::any_of(numbers, [](double x) { return x > 9 || x != std::floor(x); })) {
    return false;
  }
  const auto is_other_letter = [](const std::string& field) {
    return field.size() == 1 && !is_among(lower_case(field), " a v ");
  };
  return words_of(header.name(column)).back() != "status" ||
         std::ranges::none_of(header.samples[column], is_other_letter);
}

void find_validity(Header& header, Layout& layout) {
  for (const std::size_t column : header.free_columns(Role::validity)) {
    if (lower_case(header.name(column)) == "visible") {
      // Movebank's verdict on all its marks of outliers.
      layout.validity = {column};
      break;
    }
    if (bears_out_validity(header, column)) {
      layout.validity.push_back(column);
    }
  }
  for (const std::size_t column : layout.validity) {
    header.uses[column] = "validity";
  }
}

/// "CRS" is also short for a course, which is less than any EPSG code.
void find_crs(Header& header, Layout& layout, CurveSet& set) {
  for (const std::size_t column : header.free_columns(Role::crs)) {
    std::string first = "0";
    header.table.scan({column}, header.sampled_rows + 1, [&](const Row& row) {
      const bool is_given = header.is_data(row) && !is_missing(row.field(column));
      first = is_given ? header.table.text_of(row.field(column)) : first;
      return !is_given && !header.samples[column].empty();
    });
    const Crs crs = crs_named(first);
    // Beside longitude and latitude, a projection describes some other columns.
    if (!layout.crs && parse_loosely(first).value_or(HUGE_VAL) >= 2000 &&
        (set.crs.name.empty() || (set.crs.assumed && crs.geo))) {
      layout.crs = column;
      header.uses[column] = "crs";
      set.crs = crs;
    }
  }
}

}  // namespace

Layout find_layout(Header& header, CurveSet& set) {
  Layout layout;
  const bool wants_no_id = header.request.wants_no_id();
  layout.ids_are_given =
      wants_no_id || (!header.request.id.empty() && take_given_ids(header, layout, set));
  if (const std::string& order = header.request.order;
      order != "none" && (looks_numeric(order) || header.find(order))) {
    header.meanings[header.column_called(order, "order")].role = Role::other;
  }
  find_coordinates(header, layout, set);
  find_crs(header, layout, set);
  if (!layout.holds_lines) {
    find_validity(header, layout);
    find_orderings(header, layout, set);
  }
  if (!layout.ids_are_given) {
    find_candidates(header, layout);
  }
  return layout;
}

void CrsCheck::check(const Row& row, std::size_t column) {
  last_ = row.field(column);
  const Crs own = crs_named(header_.table.text_of(last_));
  if (!is_missing(last_) && !header_.request.geo && !agree(own, crs_)) {
    throw header_.table.error(row.line, "the CRS changes from " + label_of(crs_) + " to " +
                                            label_of(own) + ": convert the rows to one");
  }
}

}  // namespace frechet::io
