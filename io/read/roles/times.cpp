#include "read/roles/times.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/text.hpp"

namespace frechet::io {
namespace {

/// The hours by which a zone is ahead of UTC. A name that several have is Europe's or America's.
std::optional<double> hours_of_zone(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, double>, 26> zones{
      {{" utc gmt ut wet zulu ", 0},
       {" akst ", -9},
       {" pst akdt ", -8},
       {" pdt mst ", -7},
       {" mdt cst ", -6},
       {" cdt est ", -5},
       {" edt ast ", -4},
       {" nst ", -3.5},
       {" adt brt art ", -3},
       {" ndt ", -2.5},
       {" cet mez west bst wat ", 1},
       {" cest mesz eet sast cat ", 2},
       {" eest msk eat trt ", 3},
       {" msd ", 4},
       {" pkt ", 5},
       {" ict wib ", 7},
       {" hkt sgt myt pht awst ", 8},
       {" jst kst ", 9},
       {" acst ", 9.5},
       {" aest ", 10},
       {" acdt ", 10.5},
       {" aedt ", 11},
       {" nzst ", 12},
       {" nzdt ", 13},
       {" hst ", -10},
       {" sst ", -11}}};
  const auto has_it = [&](const auto& zone) { return is_among(name, zone.first); };
  const auto* found = std::to_address(std::ranges::find_if(zones, has_it));
  return found == std::to_address(zones.end()) ? std::nullopt : std::optional(found->second);
}

int full_year(int year) { return year >= 100 ? year : year + 1900 + (year < 70 ? 100 : 0); }

class MomentParser {
 public:
  explicit MomentParser(std::string_view text) : text_(text) {}

  std::optional<Moment> parse() && {
    read_iso_start();
    while (valid_ && at_ < text_.size()) {
      const char c = text_[at_];
      if (is_digit(c)) {
        read_number();
      } else if (is_letter(c)) {
        read_word();
      } else if (has_offset_ && (c == '[' || c == '(')) {
        break;  // Java and JavaScript name the zone after its offset.
      } else if (moment_.has_clock &&
                 (c == '+' || (c == '-' && (date_came_first_ || count_ == 0)))) {
        read_offset();
      } else {
        has_points_ = has_points_ || c == '.';
        valid_ = c == '-' || c == ' ' || c == '/' || c == '.' || c == ',' || c == '_' ||
                 (moment_.has_clock && (c == '[' || c == ']' || c == '(' || c == ')'));
        ++at_;
      }
    }
    moment_.seconds -= zone_;
    moment_.has_unknown_zone &= !has_offset_;
    return valid_ && settle_date() ? std::optional(moment_) : std::nullopt;
  }

 private:
  int take_digits(std::size_t most) {
    int value = 0;
    for (; most > 0 && at_ < text_.size() && is_digit(text_[at_]); --most) {
      value = 10 * value + (text_[at_++] - '0');
    }
    return value;
  }

  bool take(char c) {
    const bool found = at_ < text_.size() && text_[at_] == c;
    at_ += found ? 1 : 0;
    return found;
  }

  /// A short cut for the commonest form. EXIF has it with colons in the date.
  void read_iso_start() {
    constexpr std::string_view form = "0000-00-00 00:00:00";
    bool fits = text_.size() >= form.size() && (text_[10] == 'T' || text_[10] == ' ');
    if (!fits) {
      return;
    }
    std::array<int, 6> numbers{};
    std::size_t next = 0;
#pragma GCC unroll 19
    for (std::size_t k = 0; k < form.size(); ++k) {
      if (form[k] == '0') {
        fits = fits && is_digit(text_[k]);
        numbers[next] = 10 * numbers[next] + (text_[k] - '0');
      } else {
        fits = fits && (form[k] == ' ' || text_[k] == form[k] || text_[k] == ':');
        ++next;
      }
    }
    if (const auto [year, month, day, hour, minute, second] = numbers; fits && minute < 60) {
      parts_ = {year, month, day};
      count_ = parts_.size();
      moment_.has_clock = date_came_first_ = year_first_ = true;
      hour_ = hour;
      moment_.seconds = 3600 * hour + 60 * minute + second;
      at_ = form.size();
      read_fraction();
    }
  }

