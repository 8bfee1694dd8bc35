// Keeps exceptions on this side of the C interface.
#pragma once

#include <frechet/c.h>

#include <exception>

namespace frechet::c {

/// Unwinds a call whose `cancelled` has asked for that.
struct Cancelled : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "the call was cancelled"; }
};

/// The code of the exception in flight. It keeps the message for `frechet_message`.
[[nodiscard]] frechet_status failure() noexcept;

template <class Body>
[[nodiscard]] frechet_status guarded(const Body& body) noexcept {
  try {
    body();
    return FRECHET_OK;
  } catch (...) {
    return failure();
  }
}

}  // namespace frechet::c
