#include "read/roles/names.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

#include "common/text.hpp"
#include "read/roles/vocabulary.hpp"
#include "read/roles/words.hpp"

namespace frechet::io {
namespace {

using namespace vocabulary;

bool has(const Words& words, List list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_among(word, list); });
}

Words without(Words words, List list) {
  std::erase_if(words, [&](const std::string& word) { return is_among(word, list); });
  return words;
}

std::string joined(const Words& words) {
  std::string text;
  for (const std::string& word : words) {
    text += word;
  }
  return text;
}

struct AxisWords {
  List list;
  Axis axis;
  Wording wording;
};

/// Angles come first: "lat_y" and "latitude north" are latitudes.
constexpr std::array<AxisWords, 11> axis_words{{
    {longitudes, Axis::longitude, Wording::plain},
    {latitudes, Axis::latitude, Wording::plain},
    {foreign_longitudes, Axis::longitude, Wording::foreign},
    {foreign_latitudes, Axis::latitude, Wording::foreign},
    {" x ", Axis::x, Wording::plain},
    {" y ", Axis::y, Wording::plain},
    {" z ", Axis::z, Wording::plain},
    {eastings, Axis::easting, Wording::plain},
    {northings, Axis::northing, Wording::plain},
    {foreign_eastings, Axis::easting, Wording::foreign},
    {foreign_northings, Axis::northing, Wording::foreign},
}};

/// Takes the words of scale and sign out of `words`.
double take_scale(Words& words, Axis axis) {
  constexpr std::array<std::pair<List, double>, 5> scales{{
      {" e7 1e7 ", 1e-7},
      {" e6 1e6 microdegrees ", 1e-6},
      {" e5 1e5 ", 1e-5},
      {" rad radian radians ", 180 / std::numbers::pi},
      {" semicircle semicircles ", degrees_per_semicircle},
  }};
  const List negative = axis == Axis::longitude ? " w west ouest oeste ovest westlich westliche "
                                                : " s south sud sur sul zuid sudlich sudliche ";
  const List positive = axis == Axis::longitude ? " e east " : " n north ";
  double scale = has(words, negative) && !has(words, positive) ? -1 : 1;
  scale = axis == Axis::longitude && has(words, " o ") && !has(words, " e w ") ? NAN : scale;
  for (const auto& [list, factor] : scales) {
    scale *= has(words, list) ? factor : 1;
    words = without(words, list);
  }
  words = without(without(without(words, negative), positive), " x y ");
  return scale;
}

/// As in gpslat, latdd and xcoord. Leaves the rest of the word in its place.
Axis take_glued_axis(Words& words) {
  constexpr std::array<std::pair<std::string_view, Axis>, 9> parts{{{"longitude", Axis::longitude},
                                                                    {"latitude", Axis::latitude},
                                                                    {"long", Axis::longitude},
                                                                    {"lon", Axis::longitude},
                                                                    {"lng", Axis::longitude},
                                                                    {"lat", Axis::latitude},
                                                                    {"x", Axis::x},
                                                                    {"y", Axis::y},
                                                                    {"z", Axis::z}}};
  for (const auto& [part, axis] : parts) {
    for (std::string& word : words) {
      const bool starts = word.starts_with(part);
      if (!starts && !word.ends_with(part)) {
        continue;
      }
      const std::string rest = word.substr(starts ? part.size() : 0, word.size() - part.size());
      if (is_angle(axis) || is_among(rest, " pos position coord coordinate utm p t v vel ")) {
        word = rest;
        return axis;
      }
    }
  }
  return Axis::none;
}

void find_axis(Words words, Words unit, Meaning& meaning) {
  for (const auto& [list, axis, wording] : axis_words) {
    if (meaning.axis == Axis::none && has(words, list)) {
      meaning.axis = axis;
      meaning.wording = wording;
      words = without(words, list);
    }
  }
  if (meaning.axis == Axis::none) {
    meaning.axis = take_glued_axis(words);
    meaning.wording = Wording::glued;
  }
  if (!is_angle(meaning.axis) && has(unit, " degree degrees ") &&
      has(unit, " north south east west ") && meaning.role == Role::unknown) {
    meaning.axis = has(unit, " north south ") ? Axis::latitude : Axis::longitude;
    meaning.wording = Wording::qualified;
  }
  if (is_angle(meaning.axis)) {
    const double named = take_scale(words, meaning.axis);
    meaning.scale = named == 1 ? take_scale(unit, meaning.axis) : named;
  }
  meaning.stem = joined(without(words, affixes));
  if (!meaning.stem.empty() && meaning.wording != Wording::glued) {
    meaning.wording = Wording::qualified;
  }
  const bool is_rate = has(unit, " s sec ") && has(unit, " m cm mm km rad deg ");
  if (has(words, not_places) || (!is_angle(meaning.axis) && (has(words, motions) || is_rate))) {
    meaning.is_quantity = meaning.axis != Axis::none;
    meaning.axis = Axis::none;
  }
}

