// Counts the work of one computation.
#pragma once

#include <cstdint>
#include <frechet/distance.hpp>

namespace frechet::detail {

class Meter {
 public:
  void spend(std::uint64_t cells = 1) { stats_.cells += cells; }
  [[nodiscard]] std::uint64_t spent() const { return stats_.cells; }
  [[nodiscard]] Stats& stats() { return stats_; }

 private:
  Stats stats_;
};

}  // namespace frechet::detail
