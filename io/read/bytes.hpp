// Reads the numbers of a binary format, and never past the end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "common/number.hpp"
#include "read/request.hpp"

namespace frechet::io {

class ByteReader {
 public:
  /// `what` is how the error for a short input calls it.
  ByteReader(std::string_view bytes, const char* what) : bytes_(bytes), what_(what) {}

  [[nodiscard]] std::size_t position() const { return at_; }
  [[nodiscard]] std::size_t left() const { return bytes_.size() - at_; }
  /// Whether it has thrown for lack of bytes.
  [[nodiscard]] bool has_run_out() const { return has_run_out_; }

  std::string_view take(std::uint64_t count) {
    if (count > left()) {
      refuse();
    }
    const std::string_view taken = bytes_.substr(at_, static_cast<std::size_t>(count));
    at_ += taken.size();
    return taken;
  }

  void seek(std::uint64_t position) {
    at_ = 0;
    take(position);
  }

  /// An unsigned number of up to eight bytes.
  std::uint64_t number(std::size_t size, bool big_endian = false) {
    return read_bits(take(size), big_endian);
  }

 private:
  [[noreturn]] void refuse() {
    has_run_out_ = true;
    throw FormatError(std::string(what_) + " is broken or cut short at byte " +
                      std::to_string(at_));
  }

  std::string_view bytes_;
  const char* what_;
  std::size_t at_ = 0;
  bool has_run_out_ = false;
};

}  // namespace frechet::io
