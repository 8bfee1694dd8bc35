// One curve as the band of band.hpp reads it: thinned, scaled, and laid out for vectors.
#pragma once

#include <algorithm>
#include <vector>

#include "distance/matching/band.hpp"

namespace frechet::detail {

/// The cells of the band on each anti-diagonal: two of the widest vectors. It is a choice that
/// trades time for tightness, and the bounds do not depend on it.
inline constexpr std::size_t band_width = 16;
/// In the unit of a `BandLevel`, the longest leash has this length, and others are clamped between
/// the two limits. Their 64th powers then lie from 1e-301 to 1e295, so those and their sums are
/// normal numbers.
inline constexpr double longest_band_length = 1e4;
inline constexpr double least_band_length = 2e-5;
inline constexpr double most_band_length = 4e4;

/// Every `stride`th corner of a curve, axis by axis, with room for the band on both sides. Q is
/// stored backwards, so that both curves run forwards along an anti-diagonal.
class BandLevel {
 public:
  BandLevel(const Corners& corners, std::size_t stride, Point origin, double scale, bool backwards)
      : stride_(stride),
        edges_((corners.vertices.size() - 2) / stride + 1),
        size_(edges_ + 1 + 2 * band_width),
        dimension_(corners.curve.dimension()),
        axes_(size_ * dimension_, far_away),
        lengths_(size_),
        inverses_(size_) {
    for (std::size_t k = 0; k <= edges_; ++k) {
      const auto vertex =
          corners.curve[corners.vertices[std::min(k * stride, corners.vertices.size() - 1)]];
      for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        axes_[axis * size_ + band_width + (backwards ? edges_ - k : k)] =
            (vertex[axis] - origin[axis]) * scale;
      }
    }
    for (std::size_t start = 0; start < axes_.size(); start += size_) {
      for (std::size_t k = band_width; k < band_width + edges_; ++k) {
        lengths_[k] += square(axes_[start + k + 1] - axes_[start + k]);
      }
    }
    for (std::size_t k = band_width; k < band_width + edges_; ++k) {
      lengths_[k] = std::sqrt(lengths_[k]);
      inverses_[k] = 1 / (lengths_[k] + least_band_length * least_band_length);
    }
  }

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] std::ptrdiff_t edges() const { return static_cast<std::ptrdiff_t>(edges_); }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] const double* axis(std::size_t k) const { return &axes_[k * size_ + band_width]; }
  [[nodiscard]] const double* lengths() const { return &lengths_[band_width]; }
  [[nodiscard]] const double* inverses() const { return &inverses_[band_width]; }

  /// Whether half the band, at the mean length of an edge, is shorter than two longest leashes. A
  /// guess can be out by that much, so a coarser level must be solved first.
  [[nodiscard]] bool is_too_fine() const {
    double total = 0;
    for (const double length : lengths_) {
      total += length;
    }
    return total * band_width / 2 < 2 * longest_band_length * static_cast<double>(edges_);
  }

  /// The stride of the level before. Half the band then spans four of its cells, or eight if few
  /// would be left.
  [[nodiscard]] std::size_t coarser_stride() const {
    return (edges_ > 2 * band_width ? 4 : 2) * stride_;
  }

 private:
  /// Where the cells beyond the ends of a curve lie.
  static constexpr double far_away = 1e100;

  std::size_t stride_;
  std::size_t edges_;
  std::size_t size_;
  std::size_t dimension_;
  std::vector<double> axes_;
  std::vector<double> lengths_;
  std::vector<double> inverses_;
};

}  // namespace frechet::detail
