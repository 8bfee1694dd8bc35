#include "formats/column_names.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "formats/text.hpp"

namespace frechet::cli {
namespace {

/// Whether `word` is in `list`, whose words each have a space on both sides.
bool is_among(const std::string& word, std::string_view list) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

/// Splits at anything but letters and digits, and inside camelCase. Stops at a bracketed unit.
std::vector<std::string> words_of(std::string_view name) {
  name = name.substr(0, name.find_first_of("([", 1));
  std::vector<std::string> words;
  for (std::size_t k = 0, start = 0; k <= name.size(); ++k) {
    const bool in_word = k < name.size() && (is_letter(name[k]) || is_digit(name[k]));
    const bool hump =
        in_word && k > start && is_letter(name[k]) && name[k] < 'a' && name[k - 1] >= 'a';
    if (!in_word || hump) {
      if (k > start) {
        words.push_back(lower_case(name.substr(start, k - start)));
      }
      start = hump ? k : k + 1;
    }
  }
  return words;
}

constexpr std::array<std::pair<std::string_view, Role>, 7> axes{{
    {" x ", Role::x},
    {" y ", Role::y},
    {" z ", Role::z},
    {" easting eastings east ", Role::easting},
    {" northing northings north ", Role::northing},
    {" lon lng long longitude ", Role::longitude},
    {" lat latitude ", Role::latitude},
}};
constexpr std::string_view affixes =
    " location pos position point pt shape coord coordinate gps decimal deg degree degrees dd m km"
    " metres meters ft utm wgs84 wgs 84 e n ";
constexpr std::string_view ids =
    " id tid uid fid name label curve track trace trajectory traj trip route line path trackid"
    " trajid tripid mmsi identifier ";
constexpr std::string_view others =
    " t ts time timestamp datetime date epoch utc seconds sec ms millis frame step index idx row no"
    " nr num number seq sequence order unnamed speed velocity heading course bearing alt altitude"
    " ele elevation height accuracy hdop vdop pdop fix satellites sats distance dist hr cadence"
    " year month day hour minute second ";

}  // namespace

Role role_of(std::string_view name) {
  std::vector<std::string> words = words_of(name);
  if (words.empty()) {
    // An unnamed column is a data frame's index.
    return trimmed(name).empty() ? Role::other : Role::unknown;
  }
  if (words.back() == "id" || words.back() == "identifier" ||
      std::ranges::all_of(words, [](const auto& word) { return is_among(word, ids); }) ||
      (words.size() == 2 && words[0] != "point" && is_among(words[0], ids) &&
       is_among(words[1], " no nr num number index "))) {
    return Role::id;
  }
  if (std::ranges::any_of(words, [](const auto& word) { return is_among(word, others); })) {
    return Role::other;
  }
  std::erase_if(words, [](const auto& word) { return is_among(word, affixes); });
  for (const auto& [names, role] : axes) {
    if (words.size() == 1 && is_among(words[0], names)) {
      return role;
    }
  }
  return Role::unknown;
}

}  // namespace frechet::cli
