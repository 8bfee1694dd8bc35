// Any bytes must give curves that the library accepts, or a FormatError. The first byte sets flags.
#include <cstdint>
#include <cstdlib>

#include "formats/formats.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace frechet::cli;
  if (size == 0) {
    return 0;
  }
  const auto flag = [&](int bit) { return (data[0] >> bit & 1) != 0; };
  ReadOptions options;
  options.skip_invalid = flag(0);
  options.columns = flag(1) ? std::vector<std::string>{"2", flag(2) ? "x" : "1"} : options.columns;
  options.id_column = flag(3) ? "1" : "";
  options.decimal_mark = flag(4) ? std::optional(',') : std::nullopt;
  options.geographic = flag(5) ? std::optional(flag(6)) : std::nullopt;
  try {
    for (const NamedCurve& curve : read_any({data + 1, data + size}, options).curves) {
      const frechet::PreparedCurve accepted(curve.view());
    }
  } catch (const FormatError& error) {
    if (error.what()[0] != ':') {
      std::abort();
    }
  }
  return 0;
}