std::optional<Tier> tier_named(std::string word) {
  constexpr std::array<std::pair<List, Tier>, 6> tiers{{{tracks, Tier::track},
                                                        {movers, Tier::mover},
                                                        {devices, Tier::device},
                                                        {doubtful_devices, Tier::device},
                                                        {groups, Tier::group},
                                                        {places, Tier::doubtful}}};
  for (int attempt = 0; attempt < 2; ++attempt) {
    for (const auto& [list, tier] : tiers) {
      if (is_among(word, list)) {
        return tier;
      }
    }
    word.resize(word.size() - (word.ends_with('s') ? 1 : 0));
  }
  return std::nullopt;
}

/// tripid and shipname are two words each.
Words with_marks_apart(const Words& words) {
  Words apart;
  for (const std::string& word : words) {
    apart.push_back(word);
    for (const std::string_view mark : {"id", "name", "number", "nummer", "nr", "no"}) {
      const std::string start = word.substr(0, word.size() - std::min(mark.size(), word.size()));
      if (word.ends_with(mark) && tier_named(start)) {
        apart.back() = start;
        apart.emplace_back(mark);
      }
    }
  }
  return apart;
}

std::optional<Tier> tier_named(const Words& all) {
  const Words words = without(with_marks_apart(all), " local data properties unique ");
  const Words rest = without(without(without(words, id_marks), number_marks), name_marks);
  // The last thing that is named counts: vehicle.trip.id is a trip's.
  std::optional<Tier> named;
  for (const std::string& word : rest) {
    named = tier_named(word) ? tier_named(word) : named;
  }
  const bool only_things = std::ranges::all_of(
      rest, [](const std::string& word) { return tier_named(word).has_value(); });
  if (has(words, id_marks)) {
    const bool last_counts = !rest.empty() && (tier_named(rest.back()) || words.back() != "id");
    return rest.empty() ? Tier::plain : (last_counts ? named : std::nullopt).value_or(Tier::other);
  }
  if (has(words, name_marks) && only_things) {
    return named == Tier::track || named == Tier::doubtful ? *named : Tier::name;
  }
  if (!only_things || named == Tier::doubtful) {
    return std::nullopt;
  }
  return words.size() == 1 && has(words, doubtful_devices) ? Tier::doubtful : named;
}

bool find_order(const Words& words, Meaning& meaning) {
  constexpr std::array<std::pair<List, double>, 6> parts{{
      {" year yyyy jahr annee ano anno ", year_weight},
      {" month monat mois mes mese ", month_weight},
      {" day jour dia giorno ", day_weight},
      {" hour stunde ", 3600},
      {" minute ", 60},
      {" second sekunde ", 1},
  }};
  for (const auto& [list, weight] : parts) {
    if (words.size() == 1 && has(words, list)) {
      meaning.role = Role::time_part;
      meaning.weight = weight;
      return true;
    }
  }
  const bool numbers_places = has(words, " point pt vertex fix ") && has(words, indices) &&
                              without(without(words, places), indices).empty();
  if (has(words, sequences) || numbers_places) {
    meaning.role = Role::sequence;
    meaning.trust = has(words, " stop ") ? Trust::doubtful : Trust::sure;
  } else if (has(words, sure_times) || has(words, doubtful_times)) {
    const bool is_plain =
        without(without(without(words, sure_times), doubtful_times), time_affixes).empty();
    meaning.role = is_plain || has(words, " timestamp epoch ") ? Role::time : Role::other;
    meaning.trust = is_plain && has(words, sure_times) ? Trust::sure : Trust::doubtful;
  } else if (has(words, doubtful_sequences) &&
             without(without(words, doubtful_sequences), affixes).empty()) {
    meaning.role = Role::sequence;
    meaning.trust = Trust::doubtful;
  } else if (without(words, indices).empty()) {
    meaning.role = Role::sequence;
    meaning.trust = Trust::index;
  }
  return meaning.role != Role::unknown;
}

std::string_view invalid_values(const Words& all) {
  const Words words = without(all, " is gps gnss position location coord coords flag properties ");
  const std::string name = joined(words);
  if (is_among(name, " visible valid validity fixvalid validfix gultig gueltig valide valido ")) {
    return " false f 0 no n v void invalid nofix falsch faux nein non ";
  }
  if (name == "invalid" || name.ends_with("outlier")) {
    return " true t 1 yes y ";
  }
  if (is_among(name, " fix fixtype fixquality fixstatus fixmode hasfix ")) {
    return " none no nofix nosats nosignal nogps 0 false void invalid ";
  }
  if (is_among(name, " lc argoslc argosclass ")) {
    return " z ";
  }
  return name == "status" ? " v void invalid nofix " : "";
}

