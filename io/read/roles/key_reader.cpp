#include "read/roles/key_reader.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {

void KeyReader::add_key(const Row& row, Keys& keys) {
  double key = 0;
  double rival = 0;
  for (const auto& [column, weight] : keys.ordering.parts) {
    auto& [line, both] = last_times_[column];
    both = line == row.line ? both : read_time(row, column);
    line = row.line;
    const auto [day_first, month_first] = both;
    key += weight * day_first;
    rival += weight * month_first;
  }
  if (!keys.rivals.empty() || (key != rival && !(std::isnan(key) && std::isnan(rival)))) {
    if (keys.rivals.empty()) {
      keys.rivals = keys.values;
    }
    keys.rivals.push_back(rival);
  }
  keys.values.push_back(key);
}

std::pair<double, double> KeyReader::read_time(const Row& row, std::size_t column) const {
  if (numbers_[column] != nullptr) {
    return {numbers_[column][row.line - 1], numbers_[column][row.line - 1]};
  }
  const std::string_view field = row.field(column);
  if (const double usual = usual_timestamp(field); !std::isnan(usual)) {
    return {usual, usual};
  }
  const bool is_iso = field.size() > 9 && field[4] == '-';
  if (const bool is_clock = field.size() > 4 && field[2] == ':'; !is_iso && !is_clock) {
    double number = plain_number(field);
    number = std::isnan(number) ? parse_loosely(field).value_or(NAN) : number;
    if (!std::isnan(number)) {
      return {number, number};
    }
  }
  const auto moment = parse_moment(field);
  if (!moment) {
    return {NAN, NAN};
  }
  return {seconds_a_day * moment->day_first + moment->seconds,
          seconds_a_day * moment->month_first + moment->seconds};
}

void settle_dates(Keys& keys) {
  const auto gaps = [](const std::vector<double>& values) {
    return std::ranges::count_if(values, [](double x) { return std::isnan(x); });
  };
  if (!keys.rivals.empty() && gaps(keys.rivals) != gaps(keys.values)) {
    if (gaps(keys.rivals) < gaps(keys.values)) {
      keys.values.swap(keys.rivals);
    }
    keys.rivals = {};
  }
}

}  // namespace frechet::io
