// libFuzzer's entry. FRECHET_PARSER names the parser to try, and inputs for any other are turned
// away, so that all the time goes to that one. The first byte sets flags.
#include <algorithm>
#include <array>
#include <frechet/io.hpp>
#include <iostream>

#include "common/text.hpp"
#include "read/archives/archive.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/geometries.hpp"
#include "targets.hpp"

namespace frechet::fuzz {
namespace {

/// Any file must give curves that the library accepts.
void read_file(std::uint8_t flags, std::string_view bytes) {
  const auto flag = [&](int bit) { return (flags >> bit & 1) != 0; };
  io::ReadOptions options;
  options.skip_invalid = flag(0);
  options.columns = flag(1) ? std::vector<std::string>{"2", flag(2) ? "x" : "1"} : options.columns;
  options.order = !flag(1) && flag(2) ? "2" : "";
  options.id = flag(3) ? std::vector<std::string>{"1"} : options.id;
  options.decimal = flag(4) ? std::optional(',') : std::nullopt;
  options.geo = flag(5) ? std::optional(flag(6)) : std::nullopt;
  options.keep_flagged = flag(7);
  or_named_error([&] {
    const io::Curves curves = io::parse(std::string(bytes), "input", options);
    for (std::size_t k = 0; k < curves.size(); ++k) {
      const PreparedCurve accepted(curves[k]);
    }
  });
}

void read_polyline(std::uint8_t flags, std::string_view bytes) {
  read_file(flags, "id,polyline\na," + std::string(bytes));
}

struct Parser {
  std::string_view name;
  /// Whether a file goes to it. Null if it is handed the bytes directly.
  bool (*claims)(std::string_view bytes);
  void (*read)(std::uint8_t flags, std::string_view bytes) = read_file;
};

/// A file belongs to the first that claims it.
constexpr std::array<Parser, 14> parsers{{
    {"archive", io::is_archive},
    {"npy", [](std::string_view bytes) { return bytes.starts_with(io::npy_magic); }},
    {"fit", io::looks_like_fit},
    {"nmea", io::looks_like_nmea},
    {"xml", [](std::string_view text) { return io::trimmed(text).starts_with('<'); }},
    {"json", [](std::string_view text) { return io::trimmed(text).find_first_of("{[\x1e") == 0; }},
    {"wkt", io::looks_like_wkt},
    {"igc", io::looks_like_igc},
    {"plt", io::looks_like_plt},
    {"table", [](std::string_view) { return true; }},
    {"polyline", nullptr, read_polyline},
    {"wkb", nullptr, read_wkb},
    {"arrow", nullptr, read_arrow},
    {"roads", nullptr, read_roads},
}};

const Parser& chosen_parser() {
  const char* name = std::getenv("FRECHET_PARSER");
  const auto* found = std::ranges::find(parsers, name == nullptr ? "" : name, &Parser::name);
  if (found == parsers.end()) {
    std::cerr << "FRECHET_PARSER must name one of the Makefile's PARSERS\n";
    std::_Exit(2);
  }
  return *found;
}

}  // namespace
}  // namespace frechet::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using frechet::fuzz::Parser;
  constexpr int turned_away = -1;
  static const Parser& parser = frechet::fuzz::chosen_parser();
  if (size == 0) {
    return turned_away;
  }
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  const auto claims = [&](const Parser& one) { return one.claims(bytes); };
  if (parser.claims != nullptr && std::ranges::find_if(frechet::fuzz::parsers, claims) != &parser) {
    return turned_away;
  }
  parser.read(data[0], bytes);
  return 0;
}