  void read_number() {
    std::size_t size = 1;
    while (at_ + size < text_.size() && is_digit(text_[at_ + size])) {
      ++size;
    }
    // More digits are a clock without marks, even before the colon of its fraction.
    const bool has_hours_alone = size <= 3 && text_.substr(at_ + size).starts_with(':');
    if (!moment_.has_clock && (has_hours_alone || (count_ == 3 && size <= 6))) {
      read_clock(has_hours_alone ? size : 2);
    } else if (count_ == 0 && (size == 8 || size == 14)) {
      parts_ = {take_digits(4), take_digits(2), take_digits(2)};
      count_ = 3;
      year_first_ = true;
    } else if (count_ < 3 && size <= 4) {
      year_first_ = year_first_ || (count_ == 0 && size == 4);
      parts_[count_++] = take_digits(size);
    } else {
      valid_ = false;
    }
  }

  void read_clock(std::size_t hour_digits) {
    moment_.has_clock = true;
    date_came_first_ = count_ > 0;
    hour_ = take_digits(hour_digits);
    const bool has_points = !take(':') && take('.');
    const int minute = take_digits(2);
    if (!take(':') && has_points) {
      take('.');
    }
    moment_.seconds = 3600 * hour_ + 60 * minute + take_digits(2);
    valid_ = minute < 60;
    read_fraction();
  }

  void read_fraction() {
    if (take('.') || take(',') || take(':')) {
      for (double share = 0.1; at_ < text_.size() && is_digit(text_[at_]); share /= 10) {
        moment_.seconds += share * take_digits(1);
      }
    }
  }

  void read_offset() {
    const int sign = text_[at_++] == '-' ? -1 : 1;
    const int hours = take_digits(2);
    take(':');
    zone_ = sign * (3600 * hours + 60 * take_digits(2));
    has_offset_ = true;
  }

  void read_word() {
    const std::size_t start = at_;
    while (at_ < text_.size() && is_letter(text_[at_])) {
      ++at_;
    }
    if (at_ == start + 1 && (text_[start] == 'T' || text_[start] == 'Z')) {
      has_offset_ = has_offset_ || text_[start] == 'Z';
      return;
    }
    if (moment_.has_clock && date_came_first_ && text_.substr(at_).starts_with('/') &&
        !text_.substr(start).starts_with("Etc/UTC")) {
      // Such as Europe/Paris, whose offset only a database of zones knows.
      at_ = std::min(text_.find(' ', at_), text_.size());
      moment_.has_unknown_zone = true;
      return;
    }
    constexpr std::string_view months = "jan feb mar apr may jun jul aug sep oct nov dec ";
    const std::string word = lower_case(text_.substr(start, at_ - start));
    const std::size_t month = word.size() < 3 ? std::string::npos : months.find(word.substr(0, 3));
    if (month != std::string::npos) {
      month_ = static_cast<int>(month / 4) + 1;
    } else if (is_among(word, " am pm a p ")) {
      moment_.seconds += 12 * 3600 * ((word[0] == 'p' ? 1 : 0) - (hour_ == 12 ? 1 : 0));
    } else if (const auto hours = hours_of_zone(word)) {
      zone_ = has_offset_ ? zone_ : static_cast<int>(3600 * *hours);
    } else if (!is_among(word.substr(0, 3), " mon tue wed thu fri sat sun st nd rd th at ")) {
      valid_ = moment_.has_clock;
      moment_.has_unknown_zone |= word.size() > 2 && !is_among(word, " etc uhr hrs ");
    }
  }

