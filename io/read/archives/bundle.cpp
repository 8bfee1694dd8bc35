#include "read/archives/bundle.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/text.hpp"

namespace frechet::io {
namespace {

/// A file of these kinds is meant to hold curves, so a folder must not do without it.
constexpr std::string_view curve_formats = " csv tsv geojson wkt kml igc nmea plt npy ";
/// These may be of an activity that has no positions.
constexpr std::string_view activity_formats = " fit tcx gpx ";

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
    } catch (const NotText& error) {
      // Under such a name, it is damaged.
      const bool is_meant =
          is_among(extension, curve_formats) || is_among(extension, activity_formats);
      leave_out(error.in_source(path), is_aside || !is_meant);
      return;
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
    if (is_bare) {
      bare_.push_back(path);
    } else if (set.crs.geo && !bare_.empty() && bare_.size() == all_.files.size()) {
      start_over();
    }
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

  /// The first file of degrees shows that the bare ones so far were no curves.
  void start_over() {
    all_ = empty_bundle(all_.name, std::move(all_.notes));
    crs_ = SharedCrs();
    for (const std::string& path : std::exchange(bare_, {})) {
      std::erase_if(all_.notes, [&](const Note& note) { return note.source == path; });
      leave_out_bare(path);
    }
  }

  void append(const std::string& name, const std::string& path, CurveSet set) {
    crs_.add(path, set.crs);
    check_same_axes(with_axes_, all_.axes, path, set.axes);
    if (all_.axes.empty()) {
      with_axes_ = path;
      all_.axes = set.axes;
    }
    if (in_archive_ && all_.files.empty()) {
      first_curves_ = set.curves;
    }
    for (const Entry& curve : set.curves) {
      const std::string start = name + (set.is_bundle ? "/" : "#");
      all_.add(set.curves.size() > 1 ? start + curve.id : name, set.view(curve),
               set.times_of(curve), set.rows_of(curve));
    }
    if (request_.roads) {
      all_.roads.insert(all_.roads.end(), set.roads.begin(), set.roads.end());
      all_.roads.resize(all_.curves.size());
    }
    all_.notes.insert(all_.notes.end(), set.notes.begin(), set.notes.end());
    all_.files.insert(all_.files.end(), set.files.begin(), set.files.end());
  }

  Request request_;
  bool in_archive_;
  bool is_export_;
  CurveSet all_;
  SharedCrs crs_;
  /// The file that gave the axes.
  std::string with_axes_;
  std::vector<Entry> first_curves_;
  /// The files so far that gave only numbers, and are not of a kind that is meant for curves.
  Names bare_;
  Note first_fault_;
};

}  // namespace

CurveSet read_bundle(const std::string& source, const Names& names, bool in_archive,
                     const Request& request,
                     const std::function<CurveSet(std::size_t, const Request&)>& read) {
  const std::vector<bool> is_sidecar = find_sidecars(names);
  BundleReader reader(source, names, in_archive, request);
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (!is_sidecar[k]) {
      reader.add(names[k], [&](const Request& shared) { return read(k, shared); });
    }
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
