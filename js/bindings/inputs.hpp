// A call's curves and options. JavaScript writes the coordinates straight into one of two buffers.
#pragma once

#include <emscripten/val.h>

#include <frechet/table.hpp>
#include <optional>

namespace frechet::js {

using emscripten::val;

/// The options as js/src/options.ts passes them.
struct Settings : Options {
  bool layered = false;
  /// Take the bare numbers, whatever their CRS.
  bool planar = false;
};

/// Makes room for the curve on side 0 or 1, and gives the address of its coordinates.
[[nodiscard]] std::uintptr_t room_for_curve(std::size_t side, double values, std::size_t dimension);

/// A length from JavaScript, which may be more than any memory here.
[[nodiscard]] std::size_t checked_size(double length);

/// The curves in the buffers. Each is described by its `Curve` of js/src/curve.ts, or by null if it
/// is bare numbers, which share the other's CRS.
class Inputs {
 public:
  Inputs(const Settings& settings, val a, std::optional<val> b = {});

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Crs& crs() const { return crs_; }
  [[nodiscard]] PreparedCurve curve(std::size_t side) const;
  /// For tables and reports.
  [[nodiscard]] Comparison comparison(double radius) const;

 private:
  [[nodiscard]] std::string name(std::size_t side) const;

  bool is_pair_;
  std::array<val, 2> about_;
  Options options_;
  Crs crs_;
};

}  // namespace frechet::js
