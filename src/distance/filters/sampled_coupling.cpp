#include "distance/filters/sampled_coupling.hpp"

#include <bit>
#include <limits>
#include <type_traits>
#include <vector>

#include "core/geometry/lanes.hpp"

namespace frechet::detail {
namespace {

constexpr float unreached = std::numeric_limits<float>::infinity();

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

/// The table of Eiter and Mannila, by anti-diagonals. Each is striped over several vectors, with
/// neighbouring samples of P in the same lane of successive ones, so that only one needs a shift.
template <int Dim, class Floats, std::size_t samples>
class SampleTable {
 public:
  SampleTable(const Polyline<Dim>& p, Spread rows, const Polyline<Dim>& q, Spread columns,
              double scale) {
    if constexpr (Dim == any_dimension) {
      axes_.resize(p.dimension());
    }
    const Point origin = p[rows[0]];
    const auto coordinate = [&](Point vertex, std::size_t axis) {
      return static_cast<float>((vertex[axis] - origin[axis]) * scale);
    };
    rows.for_each(p, [&](std::size_t i, Point vertex) {
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        axes_[axis].p[i % stripes * lanes + i / stripes] = coordinate(vertex, axis);
      }
    });
    columns.for_each(q, [&](std::size_t j, Point vertex) {
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        axes_[axis].q[j % stripes][2 * lanes - 1 - j / stripes] = coordinate(vertex, axis);
      }
    });
    fill(rows.last() + columns.last());
  }

  /// Calls `visit(i, j, height, corner)` for the cells of the best coupling, from the samples `i`
  /// and `j` back. `corner` is the greatest height in the box of the step from that cell.
  template <class Visit>
  void trace_back(std::size_t i, std::size_t j, const Visit& visit) const {
    // Each step depends on the one before, so latency is what counts: it uses masks for branches,
    // and looks up its slots a step ahead.
    const Diagonal* diagonal = &diagonals_[i + j + 2];
    std::size_t own = slots[i + 2];
    std::size_t lower = slots[i + 1];
    auto height = static_cast<std::uint32_t>(diagonal->rank(own));
    for (std::uint32_t corner = 0; own != outside;) {
      visit(i, j, height, std::max(corner, height));
      const std::size_t lowest = slots[i];
      const std::uint64_t both = diagonal[-2].rank(lower);
      const std::uint64_t on_p = diagonal[-1].rank(lower);
      const std::uint64_t on_q = diagonal[-1].rank(own);
      const std::uint64_t down = std::min(both, on_p);
      const std::size_t p_moves = 0 - static_cast<std::size_t>(down <= on_q);
      const std::size_t both_move = 0 - static_cast<std::size_t>(both <= std::min(on_p, on_q));
      own ^= (own ^ lower) & p_moves;
      lower ^= (lower ^ lowest) & p_moves;
      diagonal = both_move != 0 ? diagonal - 2 : diagonal - 1;
      i += p_moves;
      j += both_move | ~p_moves;
      const std::uint32_t beside =
          std::max(static_cast<std::uint32_t>(on_p), static_cast<std::uint32_t>(on_q));
      corner = std::max(height, beside & static_cast<std::uint32_t>(both_move));
      height = static_cast<std::uint32_t>(std::min(down, on_q));
    }
  }

 private:
  static constexpr std::size_t lanes = Floats::size;
  static constexpr std::size_t stripes = samples / lanes;
  static constexpr std::size_t outside = samples;
  /// Where each sample of P is on an anti-diagonal, from the sample -2 on.
  static constexpr auto slots = [] {
    std::array<std::uint8_t, samples + 2> all{outside, outside};
    for (std::size_t i = 0; i < samples; ++i) {
      all[i + 2] = static_cast<std::uint8_t>(i % stripes * lanes + i / stripes);
    }
    return all;
  }();

  /// Q is reversed, and has zeros on both sides for the cells that are not in the table.
  struct Axis {
    std::array<float, samples> p{};
    std::array<std::array<float, 3 * lanes>, stripes> q{};
  };

  struct alignas(Floats::size * sizeof(float)) Diagonal {
    std::array<float, samples + lanes> best;
    std::array<float, samples + lanes> own;

    /// Orders cells by the longest leash of the best coupling to them, and then by their own.
    [[nodiscard]] std::uint64_t rank(std::size_t slot) const {
      return std::uint64_t{std::bit_cast<std::uint32_t>(best[slot])} << 32 |
             std::bit_cast<std::uint32_t>(own[slot]);
    }
  };