/// N/S, lat_dir, or just hemisphere.
bool find_hemisphere(const Words& words, Meaning& meaning) {
  const std::string name = joined(without(words, " indicator hemisphere "));
  const bool north_south = is_among(name, " ns sn northsouth nors nordsud nortesur ");
  const bool east_west = is_among(name, " ew we eastwest eorw ostwest estouest esteoeste ");
  if (north_south || east_west) {
    meaning.axis = north_south ? Axis::latitude : Axis::longitude;
  } else if (!(is_angle(meaning.axis) && has(words, hemispheres)) && !has(words, " hemisphere ")) {
    return false;
  }
  meaning.role = Role::hemisphere;
  return true;
}

/// lat_lng holds both, and says which comes first.
bool find_place(const Words& words, Meaning& meaning) {
  const std::string name = joined(words);
  for (const auto& [pairs, axis] : {std::pair{"latlon latlng latitudelongitude", Axis::latitude},
                                    {"lonlat lnglat longlat longitudelatitude", Axis::longitude}}) {
    for (const std::string_view pair : split(pairs, ' ')) {
      if (name.find(pair) != std::string::npos) {
        meaning.axis = axis;
        meaning.role = Role::geometry;
        return true;
      }
    }
  }
  return false;
}

std::optional<double> seconds_named(const Words& words) {
  constexpr std::array<std::pair<List, double>, 8> all{{
      {" frame step ", 0},
      {" ns nanoseconds ", 1e-9},
      {" us microseconds ", 1e-6},
      {" ms millis msec milliseconds ", 1e-3},
      {" s sec seconds ", 1},
      {" min minutes ", 60},
      {" h hr hours ", 3600},
      {" d days ", 86400},
  }};
  for (const auto& [list, seconds] : all) {
    if (has(words, list)) {
      return seconds;
    }
  }
  return std::nullopt;
}

void find_role(const Words& words, Meaning& meaning) {
  const bool is_service_day = has(words, " service operating start ") && has(words, " date day ");
  const std::optional<Tier> tier = is_service_day ? Tier::service : tier_named(words);
  const bool is_measure = has(words, others) || has(words, heights);
  meaning.invalid = invalid_values(words);
  if (tier) {
    meaning.role = Role::id;
    meaning.tier = *tier;
    meaning.may_be_mode = words.back() == "activity";
  } else if (!meaning.invalid.empty()) {
    meaning.role = Role::validity;
  } else if (has(words, systems)) {
    meaning.role = Role::crs;
  } else if (has(words, geometries)) {
    meaning.role = Role::geometry;
  } else if (!find_order(words, meaning) &&
             (is_measure || has(words, indices) || has(words, " order "))) {
    meaning.role = Role::other;
    // A tail number or a bib number may be an id, if the values show it.
    meaning.tier = is_measure ? Tier::unknown : Tier::doubtful;
  }
}

}  // namespace

Meaning meaning_of(std::string_view name, std::string_view unit) {
  constexpr std::size_t longest = 200;
  name = name.substr(0, longest);
  const std::size_t bracket = std::min(name.find_first_of("([", 1), name.size());
  const Words words = words_of(name.substr(0, bracket));
  Meaning meaning;
  if (words.empty()) {
    // An unnamed column is a data frame's index.
    meaning.role = trimmed(name).empty() ? Role::other : Role::unknown;
  } else if (!find_place(words, meaning)) {
    find_role(words, meaning);
    // In data.fixes.time, the objects around a member need not say anything.
    const std::size_t dot = name.substr(0, bracket).rfind('.');
    const Words last =
        dot == std::string_view::npos ? Words() : words_of(name.substr(dot, bracket - dot));
    if (!last.empty() && (meaning.role == Role::unknown || meaning.role == Role::other)) {
      Meaning own;
      find_role(last, own);
      meaning = own.role == Role::unknown ? meaning : own;
    }
    find_axis(words, words_of(std::string(name.substr(bracket)) + " " + std::string(unit)),
              meaning);
    find_hemisphere(words, meaning);
    if (meaning.role == Role::time || meaning.role == Role::other) {
      meaning.seconds = seconds_named(words_of(std::string(name) + " " + std::string(unit)));
    }
    if (meaning.role == Role::geometry && meaning.axis != Axis::none &&
        meaning.wording != Wording::glued) {
      meaning.role = Role::unknown;  // geometry.x is a coordinate.
    }
  }
  return meaning;
}

bool names_height(std::string_view name) {
  const Words words = without(words_of(name), affixes);
  return words.size() == 1 && (has(words, heights) || has(words, " up down depth "));
}

bool names_lesser_line(std::string_view name) {
  return has(words_of(name), " summary waypoints bbox bounds envelope ");
}

bool is_unit(std::string_view field) {
  const Words words = words_of(field.substr(0, 40));
  return words.empty() ? field.find("°") != std::string_view::npos
                       : has(words, units) &&
                             without(without(words, units), " north east south west n e ").empty();
}

}  // namespace frechet::io
