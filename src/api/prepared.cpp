#include "api/prepared.hpp"

#include <algorithm>
#include <future>

#include "geometry/backwards.hpp"

namespace frechet::detail {

namespace {

/// A curve with fewer stays in the cache between its box and its chords.
constexpr std::size_t coordinates_of_a_long_curve = std::size_t{1} << 15;

}  // namespace

Prepared::Prepared(CurveView curve, std::string_view name)
    : view_(curve),
      name_(name),
      has_chords_(curve.coordinates().size() >= coordinates_of_a_long_curve),
      tree_(curve, has_chords_) {}

void Prepared::add_chords() const {
  const std::scoped_lock lock(mutex_);
  if (!has_chords_) {
    tree_.add_chords();
    has_chords_ = true;
  }
}

struct Prepared::Copy {
  Copy(std::vector<double> values, const Prepared& source)
      : coordinates(std::move(values)),
        prepared(CurveView(coordinates, source.view_.dimension()), source.name_) {}

  std::vector<double> coordinates;
  Prepared prepared;
};

const Prepared& Prepared::ring() const {
  if (std::ranges::equal(view_[0], view_[view_.size() - 1])) {
    return *this;
  }
  const std::scoped_lock lock(mutex_);
  if (!ring_) {
    std::vector<double> values;
    values.reserve(view_.coordinates().size() + view_.dimension());
    for (const auto part : {view_.coordinates(), view_[0]}) {
      values.insert(values.end(), part.begin(), part.end());
    }
    ring_ = std::make_shared<const Copy>(std::move(values), *this);
  }
  return ring_->prepared;
}

const Prepared& Prepared::reversed() const {
  const std::scoped_lock lock(mutex_);
  if (!reversed_) {
    reversed_ = std::make_shared<const Copy>(backwards(view_), *this);
  }
  return reversed_->prepared;
}

std::pair<PreparedCurve, PreparedCurve> prepare(CurveView p, CurveView q) {
  constexpr std::size_t many_coordinates = std::size_t{1} << 18;
  const auto second = [q] { return PreparedCurve(q, "the second curve"); };
  std::future<PreparedCurve> other;
  if (std::min(p.coordinates().size(), q.coordinates().size()) >= many_coordinates) {
    // With both policies, it runs here after all if the system has no thread to give.
    other = std::async(std::launch::async | std::launch::deferred, second);
  }
  return {PreparedCurve(p, "the first curve"), other.valid() ? other.get() : second()};
}

}  // namespace frechet::detail
