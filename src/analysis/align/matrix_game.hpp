// A small zero-sum game, solved by the simplex method.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace frechet::detail::alignment {

/// One player mixes the rows for a high payoff, and the other the columns for a low one.
template <std::size_t Columns>
class MatrixGame {
 public:
  using Row = std::array<double, Columns>;

  /// There is at least one row. Whatever rounding does, the weights of each player are not negative
  /// and add up to one.
  void solve(std::span<const Row> payoffs) {
    start(payoffs);
    // The method needs only a few steps, and this limit ends any cycle among ties.
    for (std::size_t step = 0; step < 4 * Columns && improve(); ++step) {
    }
    row_weights.assign(payoffs.size(), 0);
    column_weights.fill(0);
    for (std::size_t column = 0; column < Columns; ++column) {
      if (above_[column] >= Columns) {
        row_weights[above_[column] - Columns] = std::max(-gains_[column], 0.0);
      }
    }
    for (const Constraint& row : rows_) {
      if (row.variable < Columns) {
        column_weights[row.variable] = std::max(row.room, 0.0);
      }
    }
    normalise(row_weights);
    normalise(column_weights);
  }

  std::vector<double> row_weights;
  Row column_weights{};

 private:
  /// The variables are the columns' weights, and after them the slack of each row.
  struct Constraint {
    Row factors;
    double room;
    std::size_t variable;
  };

  static void normalise(std::span<double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
      weight = total > 0 ? weight / total : 1 / static_cast<double>(weights.size());
    }
  }

  /// With positive payoffs, the game is to maximise the sum of the columns' weights while no row
  /// pays more than one. A row that never pays what another always does is left out.
  void start(std::span<const Row> payoffs) {
    assert(!payoffs.empty());
    double sure = payoffs[0][0];
    for (const double payoff : payoffs[0]) {
      sure = std::min(sure, payoff);
    }
    for (const Row& row : payoffs) {
      sure = std::max(sure, std::ranges::min(row));
    }
    rows_.clear();
    double low = sure;
    double high = sure;
    for (std::size_t k = 0; k < payoffs.size(); ++k) {
      if (const double most = std::ranges::max(payoffs[k]); most >= sure) {
        rows_.push_back({payoffs[k], 1, Columns + k});
        low = std::min(low, std::ranges::min(payoffs[k]));
        high = std::max(high, most);
      }
    }
    const double inverse = 1 / std::max(high - low, 1e-300);
    for (Constraint& row : rows_) {
      for (double& factor : row.factors) {
        factor = 1 + (factor - low) * inverse;
      }
    }
    gains_.fill(1);
    std::iota(above_.begin(), above_.end(), 0);
  }

  /// One pivot. False if there is none that gains.
  bool improve() {
    constexpr double rounding = 1e-12;
    const auto column = static_cast<std::size_t>(std::ranges::max_element(gains_) - gains_.begin());
    Constraint* pivot = nullptr;
    for (Constraint& row : rows_) {
      if (row.factors[column] > rounding &&
          (pivot == nullptr ||
           row.room * pivot->factors[column] < pivot->room * row.factors[column])) {
        pivot = &row;
      }
    }
    if (pivot == nullptr || gains_[column] <= rounding) {
      return false;
    }
    const double inverse = 1 / std::exchange(pivot->factors[column], 1);
    for (double& factor : pivot->factors) {
      factor *= inverse;
    }
    pivot->room *= inverse;
    std::swap(pivot->variable, above_[column]);
    const auto eliminate = [&](Row& factors) {
      const double times = std::exchange(factors[column], 0);
      for (std::size_t k = 0; k < Columns; ++k) {
        factors[k] -= times * pivot->factors[k];
      }
      return times;
    };
    for (Constraint& row : rows_) {
      if (&row != pivot) {
        row.room -= eliminate(row.factors) * pivot->room;
      }
    }
    eliminate(gains_);
    return true;
  }

  std::vector<Constraint> rows_;
  Row gains_{};
  /// The variable that each column of the table stands for.
  std::array<std::size_t, Columns> above_{};
};

}  // namespace frechet::detail::alignment
