// Linux, macOS and their relatives.
#include <iconv.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <memory>
#include <type_traits>

#include "system/system.hpp"

namespace frechet::os {
namespace {

namespace fs = std::filesystem;

extern "C" void frechet_remove_and_stop(int signal) {
  for (const auto& slot : unfinished_files) {
    if (const char* path = slot.load()) {
      unlink(path);
    }
  }
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

}  // namespace

fs::path path_of(const std::string& name) { return name; }

std::string name_of(const fs::path& path) { return path.string(); }

File open_to_read(const fs::path& path) { return File(std::fopen(path.c_str(), "rb")); }

File open_to_write(const fs::path& path) { return File(std::fopen(path.c_str(), "wb")); }

std::error_code replace(const fs::path& target, const fs::path& file) {
  std::error_code error;
  if (const fs::file_status old = fs::status(target, error); fs::exists(old)) {
    fs::permissions(file, old.permissions(), error);
  }
  fs::rename(file, target, error);
  return error;
}

std::uint64_t process_id() { return getpid(); }

void prefault([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  // Short calls leave the address space unlocked for other threads. A refusal does not matter.
  constexpr std::size_t step = std::size_t{1} << 21;
  while (std::align(step, step, memory, bytes) != nullptr &&
         madvise(memory, step, MADV_POPULATE_WRITE) == 0) {
    memory = static_cast<char*>(memory) + step;
    bytes -= step;
  }
#endif
}

void remove_unfinished_files_on_stop() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGXFSZ}) {
    if (std::signal(signal, frechet_remove_and_stop) == SIG_IGN) {
      (void)std::signal(signal, SIG_IGN);
    }
  }
}

std::vector<std::string> arguments(int count, char** words) {
  return {words + (count > 0 ? 1 : 0), words + count};
}

void prepare_standard_streams() {}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

Conversion append_as_utf8(std::string bytes, const std::string& encoding, bool lenient,
                          std::string& text) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    return Conversion::unknown_encoding;
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                    iconv_close);
  std::array<char, 1 << 14> buffer{};
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stopped = iconv(opened, &in, &in_left, &out, &out_left) == SIZE_MAX;
    const bool invalid = stopped && errno != E2BIG;
    text.append(buffer.data(), out);
    if (invalid && !lenient) {
      return Conversion::invalid_bytes;
    }
    if (invalid) {
      text += "\ufffd";
      ++in;
      --in_left;
    }
  }
  return Conversion::done;
}

}  // namespace frechet::os
