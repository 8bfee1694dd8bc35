#include "read/roles/id_values.hpp"

#include <unordered_map>

#include "common/text.hpp"
#include "read/roles/vocabulary.hpp"
#include "read/roles/words.hpp"

namespace frechet::io {
namespace {

/// Gives each row the new value of its old one.
void rename(Labels& labels, const std::vector<std::string>& values) {
  Labels renamed(labels.candidate, false);
  for (const Code code : labels.codes) {
    renamed.add(values[code]);
  }
  labels = std::move(renamed);
}

}  // namespace

std::vector<bool> blanks_of(const Labels& labels) {
  std::vector<bool> blanks(labels.values.size());
  for (std::size_t code = 0; code < blanks.size(); ++code) {
    blanks[code] = labels.is_blank(static_cast<Code>(code));
  }
  return blanks;
}

std::size_t blank_rows(const Labels& labels) {
  const std::vector<bool> blanks = blanks_of(labels);
  if (std::ranges::count(blanks, true) == 0) {
    return 0;
  }
  return static_cast<std::size_t>(
      std::ranges::count_if(labels.codes, [&](Code code) { return blanks[code]; }));
}

bool fill_down(Labels& labels) {
  const std::size_t blanks = labels.is_blank(labels.codes[0]) ? 0 : blank_rows(labels);
  const std::size_t named = labels.codes.size() - blanks;
  if (blanks < named || named + 1 != labels.values.size()) {
    return false;
  }
  Labels filled(labels.candidate, false);
  Code last = 0;
  for (const Code code : labels.codes) {
    last = labels.is_blank(code) ? last : code;
    filled.add(labels.values[last]);
  }
  labels = std::move(filled);
  return true;
}

void merge_spellings(Labels& labels) {
  const auto is_plain = [](const std::string& value) { return with_plain_spaces(value) == value; };
  if (std::ranges::all_of(labels.values, is_plain)) {
    return;
  }
  std::unordered_map<std::string, std::string> first;
  std::vector<std::string> values = labels.values;
  for (std::string& value : values) {
    value = first.try_emplace(with_plain_spaces(value), value).first->second;
  }
  rename(labels, values);
}

bool keep_folders(Labels& labels) {
  std::vector<std::string> folders;
  for (const std::string& path : labels.values) {
    const std::size_t end = path.find_last_of("/\\");
    if (end == std::string::npos) {
      return false;
    }
    folders.push_back(path.substr(0, end));
  }
  rename(labels, folders);
  return true;
}

bool names_modes(const Labels& labels) {
  const auto is_mode = [](const std::string& value) {
    const Words words = words_of(value);
    return !words.empty() &&
           std::ranges::all_of(words, [](auto& word) { return is_among(word, vocabulary::modes); });
  };
  return 2 * std::ranges::count_if(labels.values, is_mode) > std::ssize(labels.values);
}

}  // namespace frechet::io
