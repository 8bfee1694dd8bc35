#include "analysis/align/point_fit.hpp"

#include "analysis/align/rotation.hpp"

namespace frechet::detail::alignment {
namespace {

template <int Dim>
class PointFit {
 public:
  PointFit(Space<Dim> space, const PointPairs& pairs, const AlignOptions& wanted)
      : space_(space),
        pairs_(pairs),
        size_(pairs.size()),
        by_(wanted.by),
        limit_(wanted.max_turn) {}

  /// The weights add up to more than zero.
  void solve(const std::vector<double>& weights, Placement& placement) const {
    if constexpr (Dim >= 2) {
      solve_with_turn(weights, placement);
    } else {
      double total = 0;
      std::ranges::fill(placement.shift, 0);
      for (std::size_t k = 0; k < size_; ++k) {
        total += weights[k];
        for (std::size_t axis = 0; axis < space_.dimension(); ++axis) {
          placement.shift[axis] += weights[k] * (on_p(k)[axis] - on_q(k)[axis]);
        }
      }
      for (double& shift : placement.shift) {
        shift /= total;
      }
    }
  }

  /// Fills in the squared leashes, and gives the largest.
  double measure(const Placement& placement, std::vector<double>& squares) const {
    double largest = 0;
    for (std::size_t k = 0; k < size_; ++k) {
      double sum = 0;
      for (std::size_t axis = 0; axis < space_.dimension(); ++axis) {
        sum += square(on_p(k)[axis] - placement.moved(space_, on_q(k), axis));
      }
      squares[k] = sum;
      largest = std::max(largest, sum);
    }
    return largest;
  }

 private:
  [[nodiscard]] Point on_p(std::size_t k) const { return &pairs_.on_p[k * space_.dimension()]; }
  [[nodiscard]] Point on_q(std::size_t k) const { return &pairs_.on_q[k * space_.dimension()]; }

  void solve_with_turn(const std::vector<double>& weights, Placement& placement) const {
    double total = 0;
    std::array<double, Dim> p_centre{};
    std::array<double, Dim> q_centre{};
    for (std::size_t k = 0; k < size_; ++k) {
      total += weights[k];
      for (std::size_t axis = 0; axis < space_.dimension(); ++axis) {
        p_centre[axis] += weights[k] * on_p(k)[axis];
        q_centre[axis] += weights[k] * on_q(k)[axis];
      }
    }
    for (std::size_t axis = 0; axis < space_.dimension(); ++axis) {
      p_centre[axis] /= total;
      q_centre[axis] /= total;
    }
    if (by_ != Motion::translation) {
      Matrix3 products{};
      double spread = 0;
      for (std::size_t k = 0; k < size_; ++k) {
        for (std::size_t j = 0; j < space_.dimension(); ++j) {
          const double source = weights[k] * (on_q(k)[j] - q_centre[j]);
          spread += source * (on_q(k)[j] - q_centre[j]);
          for (std::size_t i = 0; i < space_.dimension(); ++i) {
            products[i][j] += (on_p(k)[i] - p_centre[i]) * source;
          }
        }
      }
      placement.rotation = best_rotation(products, Dim, limit_);
      // Points of Q that differ by mere rounding say nothing of the scale.
      if (by_ == Motion::similarity && spread > 0x1p-80 * total) {
        double agreement = 0;
        for (std::size_t k = 0; k < std::size_t{Dim} * Dim; ++k) {
          agreement += placement.rotation[k / Dim][k % Dim] * products[k / Dim][k % Dim];
        }
        placement.scale = std::max(agreement / spread, 0.0);
      }
    }
    for (std::size_t axis = 0; axis < space_.dimension(); ++axis) {
      placement.shift[axis] = 0;
      placement.shift[axis] = p_centre[axis] - placement.moved(space_, q_centre.data(), axis);
    }
  }

  Space<Dim> space_;
  const PointPairs& pairs_;
  std::size_t size_;
  Motion by_;
  TurnLimit limit_;
};

}  // namespace

Placement procrustes(const PointPairs& pairs, const AlignOptions& wanted) {
  Placement found(pairs.dimension);
  in_space(pairs.dimension, [&](auto space) {
    PointFit(space, pairs, wanted).solve(std::vector<double>(pairs.size(), 1), found);
  });
  return found;
}

double squared_leashes(const PointPairs& pairs, const Placement& placement) {
  const std::vector<double> moved = placement.moved({pairs.on_q, pairs.dimension});
  return Space<any_dimension>(moved.size()).squared(moved.data(), pairs.on_p.data());
}

double shorten_longest(const PointPairs& pairs, const AlignOptions& wanted, int rounds,
                       Placement& placement) {
  return in_space(pairs.dimension, [&](auto space) {
    const PointFit fit(space, pairs, wanted);
    std::vector<double> squares(pairs.size());
    std::vector<double> weights(pairs.size(), 1);
    double largest = fit.measure(placement, squares);
    double best = largest;
    Placement next = placement;
    for (int round = 0; round < rounds && largest > negligible_square; ++round) {
      const double inverse = 1 / largest;
      for (std::size_t k = 0; k < weights.size(); ++k) {
        // The start is usually near the best, so its own leashes count as four rounds. With the
        // small addition, a pair that has fallen behind can return.
        const double share = squares[k] * inverse;
        weights[k] = (round == 0 ? square(share) : weights[k] * std::sqrt(share)) + 0x1p-40;
      }
      fit.solve(weights, next);
      largest = fit.measure(next, squares);
      if (largest < best) {
        best = largest;
        placement = next;
      }
    }
    return std::sqrt(best);
  });
}

}  // namespace frechet::detail::alignment
