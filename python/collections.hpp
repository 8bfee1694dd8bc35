// The part of frechet._core that compares many curves.
#pragma once

#include <nanobind/nanobind.h>

namespace frechet::python {

void bind_collections(nanobind::module_& module);

}  // namespace frechet::python
