// Reads the words after a command's name, and writes its help.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace frechet::cli {

class UsageError : public std::runtime_error {
 public:
  explicit UsageError(const std::string& cause);
};

struct Parameter {
  /// An option starts with --. Anything else is given by its position.
  std::string name;
  /// What help shows for an option's value. Empty for a flag.
  std::string value;
  std::string help;
  /// May throw std::invalid_argument, with a message that need not name the parameter.
  std::function<void(const std::string&)> set;
  bool is_required = false;
  /// Its short form, such as "-o".
  std::string letter = {};
  /// Help lists it under this.
  std::string heading = {};
  bool may_repeat = false;
};

struct Command {
  /// Options that exclude each other.
  struct Choice {
    std::string first;
    std::string second;
    bool is_required;
  };

  std::string name;
  std::string summary;
  std::string example;
  std::function<int()> run;
  std::vector<Parameter> parameters = {};
  std::vector<Choice> choices = {};

  /// Returns false if the words ask for help. Throws UsageError.
  [[nodiscard]] bool parse(std::span<const std::string> words) const;
  [[nodiscard]] std::string help() const;
};

/// A line of help, in two columns.
[[nodiscard]] std::string help_line(const std::string& left, const std::string& right);

}  // namespace frechet::cli
