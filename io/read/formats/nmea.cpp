// NMEA 0183 logs: one curve, with a vertex for each moment at which the receiver has a fix.
#include <algorithm>
#include <charconv>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/collector.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/nmea_epochs.hpp"
#include "read/roles/angles.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

/// Where a sentence has its fields. Field 0 is its name.
struct Form {
  std::string_view name;
  std::size_t latitude;
  std::size_t time;
  std::size_t status;
  /// The characters of a status that has no fix.
  std::string_view void_marks;
};

constexpr std::array<Form, 4> forms{{
    {"GGA", 2, 1, 6, "0"},
    {"RMC", 3, 1, 2, "V"},
    {"GLL", 1, 5, 6, "V"},
    {"GNS", 2, 1, 6, "N"},
}};

/// $, two letters for the talker, three for the type, and a comma.
bool starts_sentence(std::string_view text) {
  return text.size() > 6 && text[6] == ',' &&
         std::ranges::all_of(text.substr(1, 5), [](char c) { return c >= 'A' && c <= 'Z'; });
}

/// Those of AIS start with !, and tell of other ships.
bool is_ais(std::string_view line) {
  const std::size_t mark = line.starts_with('$') ? std::string_view::npos : line.find('!');
  return mark != std::string_view::npos && starts_sentence(line.substr(mark));
}

/// A checksum is optional.
bool is_damaged(std::string_view body, std::string_view checksum) {
  unsigned sum = 0;
  for (const char c : body) {
    sum ^= static_cast<unsigned char>(c);
  }
  unsigned stated = sum;
  std::from_chars(std::to_address(checksum.begin()), std::to_address(checksum.end()), stated, 16);
  return stated != sum;
}

std::optional<double> degrees_of(std::string_view packed, std::string_view letter, Axis axis) {
  const Hemisphere hemisphere = hemisphere_named(letter);
  const double degrees = from_degrees_and_minutes(parse_number(packed).value_or(NAN));
  return hemisphere.axis == axis && degrees >= 0 ? std::optional(hemisphere.sign * degrees)
                                                 : std::nullopt;
}

class NmeaReader {
 public:
  explicit NmeaReader(const Request& request)
      : request_(request), skipped_(request), epochs_(request.order != "none") {}

  CurveSet read(std::string_view text) && {
    for (std::size_t number = 1; !text.empty(); ++number) {
      request_.tick(number);
      const std::string_view line = take_line(text);
      ais_ += is_ais(line) ? 1 : 0;
      // Loggers put a time in front of a sentence, and binary messages have no line ends.
      for (std::size_t start = 0; (start = line.find('$', start)) != std::string_view::npos;
           ++start) {
        if (starts_sentence(line.substr(start))) {
          read_sentence(line.substr(start + 1, line.find('$', start + 1) - start - 1), number);
        }
      }
    }
    const std::deque<Epoch>& epochs = epochs_.finish();
    if (ais_ > 0 && epochs.empty() && damaged_ == 0) {
      throw FormatError("these are sentences of AIS, which are encoded: decode them to CSV first");
    }
    Collector collector(request_);
    Line& line = collector.add_line("");
    line.reserve(epochs.size());
    const std::vector<double> times = epochs_.times();
    auto time = times.begin();
    for (const Epoch& epoch : epochs) {
      const bool dropped = epoch.is_void && skipped_.drops_flagged("the receiver");
      if (!dropped && epoch.is_placed()) {
        line.add(epoch.lon, epoch.lat);
        line.stamp(*time, epoch.number);
      }
      ++time;
    }
    if (damaged_ > 0 && line.coordinates.empty()) {
      throw FormatError(first_damaged_, "no sentence with a fix has a right checksum",
                        {{"keep_flagged", "reads them"}});
    }
    CurveSet set = std::move(collector).finish(lon_lat(), "NMEA", skipped_);
    epochs_.report(set);
    if (ais_ > 0) {
      set.note("left out " + counted(ais_, "sentence") + " of AIS");
    }
    if (damaged_ > 0) {
      set.notes.push_back(
          {"", first_damaged_,
           "dropped " + counted(damaged_, "sentence") + " with a wrong checksum, or cut short"});
    }
    return set;
  }

