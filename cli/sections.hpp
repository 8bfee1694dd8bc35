// A diff as the sections that two curves consist of, with their lengths.
#pragma once

#include <array>
#include <frechet/stretches.hpp>
#include <vector>

#include "input.hpp"

namespace frechet::cli {

/// One curve's part in a section.
struct Part {
  Position start;
  Position end;
  /// The length of the curve before it, and its own.
  double offset = 0;
  double length = 0;
};

struct Section {
  enum class Kind : std::uint8_t { same, apart, before, after };

  [[nodiscard]] double size() const { return parts[0].length + parts[1].length; }

  Kind kind = Kind::same;
  std::array<Part, 2> parts;
  /// Of the two parts. Before the first shared stretch and after the last, it is the partial
  /// distance of B's part from A's.
  double distance = 0;
};

struct Sections {
  Sections(const InputPair& pair, double within, const Options& options);

  [[nodiscard]] const Input& input(std::size_t k) const { return k == 0 ? curves.a : curves.b; }
  /// Those that are not shared, at most `count` of the largest, in order.
  [[nodiscard]] std::vector<Section> largest_differences(std::size_t count) const;

  const InputPair& curves;
  double radius;
  bool geo;
  Diff found;
  std::array<double, 2> lengths{};
  /// In order. They cover both curves.
  std::vector<Section> all;
};

}  // namespace frechet::cli
