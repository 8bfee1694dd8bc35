#include "core/prepared.hpp"

#include <algorithm>
#include <frechet/side_task.hpp>
#include <optional>

#include "core/geometry/backwards.hpp"

namespace frechet::detail {

namespace {

/// A shorter curve stays in the cache between its box and its chords.
bool is_long(CurveView curve) { return curve.coordinates().size() >= std::size_t{1} << 15; }

}  // namespace

Prepared::Prepared(CurveView curve, std::string_view name)
    : view_(curve), name_(name), tree_(view_, is_long(view_)) {}

Prepared::Prepared(std::vector<double> coordinates, std::size_t dimension, std::string_view name)
    : owned_(std::move(coordinates)),
      view_(owned_, dimension),
      name_(name),
      tree_(view_, is_long(view_)) {}

const LiftedCurve& Prepared::lifted(bool vertices_only) const {
  return vertices_only ? lifted_vertices_.get([&] { return LiftedCurve(view_, name_); })
                       : lifts().usual;
}

const Lifts& Prepared::lifts() const {
  return lifts_.get([&] {
    WorkCounter work;
    return Lifts{LiftedCurve(view_, name_, piece_at(lift_levels - 1), view_.size() + 64, work)};
  });
}

const Prepared& Prepared::ring() const {
  if (std::ranges::equal(view_[0], view_[view_.size() - 1])) {
    return *this;
  }
  return ring_.get([&] {
    std::vector<double> values;
    values.reserve(view_.coordinates().size() + view_.dimension());
    for (const auto part : {view_.coordinates(), view_[0]}) {
      values.insert(values.end(), part.begin(), part.end());
    }
    return Prepared(std::move(values), view_.dimension(), name_);
  });
}

const Prepared& Prepared::reversed() const {
  return reversed_.get([&] { return Prepared(backwards(view_), view_.dimension(), name_); });
}

std::pair<PreparedCurve, PreparedCurve> prepare(CurveView p, CurveView q) {
  constexpr std::size_t many_coordinates = std::size_t{1} << 18;
  const auto second = [q] { return PreparedCurve(q.as_temporary(false), "the second curve"); };
  std::optional<SideTask<PreparedCurve>> other;
  if (std::min(p.coordinates().size(), q.coordinates().size()) >= many_coordinates) {
    other.emplace(second, true);
  }
  return {PreparedCurve(p.as_temporary(false), "the first curve"), other ? other->get() : second()};
}

}  // namespace frechet::detail
