#include "common/dates.hpp"

#include <chrono>
#include <cmath>
#include <frechet/curves.hpp>

#include "common/number.hpp"

namespace frechet::io {
namespace {

std::string padded(long long number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

}  // namespace

std::string iso_date(double time) {
  namespace chrono = std::chrono;
  constexpr double year_1 = -62'135'596'800;
  constexpr double year_10000 = 253'402'300'799;
  if (std::isnan(time) || time < year_1 || time >= year_10000) {
    return "";
  }
  const chrono::sys_time<chrono::milliseconds> moment{
      chrono::milliseconds(std::llround(time * 1000))};
  const auto midnight = chrono::floor<chrono::days>(moment);
  const chrono::year_month_day date(midnight);
  const long long millis = (moment - midnight).count();
  return padded(static_cast<int>(date.year()), 4) + '-' +
         padded(static_cast<unsigned>(date.month()), 2) + '-' +
         padded(static_cast<unsigned>(date.day()), 2) + 'T' + padded(millis / 3'600'000, 2) + ':' +
         padded(millis / 60'000 % 60, 2) + ':' + padded(millis / 1000 % 60, 2) +
         (millis % 1000 == 0 ? "" : '.' + padded(millis % 1000, 3)) + 'Z';
}

std::string time_text(double time) {
  std::string date = detail::is_date(time) ? iso_date(std::round(time)) : "";
  if (date.empty()) {
    return format_number(std::round(time * 10) / 10) + " s";
  }
  date.pop_back();
  date[date.find('T')] = ' ';
  return date;
}

std::string rough_duration(double seconds) {
  const auto in = [&](double unit, const char* name) {
    const double count = seconds / unit;
    return format_number(count < 10 ? std::round(count * 10) / 10 : std::round(count)) + name;
  };
  if (seconds < 90) {
    return in(1, " s");
  }
  if (seconds < 2 * 3600) {
    return in(60, " min");
  }
  return seconds < 48 * 3600 ? in(3600, " h") : in(86400, " days");
}

std::string stopwatch(double seconds) {
  const long long tenths = std::llround(std::min(seconds, 1e15) * 10);
  const long long minutes = tenths / 600;
  return (minutes < 60 ? std::to_string(minutes)
                       : std::to_string(minutes / 60) + ':' + padded(minutes % 60, 2)) +
         ':' + padded(tenths / 10 % 60, 2) + '.' + std::to_string(tenths % 10);
}

std::pair<double, double> time_range(std::span<const double> times) {
  std::pair<double, double> range{NAN, NAN};
  for (const double time : times) {
    range = {std::fmin(range.first, time), std::fmax(range.second, time)};
  }
  return range;
}

}  // namespace frechet::io
