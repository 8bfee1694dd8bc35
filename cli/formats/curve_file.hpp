// What reading a file gives, whatever its format.
#pragma once

#include <cstddef>
#include <frechet/curve.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace frechet::cli {

/// Far above real use. A file beyond it is almost surely transposed.
inline constexpr std::size_t most_dimensions = 10'000;

struct NamedCurve {
  std::string id;
  std::vector<double> coordinates;
  std::size_t dimension = 2;

  [[nodiscard]] CurveView view() const { return {coordinates, dimension}; }
};

struct CurveFile {
  std::vector<NamedCurve> curves;
  /// The file says that its coordinates are longitude and latitude.
  bool geographic = false;
  /// The code of the projection that it names, if any.
  std::string crs;
  /// What the user should know about how it was read.
  std::vector<std::string> notes;
};

struct ReadOptions {
  /// Names, or numbers from 1. Empty to go by the header.
  std::vector<std::string> columns;
  /// A name, a number, "none", or empty to go by the header.
  std::string id_column;
  std::optional<char> delimiter;
  std::optional<char> decimal_mark;
  std::string encoding;
  bool skip_invalid = false;
  /// Set by --geo and --planar.
  std::optional<bool> geographic;
};

/// A fault in a file's content. Whoever knows the file's name puts it in front.
class FormatError : public std::runtime_error {
 public:
  explicit FormatError(const std::string& cause) : std::runtime_error(": " + cause) {}
  FormatError(std::size_t line, const std::string& cause)
      : std::runtime_error(":" + std::to_string(line) + ": " + cause) {}
};

}  // namespace frechet::cli
