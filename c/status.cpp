#include "status.hpp"

#include <array>
#include <new>
#include <stdexcept>
#include <string_view>

namespace frechet::c {
namespace {

/// Several times the longest message. With no memory of its own, it can report a lack of that.
thread_local std::array<char, 1024> message{};

frechet_status reported(frechet_status status, std::string_view text) {
  message[text.copy(message.data(), message.size() - 1)] = '\0';
  return status;
}

}  // namespace

frechet_status failure() noexcept {
  constexpr std::string_view no_memory = "there is not enough memory";
  try {
    throw;
  } catch (const Cancelled& error) {
    return reported(FRECHET_CANCELLED, error.what());
  } catch (const std::invalid_argument& error) {
    return reported(FRECHET_INVALID_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return reported(FRECHET_OUT_OF_MEMORY, no_memory);
  } catch (const std::length_error&) {
    return reported(FRECHET_OUT_OF_MEMORY, no_memory);
  } catch (const std::exception& error) {
    return reported(FRECHET_FAILED, error.what());
  } catch (...) {
    return reported(FRECHET_FAILED, "a callback threw an exception");
  }
}

}  // namespace frechet::c

const char* frechet_message() { return frechet::c::message.data(); }
