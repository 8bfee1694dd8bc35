// The promises of the public headers, each tried on one case. They throw if one is broken.
#pragma once

#include <span>

#include "soak/trial.hpp"

namespace frechet::test {

struct Check {
  const char* name;
  /// Of every thousand cases. Slow checks get few.
  std::uint64_t share;
  void (*run)(Trial& trial);
};

[[nodiscard]] std::span<const Check> checks();

}  // namespace frechet::test
