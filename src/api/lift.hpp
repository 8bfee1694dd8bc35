// One curve in Earth-centred metres, made finer on request.
#pragma once

#include <algorithm>

#include "api/prepared.hpp"

namespace frechet::detail {

class Lift {
 public:
  Lift(const Prepared& curve, bool vertices_only)
      : curve_(&curve), lifted_(curve.lifted(vertices_only)) {}

  [[nodiscard]] TreeCurve euclidean() const { return {lifted_->view(), lifted_->tree()}; }
  [[nodiscard]] const LiftedCurve& lifted() const { return *lifted_; }
  [[nodiscard]] double error() const { return lifted_->error(); }

  /// Aims at half of `wanted`, to be safely below it. False if there is nothing to gain.
  bool refine(double wanted) {
    const double before = error();
    if (before > std::max(wanted, least_error)) {
      lifted_ = std::make_shared<const LiftedCurve>(
          curve_->view(), curve_->name(), std::max(wanted / 2, 0.9 * least_error), most_added);
    }
    return error() < before;
  }

 private:
  /// Pieces of about 11 m. Four times this, and the Euclidean floor, stay under 0.02 mm.
  static constexpr double least_error = 2.5e-6;
  /// At the least error, this is enough for 40,000 km of long edges. Raising adds a fifth at most.
  static constexpr std::size_t most_added = std::size_t{1} << 22;

  const Prepared* curve_;
  std::shared_ptr<const LiftedCurve> lifted_;
};

inline bool refine(Lift& p, Lift& q, double wanted) {
  const bool first = p.refine(wanted);
  return q.refine(wanted) || first;
}

}  // namespace frechet::detail