  bool settle_date() {
    const auto [a, b, c] = parts_;
    moment_.has_date = count_ > 0;
    if (month_ > 0 && count_ == 2) {
      moment_.day_first =
          year_first_ ? day_number(a, month_, b) : day_number(full_year(b), month_, a);
      moment_.month_first = moment_.day_first;
    } else if (count_ == 3 && year_first_) {
      moment_.day_first = moment_.month_first = day_number(a, b, c);
    } else if (count_ == 3) {
      moment_.day_first = day_number(full_year(c), b, a);
      moment_.month_first = has_points_ ? moment_.day_first : day_number(full_year(c), a, b);
    } else {
      return count_ == 0 && moment_.has_clock;
    }
    return !std::isnan(moment_.day_first) || !std::isnan(moment_.month_first);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool valid_ = true;
  Moment moment_;
  std::array<int, 3> parts_{};
  std::size_t count_ = 0;
  int month_ = 0;
  int hour_ = 0;
  int zone_ = 0;
  bool has_offset_ = false;
  bool year_first_ = false;
  bool date_came_first_ = false;
  bool has_points_ = false;
};

}  // namespace

std::optional<Moment> parse_moment(std::string_view text) {
  const std::optional<Moment> moment = MomentParser(text).parse();
  // Browsers and Java put a narrow space that does not break before AM and PM.
  const bool may_have_one = !moment && text.find_first_of("\xc2\xe2") != std::string_view::npos;
  return may_have_one ? MomentParser(with_plain_spaces(text)).parse() : moment;
}

double usual_timestamp(std::string_view text) {
  if ((text.size() != 19 && (text.size() != 20 || text[19] != 'Z')) || text[4] != '-' ||
      text[7] != '-' || (text[10] != 'T' && text[10] != ' ') || text[13] != ':' ||
      text[16] != ':') {
    return NAN;
  }
  bool are_digits = true;
  const auto pair_at = [&](std::size_t at) {
    are_digits = are_digits && is_digit(text[at]) && is_digit(text[at + 1]);
    return 10 * (text[at] - '0') + (text[at + 1] - '0');
  };
  const double day = day_number(100 * pair_at(0) + pair_at(2), pair_at(5), pair_at(8));
  const int minute = pair_at(14);
  const int seconds = 3600 * pair_at(11) + 60 * minute + pair_at(17);
  return are_digits && minute < 60 ? seconds_a_day * day + seconds : NAN;
}

double parse_timestamp(std::string_view text) {
  if (const double usual = usual_timestamp(text); !std::isnan(usual)) {
    return usual;
  }
  const Moment moment = parse_moment(text).value_or(Moment{});
  return moment.has_date && moment.has_clock && moment.day_first == moment.month_first
             ? seconds_a_day * moment.day_first + moment.seconds
             : NAN;
}

double day_number(int year, int month, int day) {
  if (month < 1 || month > 12 || day < 1 || day > 31) {
    return NAN;
  }
  // It counts from March, so that a leap day comes last.
  constexpr int days_to_1970 = 719'469;
  const int years = year - (month < 3 ? 1 : 0);
  const int days = 365 * years + years / 4 - years / 100 + years / 400 +
                   (306 * ((month + 9) % 12) + 5) / 10 + day;
  return days - days_to_1970;
}

double day_number(double ddmmyy) {
  const int digits = ddmmyy > 0 && ddmmyy < 1e6 ? static_cast<int>(ddmmyy) : 0;
  return day_number(full_year(digits % 100), digits / 100 % 100, digits / 10'000);
}

bool is_frozen(std::span<const double> times) {
  const auto is_first = [&](double time) { return std::abs(time - times[0]) < 1e-3; };
  return times.size() > 2 && std::ranges::all_of(times, is_first);
}

void count_midnights(std::span<double> times) {
  double before = NAN;
  double shift = 0;
  for (double& time : times) {
    shift += time < before - seconds_a_day / 2 ? seconds_a_day : 0;
    before = std::isnan(time) ? before : time;
    time += shift;
  }
}

}  // namespace frechet::io
