// From what the user typed, FILE, FILE#ID or -, to curves.
#pragma once

#include <string>

#include "formats/curve_file.hpp"

namespace frechet::cli {

/// As messages call it.
[[nodiscard]] std::string display_name(const std::string& path);

/// Without #ID.
[[nodiscard]] std::string path_of(const std::string& argument);

/// Refuses to compare two inputs of which just one is geographic.
void check_same_kind(const std::string& a, bool a_geographic, const std::string& b,
                     bool b_geographic);

/// The file's curves, or just the one that #ID picks. Notes go to standard error.
[[nodiscard]] CurveFile load_curves(const std::string& argument, const ReadOptions& options);

struct Input {
  /// As the user typed it.
  std::string name;
  NamedCurve curve;
  bool geographic = false;
};

/// Lists the ids if there are several curves to choose from.
[[nodiscard]] Input load_curve(const std::string& argument, const ReadOptions& options);

struct InputPair {
  Input a;
  Input b;
};

/// Two curves that can be compared.
[[nodiscard]] InputPair load_pair(const std::string& a, const std::string& b,
                                  const ReadOptions& options);

}  // namespace frechet::cli
