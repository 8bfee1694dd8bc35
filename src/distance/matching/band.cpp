#include "distance/matching/band.hpp"

#include <cassert>
#include <optional>

#include "distance/matching/band_front.hpp"

namespace frechet::detail {
namespace {

class Band {
 public:
  Band(const BandLevel& p, const BandLevel& q, std::span<const Waypoint> guess) : p_(p), q_(q) {
    const double per_p = 1 / static_cast<double>(p.stride());
    const double per_q = 1 / static_cast<double>(q.stride());
    const auto progress = [&](std::size_t k) { return guess[k][0] * per_p + guess[k][1] * per_q; };
    centres_.resize(p.edges() + q.edges() - 1);
    std::size_t next = 1;
    for (std::ptrdiff_t k = 1; k < std::ssize(centres_); ++k) {
      const auto wanted = static_cast<double>(k + 1);
      while (next + 1 < guess.size() && progress(next) < wanted) {
        ++next;
      }
      // The guess has passed the next vertex of P if it does so before it reaches this diagonal.
      const auto before = static_cast<std::ptrdiff_t>(centres_[k - 1]);
      const double x = guess[next - 1][0] * per_p;
      const bool passed =
          (static_cast<double>(before + 1) - x) * (progress(next) - progress(next - 1)) <=
          (guess[next][0] * per_p - x) * (wanted - progress(next - 1));
      const bool must = k - before >= q.edges();
      centres_[k] = centres_[k - 1] + (must || (passed && before + 1 < p.edges()) ? 1 : 0);
    }
    choices_.resize((centres_.size() / word_bits + 1) * band_width);
  }

  std::vector<Move> best_path(bool discrete, WorkCounter& work) {
    in_lanes([&]<class Width>(Width) {
      using Doubles = Lanes<double, Width>;
      discrete ? fill<BandFront<Doubles, true>>(work) : fill<BandFront<Doubles, false>>(work);
    });
    std::vector<Move> moves(centres_.size() - 1);
    std::ptrdiff_t column = p_.edges() - 1;
    for (std::size_t k = moves.size(); k > 0; --k) {
      const std::uint64_t word = choices_[k / word_bits * band_width + (column - first_column(k))];
      moves[k - 1] = static_cast<Move>(word >> k % word_bits & 1);
      column -= edges_of_p(moves[k - 1]);
    }
    return moves;
  }

 private:
  [[nodiscard]] std::ptrdiff_t first_column(std::size_t diagonal) const {
    return static_cast<std::ptrdiff_t>(centres_[diagonal]) - std::ptrdiff_t{band_width / 2};
  }

  template <class AnyFront>
  void fill(WorkCounter& work) {
    AnyFront front;
    for (std::size_t k = 1; k < centres_.size(); ++k) {
      if (k % word_bits == 1) {
        work.spend(std::min(word_bits, centres_.size() - k) * cells_a_diagonal);
      }
      const std::ptrdiff_t i = first_column(k - 1);
      const std::ptrdiff_t j = q_.edges() - (static_cast<std::ptrdiff_t>(k) - i);
      front.advance(p_, i, q_, j, centres_[k] != centres_[k - 1], std::uint64_t{1} << k % word_bits,
                    &choices_[k / word_bits * band_width]);
    }
  }

  static constexpr std::size_t word_bits = 64;
  /// What an anti-diagonal counts as. It is a rough ratio of times, and only weighs the counts.
  static constexpr std::size_t cells_a_diagonal = 4;

  const BandLevel& p_;
  const BandLevel& q_;
  /// For each anti-diagonal, the edge of P in the middle of the band.
  std::vector<Index> centres_;
  /// A bit for each cell that is best entered along P. A word has one lane's on 64 anti-diagonals.
  std::vector<std::uint64_t> choices_;
};

/// The middle of each cell of a path.
std::vector<Waypoint> waypoints(std::span<const Move> moves, const BandLevel& p,
                                const BandLevel& q) {
  const Waypoint steps{static_cast<double>(p.stride()), static_cast<double>(q.stride())};
  std::vector<Waypoint> points;
  points.reserve(moves.size() + 2);
  points.push_back({0, 0});
  points.push_back({steps[0] / 2, steps[1] / 2});
  std::array<Index, 2> cell{};
  for (const Move move : moves) {
    cell[0] += edges_of_p(move);
    cell[1] += 1 - edges_of_p(move);
    points.push_back({(cell[0] + 0.5) * steps[0], (cell[1] + 0.5) * steps[1]});
  }
  return points;
}

}  // namespace

std::vector<Move> tightest_path(const Corners& p, const Corners& q, std::vector<Waypoint> guess,
                                double longest, bool discrete, WorkCounter& work) {
  assert(longest > 0 && !guess.empty());
  const Point origin = p.curve[0].data();
  const double scale = longest_band_length / longest;
  const auto solve = [&](const auto& self, const BandLevel& on_p,
                         const BandLevel& on_q) -> std::vector<Move> {
    work.spend(on_p.edges() + on_q.edges());
    const bool p_is_fine = on_p.is_too_fine();
    const bool q_is_fine = on_q.is_too_fine();
    if (std::min(on_p.edges(), on_q.edges()) > std::ptrdiff_t{band_width / 2} &&
        (p_is_fine || q_is_fine)) {
      const bool thin_p = p_is_fine || on_p.edges() > on_q.edges();
      const bool thin_q = q_is_fine || on_q.edges() > on_p.edges();
      std::optional<BandLevel> thinned_p;
      std::optional<BandLevel> thinned_q;
      const BandLevel& coarse_p =
          thin_p ? thinned_p.emplace(p, on_p.coarser_stride(), origin, scale, false) : on_p;
      const BandLevel& coarse_q =
          thin_q ? thinned_q.emplace(q, on_q.coarser_stride(), origin, scale, true) : on_q;
      guess = waypoints(self(self, coarse_p, coarse_q), coarse_p, coarse_q);
    }
    return Band(on_p, on_q, guess).best_path(discrete, work);
  };
  return solve(solve, BandLevel(p, 1, origin, scale, false), BandLevel(q, 1, origin, scale, true));
}

}  // namespace frechet::detail
