#include "distance/filters/sampled_coupling.hpp"

#include <bit>
#include <limits>

#include "distance/filters/sample_leashes.hpp"

namespace frechet::detail {
namespace {

constexpr float unreached = std::numeric_limits<float>::infinity();

/// The table of Eiter and Mannila, by striped anti-diagonals.
template <int Dim, class Floats, std::size_t samples>
class SampleTable {
 public:
  SampleTable(const Polyline<Dim>& p, Spread rows, const Polyline<Dim>& q, Spread columns,
              double scale) {
    fill(SampleLeashes<Dim, Floats, samples>(p, rows, q, columns, scale),
         rows.last() + columns.last());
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
      all[i + 2] = static_cast<std::uint8_t>(striped_slot<Floats, samples>(i));
    }
    return all;
  }();

  struct alignas(Floats::size * sizeof(float)) Diagonal {
    std::array<float, samples + lanes> best;
    std::array<float, samples + lanes> own;

    /// Orders cells by the longest leash of the best coupling to them, and then by their own.
    [[nodiscard]] std::uint64_t rank(std::size_t slot) const {
      return std::uint64_t{std::bit_cast<std::uint32_t>(best[slot])} << 32 |
             std::bit_cast<std::uint32_t>(own[slot]);
    }
  };

  void fill(const SampleLeashes<Dim, Floats, samples>& leashes, std::size_t last) {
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
          const Floats own = leashes(stripe, k / stripes, turn);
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
    std::uint64_t highest = 0;
    const auto visit = [&, rows, columns, rounding](std::size_t i, std::size_t j,
                                                    std::uint32_t height, std::uint32_t corner) {
      pairs_[--first] = {rows[static_cast<Index>(i)], columns[static_cast<Index>(j)]};
      heights_[first] = height;
      highest = std::max(highest, std::uint64_t{height} << 32 | first);
      // Two segments are furthest apart at their ends.
      ceilings_[first] =
          std::sqrt(std::bit_cast<float>(corner)) + (p_errors[i] + q_errors[j] + rounding);
    };
    table.trace_back(rows.last(), columns.last(), visit);
    first_ = static_cast<Index>(first);
    peak_ = static_cast<Index>(highest) - first_;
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
