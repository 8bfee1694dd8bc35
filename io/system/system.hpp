// All that differs between operating systems. posix.cpp and windows.cpp each define it.
//
// Everywhere else a file's name is a std::string: UTF-8 on Windows, and the bytes as they are on
// other systems.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace frechet::os {

[[nodiscard]] std::filesystem::path path_of(const std::string& name);
/// With "/" between folders.
[[nodiscard]] std::string name_of(const std::filesystem::path& path);

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Both are binary. On failure they give null and set errno.
[[nodiscard]] File open_to_read(const std::filesystem::path& path);
[[nodiscard]] File open_to_write(const std::filesystem::path& path);

/// Moves a closed file to `target` in one step, over any file that is there.
[[nodiscard]] std::error_code replace(const std::filesystem::path& target,
                                      const std::filesystem::path& file);

[[nodiscard]] std::uint64_t process_id();

/// Has the system supply the pages under memory that is about to be filled, if it can. That changes
/// no byte, so another thread may be filling it. Faulting them in can take longer than the filling.
void prefault(void* memory, std::size_t bytes);

/// The files, open or not, that must not outlast the process. A free slot is null.
inline std::array<std::atomic<const std::filesystem::path::value_type*>, 16> unfinished_files{};

/// From now on, Ctrl-C and other requests to stop first remove `unfinished_files`.
void remove_unfinished_files_on_stop();

/// The arguments of `main`, after the program's name.
[[nodiscard]] std::vector<std::string> arguments(int count, char** words);

/// Makes the standard streams pass bytes unchanged, and a terminal take them as UTF-8 with ANSI
/// escapes until the process ends.
void prepare_standard_streams();

/// Whether a standard stream goes to a terminal.
[[nodiscard]] bool is_terminal(std::FILE* stream);

enum class Conversion : std::uint8_t { done, unknown_encoding, invalid_bytes };

/// Appends `bytes` to `text` as UTF-8. Unless it is `lenient`, it stops within the first line that
/// is not valid in the encoding.
[[nodiscard]] Conversion append_as_utf8(std::string bytes, const std::string& encoding,
                                        bool lenient, std::string& text);

}  // namespace frechet::os
