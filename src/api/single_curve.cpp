// The functions of one curve.
#include <frechet/packedness.hpp>
#include <frechet/simplify.hpp>

#include "api/checks.hpp"
#include "api/prepared.hpp"
#include "geometry/rescaled.hpp"
#include "geometry/simplification.hpp"
#include "layered/packedness.hpp"

namespace frechet {
namespace {

/// A curve's vertices in a space and a unit that are safe to compute in.
class Vertices {
 public:
  Vertices(const PreparedCurve& curve, bool geo)
      : tree_(geo ? curve.prepared().lifted(true)->tree() : curve.prepared().euclidean().tree),
        scale_(tree_.magnitude()),
        rescaled_(tree_, scale_) {}

  [[nodiscard]] const detail::ChordTree& tree() const { return rescaled_.tree(); }
  [[nodiscard]] detail::Scale scale() const { return scale_; }

 private:
  const detail::ChordTree& tree_;
  detail::Scale scale_;
  detail::Rescaled rescaled_;
};

}  // namespace

std::vector<std::size_t> simplify(const PreparedCurve& curve, double tolerance,
                                  const CurveOptions& options) {
  detail::check_not_negative(tolerance, "the tolerance");
  const Vertices vertices(curve, options.geo);
  if (curve.view().size() == 1) {
    return {0};
  }
  const double mu =
      vertices.scale().inward(options.geo ? detail::least_chord(tolerance) : tolerance);
  const CurveView safe = vertices.tree().curve();
  const auto kept = detail::in_space(safe.dimension(), [&](auto space) {
    return kept_vertices(detail::Polyline(space, safe), mu);
  });
  return {kept.begin(), kept.end()};
}

Packedness packedness(const PreparedCurve& curve, const CurveOptions& options) {
  const Vertices vertices(curve, options.geo);
  detail::Meter meter(options.poll);
  Packedness found = bound_packedness(vertices.tree(), meter);
  found.radius = vertices.scale().outward(found.radius);
  return found;
}

std::vector<std::size_t> simplify(CurveView curve, double tolerance, const CurveOptions& options) {
  return simplify(PreparedCurve(curve), tolerance, options);
}

Packedness packedness(CurveView curve, const CurveOptions& options) {
  return packedness(PreparedCurve(curve), options);
}

}  // namespace frechet
