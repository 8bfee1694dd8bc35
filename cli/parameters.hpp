// The kinds of parameter. Each keeps a reference to the `target` that takes its value.
#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>

#include "command_line.hpp"
#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::cli {

inline Parameter text(const char* name, const char* value, std::string& target, std::string help) {
  return {name, value, std::move(help), [&target](const std::string& word) { target = word; }};
}

inline Parameter flag(const char* name, bool& target, const char* help) {
  return {name, "", help, [&target](const std::string&) { target = true; }};
}

inline Parameter list(const char* name, std::vector<std::string>& target, const char* help) {
  return {name, "A,B", help, [&target](const std::string& word) {
            const auto parts = io::split(word, ',');
            target.assign(word.empty() ? parts.end() : parts.begin(), parts.end());
          }};
}

template <class Number>
Parameter length(const char* name, Number& target, const char* help) {
  return {name, "NUMBER", help, [&target](const std::string& word) {
            // "1,500" is left out: it could be either.
            target = word.find(',') == std::string::npos ? io::parse_number(word).value_or(-1) : -1;
            if (target < 0) {
              throw std::invalid_argument(io::in_quotes(word) + " is not a number of zero or more");
            }
          }};
}

/// A length, or "inf" for no limit.
inline Parameter limit(const char* name, double& target, const char* help) {
  return {name, "NUMBER", help,
          [&target, set = length(name, target, help).set](const std::string& word) {
            target = HUGE_VAL;
            if (word != "inf") {
              set(word);
            }
          }};
}

template <class Whole>
Parameter count(const char* name, Whole& target, const char* help, std::size_t least = 1) {
  return {name, least > 0 ? "COUNT" : "NUMBER", help, [&target, least](const std::string& word) {
            const char* end = word.data() + word.size();
            const auto [stop, error] = std::from_chars(word.data(), end, target);
            if (stop != end || error != std::errc() || target < least) {
              constexpr std::array words{"zero", "one", "two"};
              throw std::invalid_argument(io::in_quotes(word) + " is not a whole number of " +
                                          words.at(least) + " or more");
            }
          }};
}

template <class Value, class Target>
Parameter choice(const char* name, Target& target,
                 const std::vector<std::pair<std::string, Value>>& values, const char* help) {
  std::string words;
  for (const auto& value : values) {
    words += (words.empty() ? "" : "|") + value.first;
  }
  return {name, words, help, [&target, values, words](const std::string& word) {
            const auto found =
                std::ranges::find(values, word, &std::pair<std::string, Value>::first);
            if (found == values.end()) {
              throw std::invalid_argument(io::in_quotes(word) + " is not one of " + words);
            }
            target = found->second;
          }};
}

inline Parameter required(Parameter parameter) {
  parameter.is_required = true;
  return parameter;
}

inline void append(Command& command, const std::vector<Parameter>& parameters) {
  command.parameters.insert(command.parameters.end(), parameters.begin(), parameters.end());
}

}  // namespace frechet::cli
