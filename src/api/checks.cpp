#include "api/checks.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace frechet::detail {

std::string to_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

void check_not_negative(double value, std::string_view name) {
  if (std::isnan(value) || value < 0) {
    throw std::invalid_argument(std::string(name) + " must be zero or more, not " + to_text(value));
  }
}

void check_same_dimension(CurveView p, CurveView q) {
  if (p.dimension() != q.dimension()) {
    throw std::invalid_argument("the first curve has dimension " + std::to_string(p.dimension()) +
                                " but the second has dimension " + std::to_string(q.dimension()));
  }
}

}  // namespace frechet::detail
