// Runs two steps of reading side by side, where that is worth a thread.
#pragma once

#include <cstddef>
#include <future>

namespace frechet::io {

/// The steps handle about so many `bytes`. `threads` is as in `Request`. `second` may run later.
template <class First, class Second>
void beside(std::size_t threads, std::size_t bytes, const First& first, const Second& second) {
  constexpr std::size_t least_bytes = std::size_t{1} << 23;
  // With both policies, it runs here after all if the system has no thread to give.
  const auto policy = threads == 1 || bytes < least_bytes
                          ? std::launch::deferred
                          : std::launch::async | std::launch::deferred;
  std::future<void> other = std::async(policy, second);
  first();
  other.get();
}

}  // namespace frechet::io
