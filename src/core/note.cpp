#include <algorithm>
#include <frechet/note.hpp>

namespace frechet {
namespace {

/// The command counts columns from 1, and calls the decimal marks by name.
std::string as_flag(const Remedy& remedy) {
  std::string text = "--" + remedy.option;
  std::ranges::replace(text, '_', '-');
  for (const Remedy::Value& value : remedy.values) {
    text += &value == remedy.values.data() ? ' ' : ',';
    if (const auto* position = std::get_if<std::size_t>(&value)) {
      text += std::to_string(*position + 1);
    } else if (remedy.option == "decimal") {
      text += std::get<std::string>(value) == "." ? "point" : "comma";
    } else {
      text += std::get<std::string>(value);
    }
  }
  return text;
}

}  // namespace

std::string Note::text(const Spelling& spelling) const {
  std::string text = source + (line > 0 ? ":" + std::to_string(line) : "");
  text += (text.empty() ? "" : ": ") + cause;
  const char* joint = " (";
  for (const Remedy& remedy : remedies) {
    text += joint + (spelling ? spelling(remedy) : as_flag(remedy));
    text += remedy.effect.empty() ? "" : " " + remedy.effect;
    joint = remedy.effect.empty() ? " or " : ", and ";
  }
  return remedies.empty() ? text : text + ')';
}

std::string detail::counted(std::size_t count, const std::string& one, const std::string& many) {
  const std::string plural = many.empty() ? one + "s" : many;
  return std::to_string(count) + " " + (count == 1 ? one : plural);
}

}  // namespace frechet
