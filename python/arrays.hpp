// Hands vectors over to NumPy.
#pragma once

#include <nanobind/ndarray.h>

#include <cstdint>
#include <memory>
#include <tuple>
#include <vector>

namespace frechet::python {

namespace nb = nanobind;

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

}  // namespace frechet::python
