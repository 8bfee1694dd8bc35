#include "input.hpp"

#include <algorithm>
#include <iostream>
#include <stdexcept>

#include "common/text.hpp"
#include "progress_bar.hpp"
#include "read/source.hpp"

namespace frechet::cli {
namespace {

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : io::printable(path);
}

/// Kept, so that -#a and -#b can pick from the same input.
const std::string& standard_input() {
  static const std::string piped = [] {
    std::string bytes;
    io::read_stream(stdin, display_name("-"), bytes);
    return bytes;
  }();
  return piped;
}

Curves as_tracks(const Curves& curves, const Arguments& arguments) {
  if (!arguments.cuts_trips) {
    if (auto note = detail::note_on_raw_logs(curves)) {
      // Rows that are paired cannot be cut.
      note->remedies.resize(arguments.reading.by_rows ? 0 : 1, {"trips", "cuts logs first"});
      print_note(*note);
    }
    return curves;
  }
  Curves found = cut_into_trips(curves, arguments);
  if (found.size() == 0) {
    throw std::runtime_error(curves.name() + " holds no trip");
  }
  return found;
}

bool has_times(const Curves& curves) {
  std::size_t k = 0;
  while (k < curves.size() && curves.times(k).empty()) {
    ++k;
  }
  return k < curves.size();
}

}  // namespace

void print_note(const Note& note) { std::cerr << "frechet: " << note.text() << '\n'; }

Curves cut_into_trips(const Curves& logs, const Arguments& arguments) {
  Curves found = trips(logs, arguments.trips, {}, ProgressBar("logs").batch(arguments.threads));
  std::ranges::for_each(found.structured_notes(), print_note);
  return found;
}

Curves load_tracks(const std::string& argument, const Arguments& arguments) {
  return as_tracks(load_curves(argument, arguments.reading), arguments);
}

io::CurveSet load_set(const std::string& argument, const io::Request& request, bool quiet) {
  const io::Reference reference(argument);
  return io::read_reference(reference, request, [&](const io::Request& own) {
    io::CurveSet set = reference.path == "-"
                           ? io::read_bytes(standard_input(), display_name("-"), own)
                           : io::read_path(reference.path, own);
    for (std::size_t k = 0; !quiet && k < set.notes.size(); ++k) {
      print_note(set.notes[k]);
    }
    return set;
  });
}

Curves load_curve(const std::string& argument, const io::Request& request) {
  const std::string name = display_name(argument);
  io::CurveSet set = load_set(argument, request);
  if (set.curves.size() > 1) {
    throw std::runtime_error(name + (io::is_folder(argument) ? ": Is a directory of " : " holds ") +
                             std::to_string(set.curves.size()) + " curves. Pick one with " +
                             io::printable(argument) + "#ID:" + set.listed_ids());
  }
  set.name = name;
  set.is_bundle = false;
  return std::move(set).finish();
}

Curves load_curves(const std::string& argument, const io::Request& request) {
  io::CurveSet set = load_set(argument, request);
  if (set.curves.size() == 1 && !io::is_folder(argument) && !io::Reference(argument).id) {
    set.curves[0].id = argument;
  }
  return std::move(set).finish();
}

Comparison load_pair(const Arguments& arguments) {
  const Curves a = load_curve(arguments.a, arguments.reading);
  const Curves b = load_curve(arguments.b, arguments.reading);
  const Comparison asked = io::comparison_of(a, b, arguments.options, arguments.length);
  if (a[0].dimension() != b[0].dimension()) {
    throw std::runtime_error(a.name() + " has dimension " + std::to_string(a[0].dimension()) +
                             " but " + b.name() + " has dimension " +
                             std::to_string(b[0].dimension()) +
                             " (--columns chooses the coordinates)");
  }
  return detail::with_rings(asked);
}

Comparison load_collections(const Arguments& arguments) {
  Curves a = load_curves(arguments.a, arguments.reading);
  Curves b = arguments.b.empty() ? a : load_curves(arguments.b, arguments.reading);
  const bool b_has_times = !arguments.b.empty() && has_times(b);
  a = has_times(a) || !b_has_times ? as_tracks(a, arguments) : a;
  if (arguments.b.empty() || b_has_times) {
    b = b_has_times ? as_tracks(b, arguments) : a;
  }
  return io::comparison_of(a, b, arguments.options, arguments.length);
}

}  // namespace frechet::cli
