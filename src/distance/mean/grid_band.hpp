// Dynamic time warping on the nodes of one grid that lie in a band, with each step weighted by the
// length that both walkers cover. It takes constant time for each node.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <span>

#include "core/geometry/simd.hpp"
#include "core/geometry/work_counter.hpp"
#include "distance/mean/grid_lines.hpp"

namespace frechet::detail::warping {

/// The lines of Q that one line of P is tried with, from `first` to `last`.
struct BandRow {
  Index first = 0;
  Index last = 0;
};

/// For each node of a path, the indices of its two lines.
using GridPath = std::vector<std::array<Index, 2>>;

/// Its costs are twice the integrals, which spares the trapezoid rule its halving.
class GridBand {
 public:
  /// Both ends of the `rows` ascend, and each row reaches the next.
  GridBand(const GridLines& p, const GridLines& q, std::vector<BandRow> rows, double spacing,
           WorkCounter& work)
      : p_(p), q_(q), rows_(std::move(rows)), starts_(rows_.size() + 1), work_(work) {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      starts_[i + 1] = starts_[i] + (rows_[i].last - rows_[i].first + 1);
    }
    leashes_.resize(starts_.back());
    costs_.resize(starts_.back());
    vectorised([&] {
      for (std::size_t i = 0; i < rows_.size(); ++i) {
        measure_row(i, spacing);
      }
    });
    sweep<1>([&](std::size_t node, double cost) { costs_[node] = cost; });
  }

  [[nodiscard]] GridPath best_path() const {
    GridPath path{{static_cast<Index>(p_.size() - 1), static_cast<Index>(q_.size() - 1)}};
    while (path.back() != std::array<Index, 2>{0, 0}) {
      const auto [i, j] = path.back();
      double least = unreached;
      path.emplace_back();
      for (const auto [along_p, along_q] : {std::array<Index, 2>{1, 1}, {1, 0}, {0, 1}}) {
        if (i >= along_p && j >= along_q && holds(i - along_p, j - along_q)) {
          const std::size_t from = node(i - along_p, j - along_q);
          const double length = along_p * p_.steps[i] + along_q * q_.steps[j];
          const double cost = costs_[from] + length * (leashes_[from] + leashes_[node(i, j)]);
          if (cost < least) {
            least = cost;
            path.back() = {i - along_p, j - along_q};
          }
        }
      }
    }
    std::ranges::reverse(path);
    return path;
  }

  struct Narrowed {
    std::vector<BandRow> rows;
    /// The limit on nodes has left out some that were within the slack.
    bool is_short = false;
  };

  /// The rows that hold the `best` path, and those that cost at most `slack` more. If these have
  /// over `count` nodes, the dearest are left out. It uses up the costs.
  [[nodiscard]] Narrowed narrowed(const GridPath& best, double slack, std::size_t count) {
    const double dearest = costs_.back() + 2 * slack;
    sweep<-1>([&](std::size_t node, double cost) { costs_[node] += cost; });
    // A row has no holes, so a node stays whenever one further from the row's best does.
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const auto row = std::span(costs_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
      const auto least = std::ranges::min_element(row);
      const auto lesser = [](double a, double b) { return std::min(a, b); };
      std::partial_sum(row.begin(), least, row.begin(), lesser);
      std::partial_sum(row.rbegin(), std::reverse_iterator(least), row.rbegin(), lesser);
    }
    const double limit = count < costs_.size() ? std::min(dearest, quantile(count)) : dearest;
    std::vector<BandRow> kept(rows_.size(), {std::numeric_limits<Index>::max(), 0});
    for (const auto [i, j] : best) {
      kept[i] = {std::min(kept[i].first, j), j};
    }
    for (Index i = 0; i < kept.size(); ++i) {
      BandRow& row = kept[i];
      while (row.first > rows_[i].first && costs_[node(i, row.first - 1)] < limit) {
        --row.first;
      }
      while (row.last < rows_[i].last && costs_[node(i, row.last + 1)] < limit) {
        ++row.last;
      }
    }
    return {std::move(kept), limit < dearest};
  }

