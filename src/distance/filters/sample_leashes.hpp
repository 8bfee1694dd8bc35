// The squared leashes between the samples of two curves, in single precision, for the table of
// sampled_coupling.cpp.
//
// That reads them by anti-diagonals. Each is *striped* over several vectors, with neighbouring
// samples of P in the same lane of successive ones, so that only one needs a shift.
#pragma once

#include <array>
#include <bit>
#include <cassert>

#include "core/geometry/lanes.hpp"
#include "distance/filters/sampled_coupling.hpp"

namespace frechet::detail {

/// The samples of one curve, and the errors of the chords between them.
class Spread {
 public:
  Spread(Index from, Index to)
      : from_(from),
        to_(to),
        level_(std::countr_zero(SampledCoupling::stride(to - from))),
        last_((to - from + (Index{1} << level_) - 1) >> level_) {
    assert(from % (Index{1} << level_) == 0);
  }

  [[nodiscard]] Index last() const { return last_; }
  [[nodiscard]] Index operator[](Index k) const {
    const Index vertex = from_ + (k << level_);
    return vertex < to_ ? vertex : to_;
  }

  /// Calls `visit(k, Point)` for each sample.
  template <int Dim, class Visit>
  void for_each(const Polyline<Dim>& curve, const Visit& visit) const {
    const std::size_t gap = curve.dimension() << level_;
    const Point first = curve[from_];
#pragma GCC unroll 4
    for (std::size_t k = 0; k < last_; ++k) {
      visit(k, first + k * gap);
    }
    visit(last_, curve[to_]);
  }

  /// For each sample, the error of the chord that starts there, times `scale`.
  template <int Dim>
  [[nodiscard]] auto errors(const Chords<Dim>& curve, double scale) const {
    std::array<float, SampledCoupling::samples> scaled{};
    if (level_ > 0) {
      // Only the last chord can be cut short by the end of the curve.
      const double* whole = curve.errors_from({from_, (*this)[1]});
      for (std::size_t k = 0; k + 1 < last_; ++k) {
        scaled[k] = static_cast<float>(whole[k] * scale);
      }
      scaled[last_ - 1] = static_cast<float>(curve.error({(*this)[last_ - 1], to_}) * scale);
    }
    return scaled;
  }

 private:
  Index from_;
  Index to_;
  int level_;
  Index last_;
};

/// Where the sample `i` of P is on an anti-diagonal.
template <class Floats, std::size_t samples>
[[nodiscard]] constexpr std::size_t striped_slot(std::size_t i) {
  constexpr std::size_t stripes = samples / Floats::size;
  return i % stripes * Floats::size + i / stripes;
}

/// In a few dimensions, each stripe is computed when it is read. All lengths are times `scale`.
template <int Dim, class Floats, std::size_t samples>
class SampleLeashes {
 public:
  SampleLeashes(const Polyline<Dim>& p, Spread rows, const Polyline<Dim>& q, Spread columns,
                double scale) {
    const Point origin = p[rows[0]];
    const auto coordinate = [&](Point vertex, std::size_t axis) {
      return static_cast<float>((vertex[axis] - origin[axis]) * scale);
    };
    rows.for_each(p, [&](std::size_t i, Point vertex) {
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        axes_[axis].p[striped_slot<Floats, samples>(i)] = coordinate(vertex, axis);
      }
    });
    columns.for_each(q, [&](std::size_t j, Point vertex) {
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        axes_[axis].q[j % stripes][2 * lanes - 1 - j / stripes] = coordinate(vertex, axis);
      }
    });
  }

  /// One stripe of the anti-diagonal `round * stripes + turn`.
  [[nodiscard]] Floats operator()(std::size_t stripe, std::size_t round, std::size_t turn) const {
    // Lane 0 has the sample `(round - 1) * stripes + column` of Q.
    const std::size_t column = turn + stripes - stripe;
    const auto term = [&](const Axis& axis) {
      const Floats gap =
          Floats::load(&axis.p[stripe * lanes]) -
          Floats::load(&axis.q[column % stripes][2 * lanes - round - column / stripes]);
      return gap * gap;
    };
    Floats sum = term(axes_[0]);
    for (std::size_t axis = 1; axis < Dim; ++axis) {
      sum = sum + term(axes_[axis]);
    }
    return sum;
  }

 private:
  static constexpr std::size_t lanes = Floats::size;
  static constexpr std::size_t stripes = samples / lanes;

  /// Q is reversed, and has zeros on both sides for the cells that are not in the table.
  struct Axis {
    std::array<float, samples> p{};
    std::array<std::array<float, 3 * lanes>, stripes> q{};
  };

  std::array<Axis, Dim> axes_;
};

