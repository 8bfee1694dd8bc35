#include <algorithm>
#include <frechet/curves.hpp>
#include <stdexcept>

#include "core/checks.hpp"

namespace frechet {
namespace {

/// An empty store for a copy of one of `curves`.
std::shared_ptr<detail::CurveStore> store_for(const Curves& curves, std::size_t index) {
  auto store = std::make_shared<detail::CurveStore>();
  store->name = curves.name(index);
  store->crs = curves.coordinate_system();
  return store;
}

/// Returns where they start in `all`.
template <class Value>
std::size_t append_values(std::vector<Value>& all, std::span<const Value> own) {
  all.insert(all.end(), own.begin(), own.end());
  return own.empty() ? detail::CurveStore::absent : all.size() - own.size();
}

}  // namespace

double time_at(std::span<const double> times, Position position) {
  if (times.empty()) {
    return NAN;
  }
  detail::check_position(times.size(), position);
  const double before = times[position.vertex];
  return position.fraction > 0 ? std::lerp(before, times[position.vertex + 1], position.fraction)
                               : before;
}

void detail::CurveStore::add(std::string id, CurveView curve, std::span<const double> own_times,
                             std::span<const SourceRow> own_rows) {
  for (const auto& [count, what] :
       {std::pair{own_times.size(), " times"}, {own_rows.size(), " rows"}}) {
    if (count != 0 && count != curve.size()) {
      throw std::invalid_argument("curve " + std::to_string(curves.size()) + " has " +
                                  std::to_string(curve.size()) + " vertices and " +
                                  std::to_string(count) + what);
    }
  }
  Entry& entry = curves.emplace_back(
      Entry{std::move(id), coordinates.size(), curve.size(), curve.dimension()});
  append_values(coordinates, curve.coordinates());
  entry.first_time = append_values(times, own_times);
  entry.first_row = append_values(source_rows, own_rows);
}

void detail::CurveStore::add_vertices(std::string id, const Curves& source, std::size_t index,
                                      std::span<const std::size_t> vertices) {
  const CurveView curve = source[index];
  const auto all_times = source.times(index);
  const auto all_rows = source.rows(index);
  Entry& entry = curves.emplace_back(
      Entry{std::move(id), coordinates.size(), vertices.size(), curve.dimension()});
  entry.first_time = all_times.empty() ? absent : times.size();
  entry.first_row = all_rows.empty() ? absent : source_rows.size();
  for (const std::size_t vertex : vertices) {
    check_position(curve.size(), {vertex, 0});
    append_values(coordinates, curve[vertex]);
    if (!all_times.empty()) {
      times.push_back(all_times[vertex]);
    }
    if (!all_rows.empty()) {
      source_rows.push_back(all_rows[vertex]);
    }
  }
}

std::optional<std::size_t> detail::CurveStore::find(std::string_view id) const {
  const auto found = std::ranges::find(curves, id, &Entry::id);
  return found == curves.end() ? std::nullopt : std::optional<std::size_t>(found - curves.begin());
}

std::string detail::CurveStore::name_of(const Entry& curve) const {
  return curves.size() > 1 ? name + "#" + curve.id : name;
}

Curves::Curves(const CurveColumn& curves, std::vector<std::string> ids, Crs crs, std::string name) {
  if (!ids.empty() && ids.size() != curves.size()) {
    throw std::invalid_argument(name + ": there are " + std::to_string(ids.size()) + " ids for " +
                                std::to_string(curves.size()) + " curves");
  }
  auto store = std::make_shared<detail::CurveStore>();
  for (std::size_t k = 0; k < curves.size(); ++k) {
    store->add(ids.empty() ? std::to_string(k + 1) : std::move(ids[k]), curves[k]);
  }
  store->crs = std::move(crs);
  store->name = std::move(name);
  store_ = std::move(store);
}

Curves::Curves(std::shared_ptr<detail::CurveStore> store) {
  for (const Note& note : store->notes) {
    store->note_texts.push_back(note.text());
  }
  store_ = std::move(store);
}

Curves Curves::with_times(const std::vector<std::vector<double>>& times) const {
  if (times.size() != size()) {
    throw std::invalid_argument(name() + ": there are times for " + std::to_string(times.size()) +
                                " of " + std::to_string(size()) + " curves");
  }
  auto store = std::make_shared<detail::CurveStore>();
  store->name = name();
  store->crs = store_->crs;
  store->notes = store_->notes;
  for (std::size_t k = 0; k < size(); ++k) {
    store->add(id(k), (*this)[k], times[k], rows(k));
  }
  return Curves(std::move(store));
}

Curves Curves::pick(std::size_t index) const {
  auto store = store_for(*this, index);
  store->add(id(index), (*this)[index], times(index), rows(index));
  return Curves(std::move(store));
}

Curves Curves::pick(std::size_t index, std::span<const std::size_t> vertices) const {
  auto store = store_for(*this, index);
  store->add_vertices(id(index), *this, index, vertices);
  return Curves(std::move(store));
}

Curves Curves::pick(std::size_t index, Position start, Position end) const {
  const CurveView curve = (*this)[index];
  const std::vector<double> coordinates = subcurve(curve, start, end, {geo()});
  const auto [own_times, own_rows] = detail::stamps_between(times(index), rows(index), start, end);
  auto store = store_for(*this, index);
  store->add(id(index), {coordinates, curve.dimension()}, own_times, own_rows);
  return Curves(std::move(store));
}

detail::Stamps detail::stamps_between(std::span<const double> times,
                                      std::span<const SourceRow> rows, Position start,
                                      Position end) {
  Stamps stamps;
  const auto add = [&](Position position) {
    if (!times.empty()) {
      stamps.times.push_back(time_at(times, position));
    }
    if (!rows.empty()) {
      stamps.rows.push_back(rows[position.vertex + (position.fraction > 0.5 ? 1 : 0)]);
    }
  };
  const auto [first, last] = std::minmax(start, end);
  add(first);
  for (std::size_t vertex = first.vertex + 1; Position{vertex, 0} < last; ++vertex) {
    add({vertex, 0});
  }
  if (first != last) {
    add(last);
  }
  if (end < start) {
    std::ranges::reverse(stamps.times);
    std::ranges::reverse(stamps.rows);
  }
  return stamps;
}

CurveColumn Curves::column(bool is_temporary) const {
  std::vector<CurveView> views;
  views.reserve(size());
  for (const auto& curve : store_->curves) {
    views.push_back(store_->view(curve).as_temporary(is_temporary));
  }
  return {std::move(views), [kept = *this](std::size_t row) { return kept.name(row); }};
}

}  // namespace frechet
