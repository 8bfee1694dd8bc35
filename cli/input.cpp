#include "input.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <memory>

#include "formats/formats.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

std::string read_stream(std::FILE* stream) {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (std::feof(stream) == 0 && std::ferror(stream) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), stream));
  }
  if (std::ferror(stream) != 0) {
    throw FormatError(std::strerror(errno));
  }
  return bytes;
}

std::string read_bytes(const std::string& path) {
  if (path == "-") {
    // Kept, so that -#a and -#b can pick from the same input.
    static const std::string piped = read_stream(stdin);
    return piped;
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) {
    throw FormatError(std::strerror(errno));
  }
  return read_stream(file.get());
}

/// Where the path ends and #ID begins. A # may be part of either, so the disk decides.
std::size_t end_of_path(const std::string& argument) {
  std::error_code ignored;
  if (std::filesystem::exists(argument, ignored)) {
    return std::string::npos;
  }
  std::size_t mark = argument.find('#');
  while (mark != std::string::npos && argument.substr(0, mark) != "-" &&
         !std::filesystem::is_regular_file(argument.substr(0, mark), ignored)) {
    mark = argument.find('#', mark + 1);
  }
  return mark;
}

std::string listed_ids(const CurveFile& file) {
  constexpr std::size_t most_listed = 30;
  std::string text;
  for (std::size_t k = 0; k < std::min(file.curves.size(), most_listed); ++k) {
    const std::size_t size = file.curves[k].view().size();
    text += "\n  " + printable(file.curves[k].id, 200) + "  (" + std::to_string(size) +
            (size == 1 ? " vertex)" : " vertices)");
  }
  if (file.curves.size() > most_listed) {
    text += "\n  and " + std::to_string(file.curves.size() - most_listed) + " more";
  }
  return text;
}

void pick(CurveFile& file, const std::string& id) {
  const auto found = std::ranges::find(file.curves, id, &NamedCurve::id);
  if (found == file.curves.end()) {
    const bool has_ids = file.curves.size() > 1 || !file.curves[0].id.empty();
    throw FormatError("no curve has the id " + in_quotes(id) +
                      (has_ids
                           ? ". It holds:" + listed_ids(file)
                           : ", as it holds one curve without an id (--id names an id column)"));
  }
  std::iter_swap(file.curves.begin(), found);
  file.curves.resize(1);
}

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string path_of(const std::string& argument) {
  return argument.substr(0, end_of_path(argument));
}

void SharedFrame::add(const std::string& name, bool geographic, const std::string& crs) {
  if (first_.empty()) {
    first_ = name;
    geographic_ = geographic;
  }
  if (geographic != geographic_) {
    throw std::runtime_error((geographic ? name : first_) +
                             " holds longitudes and latitudes, but " +
                             (geographic ? first_ : name) +
                             " does not say that it does. If its x and y are longitude and "
                             "latitude, pass --geo. If they are projected, convert one file; "
                             "--planar compares the bare numbers");
  }
  if (crs_.empty()) {
    first_with_crs_ = name;
    crs_ = crs;
  }
  if (!crs.empty() && crs != crs_) {
    throw std::runtime_error(first_with_crs_ + " has the crs " + in_quotes(crs_) + " but " + name +
                             " has " + in_quotes(crs) +
                             ". Convert one file; --planar compares the bare numbers");
  }
}

CurveFile load_curves(const std::string& argument, const ReadOptions& options) {
  const std::size_t mark = end_of_path(argument);
  const std::string path = argument.substr(0, mark);
  try {
    CurveFile file = read_any(read_bytes(path), options);
    for (const std::string& note : file.notes) {
      std::cerr << "frechet: " << display_name(path) << note << '\n';
    }
    if (mark != std::string::npos) {
      pick(file, argument.substr(mark + 1));
    }
    return file;
  } catch (const FormatError& error) {
    throw std::runtime_error(display_name(path) + error.what());
  }
}

Input load_curve(const std::string& argument, const ReadOptions& options) {
  CurveFile file = load_curves(argument, options);
  if (file.curves.size() > 1) {
    throw std::runtime_error(display_name(argument) + " holds " +
                             std::to_string(file.curves.size()) + " curves. Pick one with " +
                             printable(argument) + "#ID:" + listed_ids(file));
  }
  return {display_name(argument), std::move(file.curves[0]), file.geographic, file.crs};
}

InputPair load_pair(const std::string& a, const std::string& b, const ReadOptions& options) {
  InputPair pair{load_curve(a, options), load_curve(b, options)};
  SharedFrame frame;
  for (const Input* input : {&pair.a, &pair.b}) {
    frame.add(input->name, input->geographic, input->crs);
  }
  if (pair.a.curve.dimension != pair.b.curve.dimension) {
    throw std::runtime_error(pair.a.name + " has dimension " +
                             std::to_string(pair.a.curve.dimension) + " but " + pair.b.name +
                             " has dimension " + std::to_string(pair.b.curve.dimension) +
                             " (--columns chooses the coordinates)");
  }
  return pair;
}

}  // namespace frechet::cli
