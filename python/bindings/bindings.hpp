// The parts of the module frechet._core.
#pragma once

#include <nanobind/nanobind.h>

#include <frechet/curves.hpp>

namespace frechet::python {

void bind_collections(nanobind::module_& module);
void bind_columns(nanobind::module_& module);
void bind_network(nanobind::module_& module);
void bind_reading(nanobind::module_& module);
void bind_tracks(nanobind::module_& module);
void bind_results(nanobind::module_& module);

/// From the text that the package keeps. `geo` overrules it.
[[nodiscard]] Crs crs_from(const std::string& text, std::optional<bool> geo = {});

/// With its options as keywords. Outside `frechet.read`, it says that they are that function's.
[[nodiscard]] std::string in_python(const Note& note, bool in_read);

/// As bytes, since a note may quote an id that is not UTF-8.
[[nodiscard]] nanobind::list texts_of(const std::vector<Note>& notes,
                                      const std::optional<Note>& another = {});

}  // namespace frechet::python
