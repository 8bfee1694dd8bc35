// From what the user typed, FILE, FILE#ID or -, to curves.
#pragma once

#include <string>

#include "formats/curve_file.hpp"

namespace frechet::cli {

/// As messages call it.
[[nodiscard]] std::string display_name(const std::string& path);

/// Without #ID.
[[nodiscard]] std::string path_of(const std::string& argument);

/// The coordinate system of all the files of one command.
class SharedFrame {
 public:
  /// Refuses a file that cannot be compared with those before it.
  void add(const std::string& name, bool geographic, const std::string& crs);
  [[nodiscard]] bool geographic() const { return geographic_; }

 private:
  std::string first_;
  bool geographic_ = false;
  std::string first_with_crs_;
  std::string crs_;
};

/// The file's curves, or just the one that #ID picks. Notes go to standard error.
[[nodiscard]] CurveFile load_curves(const std::string& argument, const ReadOptions& options);

struct Input {
  /// As the user typed it.
  std::string name;
  NamedCurve curve;
  bool geographic = false;
  std::string crs;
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
