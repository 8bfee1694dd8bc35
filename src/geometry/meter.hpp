// Counts the work of one computation, and now and then lets the caller stop it.
#pragma once

#include <cstdint>
#include <frechet/distance.hpp>

namespace frechet::detail {

/// A plain scan passes about this many vertices in the time of a cell.
inline constexpr std::uint32_t vertices_a_cell = 16;

class Meter {
 public:
  Meter() = default;
  /// `poll` may be empty, and must outlive the meter.
  explicit Meter(const Poll& poll) : poll_(poll ? &poll : nullptr) {}

  void spend(std::uint64_t cells = 1) {
    stats_.cells += cells;
    if (stats_.cells >= next_poll_) [[unlikely]] {
      poll();
    }
  }
  [[nodiscard]] std::uint64_t spent() const { return stats_.cells; }
  [[nodiscard]] Stats& stats() { return stats_; }

 private:
  /// A few milliseconds of work.
  static constexpr std::uint64_t cells_a_poll = 1 << 18;

  void poll() {
    next_poll_ = stats_.cells + cells_a_poll;
    if (poll_ != nullptr) {
      (*poll_)();
    }
  }

  Stats stats_;
  std::uint64_t next_poll_ = cells_a_poll;
  const Poll* poll_ = nullptr;
};

}  // namespace frechet::detail
