#include "collection.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "formats/text.hpp"
#include "input.hpp"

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

}  // namespace

Collection::Collection(const std::string& argument, const ReadOptions& options,
                       const std::string& output) {
  if (std::error_code ignored; fs::is_directory(argument, ignored)) {
    add_folder(argument, options, output);
  } else {
    add(load_curves(argument, options), path_of(argument), "");
  }
}

void Collection::check_against(const Collection& other) const {
  check_same_kind(first_file_, geographic_, other.first_file_, other.geographic_);
}

void Collection::add_folder(const std::string& folder, const ReadOptions& options,
                            const std::string& output) {
  for (const fs::path& path : files_in(folder)) {
    if (std::error_code ignored; fs::equivalent(path, output, ignored)) {
      throw std::runtime_error("cannot write " + printable(output) +
                               ": it is in the folder of curves, and would be lost");
    }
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
    add(std::move(file), path.string(), path.lexically_relative(folder).generic_string());
  }
  if (prepared_.empty()) {
    throw std::runtime_error(printable(folder) + ": there is no curve in this folder");
  }
}

void Collection::add(CurveFile file, const std::string& path, const std::string& label) {
  const std::string name = display_name(path);
  if (prepared_.empty()) {
    first_file_ = name;
    geographic_ = file.geographic;
  }
  check_same_kind(first_file_, geographic_, name, file.geographic);
  for (NamedCurve& curve : file.curves) {
    const std::string suffix = file.curves.size() > 1 ? "#" + curve.id : "";
    if (label.empty()) {
      ids_.push_back(curve.id.empty() && suffix.empty() ? path : curve.id);
    } else {
      ids_.push_back(label + suffix);
    }
    // Moving a vector leaves its values where they are, so the views stay good.
    const CurveView view(coordinates_.emplace_back(std::move(curve.coordinates)), curve.dimension);
    prepared_.emplace_back(view, name + printable(suffix));
  }
}

}  // namespace frechet::cli