  void fill(std::size_t last) {
    const Floats none = Floats::all(unreached);
    // For each cell, the best of its neighbours on the anti-diagonal before the last, and on both.
    std::array<Floats, stripes> older;
    std::array<Floats, stripes> before;
    older.fill(none);
    before.fill(none);
    before[0] = Floats::of([](std::size_t lane) { return lane == 0 ? 0 : unreached; });
    // Sentinels, so that tracing back leaves the first cell diagonally and stops.
    diagonals_[0].best[outside] = diagonals_[0].own[outside] = 0;
    for (const std::size_t slot : {slots[1], slots[2]}) {
      diagonals_[1].best[slot] = diagonals_[1].own[slot] = unreached;
    }
    for (std::size_t k = 0; k <= last; k += stripes) {
#pragma GCC unroll 8
      for (std::size_t turn = 0; turn < stripes; ++turn) {
        Diagonal& next = diagonals_[k + turn + 2];
        next.best[outside] = next.own[outside] = unreached;
        std::array<Floats, stripes> best;
#pragma GCC unroll 8
        for (std::size_t stripe = 0; stripe < stripes; ++stripe) {
          const Floats own = leashes(stripe, k / stripes, turn + stripes - stripe);
          best[stripe] = most(own, before[stripe]);
          own.store(&next.own[stripe * lanes]);
          best[stripe].store(&next.best[stripe * lanes]);
        }
#pragma GCC unroll 8
        for (std::size_t stripe = 0; stripe < stripes; ++stripe) {
          const Floats below = stripe > 0 ? best[stripe - 1] : best.back().after(none);
          before[stripe] = least(least(best[stripe], older[stripe]), below);
          older[stripe] = below;
        }
      }
    }
  }

  /// The squared leashes of one stripe. Lane 0 has the sample `(round - 1) * stripes + column` of
  /// Q.
  [[nodiscard]] Floats leashes(std::size_t stripe, std::size_t round, std::size_t column) const {
    const auto term = [&](const Axis& axis) {
      const Floats gap =
          Floats::load(&axis.p[stripe * lanes]) -
          Floats::load(&axis.q[column % stripes][2 * lanes - round - column / stripes]);
      return gap * gap;
    };
    Floats sum = term(axes_[0]);
    for (std::size_t axis = 1; axis < axes_.size(); ++axis) {
      sum = sum + term(axes_[axis]);
    }
    return sum;
  }

  std::conditional_t<Dim == any_dimension, std::vector<Axis>, std::array<Axis, Dim>> axes_;
  std::array<Diagonal, 2 * samples + 2> diagonals_;
};

}  // namespace

template <int Dim>
SampledCoupling::SampledCoupling(const Chords<Dim>& p, const Chords<Dim>& q, StraightRun box,
                                 double extent) {
  const Spread rows(box.from.p, box.to.p);
  const Spread columns(box.from.q, box.to.q);
  const double scale = 1 / extent;
  // In units of the extent, no sample is further than 2 from the table's origin, and no leash or
  // error is above 2 or so. So the roundings of the two samples, and of each term, add up to less.
  const auto rounding = 0x1p-22F * static_cast<float>(p.dimension() + 16);
  const auto trace_back = [&](const auto& table) {
    const auto p_errors = rows.errors(p, scale);
    const auto q_errors = columns.errors(q, scale);
    std::size_t first = most_steps + 1;
    const auto visit = [&, rows, columns, rounding](std::size_t i, std::size_t j,
                                                    std::uint32_t height, std::uint32_t corner) {
      pairs_[--first] = {rows[static_cast<Index>(i)], columns[static_cast<Index>(j)]};
      heights_[first] = height;
      // Two segments are furthest apart at their ends.
      ceilings_[first] =
          std::sqrt(std::bit_cast<float>(corner)) + (p_errors[i] + q_errors[j] + rounding);
    };
    table.trace_back(rows.last(), columns.last(), visit);
    first_ = static_cast<Index>(first);
  };
  in_lanes([&]<class Width>(Width) {
    using Floats = Lanes<float, Width>;
    if (std::max(rows.last(), columns.last()) >= samples / 2) {
      trace_back(SampleTable<Dim, Floats, samples>(p, rows, q, columns, scale));
    } else {
      trace_back(SampleTable<Dim, Floats, samples / 2>(p, rows, q, columns, scale));
    }
  });
}

template SampledCoupling::SampledCoupling(const Chords<1>&, const Chords<1>&, StraightRun, double);
template SampledCoupling::SampledCoupling(const Chords<2>&, const Chords<2>&, StraightRun, double);
template SampledCoupling::SampledCoupling(const Chords<3>&, const Chords<3>&, StraightRun, double);
template SampledCoupling::SampledCoupling(const Chords<any_dimension>&,
                                          const Chords<any_dimension>&, StraightRun, double);

}  // namespace frechet::detail
