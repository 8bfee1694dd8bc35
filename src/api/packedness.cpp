#include "layered/packedness.hpp"

#include "geometry/rescaled.hpp"

namespace frechet {

Packedness packedness(CurveView curve) {
  const PreparedCurve prepared(curve);
  const detail::Scale scale(prepared.tree().magnitude());
  detail::Meter meter;
  Packedness found = bound_packedness(detail::Rescaled(prepared.tree(), scale).tree(), meter);
  found.radius = scale.outward(found.radius);
  return found;
}

}  // namespace frechet
