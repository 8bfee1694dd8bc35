// The C interface's arguments as the library's types. Each throws for what is not valid.
#pragma once

#include <frechet/c.h>

#include <frechet/collection.hpp>
#include <stdexcept>
#include <string>

namespace frechet::c {

/// What a pointer points to, which must not be null.
template <class Value>
Value& needed(Value* pointer, std::string_view name) {
  if (pointer == nullptr) {
    throw std::invalid_argument(std::string(name) + " is a null pointer");
  }
  return *pointer;
}

struct Settings {
  explicit Settings(const frechet_options* given);

  Options options;
  Batch batch;
};

[[nodiscard]] Strided<double> strided(const frechet_curve* curve, std::string_view name);

/// It borrows the coordinates if it can.
[[nodiscard]] PreparedCurve prepared(const frechet_curve* curve, std::string_view name);

/// Messages call each by `noun` and its index.
[[nodiscard]] std::vector<PreparedCurve> prepared(const frechet_curve* curves, std::size_t count,
                                                  const std::string& noun, const Poll& poll);

/// It owns a copy of the coordinates.
[[nodiscard]] CurveColumn copied(const frechet_curve* curves, std::size_t count);

}  // namespace frechet::c
