// The readers. JavaScript writes a file's bytes straight into a buffer.
#include <frechet/io.hpp>

#include "guarded.hpp"
#include "inputs.hpp"
#include "values.hpp"

namespace frechet::js {
namespace {

std::string file_bytes;

std::uintptr_t room_for_file(double length) {
  file_bytes = std::string(checked_size(length), '\0');
  return reinterpret_cast<std::uintptr_t>(file_bytes.data());
}

io::ReadOptions read_options(const val& given) {
  const auto text = [&](const char* key) { return given[key].as<std::string>(); };
  const auto letter = [&](const char* key) {
    return text(key).empty() ? std::nullopt : std::optional(text(key)[0]);
  };
  return {.columns = emscripten::vecFromJSArray<std::string>(given["columns"]),
          .id = emscripten::vecFromJSArray<std::string>(given["id"]),
          .order = text("order"),
          .geo = given["geo"].isNull() ? std::nullopt : std::optional(given["geo"].as<bool>()),
          .delimiter = letter("delimiter"),
          .decimal = letter("decimal"),
          .encoding = text("encoding"),
          .skip_invalid = given["skipInvalid"].as<bool>(),
          .keep_flagged = given["keepFlagged"].as<bool>()};
}

val read_file(const std::string& name, const val& options) {
  const Curves curves = io::parse(std::exchange(file_bytes, {}), name, read_options(options));
  const auto curve_to_js = [&](std::size_t k) {
    return object({{"coordinates", doubles(curves[k].coordinates())},
                   {"dimension", curves[k].dimension()},
                   {"id", curves.id(k)},
                   {"name", curves.name(k)},
                   {"times", curves.times(k).empty() ? val::null() : doubles(curves.times(k))}});
  };
  return object(
      {{"curves", array_of(std::views::iota(std::size_t{0}, curves.size()), curve_to_js)},
       {"crs", to_js(curves.coordinate_system())},
       {"axes", val::array(curves.axes())},
       {"notes", array_of(curves.structured_notes(), [](const Note& one) { return to_js(one); })}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(reading) {
  bind<room_for_file>("roomForFile");
  bind<read_file>("read");
}

}  // namespace frechet::js
