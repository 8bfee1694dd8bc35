// The picture of any result, as text for Python.
#pragma once

#include <frechet/io.hpp>
#include <sstream>

#include "unlocked.hpp"

namespace frechet::python {

template <class... Arguments>
std::string svg_of(const Arguments&... arguments) {
  std::ostringstream out;
  unlocked([&] { io::draw(out, arguments...); });
  return out.str();
}

}  // namespace frechet::python
