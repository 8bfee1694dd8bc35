// Where a command's result goes: to standard output, and to the files of -o in the formats that
// their names ask for.
#pragma once

#include <list>
#include <map>

#include "commands.hpp"
#include "write/whole_file.hpp"

namespace frechet::cli {

using Writer = std::function<void(std::ostream&)>;

/// A result in each of its forms. None is made unless it is asked for.
struct Forms {
  std::function<Table()> table;
  /// By extension: those that a table cannot give, or gives only a part of.
  std::map<std::string, Writer> own = {};
  /// What is printed in place of CSV, unless --csv or --json is given.
  Writer report = nullptr;
};

/// What a command can write.
struct Offer {
  /// Extensions besides those of tables.
  std::vector<std::string> others = {};
  bool has_lines = true;
  /// It prints its result even if it also writes files.
  bool always_prints = false;
  /// The format of every file, if their names do not choose.
  std::string only = {};
};

/// No file is replaced until all are written, and all that is printed is too.
class Outputs {
 public:
  /// Makes the files, so that a bad name fails before any work.
  Outputs(const Arguments& arguments, Offer offer);

  /// A further file, for a table of its own.
  void add(const std::string& path, std::function<Table()> table);
  /// Throws if one of the formats cannot hold such lines.
  void check_lines(const Crs& crs, std::size_t dimension) const;
  void write(const Forms& forms);

 private:
  struct File {
    File(const std::string& path, std::string format, std::function<Table()> own)
        : whole(path), extension(std::move(format)), table(std::move(own)) {}

    io::WholeFile whole;
    std::string extension;
    std::function<Table()> table;
  };

  [[nodiscard]] std::string format_for(const std::string& path, bool is_further) const;

  const Arguments& arguments_;
  Offer offer_;
  std::list<File> files_;
};

/// With its unit on a terminal. A program that reads the output gets the bare number.
[[nodiscard]] std::string length_as_printed(double length, bool geo);

/// Throws unless all that was printed has been written.
void flush_standard_output();

}  // namespace frechet::cli
