// From what the user typed, FILE, FILE#ID, a folder or -, to curves.
#pragma once

#include <string>

#include "commands.hpp"

namespace frechet::cli {

/// Unless it is `quiet`, the notes go to standard error.
[[nodiscard]] io::CurveSet load_set(const std::string& argument, const io::Request& request,
                                    bool quiet = false);

/// One curve, with the name that the user typed. Lists the ids if there are several to choose from.
[[nodiscard]] Curves load_curve(const std::string& argument, const io::Request& request);

/// Any number. The id of a file's only curve is the file's path.
[[nodiscard]] Curves load_curves(const std::string& argument, const io::Request& request);

/// A and B as one curve each, of one dimension. With `closed`, each ends where it starts.
[[nodiscard]] Comparison load_pair(const Arguments& arguments);

/// On standard error.
void print_note(const Note& note);

/// As the arguments ask, with the notes printed.
[[nodiscard]] Curves cut_into_trips(const Curves& logs, const Arguments& arguments);

/// Any number, cut into trips with --trips. Without it, raw logs get a note.
[[nodiscard]] Curves load_tracks(const std::string& argument, const Arguments& arguments);

/// A and B as any number of curves. Without B, both are A. --trips cuts each side that has times.
[[nodiscard]] Comparison load_collections(const Arguments& arguments);

}  // namespace frechet::cli
