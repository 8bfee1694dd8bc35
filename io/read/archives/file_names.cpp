#include "read/archives/file_names.hpp"

#include <algorithm>
#include <set>

#include "common/text.hpp"
#include "read/request.hpp"

namespace frechet::io {
namespace {

constexpr std::string_view shapefile_parts = " shx dbf prj cpg sbn sbx qix qpj qmd ";
/// Pictures, documents, styles, indexes and checksums.
constexpr std::string_view not_data =
    " jpg jpeg png gif bmp tif tiff webp heic svg ico mp3 mp4 mov tfw jgw pgw"
    " pdf htm html css js md rst rtf doc docx odt ppt pptx dae xsd xsl"
    " qml sld lyr lyrx qgs qgz cst fix atx ain aih crc md5 sha1 sha256 ";

std::string without_extension(const std::string& path) { return path.substr(0, path.rfind('.')); }

bool holds_file(const Names& names, std::string_view wanted) {
  return std::ranges::any_of(names,
                             [&](const auto& name) { return is_among(file_name(name), wanted); });
}

/// What systems and programs keep for themselves, such as Spark's _SUCCESS and Excel's locks.
bool is_hidden(const std::string& path) {
  const std::string name = file_name(path);
  return is_among(name, " thumbs.db desktop.ini ") || name.starts_with("~$") ||
         (name.starts_with('_') && extension_of(name).empty() &&
          is_among(name.substr(0, name.find('_', 1)),
                   " _success _metadata _common _started _committed ")) ||
         std::ranges::any_of(split(path, '/'), [](std::string_view part) {
           return (part.starts_with('.') && part != "." && part != "..") ||
                  is_among(part, " __MACOSX _delta_log _spark_metadata _temporary ");
         });
}

/// Such text may well hold numbers in rows.
bool is_document(const std::string& path) {
  const std::string name = file_name(path);
  const std::string extension = extension_of(name);
  return is_among(extension, not_data) ||
         ((extension.empty() || extension == "txt") &&
          is_among(name.substr(0, name.find_first_of("._- ")),
                   " readme license licence licenses copying copyright changelog citation "));
}

void choose_gtfs_shapes(Names& names, bool in_archive) {
  constexpr std::string_view feed_files = " agency.txt routes.txt stop_times.txt ";
  const bool has_shapes = holds_file(names, " shapes.txt ");
  if (!has_shapes && holds_file(names, " stops.txt ") && holds_file(names, feed_files)) {
    throw FormatError("this is a GTFS feed without shapes.txt, so it has no curves");
  }
  if (has_shapes && (holds_file(names, feed_files) ||
                     (in_archive && holds_file(names, " trips.txt stops.txt ")))) {
    std::erase_if(names, [](const std::string& name) {
      return extension_of(name) == "txt" ? file_name(name) != "shapes.txt"
                                         : file_name(name) == "locations.geojson";
    });
  }
}

}  // namespace

std::string file_name(const std::string& path) {
  return lower_case(path.substr(path.rfind('/') + 1));
}

std::string extension_of(const std::string& path) {
  std::string name = file_name(path);
  name.resize(name.size() - (name.ends_with(".gz") ? 3 : 0));
  return name.find('.') == std::string::npos ? "" : name.substr(name.rfind('.') + 1);
}

bool is_fitness_export(const Names& names, bool in_archive) {
  const auto is_activity = [](const auto& name) {
    return is_among(extension_of(name), " fit tcx gpx ");
  };
  return std::ranges::any_of(names, is_activity) &&
         (in_archive || holds_file(names, " activities.csv "));
}

bool is_part_of(const std::string& name, const std::string& shapefile) {
  return is_among(extension_of(name), shapefile_parts) &&
         without_extension(name) == without_extension(shapefile);
}

void choose_files(Names& names, bool in_archive) {
  if (in_archive && holds_file(names, " [content_types].xml mimetype ")) {
    throw FormatError("this zip archive is an office document, and no workbook");
  }
  std::erase_if(names,
                [](const std::string& name) { return is_hidden(name) || is_document(name); });
  choose_gtfs_shapes(names, in_archive);
}

std::vector<bool> find_sidecars(const Names& names) {
  std::set<std::string> shapefiles;
  for (const std::string& name : names) {
    if (extension_of(name) == "shp") {
      shapefiles.insert(without_extension(name));
    }
  }
  std::vector<bool> is_sidecar;
  for (const std::string& name : names) {
    is_sidecar.push_back(file_name(name).ends_with(".shp.xml") ||
                         (is_among(extension_of(name), shapefile_parts) &&
                          shapefiles.contains(without_extension(name))));
  }
  return is_sidecar;
}

}  // namespace frechet::io
