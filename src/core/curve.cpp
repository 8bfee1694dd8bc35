#include <cmath>
#include <frechet/curve.hpp>
#include <frechet/note.hpp>
#include <stdexcept>
#include <string>

#include "core/checks.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/prepared.hpp"

namespace frechet {
namespace {

/// The sum of two vertex indices must fit in a `detail::Index`.
constexpr std::size_t most_vertices = std::size_t{1} << 31;

}  // namespace

CurveView::CurveView(std::span<const double> coordinates, std::size_t dimension)
    : data_(coordinates.data()),
      size_(dimension == 0 ? 0 : coordinates.size() / dimension),
      dimension_(static_cast<std::uint32_t>(dimension)) {
  if (dimension == 0 || dimension_ != dimension || size_ * dimension != coordinates.size()) {
    throw std::invalid_argument(std::to_string(coordinates.size()) +
                                " coordinates do not make vertices of dimension " +
                                std::to_string(dimension));
  }
}

void detail::refuse_ragged(std::string_view name, std::size_t vertex, std::size_t size,
                           std::size_t dimension) {
  throw std::invalid_argument(
      std::string(name) + ": vertex " + std::to_string(vertex) + " has " +
      counted(size, "coordinate") +
      (vertex == 0 ? "" : ", but vertex 0 has " + std::to_string(dimension)));
}

PreparedCurve::PreparedCurve(CurveView curve, std::string_view name) : view_(curve) {
  const auto copied =
      curve.coordinates().first(curve.is_temporary() ? curve.coordinates().size() : 0);
  prepare({copied.begin(), copied.end()}, name);
}

PreparedCurve::PreparedCurve(detail::Gathered vertices, std::string_view name)
    : view_(vertices.coordinates(), vertices.dimension) {
  prepare(std::move(vertices.copy), name);
}

void PreparedCurve::prepare(std::vector<double> copy, std::string_view name) {
  const CurveView curve = view_;
  if (curve.size() == 0) {
    throw std::invalid_argument(std::string(name) + " has no vertices");
  }
  if (curve.size() > most_vertices) {
    throw std::invalid_argument(std::string(name) + " has more than " +
                                std::to_string(most_vertices) + " vertices");
  }
  if (!copy.empty()) {
    prepared_ = std::make_shared<const detail::Prepared>(std::move(copy), curve.dimension(), name);
    // The view dies with the last copy of this, so whatever keeps it must copy too.
    view_ = prepared_->view().as_temporary();
  } else {
    prepared_ = std::make_shared<const detail::Prepared>(curve, name);
  }
  if (!std::isfinite(prepared_->magnitude())) {
    detail::refuse_not_finite(view_, name);
  }
  if (curve.dimension() == 2 && detail::Scale::suits(prepared_->magnitude())) {
    const detail::Outline& outline = prepared_->outline();
    ends_ = {{outline.start[0], outline.end[0]},
             {outline.start[1], outline.end[1]},
             detail::largest_margin(prepared_->magnitude())};
  }
}

std::vector<double> ring(CurveView curve) {
  const PreparedCurve open(curve.as_temporary(false));
  const auto values = open.prepared().ring().view().coordinates();
  return {values.begin(), values.end()};
}

}  // namespace frechet