/// In many, half the lanes of an anti-diagonal would be wasted on every axis. So all leashes are
/// computed first, row by row, for a batch of axes at a time.
template <class Floats, std::size_t samples>
class SampleLeashes<any_dimension, Floats, samples> {
 public:
  SampleLeashes(const Polyline<any_dimension>& p, Spread rows, const Polyline<any_dimension>& q,
                Spread columns, double scale) {
    std::array<Row, samples> squares{};
    std::array<std::array<float, batch>, samples> on_p;
    std::array<Row, batch> on_q;
    std::fill_n(on_q.begin(), std::min(batch, p.dimension()), Row{});
    for (std::size_t first = 0; first < p.dimension(); first += batch) {
      const std::size_t count = std::min(batch, p.dimension() - first);
      const Point origin = p[rows[0]] + first;
      const auto convert = [=](Point vertex, float* coordinates) {
        for (std::size_t axis = 0; axis < count; ++axis) {
          coordinates[axis] = static_cast<float>((vertex[first + axis] - origin[axis]) * scale);
        }
      };
      columns.for_each(q, [&](std::size_t j, Point vertex) {
        convert(vertex, on_p[0].data());
        for (std::size_t axis = 0; axis < count; ++axis) {
          on_q[axis][j] = on_p[0][axis];
        }
      });
      rows.for_each(p, [&](std::size_t i, Point vertex) { convert(vertex, on_p[i].data()); });
      for (std::size_t i = 0; i <= rows.last(); i += 2) {
        // Two rows at once keep more sums in flight. An odd last one is taken twice.
        const std::size_t next = std::min<std::size_t>(i + 1, rows.last());
        add_axes({on_p[i].data(), on_p[next].data()}, on_q.data(), count, &squares[i]);
      }
    }
    for (std::size_t i = 0; i <= rows.last(); ++i) {
      for (std::size_t j = 0; j <= columns.last(); ++j) {
        diagonals_[i + j][striped_slot<Floats, samples>(i)] = squares[i][j];
      }
    }
  }

  [[nodiscard]] Floats operator()(std::size_t stripe, std::size_t round, std::size_t turn) const {
    return Floats::load(&diagonals_[round * stripes + turn][stripe * lanes]);
  }

 private:
  static constexpr std::size_t lanes = Floats::size;
  static constexpr std::size_t stripes = samples / lanes;
  /// A choice: the two batches take 16 KiB, and stay in the cache.
  static constexpr std::size_t batch = 64;
  using Row = std::array<float, samples>;

  /// Adds `count` axes to the `squares` of two rows.
  static void add_axes(std::array<const float*, 2> on_p, const Row* on_q, std::size_t count,
                       Row* squares) {
    std::array<Floats, 2 * stripes> sums;
    const auto for_each_sum = [](const auto& visit) {
#pragma GCC unroll 16
      for (std::size_t k = 0; k < 2 * stripes; ++k) {
        visit(k, k / stripes, k % stripes * lanes);
      }
    };
    for_each_sum([&](auto k, auto row, auto j) { sums[k] = Floats::load(&squares[row][j]); });
    for (std::size_t axis = 0; axis < count; ++axis) {
      for_each_sum([&](auto k, auto row, auto j) {
        const Floats gap = Floats::all(on_p[row][axis]) - Floats::load(&on_q[axis][j]);
        sums[k] = sums[k] + gap * gap;
      });
    }
    for_each_sum([&](auto k, auto row, auto j) { sums[k].store(&squares[row][j]); });
  }

  std::array<Row, 2 * samples> diagonals_{};
};

}  // namespace frechet::detail