 private:
  static constexpr double unreached = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool holds(Index i, Index j) const {
    return j >= rows_[i].first && j <= rows_[i].last;
  }
  [[nodiscard]] std::size_t node(std::size_t i, Index j) const {
    return starts_[i] + (j - rows_[i].first);
  }

  /// The leashes of a row, less what the grid's own coarseness can explain. Else a path would win
  /// just because the lines of both curves happen to meet on it.
  void measure_row(std::size_t i, double spacing) {
    // Where that leaves nothing, these two choices break the tie: by a little of the whole leash,
    // and by how far one walker is ahead in its share of the way.
    constexpr double least_share = 0.01;
    const double pull = 0.01 * spacing;
    const std::size_t count = starts_[i + 1] - starts_[i];
    const std::size_t first = rows_[i].first;
    double* leashes = &leashes_[starts_[i]];
    for (std::size_t axis = 0; axis < p_.dimension(); ++axis) {
      const double own = p_.axis(axis)[i];
      const double* others = q_.axis(axis) + first;
      for (std::size_t k = 0; k < count; ++k) {
        leashes[k] += square(others[k] - own);
      }
    }
    const double blur = p_.blurs[i];
    const double share = p_.shares[i];
    const double* blurs = &q_.blurs[first];
    const double* shares = &q_.shares[first];
    for (std::size_t k = 0; k < count; ++k) {
      const double sure =
          std::max(leashes[k] - (blur + blurs[k]), square(least_share) * leashes[k]);
      leashes[k] = std::sqrt(sure) + pull * std::abs(shares[k] - share);
    }
  }

  /// Gives `take` the cost of the best path to each node: from the starts if the `Direction`
  /// is 1, and from the ends if it is -1.
  template <int Direction, class Take>
  void sweep(const Take& take) {
    constexpr bool forwards = Direction > 0;
    /// For each line of Q, what the last row has there.
    struct Last {
      double cost = unreached;
      double leash = 0;
    };
    std::vector<Last> lasts(q_.size() + 2);
    Last* const last = &lasts[1];
    const double* const q_steps = &q_.steps[forwards ? 0 : 1];
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::size_t i = forwards ? row : rows_.size() - 1 - row;
      const double p_step = p_.steps[forwards ? i : i + 1];
      std::ptrdiff_t j = forwards ? rows_[i].first : rows_[i].last;
      std::size_t at = node(i, static_cast<Index>(j));
      const std::size_t count = starts_[i + 1] - starts_[i];
      work_.spend(count / 2 + 1);
      Last diagonal = std::exchange(last[j - Direction], Last{});
      Last beside{row == 0 ? 0 : unreached, 0};
      for (std::size_t k = 0; k < count; ++k, j += Direction, at += Direction) {
        const double leash = leashes_[at];
        const Last below = last[j];
        const double from_last_row =
            std::min(below.cost + p_step * (below.leash + leash),
                     diagonal.cost + (p_step + q_steps[j]) * (diagonal.leash + leash));
        beside = {std::min(from_last_row, beside.cost + q_steps[j] * (beside.leash + leash)),
                  leash};
        diagonal = below;
        last[j] = beside;
        take(at, beside.cost);
      }
    }
  }

  /// About `count` costs are below it. A sample is enough for that, and steps of the golden ratio
  /// never fall in with the width of the rows.
  [[nodiscard]] double quantile(std::size_t count) const {
    constexpr std::size_t samples = 256;
    constexpr double golden = 0.6180339887498949;
    std::array<double, samples> sample{};
    for (std::size_t k = 0; k < samples; ++k) {
      const double place = static_cast<double>(k) * golden;
      sample[k] = costs_[static_cast<std::size_t>((place - std::floor(place)) *
                                                  static_cast<double>(costs_.size()))];
    }
    const auto rank = static_cast<std::size_t>(std::uint64_t{count} * samples / costs_.size());
    std::ranges::nth_element(sample, sample.begin() + static_cast<std::ptrdiff_t>(rank));
    return sample[rank];
  }

  const GridLines& p_;
  const GridLines& q_;
  std::vector<BandRow> rows_;
  std::vector<std::size_t> starts_;
  std::vector<double> leashes_;
  std::vector<double> costs_;
  WorkCounter& work_;
};

}  // namespace frechet::detail::warping
