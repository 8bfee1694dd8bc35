// Runs two steps of reading side by side, where that is worth a thread.
#pragma once

#include <cstddef>
#include <frechet/side_task.hpp>

namespace frechet::io {

/// The steps handle about so many `bytes`. `threads` is as in `Request`. `second` may run later.
template <class First, class Second>
void beside(std::size_t threads, std::size_t bytes, const First& first, const Second& second) {
  constexpr std::size_t least_bytes = std::size_t{1} << 23;
  detail::SideTask<void> other(second, threads != 1 && bytes >= least_bytes);
  first();
  other.get();
}

}  // namespace frechet::io
