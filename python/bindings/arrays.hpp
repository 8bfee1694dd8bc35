// Arrays and bytes, from Python and back.
#pragma once

#include <nanobind/ndarray.h>

#include <cstdint>
#include <frechet/curves.hpp>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace frechet::python {

namespace nb = nanobind;

using Vertices = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Numbers = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using SourceRows = nb::ndarray<const SourceRow, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// None is empty.
template <class Array>
auto span_of(const std::optional<Array>& values) {
  using Span = std::span<typename Array::Scalar>;
  return values ? Span(values->data(), values->size()) : Span();
}

inline CurveView view_of(const Vertices& vertices) {
  return {{vertices.data(), vertices.size()}, vertices.shape(1)};
}

inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
inline nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

template <class Value>
nb::capsule owner_of(std::unique_ptr<Value> value) {
  nb::capsule owner(value.get(), [](void* own) noexcept { delete static_cast<Value*>(own); });
  std::ignore = value.release();
  return owner;
}

/// A flat NumPy array that takes over the values.
template <class Value>
nb::ndarray<nb::numpy, Value> to_array(std::vector<Value> values) {
  auto kept = std::make_unique<std::vector<Value>>(std::move(values));
  std::vector<Value>& owned = *kept;
  return {owned.data(), {owned.size()}, owner_of(std::move(kept))};
}

inline auto to_indices(const std::vector<std::size_t>& indices) {
  return to_array(std::vector<std::int64_t>(indices.begin(), indices.end()));
}

/// The start, the size and the dimension of each curve.
inline auto to_extents(const detail::CurveStore& store) {
  std::vector<std::size_t> extents;
  for (const auto& curve : store.curves) {
    extents.insert(extents.end(), {curve.start, curve.size, curve.dimension});
  }
  return to_indices(extents);
}

/// The coordinates, the extents, and the fields of a `Stamps`. It takes the store's arrays.
inline nb::tuple curve_arrays(detail::CurveStore&& store) {
  std::vector<std::size_t> starts;
  for (const auto& curve : store.curves) {
    // As a signed number, the start of what is absent is -1.
    starts.insert(starts.end(), {curve.first_time, curve.first_row});
  }
  const auto extents = to_extents(store);
  detail::CurveStore own = std::move(store);
  return nb::make_tuple(to_array(std::move(own.coordinates)), extents,
                        to_array(std::move(own.times)), to_array(std::move(own.source_rows)),
                        to_indices(starts));
}

inline nb::list to_ids(const detail::CurveStore& store) {
  nb::list ids;
  for (const auto& curve : store.curves) {
    ids.append(bytes_of(curve.id));
  }
  return ids;
}

/// The `curve_arrays` of a copy, and its ids.
inline nb::tuple arrays_and_ids(const Curves& curves) {
  detail::CurveStore store;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    store.add(curves.id(k), curves[k], curves.times(k), curves.rows(k));
  }
  const nb::list ids = to_ids(store);
  return nb::make_tuple(curve_arrays(std::move(store)), ids);
}

}  // namespace frechet::python
