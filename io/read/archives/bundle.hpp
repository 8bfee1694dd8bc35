// A folder or an archive: the curves of its files, as one set.
#pragma once

#include <functional>
#include <string>

#include "read/archives/file_names.hpp"
#include "read/curve_set.hpp"

namespace frechet::io {

/// Reads the files, whose `names` are their paths within the source. `read` may throw FormatError,
/// and gives a set that is not yet named. The ids are those paths, with #ID where a file has
/// several curves. An archive with curves in just one file is read as that file.
[[nodiscard]] CurveSet read_bundle(
    const std::string& source, const Names& names, bool in_archive, const Request& request,
    const std::function<CurveSet(std::size_t, const Request&)>& read);

/// Names the set, and the source of each note.
void give_name(CurveSet& set, const std::string& name);

}  // namespace frechet::io
