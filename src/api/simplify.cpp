#include <frechet/simplify.hpp>

#include "api/checks.hpp"
#include "geometry/rescaled.hpp"
#include "geometry/simplification.hpp"

namespace frechet {

std::vector<std::size_t> simplify(CurveView curve, double tolerance) {
  detail::check_not_negative(tolerance, "the tolerance");
  const PreparedCurve prepared(curve);
  if (curve.size() == 1) {
    return {0};
  }
  const detail::Scale scale(prepared.tree().magnitude());
  const detail::Rescaled rescaled(prepared.tree(), scale);
  const auto kept = detail::in_space(curve.dimension(), [&](auto space) {
    return kept_vertices(detail::Polyline(space, rescaled.tree().curve()), scale.inward(tolerance));
  });
  return {kept.begin(), kept.end()};
}

}  // namespace frechet
