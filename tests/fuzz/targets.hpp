// What must hold for any bytes. Each function aborts if it does not.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

namespace frechet::fuzz {

/// Any WKB, and any Arrow array whose buffers are as long as it says, must give rows that lie among
/// their coordinates.
void read_wkb(std::uint8_t flags, std::string_view bytes);
void read_arrow(std::uint8_t flags, std::string_view bytes);

/// Any file of roads must give a network that can be queried.
void read_roads(std::uint8_t flags, std::string_view bytes);

/// Reading may also end in an error that names the source, which is called "input".
template <class Read>
void or_named_error(const Read& read) {
  try {
    read();
  } catch (const std::invalid_argument& error) {
    if (!std::string_view(error.what()).starts_with("input")) {
      std::abort();
    }
  }
}

}  // namespace frechet::fuzz
