// A folder or an archive: which of its files hold curves, and their curves as one set.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "read/curve_set.hpp"

namespace frechet::io {

/// Whether `name` is a file that belongs to the Shapefile `shapefile`, such as its .dbf.
[[nodiscard]] bool is_part_of(const std::string& name, const std::string& shapefile);

/// Removes hidden files, pictures and documents, and from a GTFS feed all but its shapes.
void choose_files(std::vector<std::string>& names, bool in_archive);

/// Reads the files, whose `names` are their paths within the source. `read` may throw FormatError,
/// and gives a set that is not yet named. The ids are those paths, with #ID where a file has
/// several curves. An archive with curves in just one file is read as that file.
[[nodiscard]] CurveSet read_bundle(
    const std::string& source, const std::vector<std::string>& names, bool in_archive,
    const Request& request, const std::function<CurveSet(std::size_t, const Request&)>& read);

/// Names the set, and the source of each note.
void give_name(CurveSet& set, const std::string& name);

}  // namespace frechet::io
