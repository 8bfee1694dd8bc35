// Garmin's FIT: definitions that give the layout of later messages, and then a checksum. The
// positions of its "record" messages are one curve, or else those of a segment's points. Several
// files may follow one another.
#include "read/bytes.hpp"
#include "read/formats/collector.hpp"
#include "read/formats/formats.hpp"
#include "read/roles/names.hpp"

namespace frechet::io {
namespace {

constexpr std::size_t shortest_header = 12;
constexpr std::uint64_t record_message = 20;
constexpr std::uint64_t segment_point_message = 150;
constexpr std::uint64_t timestamp_field = 253;
constexpr std::int32_t no_value = 0x7fffffff;
constexpr std::uint64_t no_time = 0xffffffff;
/// Its times count from the last day of 1989. The smallest count from when the device was turned
/// on.
constexpr double fit_epoch = 631'065'600;
constexpr std::uint64_t first_date = 0x10000000;

/// CRC-16/ARC.
std::uint64_t checksum_of(std::string_view bytes) {
  static constexpr auto table = [] {
    std::array<unsigned, 256> sums{};
    for (unsigned byte = 0; byte < sums.size(); ++byte) {
      sums[byte] = byte;
      for (int bit = 0; bit < 8; ++bit) {
        sums[byte] = sums[byte] >> 1 ^ ((sums[byte] & 1) != 0 ? 0xa001 : 0);
      }
    }
    return sums;
  }();
  unsigned sum = 0;
  for (const char c : bytes) {
    sum = sum >> 8 ^ table[(sum ^ static_cast<unsigned char>(c)) & 0xff];
  }
  return sum;
}

struct Definition {
  Definition(ByteReader& in, bool has_developer_fields) {
    in.take(1);
    big_endian = in.number(1) != 0;
    kind = in.number(2, big_endian);
    const std::size_t latitude_field = kind == segment_point_message ? 1 : 0;
    for (std::uint64_t left = in.number(1); left > 0; --left) {
      const auto field = static_cast<std::size_t>(in.number(1));
      const std::uint64_t field_size = in.number(1);
      in.take(1);
      if (field >= latitude_field && field - latitude_field < offsets.size() && field_size == 4) {
        offsets[field - latitude_field] = size;
      } else if (field == timestamp_field && field_size == 4) {
        time_offset = size;
      }
      size += field_size;
    }
    for (std::uint64_t left = has_developer_fields ? in.number(1) : 0; left > 0; --left) {
      size += static_cast<unsigned char>(in.take(3)[1]);
    }
  }

  [[nodiscard]] std::uint64_t field_at(std::string_view message, std::size_t offset) const {
    return read_bits({message.data() + offset, 4}, big_endian);
  }

  /// Says whether the message has one.
  bool add_position(std::string_view message, Line& line) const {
    const auto semicircles = [&](const std::optional<std::size_t>& offset) {
      return offset ? static_cast<std::int32_t>(field_at(message, *offset)) : no_value;
    };
    const std::int32_t lat = semicircles(offsets[0]);
    const std::int32_t lon = semicircles(offsets[1]);
    if (lat != no_value && lon != no_value) {
      line.add(degrees_per_semicircle * lon, degrees_per_semicircle * lat);
    }
    return lat != no_value && lon != no_value;
  }

  bool big_endian = false;
  std::uint64_t kind = 0;
  std::size_t size = 0;
  /// Of the latitude and the longitude, if it is a record or a segment's point.
  std::array<std::optional<std::size_t>, 2> offsets;
  std::optional<std::size_t> time_offset;
};

/// Reads the data messages of one file or several.
struct FitRecords {
  /// A header with a time has the last five bits of it. The rest follow from the time before.
  void read(const Definition& definition, std::string_view message,
            std::optional<std::uint64_t> low_bits, Line& line) {
    std::uint64_t own = no_time;
    if (definition.time_offset) {
      own = definition.field_at(message, *definition.time_offset);
    } else if (low_bits && clock != no_time) {
      own = clock + ((*low_bits - clock) & 31);
    }
    clock = own == no_time ? clock : own;
    if (definition.kind == segment_point_message && definition.add_position(message, segment)) {
      segment.stamp(NAN, segment.times.size());
    }
    if (definition.kind != record_message) {
      return;
    }
    if (definition.add_position(message, line)) {
      const double start = own < first_date ? 0 : fit_epoch;
      line.stamp(own == no_time ? NAN : start + static_cast<double>(own), count);
    } else {
      ++unplaced;
    }
    ++count;
  }

