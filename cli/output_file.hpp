// A result file that is written whole or not at all.
#pragma once

#include <filesystem>
#include <fstream>
#include <ostream>
#include <string>
#include <vector>

namespace frechet::cli {

/// Writes beside the target and renames on `commit`. Without that, as after an error or Ctrl-C,
/// the target stays as it was. "-" is standard output, and a device or a pipe is written directly.
class OutputFile {
 public:
  /// Fails at once if the file cannot be made, is one of the `inputs`, or is being written.
  OutputFile(const std::string& path, const std::vector<std::string>& inputs);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] std::ostream& stream();
  void commit();

 private:
  [[noreturn]] void fail(const std::string& cause) const;
  void discard();

  std::string path_;
  std::filesystem::path target_;
  std::string temporary_;
  std::size_t slot_ = 0;
  std::ofstream file_;
};

}  // namespace frechet::cli
