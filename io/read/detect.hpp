// Chooses the reader from a file's content, so that its name never matters.
#pragma once

#include <string>
#include <string_view>

#include "read/curve_set.hpp"

namespace frechet::io {

/// Any format of our own that is not an archive. Throws FormatError.
[[nodiscard]] CurveSet read_content(std::string bytes, const Request& request);

/// The name of the format, if a file that starts so needs `Request::foreign`. Else empty.
[[nodiscard]] std::string foreign_format(std::string_view head, const Request& request);

[[nodiscard]] CurveSet read_foreign(const ForeignFile& file, const Request& request);

}  // namespace frechet::io
