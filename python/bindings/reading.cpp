// Files and data frames, the readers' notes and errors, and CRSs.
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <system_error>

#include "arrays.hpp"
#include "bindings.hpp"
#include "commands.hpp"
#include "common/number.hpp"
#include "common/text.hpp"
#include "frame_table.hpp"
#include "options.hpp"
#include "read/pairing.hpp"
#include "read/roads/network_options.hpp"
#include "read/roles/names.hpp"
#include "read/source.hpp"

namespace frechet::python {
namespace {

/// How Python writes a WGS84 that nothing states.
constexpr const char* assumed_crs = "WGS84";

/// As a keyword argument. Outside `frechet.read`, it says that the argument is that function's.
std::string as_keyword(const Remedy& remedy, bool in_read) {
  const bool is_everywhere = io::is_among(remedy.option, " geo planar nodes oneway tolerance ");
  const bool is_switch = io::is_among(remedy.option, " geo planar skip_invalid keep_flagged ");
  std::string values = is_switch ? "True" : "";
  for (const Remedy::Value& value : remedy.values) {
    const auto* word = std::get_if<std::string>(&value);
    values += values.empty() ? "" : ", ";
    values += word != nullptr ? '"' + *word + '"' : std::to_string(std::get<std::size_t>(value));
  }
  const std::string text =
      remedy.option + "=" + (remedy.values.size() > 1 ? "[" + values + "]" : values);
  return in_read || is_everywhere ? text : "frechet.read's " + text;
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const detail::NotedError& error) {
    PyErr_SetString(PyExc_ValueError, in_python(error.note(), false).c_str());
  } catch (const std::system_error& error) {
    // The message is the file's name, a colon and the cause.
    const std::string cause = error.code().message();
    const std::string message = error.what();
    const std::string name = message.substr(0, message.rfind(": " + cause));
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), cause, name).ptr());
  }
}

/// A poll for code that holds the lock.
void hear_signals() {
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error();
  }
}

/// Needs the lock.
std::optional<io::CurveSet> read_foreign(const io::ForeignFile& file, io::Request request) {
  nb::list parts;
  for (const io::Member& part : file.parts) {
    parts.append(nb::make_tuple(bytes_of(part.name), bytes_of(part.bytes)));
  }
  const nb::object loaded = nb::module_::import_("frechet._inputs.gis_files")
                                .attr("load")(file.format, bytes_of(file.path), parts,
                                              request.roads ? request.roads->travel : "");
  if (loaded.is_none()) {
    return std::nullopt;
  }
  if (nb::isinstance<nb::str>(loaded)) {
    throw io::FormatError(nb::cast<std::string>(loaded));
  }
  request.poll = hear_signals;
  FrameTable table(loaded);
  io::CurveSet set = io::read_table(table, request);
  const auto orders = [](const auto& column) { return column.role.ends_with("order"); };
  if (nb::cast<bool>(loaded.attr("is_shuffled")) && request.order.empty() &&
      std::ranges::none_of(set.files[0].columns, orders) &&
      std::ranges::any_of(set.curves, [](const io::Entry& curve) { return curve.size > 1; })) {
    throw io::FormatError(
        "its spatial index has shuffled the points, and no column gives their order",
        {{"order", "names one"}, {"order", "takes them as they are", {"none"}}});
  }
  for (const std::string& note : nb::cast<std::vector<std::string>>(loaded.attr("notes"))) {
    set.note(note);
  }
  return set;
}

/// Needs the lock.
std::optional<std::vector<io::Member>> read_sheets(std::string_view workbook) {
  const nb::object loaded = nb::module_::import_("frechet._inputs.workbooks")
                                .attr("sheets")(nb::bytes(workbook.data(), workbook.size()));
  if (loaded.is_none()) {
    return std::nullopt;
  }
  if (nb::isinstance<nb::str>(loaded)) {
    throw io::FormatError(nb::cast<std::string>(loaded));
  }
  std::vector<io::Member> sheets;
  for (const auto& [name, text] : nb::cast<std::vector<std::tuple<nb::bytes, nb::bytes>>>(loaded)) {
    sheets.push_back({string_of(name), string_of(text)});
  }
  return sheets;
}

