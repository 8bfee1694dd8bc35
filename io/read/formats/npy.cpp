// NumPy's .npy arrays, versions 1 to 3: a magic string, a header that is a Python dictionary, and
// the values. Nothing in the header is evaluated.
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/bytes.hpp"
#include "read/formats/formats.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {
namespace {

double from_half(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  const double size =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  return std::copysign(exponent == 31 ? HUGE_VAL : size, (bits & 0x8000) != 0 ? -1 : 1);
}

/// The type of an array's values, such as "<f8".
class ValueType {
 public:
  explicit ValueType(std::string_view name) {
    constexpr std::array known{"f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"};
    if (name.size() != 3 || std::ranges::find(known, name.substr(1)) == known.end()) {
      throw FormatError("the array's type is " + in_quotes(name) +
                        ", not an integer or a float of up to 64 bits");
    }
    big_endian_ = name[0] == '>' || (name[0] == '=' && std::endian::native == std::endian::big);
    kind_ = name[1];
    size_ = static_cast<std::size_t>(name[2] - '0');
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] double read(std::string_view values, std::size_t index) const {
    const std::uint64_t bits = read_bits(values.substr(index * size_, size_), big_endian_);
    if (kind_ == 'u') {
      return static_cast<double>(bits);
    }
    if (kind_ == 'i') {
      const std::size_t unused = 64 - 8 * size_;
      return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
    }
    if (size_ == 2) {
      return from_half(bits);
    }
    return size_ == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                      : std::bit_cast<double>(bits);
  }

 private:
  bool big_endian_;
  char kind_;
  std::size_t size_;
};

/// The header from the value of `key` on.
std::string_view value_of(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::string_view rest =
      colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
  if (rest.empty()) {
    throw FormatError("the .npy header has no " + std::string(key));
  }
  return rest;
}

/// Vertices and dimension.
std::array<std::size_t, 2> shape_of(std::string_view header) {
  std::string_view text = value_of(header, "shape");
  text = text.substr(0, text.find(')') + 1);
  std::vector<std::size_t> sizes;
  bool valid = text.starts_with('(') && text.find('-') == std::string_view::npos;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); valid && (at = std::find_if(at, end, is_digit)) != end;) {
    const auto parsed = std::from_chars(at, end, sizes.emplace_back());
    valid = parsed.ec == std::errc();
    at = parsed.ptr;
  }
  if (!valid || sizes.empty() || sizes.size() > 2 || std::ranges::count(sizes, 0) > 0) {
    throw FormatError("the array's shape is " + printable(text, 60) +
                      ", not (n, d) or (n,) with at least one vertex");
  }
  return {sizes[0], sizes.size() == 2 ? sizes[1] : 1};
}

std::vector<std::size_t> chosen_columns(const Request& request, std::size_t width) {
  std::vector<std::size_t> columns;
  for (const std::string& wanted : request.columns) {
    const double number = parse_number(wanted).value_or(0);
    if (number < 1 || number > static_cast<double>(width) || number != std::floor(number)) {
      throw FormatError("there is no column " + in_quotes(wanted) + "; they are numbered 1 to " +
                        std::to_string(width));
    }
    columns.push_back(static_cast<std::size_t>(number) - 1);
  }
  for (std::size_t column = 0; request.columns.empty() && column < width; ++column) {
    columns.push_back(column);
  }
  return columns;
}

}  // namespace

CurveSet read_npy(std::string_view bytes, const Request& request) {
  constexpr std::size_t length_at = npy_magic.size() + 2;
  if (bytes.size() < length_at + 4 || bytes[npy_magic.size()] < 1 || bytes[npy_magic.size()] > 3) {
    throw FormatError("the .npy file is cut short, or not of version 1, 2 or 3");
  }
  const std::size_t length_size = bytes[npy_magic.size()] == 1 ? 2 : 4;
  const auto length =
      static_cast<std::size_t>(read_bits(bytes.substr(length_at, length_size), false));
  bytes.remove_prefix(length_at + length_size);
  if (length > bytes.size()) {
    throw FormatError("the .npy file is cut short in its header");
  }
  const std::string_view header = bytes.substr(0, length);
  const std::string_view values = bytes.substr(length);
  const std::string_view descr = value_of(header, "descr");
  const ValueType type(descr[0] == '[' ? "a record" : descr.substr(1, descr.find(descr[0], 1) - 1));
  const bool by_columns = value_of(header, "fortran_order").starts_with("True");
  const auto [rows, width] = shape_of(header);
  if (rows > values.size() / type.size() / width || rows * width * type.size() != values.size()) {
    throw FormatError("the header promises " + std::to_string(rows) + " by " +
                      std::to_string(width) + " values, but " + std::to_string(values.size()) +
                      " bytes follow it");
  }

  const std::vector<std::size_t> columns = chosen_columns(request, width);
  CurveSet set;
  set.files[0].format = "NumPy array";
  set.coordinates.reserve(rows * columns.size());
  set.source_rows.reserve(rows);
  SkippedRows skipped(request);
  for (std::size_t row = 0; row < rows; ++row) {
    request.tick(row);
    const std::size_t size_before = set.coordinates.size();
    for (const std::size_t column : columns) {
      const double x = type.read(values, by_columns ? column * rows + row : row * width + column);
      if (!std::isfinite(x)) {
        skipped.add([&] {
          return FormatError("element [" + std::to_string(row) + ", " + std::to_string(column) +
                             "] is " + format_number(x) + ", not a finite number");
        });
        set.coordinates.resize(size_before);
        break;
      }
      set.coordinates.push_back(x);
    }
    if (set.coordinates.size() > size_before) {
      set.source_rows.push_back(static_cast<SourceRow>(row));
    }
  }
  if (!set.coordinates.empty()) {
    set.curves.push_back(
        {.size = set.source_rows.size(), .dimension = columns.size(), .first_row = 0});
  }
  skipped.report(set);
  return set;
}

}  // namespace frechet::io
