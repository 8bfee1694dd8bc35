// Counts the work of one computation.
#pragma once

#include <cstdint>

namespace frechet::detail {

class Meter {
 public:
  void spend(std::uint64_t cells = 1) { spent_ += cells; }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }

 private:
  std::uint64_t spent_ = 0;
};

}  // namespace frechet::detail
