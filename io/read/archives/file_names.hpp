// What the names of the files in a folder or an archive say about them.
#pragma once

#include <string>
#include <vector>

namespace frechet::io {

/// Paths within a folder or an archive.
using Names = std::vector<std::string>;

/// Both are in lower case. The extension is the one before any ".gz".
[[nodiscard]] std::string file_name(const std::string& path);
[[nodiscard]] std::string extension_of(const std::string& path);

/// Such an export has tables and JSON about the account beside its activities.
[[nodiscard]] bool is_fitness_export(const Names& names, bool in_archive);

/// Whether `name` is a file that belongs to the Shapefile `shapefile`, such as its .dbf.
[[nodiscard]] bool is_part_of(const std::string& name, const std::string& shapefile);

/// For each file, whether it belongs to a Shapefile among them.
[[nodiscard]] std::vector<bool> find_sidecars(const Names& names);

/// Removes hidden files, pictures and documents, and from a GTFS feed all but its shapes.
void choose_files(Names& names, bool in_archive);

}  // namespace frechet::io
