#include "read/archives/bundle.hpp"

#include <algorithm>
#include <set>
#include <system_error>
#include <utility>

#include "common/text.hpp"

namespace frechet::io {
namespace {

using Names = std::vector<std::string>;

constexpr std::string_view shapefile_parts = " shx dbf prj cpg sbn sbx qix qpj qmd ";
/// Pictures, documents, styles, indexes and checksums.
constexpr std::string_view not_data =
    " jpg jpeg png gif bmp tif tiff webp heic svg ico mp3 mp4 mov pdf htm html css js md rst rtf "
    "doc"
    " docx odt ppt pptx dae xsd xsl qml sld lyr lyrx qgs qgz cst fix atx ain aih crc md5 sha1 "
    "sha256"
    " tfw jgw pgw ";
/// A file of these kinds is meant to hold curves, so a folder must not do without it.
constexpr std::string_view curve_formats = " csv tsv geojson wkt kml igc nmea plt npy ";

std::string file_name(const std::string& path) {
  return lower_case(path.substr(path.rfind('/') + 1));
}

/// Looks past ".gz".
std::string extension_of(const std::string& path) {
  std::string name = file_name(path);
  name.resize(name.size() - (name.ends_with(".gz") ? 3 : 0));
  return name.find('.') == std::string::npos ? "" : name.substr(name.rfind('.') + 1);
}

std::string without_extension(const std::string& path) { return path.substr(0, path.rfind('.')); }

bool holds_file(const Names& names, std::string_view wanted) {
  return std::ranges::any_of(names,
                             [&](const auto& name) { return is_among(file_name(name), wanted); });
}

/// Such an export has tables and JSON about the account beside its activities.
bool is_fitness_export(const Names& names, bool in_archive) {
  const auto is_activity = [](const auto& name) {
    return is_among(extension_of(name), " fit tcx gpx ");
  };
  return std::ranges::any_of(names, is_activity) &&
         (in_archive || holds_file(names, " activities.csv "));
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

CurveSet empty_bundle(const std::string& name, std::vector<Note> notes) {
  CurveSet set;
  set.name = name;
  set.notes = std::move(notes);
  set.is_bundle = true;
  set.files.clear();
  return set;
}

class BundleReader {
 public:
  BundleReader(const std::string& source, const Names& names, bool in_archive, Request request)
      : request_(std::move(request)),
        in_archive_(in_archive),
        is_export_(is_fitness_export(names, in_archive)),
        all_(empty_bundle(source, {})) {
    request_.may_lack_id = request_.may_lack_id || names.size() > 1;
    request_.may_lack_order = request_.may_lack_order || names.size() > 1;
  }

  void add(const std::string& name, const std::function<CurveSet(const Request&)>& read) {
    const std::string path = all_.name_of({.id = name});
    const std::string extension = extension_of(name);
    const bool is_aside = is_export_ && is_among(extension, " csv json txt xml ");
    if (file_name(name).ends_with("-reference-data.csv")) {
      leave_out({path, 0, "it describes the animals of a Movebank study"}, true);
      return;
    }
    request_.tick(0);
    CurveSet set;
    try {
      set = read(request_);
      if (is_aside && !set.crs.geo && !set.has_named_axes) {
        throw NoCurves("it names no coordinates");
      }
    } catch (const NoCurves& error) {
      Note fault = error.in_source(path);
      const bool is_expected = in_archive_ || is_export_ || !is_among(extension, curve_formats);
      if (!is_expected && !request_.skip_invalid && fault.remedies.empty()) {
        fault.remedies.push_back({"skip_invalid", "skips such files"});
      }
      leave_out(std::move(fault), is_expected);
      return;
    } catch (const FormatError& error) {
      leave_out(error.in_source(path), is_aside);
      return;
    } catch (const std::system_error& error) {
      leave_out({path, 0, error.code().message()}, false);
      return;
    } catch (const Error& error) {
      // From an archive within a folder, which has named the place.
      leave_out(error.note(), false);
      return;
    }
    if (set.name.empty()) {
      give_name(set, path);
    }
    // Any text with numbers can be read as a curve. Beside longitudes and latitudes, it is none.
    const bool is_bare = !set.crs.geo && set.crs.name.empty() && !set.has_named_axes &&
                         !is_among(extension, curve_formats);
    if (is_bare && crs_.crs().geo) {
      leave_out_bare(path);
      return;
    }
    if (set.crs.geo && !bare_.empty() && bare_.size() == all_.files.size()) {
      all_ = empty_bundle(all_.name, std::move(all_.notes));
      crs_ = SharedCrs();
      for (const std::string& other : std::exchange(bare_, {})) {
        std::erase_if(all_.notes, [&](const Note& note) { return note.source == other; });
        leave_out_bare(other);
      }
    }
    bare_.resize(bare_.size() + (is_bare ? 1 : 0), path);
    append(name, path, std::move(set));
  }

  CurveSet finish() && {
    if (all_.curves.empty()) {
      const std::string cause =
          std::string("there is no curve in this ") + (in_archive_ ? "archive" : "folder");
      throw Error(about(first_fault_, first_fault_.cause.empty() ? cause : cause + ". "));
    }
    if (in_archive_ && all_.files.size() == 1) {
      for (std::size_t k = 0; k < first_curves_.size(); ++k) {
        all_.curves[k].id = std::move(first_curves_[k].id);
        all_.curves[k].alias = std::move(first_curves_[k].alias);
        all_.curves[k].row = first_curves_[k].row;
      }
      all_.is_bundle = false;
    }
    all_.crs = crs_.crs();
    return std::move(all_);
  }

 private:
  /// A file's fault, as a note on the whole.
  [[nodiscard]] Note about(Note fault, const std::string& opening) const {
    std::vector<Remedy> remedies = std::exchange(fault.remedies, {});
    return {all_.name, 0, opening + fault.text(), std::move(remedies)};
  }

  void leave_out(Note fault, bool expected) {
    if (!expected && !request_.skip_invalid) {
      throw Error(fault);
    }
    first_fault_ = first_fault_.cause.empty() ? fault : first_fault_;
    all_.notes.push_back(about(std::move(fault), "skipped "));
  }

  void leave_out_bare(const std::string& path) {
    leave_out({path,
               0,
               "it names no coordinates, and the other files hold degrees",
               {{"geo", "takes its numbers for longitude and latitude"}}},
              true);
  }

  void append(const std::string& name, const std::string& path, CurveSet set) {
    crs_.add(path, set.crs);
    if (in_archive_ && all_.files.empty()) {
      first_curves_ = set.curves;
    }
    for (const Entry& curve : set.curves) {
      const std::string start = name + (set.is_bundle ? "/" : "#");
      all_.add(set.curves.size() > 1 ? start + curve.id : name, set.view(curve),
               set.times_of(curve), set.rows_of(curve));
    }
    all_.notes.insert(all_.notes.end(), set.notes.begin(), set.notes.end());
    all_.files.insert(all_.files.end(), set.files.begin(), set.files.end());
  }

  Request request_;
  bool in_archive_;
  bool is_export_;
  CurveSet all_;
  SharedCrs crs_;
  std::vector<Entry> first_curves_;
  /// The files so far that gave only numbers, and are not of a kind that is meant for curves.
  Names bare_;
  Note first_fault_;
};

}  // namespace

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

CurveSet read_bundle(const std::string& source, const Names& names, bool in_archive,
                     const Request& request,
                     const std::function<CurveSet(std::size_t, const Request&)>& read) {
  std::set<std::string> shapefiles;
  for (const std::string& name : names) {
    if (extension_of(name) == "shp") {
      shapefiles.insert(without_extension(name));
    }
  }
  BundleReader reader(source, names, in_archive, request);
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (file_name(names[k]).ends_with(".shp.xml") ||
        (is_among(extension_of(names[k]), shapefile_parts) &&
         shapefiles.contains(without_extension(names[k])))) {
      continue;
    }
    reader.add(names[k], [&](const Request& shared) { return read(k, shared); });
  }
  return std::move(reader).finish();
}

void give_name(CurveSet& set, const std::string& name) {
  set.name = set.files[0].name = name;
  for (Note& note : set.notes) {
    note.source = name;
  }
}

}  // namespace frechet::io
