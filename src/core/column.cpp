#include <frechet/column.hpp>

#include "core/checks.hpp"
#include "core/prepared.hpp"

namespace frechet {

CurveColumn::CurveColumn(std::vector<CurveView> curves, Namer name) {
  Rows rows{std::move(curves), std::move(name), {}};
  for (CurveView& view : rows.views) {
    if (view.is_temporary()) {
      rows.copies.emplace_back(view.coordinates().begin(), view.coordinates().end());
      view = CurveView(rows.copies.back(), view.dimension()).as_temporary();
    }
  }
  keep(std::move(rows));
}

void CurveColumn::Rows::add(detail::Gathered curve) {
  const CurveView view(curve.coordinates(), curve.dimension);
  views.push_back(view.as_temporary(!curve.copy.empty()));
  if (!curve.copy.empty()) {
    copies.push_back(std::move(curve.copy));
  }
}

void CurveColumn::keep(Rows rows) {
  rows_ = std::make_shared<const Rows>(std::move(rows));
  for (std::size_t row = 0; row < size(); ++row) {
    if (!detail::is_finite((*this)[row])) {
      detail::refuse_not_finite((*this)[row], name(row));
    }
  }
}

CurveColumn::CurveColumn(std::vector<PreparedCurve> curves) {
  std::vector<CurveView> views;
  views.reserve(curves.size());
  for (const PreparedCurve& curve : curves) {
    views.push_back(curve.view());
  }
  rows_ = std::make_shared<const Rows>(Rows{std::move(views), nullptr, std::move(curves)});
}

std::string CurveColumn::Rows::name_of(std::size_t row) const {
  if (!prepared.empty()) {
    return prepared[row].prepared().name();
  }
  return name ? name(row) : "row " + std::to_string(row);
}

std::string CurveColumn::name(std::size_t row) const { return rows_->name_of(row); }

PreparedCurve CurveColumn::prepare(std::size_t row) const {
  return rows_->prepared.empty() ? PreparedCurve((*this)[row], name(row)) : rows_->prepared[row];
}

std::vector<PreparedCurve> CurveColumn::prepare_all(const Poll& poll) const {
  std::vector<PreparedCurve> all;
  all.reserve(size());
  for (std::size_t row = 0; row < size(); ++row) {
    if (poll) {
      poll();
    }
    all.push_back(prepare(row));
  }
  return all;
}

}  // namespace frechet
