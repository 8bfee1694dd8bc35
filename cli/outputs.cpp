#include "outputs.hpp"

#include <algorithm>
#include <iostream>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/source.hpp"
#include "write/formats.hpp"

namespace frechet::cli {
namespace {

[[noreturn]] void refuse_output(const std::string& path, const std::string& cause) {
  throw std::runtime_error("cannot write " + io::printable(path) + ": " + cause);
}

/// In a folder of curves, it would replace one, or be read as one the next time.
void check_apart(const std::string& output, const std::string& input) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path source = os::path_of(io::Reference(input).path);
  if (fs::equivalent(os::path_of(output), source, ignored)) {
    refuse_output(output, "it is also an input, and would be lost");
  }
  fs::path path = fs::weakly_canonical(fs::absolute(os::path_of(output), ignored), ignored);
  while (path.has_relative_path()) {
    path = path.parent_path();
    if (fs::equivalent(path, source, ignored)) {
      refuse_output(output, "it is in the folder of curves. Choose a place outside it");
    }
  }
}

}  // namespace

std::string length_as_printed(double length, bool geo) {
  return io::format_number(length) + (geo && os::is_terminal(stdout) ? " m" : "");
}

void flush_standard_output() {
  if (!std::cout.flush()) {
    throw std::runtime_error("cannot write to standard output");
  }
}

Outputs::Outputs(const Arguments& arguments, Offer offer)
    : arguments_(arguments), offer_(std::move(offer)) {
  for (const std::string& path : arguments.outputs) {
    if (path != "-") {
      add(path, nullptr);
    }
  }
}

std::string Outputs::format_for(const std::string& path, bool is_further) const {
  std::string extension = io::extension_of_path(path);
  if (!offer_.only.empty()) {
    return offer_.only;
  }
  // Such a file takes what would have been printed.
  if (!offer_.always_prints && (extension.empty() || io::is_among(extension, " .txt .csv "))) {
    return arguments_.json ? ".json" : ".csv";
  }
  const io::Format* format = io::find_format(extension);
  const std::vector others = is_further ? std::vector<std::string>() : offer_.others;
  if (format != nullptr ? format->check_lines != nullptr && !offer_.has_lines
                        : std::ranges::count(others, extension) == 0) {
    refuse_output(path, "the name must end in " + io::listed_formats(offer_.has_lines, others) +
                            (extension.empty() ? "" : ", not " + io::printable(extension)));
  }
  return extension;
}

void Outputs::add(const std::string& path, std::function<Table()> table) {
  std::string extension = format_for(path, table != nullptr);
  check_apart(path, arguments_.a);
  check_apart(path, arguments_.b);
  check_apart(path, arguments_.pairing);
  if (files_.size() == os::unfinished_files.size()) {
    refuse_output(path, "there are too many files to write");
  }
  os::remove_unfinished_files_on_stop();
  const auto& target =
      files_.emplace_back(path, std::move(extension), std::move(table)).whole.target();
  const auto is_same = [&](const File& file) { return file.whole.target() == target; };
  if (!target.empty() && std::ranges::count_if(files_, is_same) > 1) {
    refuse_output(path, "it is named twice");
  }
}

void Outputs::check_lines(const Crs& crs, std::size_t dimension) const {
  for (const File& file : files_) {
    const io::Format* format = io::find_format(file.extension);
    if (format != nullptr && format->check_lines != nullptr) {
      format->check_lines(crs, dimension);
    }
  }
}

void Outputs::write(const Forms& forms) {
  std::optional<Table> table;
  const auto write_as = [&](std::ostream& out, const std::string& extension) {
    if (forms.own.contains(extension)) {
      forms.own.at(extension)(out);
    } else {
      io::write(out, table ? *table : table.emplace(forms.table()), extension);
    }
  };
  for (File& file : files_) {
    file.table ? io::write(file.whole.stream(), file.table(), file.extension)
               : write_as(file.whole.stream(), file.extension);
    file.whole.close();
  }
  if (files_.empty() && !offer_.only.empty()) {
    write_as(std::cout, offer_.only);
  } else if (arguments_.json) {
    if (offer_.always_prints || std::ranges::count(files_, ".json", &File::extension) == 0) {
      write_as(std::cout, ".json");
    }
  } else if (files_.empty() || offer_.always_prints) {
    forms.report && !arguments_.csv ? forms.report(std::cout) : write_as(std::cout, ".csv");
  }
  flush_standard_output();
  for (File& file : files_) {
    file.whole.commit();
  }
}

}  // namespace frechet::cli
