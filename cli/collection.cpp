#include "collection.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "formats/text.hpp"

namespace frechet::cli {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const std::string& folder) {
  std::vector<fs::path> files;
  try {
    for (auto entry = fs::recursive_directory_iterator(folder); entry != end(entry); ++entry) {
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->is_regular_file() || !entry->exists()) {
        files.push_back(entry->path());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw std::runtime_error(printable(error.path1().empty() ? folder : error.path1().string()) +
                             ": " + error.code().message());
  }
  std::ranges::sort(files);
  return files;
}

/// It would replace a curve, or be read as one the next time.
void refuse_output_in(const std::string& folder, const std::string& output) {
  std::error_code ignored;
  for (fs::path path = fs::weakly_canonical(fs::absolute(output, ignored), ignored);
       path.has_relative_path();) {
    path = path.parent_path();
    if (fs::equivalent(path, folder, ignored)) {
      throw std::runtime_error("cannot write " + printable(output) +
                               ": it is in the folder of curves. Choose a place outside it");
    }
  }
}

}  // namespace

Collection::Collection(const std::string& argument, const ReadOptions& options,
                       const std::string& output, SharedFrame& frame) {
  if (std::error_code ignored; fs::is_directory(argument, ignored)) {
    if (!output.empty() && output != "-") {
      refuse_output_in(argument, output);
    }
    add_folder(argument, options, frame);
  } else {
    CurveFile file = load_curves(argument, options);
    const std::string path = path_of(argument);
    const bool alone = file.curves.size() == 1 && path == argument;
    add(std::move(file), path, alone ? path : "", frame);
  }
}

void Collection::add_folder(const std::string& folder, const ReadOptions& options,
                            SharedFrame& frame) {
  for (const fs::path& path : files_in(folder)) {
    CurveFile file;
    try {
      file = load_curves(path.string(), options);
    } catch (const std::runtime_error& error) {
      if (!options.skip_invalid) {
        throw;
      }
      std::cerr << "frechet: skipped " << error.what() << '\n';
      continue;
    }
    add(std::move(file), path.string(), path.lexically_relative(folder).generic_string(), frame);
  }
  if (prepared_.empty()) {
    throw std::runtime_error(printable(folder) + ": there is no curve in this folder");
  }
}

void Collection::add(CurveFile file, const std::string& path, const std::string& label,
                     SharedFrame& frame) {
  const std::string name = display_name(path);
  frame.add(name, file.geographic, file.crs);
  for (NamedCurve& curve : file.curves) {
    const std::string suffix = file.curves.size() > 1 ? "#" + curve.id : "";
    ids_.push_back(label.empty() ? curve.id : label + suffix);
    // Moving a vector leaves its values where they are, so the views stay good.
    const CurveView view(coordinates_.emplace_back(std::move(curve.coordinates)), curve.dimension);
    prepared_.emplace_back(view, name + printable(suffix));
  }
}

}  // namespace frechet::cli