/// Needs the lock.
std::string define_crs(const std::string& name) {
  return nb::cast<std::string>(
      nb::module_::import_("frechet._model.crs").attr("for_readers")(io::printable(name)));
}

/// Lends the readers what only Python has. `call` calls a function with the lock held.
template <class Call>
void add_extras(io::Request& request, Call call) {
  request.foreign = [call](const io::ForeignFile& file, const io::Request& asked) {
    return call([&] { return read_foreign(file, asked); });
  };
  request.sheets = [call](std::string_view bytes) {
    return call([&] { return read_sheets(bytes); });
  };
  request.define_crs = [call](const std::string& name) {
    return call([&] { return define_crs(name); });
  };
}

void add_extras_under_lock(io::Request& request) {
  add_extras(request, [](const auto& function) { return function(); });
}

/// As an array if all are numbers, which spares millions of Python objects.
nb::object road_ids(const io::CurveSet& set) {
  std::vector<std::int64_t> numbers;
  for (const io::Entry& curve : set.curves) {
    const auto number = io::natural_number(curve.id);
    if (!number) {
      return to_ids(set);
    }
    numbers.push_back(*number);
  }
  return nb::cast(to_array(std::move(numbers)));
}

/// The fields of a `RoadFacts`, flat.
nb::tuple road_arrays(const NetworkOptions& roads) {
  std::vector<std::uint8_t> directions(roads.directions.size());
  std::ranges::transform(roads.directions, directions.begin(),
                         [](Direction one) { return static_cast<std::uint8_t>(one); });
  std::vector<std::int64_t> nodes;
  for (const auto& ends : roads.nodes) {
    nodes.insert(nodes.end(), ends.begin(), ends.end());
  }
  nb::list names;
  for (const std::string& name : roads.names) {
    names.append(io::is_utf8(name) ? name : io::printable(name));
  }
  return nb::make_tuple(to_array(std::move(directions)), to_array(std::move(nodes)), names);
}

/// The arrays, the ids, the CRS, geo, the notes, the axes, and what is known of them as roads.
nb::tuple reading(const io::Request& request, bool in_read,
                  const std::function<io::CurveSet()>& read) try {
  io::CurveSet set = read();
  const nb::object ids = request.roads ? road_ids(set) : to_ids(set);
  nb::list notes;
  for (const Note& note : set.notes) {
    notes.append(in_python(note, in_read));
  }
  nb::list axes;
  for (const std::string& axis : set.axes) {
    axes.append(bytes_of(axis));
  }
  const Crs crs = set.crs;
  const NetworkOptions roads =
      io::take_network_options(set, request.roads.value_or(io::RoadRequest()));
  return nb::make_tuple(curve_arrays(std::move(set)), ids, crs.assumed ? assumed_crs : crs.name,
                        crs.geo, notes, axes, road_arrays(roads));
} catch (const io::Error& error) {
  throw std::invalid_argument(in_python(error.note(), in_read));
}

nb::tuple reading_unlocked(io::Request& request, bool in_read,
                           const std::function<io::CurveSet()>& read) {
  request.poll = check_signals;
  add_extras(request,
             [](const auto& function) { return between(take_lock, function, release_lock); });
  return reading(request, in_read, [&] { return unlocked(read); });
}

void bind_sources(nb::module_& module) {
  module.def("read_path", [](const nb::bytes& path, io::Request request, bool in_read) {
    const io::Reference reference(string_of(path));
    return reading_unlocked(request, in_read,
                            [&] { return io::read_reference(reference, request); });
  });
  module.def("read_bytes", [](const nb::bytes& content, const std::string& name,
                              io::Request request, bool in_read) {
    std::string bytes = string_of(content);
    return reading_unlocked(request, in_read,
                            [&] { return io::read_bytes(std::move(bytes), name, request); });
  });
  module.def("read_frame", [](nb::handle frame, const std::string& name, io::Request request,
                              bool in_read) {
    request.poll = hear_signals;
    add_extras_under_lock(request);
    FrameTable table(frame);
    return reading(request, in_read, [&] { return io::read_named_table(table, name, request); });
  });
}

