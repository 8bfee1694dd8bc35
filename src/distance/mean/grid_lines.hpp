// One curve's lines in a grid of grid_search.cpp. They halve the curve by its vertices, and then
// its edges by their lengths, so they stay in place when the vertices move a little.
#pragma once

#include <utility>
#include <vector>

#include "distance/mean/measured_curve.hpp"

namespace frechet::detail::warping {

class GridLines {
 public:
  /// Just the two ends, to be `refined`.
  explicit GridLines(const MeasuredCurve& curve)
      : positions{0, static_cast<double>(curve.edges())}, curve_(&curve) {}

  /// A finer grid, whose lines are at most `spacing` apart. Within an edge they may be
  /// `edge_spacing` apart.
  [[nodiscard]] GridLines refined(double spacing, double edge_spacing) const {
    GridLines finer(*curve_);
    finer.positions.assign(1, 0);
    finer.positions.reserve(2 * size());
    finer.earlier.assign(1, 0);
    for (std::size_t k = 1; k < size(); ++k) {
      finer.split(positions[k - 1], positions[k], spacing, std::max(spacing, edge_spacing));
      finer.earlier.push_back(static_cast<Index>(finer.size() - 1));
    }
    finer.measure();
    return finer;
  }

  [[nodiscard]] std::size_t size() const { return positions.size(); }
  [[nodiscard]] std::size_t dimension() const { return curve_->dimension(); }
  /// One coordinate of every line.
  [[nodiscard]] const double* axis(std::size_t k) const { return &axes_[k * size()]; }

  /// The length up to the next line, if a finer grid could split it. Else zero.
  [[nodiscard]] double divisible_step(std::size_t k, double edge_spacing) const {
    return k + 1 < size() && (steps[k + 1] > edge_spacing || positions[k + 1] - positions[k] > 1)
               ? steps[k + 1]
               : 0;
  }

  std::vector<double> positions;
  /// The index here of each line of the grid before.
  std::vector<Index> earlier;
  /// The length from the line before. It has one more entry, so it is zero at both ends.
  std::vector<double> steps;
  /// How much longer each of those is than the straight way.
  std::vector<double> detours;
  /// The share of the curve's length that lies before each line.
  std::vector<double> shares;
  /// The square of how far a line may be from the places that it stands for, halved. Those of two
  /// lines add up to the square of a leash that may be due to the grid alone.
  std::vector<double> blurs;

 private:
  void split(double from, double to, double spacing, double edge_spacing) {
    const bool is_on_one_edge = to - from <= 1;
    if (curve_->arc(to) - curve_->arc(from) <= (is_on_one_edge ? edge_spacing : spacing)) {
      positions.push_back(to);
      return;
    }
    const double middle = is_on_one_edge ? (from + to) / 2 : std::floor((from + to) / 2);
    split(from, middle, spacing, edge_spacing);
    split(middle, to, spacing, edge_spacing);
  }

  void measure() {
    steps.resize(size() + 1);
    detours.resize(size() + 1);
    shares.resize(size());
    blurs.resize(size());
    axes_.resize(size() * dimension());
    const double per_length = 1 / std::max(curve_->total(), negligible_square);
    double before = 0;
    for (std::size_t k = 0; k < size(); ++k) {
      const double arc = curve_->arc(positions[k]);
      steps[k] = std::max(arc - std::exchange(before, arc), 0.0);
      shares[k] = arc * per_length;
      double straight = 0;
      for (std::size_t at = k, own = 0; own < dimension(); ++own, at += size()) {
        axes_[at] = curve_->coordinate(positions[k], own);
        straight += k > 0 ? square(axes_[at] - axes_[at - 1]) : 0;
      }
      const bool is_on_one_edge = k == 0 || positions[k] - positions[k - 1] <= 1;
      detours[k] = is_on_one_edge ? 0 : std::max(steps[k] - std::sqrt(straight), 0.0);
    }
    for (std::size_t k = 0; k < size(); ++k) {
      blurs[k] = square((steps[k] + steps[k + 1]) / 4) / 2;
    }
  }

  const MeasuredCurve* curve_;
  std::vector<double> axes_;
};

}  // namespace frechet::detail::warping
