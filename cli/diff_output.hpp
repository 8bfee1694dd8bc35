// The forms in which a diff is written.
#pragma once

#include <ostream>
#include <string>

#include "sections.hpp"

namespace frechet::cli {

/// One line on how much is shared.
[[nodiscard]] std::string diff_headline(const Sections& sections);

void write_diff_report(std::ostream& out, const Sections& sections);
void write_diff_csv(std::ostream& out, const Sections& sections);
void write_diff_json(std::ostream& out, const Sections& sections);
void write_diff_geojson(std::ostream& out, const Sections& sections);
void draw_diff(std::ostream& out, const Sections& sections);

}  // namespace frechet::cli