void bind_pairings(nb::module_& module) {
  const auto to_dict = [](const Pairing& pairing) {
    nb::dict pairs;
    for (const auto& [track, route] : pairing) {
      pairs[bytes_of(track)] = bytes_of(route);
    }
    return pairs;
  };
  module.def("read_pairing", [to_dict](const nb::bytes& path) {
    return to_dict(io::read_pairing(string_of(path)));
  });
  module.def("pairing_in", [to_dict](nb::handle frame) {
    FrameTable table(frame);
    return to_dict(io::pairing_in(table, "pairing"));
  });
}

void bind_names(nb::module_& module) {
  module.def("kind_of_column", [](const std::string& name) {
    const io::Meaning meaning = io::meaning_of(name);
    if (meaning.axis != io::Axis::none) {
      return io::is_angle(meaning.axis) ? "angle" : "axis";
    }
    if (io::names_height(name)) {
      return "height";
    }
    if (meaning.role == io::Role::id) {
      return "id";
    }
    return meaning.role == io::Role::unknown ? "unknown" : "other";
  });
  module.def("crs_named", [](const std::string& text) {
    const Crs crs = crs_from(text);
    return std::tuple(crs.name, crs.geo, io::has_other_angles(crs));
  });
  module.def("note_on_mercator", [](const std::string& name, const std::string& text) {
    std::optional<Note> note = io::note_on_mercator(crs_from(text));
    return note ? name + ": " + in_python(*note, false) : "";
  });
  // Each source is its name, its CRS and whether that is geographic. It gives the one that says the
  // most, if any, and whether they all are geographic.
  using Source = std::tuple<std::string, std::string, bool>;
  module.def(
      "shared_crs",
      [](const std::vector<Source>& sources, std::optional<bool> geo,
         const io::SharedCrs::Same& same) {
        io::SharedCrs shared(geo, same);
        std::optional<std::size_t> witness;
        for (const auto& source : sources) {
          const auto& [name, text, is_geo] = source;
          Crs crs = crs_from(text);
          crs.geo = is_geo;
          witness = shared.add(name, crs) ? &source - sources.data() : witness;
        }
        return std::tuple(witness, shared.crs().geo);
      },
      nb::arg(), nb::arg().none(), nb::arg());
  module.attr("assumed_crs") = assumed_crs;
}

}  // namespace

std::string in_python(const Note& note, bool in_read) {
  return note.text([in_read](const Remedy& remedy) { return as_keyword(remedy, in_read); });
}

nb::list texts_of(const std::vector<Note>& notes, const std::optional<Note>& another) {
  nb::list texts;
  if (another) {
    texts.append(bytes_of(in_python(*another, true)));
  }
  for (const Note& note : notes) {
    texts.append(bytes_of(in_python(note, true)));
  }
  return texts;
}

Crs crs_from(const std::string& text, std::optional<bool> geo) {
  Crs crs = text == assumed_crs ? io::lon_lat() : io::crs_named(text);
  if (geo.value_or(crs.geo) == crs.geo) {
    return crs;
  }
  return crs.geo ? Crs() : io::lon_lat();
}

void bind_reading(nb::module_& module) {
  nb::register_exception_translator(translate);
  bind_sources(module);
  bind_pairings(module);
  bind_names(module);
  module.def("run_command", [](const std::vector<nb::bytes>& arguments) {
    std::vector<std::string> words(arguments.size());
    std::ranges::transform(arguments, words.begin(), string_of);
    io::Request request;
    add_extras_under_lock(request);
    return cli::run(words, request);
  });
}

}  // namespace frechet::python