  std::uint64_t clock = no_time;
  std::size_t count = 0;
  std::size_t unplaced = 0;
  Line segment;
  bool was_left_open = false;
};

void read_messages(ByteReader& in, std::size_t end, const Request& request, FitRecords& records,
                   Line& line) {
  std::array<std::optional<Definition>, 16> definitions;
  for (std::size_t count = 0; in.position() < end; ++count) {
    request.tick(count);
    const std::uint64_t header = in.number(1);
    // A header with its top bit set holds a time, and has only two bits for the definition.
    const bool holds_time = (header & 0x80) != 0;
    std::optional<Definition>& definition = definitions[holds_time ? header >> 5 & 3 : header & 15];
    if (!holds_time && (header & 0x40) != 0) {
      definition.emplace(in, (header & 0x20) != 0);
    } else if (definition) {
      records.read(*definition, in.take(definition->size),
                   holds_time ? std::optional(header & 31) : std::nullopt, line);
    } else {
      throw FormatError("the FIT message at byte " + std::to_string(in.position() - 1) +
                        " has no definition");
    }
  }
}

/// A device that loses power leaves the length in the header at zero. The last message may then be
/// cut short, and be followed by the memory's padding.
void read_unclosed(std::string_view bytes, ByteReader& in, const Request& request,
                   FitRecords& records, Line& line) {
  records.was_left_open = true;
  // A whole message seldom ends in so many equal bytes.
  constexpr std::size_t shortest_padding = 8;
  const std::size_t filled = bytes.find_last_not_of(bytes.back() == 0 ? '\0' : '\xff') + 1;
  const bool is_padded = bytes.size() - filled >= shortest_padding && filled >= in.position();
  ByteReader messages(is_padded ? bytes.substr(0, filled) : bytes, "the FIT file");
  messages.seek(in.position());
  try {
    read_messages(messages, filled, request, records, line);
  } catch (const FormatError&) {
    // What is left is part of a message, or a checksum after all.
    if (!messages.has_run_out() && messages.left() > 1) {
      throw;
    }
  }
  in.seek(bytes.size());
}

void read_one_file(std::string_view bytes, ByteReader& in, const Request& request,
                   FitRecords& records, Line& line) {
  const std::size_t start = in.position();
  const auto header_size = static_cast<std::size_t>(in.number(1));
  in.take(3);
  // It lies past the bytes if the file is cut short.
  const auto end = static_cast<std::size_t>(
      std::min<std::uint64_t>(start + header_size + in.number(4), bytes.size() + 1));
  in.seek(start + header_size);
  const bool is_followed = in.left() >= 2 && looks_like_fit(bytes.substr(in.position() + 2));
  if (end == in.position() && in.left() > 2 && !is_followed) {
    read_unclosed(bytes, in, request, records, line);
    return;
  }
  // A fix takes nine bytes or more. The cap is for WebAssembly, where unused room is not free.
  line.reserve(std::min((std::min(end, bytes.size()) - start) / 9, std::size_t{1} << 22));
  read_messages(in, end, request, records, line);
  const std::uint64_t stated = in.position() == end ? in.number(2) : 1U << 16;
  // Some writers leave the checksum at zero.
  if (stated != 0 && stated != checksum_of(bytes.substr(start, end - start))) {
    throw FormatError("the FIT file's checksum is wrong, so it may be damaged");
  }
}

}  // namespace

bool looks_like_fit(std::string_view bytes) {
  return bytes.size() >= shortest_header && bytes.substr(8, 4) == ".FIT" &&
         (bytes[0] == shortest_header || bytes[0] == shortest_header + 2);
}

CurveSet read_fit(std::string_view bytes, const Request& request) {
  Collector collector(request);
  ByteReader in(bytes, "the FIT file");
  FitRecords records;
  std::string fault;
  try {
    while (looks_like_fit(bytes.substr(in.position()))) {
      Line& line = collector.add_line("");
      read_one_file(bytes, in, request, records, line);
      if (line.coordinates.empty()) {
        line = std::move(records.segment);
      }
      records.segment = {};
    }
    if (bytes.find_first_not_of(std::string_view("\0\xff\r\n", 4), in.position()) !=
        std::string_view::npos) {
      throw FormatError("the FIT file goes on after its end at byte " +
                        std::to_string(in.position()));
    }
  } catch (const FormatError& error) {
    if (!request.skip_invalid) {
      throw error.with({{"skip_invalid", "keeps what can be read"}});
    }
    fault = error.cause();
  }
  CurveSet set = std::move(collector).finish(lon_lat(), "FIT", {});
  if (set.curves.empty()) {
    throw NoCurves(fault.empty() ? "there is no curve in it: it records no positions" : fault);
  }
  set.note_unplaced(records.unplaced, "record");
  if (records.was_left_open) {
    set.note("the device never closed it, so it has no checksum, and its end may be missing");
  }
  if (!fault.empty()) {
    set.note(fault + "; kept what could be read");
  }
  return set;
}

}  // namespace frechet::io
