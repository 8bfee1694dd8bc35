// The part of frechet._core that takes columns of WKB or WKT, and Arrow arrays.
#pragma once

#include <nanobind/nanobind.h>

namespace frechet::python {

void bind_columns(nanobind::module_& module);

}  // namespace frechet::python