 private:
  void read_sentence(std::string_view sentence, std::size_t number) {
    if (sentence.substr(2, 3) == "ZDA") {
      read_date(split(sentence, ','));
    }
    // NOLINTNEXTLINE(readability-qualified-auto): not every library's iterator is a pointer
    const auto form = std::ranges::find(forms, sentence.substr(2, 3), &Form::name);
    if (form == forms.end() || sentence[0] == 'P') {
      return;
    }
    const std::size_t star = std::min(sentence.find('*'), sentence.size());
    const std::string_view checksum = sentence.substr(std::min(star + 1, sentence.size()), 2);
    std::vector<std::string_view> fields = split(sentence.substr(0, star), ',');
    const bool is_cut =
        fields.size() < form->latitude + 4 || (has_checksums_ && checksum.size() < 2);
    has_checksums_ = checksum.size() == 2;
    if (is_cut || (is_damaged(sentence.substr(0, star), checksum) && !request_.keep_flagged)) {
      first_damaged_ = damaged_++ == 0 ? number : first_damaged_;
      return;
    }
    fields.resize(std::max(fields.size(), form->status + 1));
    std::ranges::transform(fields, fields.begin(), trimmed);
    read_fix(*form, fields, number);
  }

  /// A ZDA sentence has the time, the day, the month and the year.
  void read_date(const std::vector<std::string_view>& fields) {
    if (fields.size() > 4) {
      epochs_.date(unpacked_clock(plain_number(fields[1])),
                   day_number(1e4 * plain_number(fields[2]) + 100 * plain_number(fields[3]) +
                              std::fmod(plain_number(fields[4]), 100)));
    }
  }

  void read_fix(const Form& form, const std::vector<std::string_view>& fields, std::size_t number) {
    const auto place = std::span(fields).subspan(form.latitude, 4);
    const auto lat = degrees_of(place[0], place[1], Axis::latitude);
    const auto lon = degrees_of(place[2], place[3], Axis::longitude);
    const std::string_view status = fields[form.status];
    const bool is_void =
        !status.empty() && status.find_first_not_of(form.void_marks) == std::string_view::npos;
    if ((!lat || !lon) && !is_void && (!place[0].empty() || !place[2].empty())) {
      skipped_.add([&] {
        const std::size_t bad = lat ? 2 : 0;
        return FormatError(number,
                           in_quotes(std::string(place[bad]) + "," + std::string(place[bad + 1])) +
                               " is not in degrees and minutes");
      });
      return;
    }
    const double time = unpacked_clock(parse_number(fields[form.time]).value_or(NAN));
    Epoch& epoch = epochs_.add({time, lon.value_or(NAN), lat.value_or(NAN), is_void,
                                1U << (&form - forms.data()), fields[0].substr(0, 2)});
    constexpr std::size_t date_field = 9;
    if (form.name == "RMC" && !is_void && fields.size() > date_field) {
      day_ = fields[date_field] == date_ ? day_ : day_number(plain_number(fields[date_field]));
      date_ = fields[date_field];
      epoch.day = day_;
    }
  }

  const Request& request_;
  SkippedRows skipped_;
  Epochs epochs_;
  /// The last date that was read, and its number.
  std::string_view date_;
  double day_ = NAN;
  bool has_checksums_ = false;
  std::size_t ais_ = 0;
  std::size_t damaged_ = 0;
  std::size_t first_damaged_ = 0;
};

}  // namespace

bool looks_like_nmea(std::string_view bytes) {
  std::string_view start = bytes.substr(0, 16384);
  if (trimmed(start).starts_with('<') || trimmed(start).starts_with('{')) {
    return false;
  }
  std::size_t sentences = 0;
  std::size_t lines = 0;
  for (; !start.empty(); ++lines) {
    const std::string_view line = take_line(start);
    const std::size_t dollar = line.rfind('$');
    const bool has_dollar = dollar != std::string_view::npos;
    sentences += (has_dollar && starts_sentence(line.substr(dollar))) || is_ais(line) ? 1 : 0;
    lines -= trimmed(line).empty() || line.starts_with("$P") || line.starts_with('#') ? 1 : 0;
  }
  return sentences > 0 && 4 * sentences >= lines;
}

CurveSet read_nmea(std::string_view bytes, const Request& request) {
  return NmeaReader(request).read(bytes);
}

}  // namespace frechet::io
