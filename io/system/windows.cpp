// Windows 10 and later.
#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
// These need the one above.
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <optional>

#include "common/number.hpp"
#include "common/text.hpp"
#include "system/system.hpp"

namespace frechet::os {
namespace {

namespace fs = std::filesystem;

/// Windows has these numbers for them, but does not convert them.
constexpr UINT utf16_le = 1200;
constexpr UINT utf16_be = 1201;
constexpr UINT utf32_le = 12000;
constexpr UINT utf32_be = 12001;

/// From the names that iconv knows best. Zero for any other.
UINT code_page_named(const std::string& encoding) {
  std::string name = io::lower_case(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  static constexpr std::array<std::pair<std::string_view, UINT>, 19> names{{
      {" utf8 ", CP_UTF8},
      {" utf16 utf16le ucs2 ucs2le ", utf16_le},
      {" utf16be ucs2be ", utf16_be},
      {" utf32 utf32le ", utf32_le},
      {" utf32be ", utf32_be},
      {" ascii usascii ", 20127},
      {" latin1 ", 28591},
      {" latin2 ", 28592},
      {" latin5 ", 28599},
      {" latin9 ", 28605},
      {" koi8r ", 20866},
      {" koi8u ", 21866},
      {" mac macintosh macroman ", 10000},
      {" shiftjis sjis ", 932},
      {" eucjp ", 20932},
      {" gbk gb2312 ", 936},
      {" gb18030 ", 54936},
      {" big5 ", 950},
      {" euckr uhc ", 949},
  }};
  for (const auto& [words, page] : names) {
    if (io::is_among(name, words)) {
      return page;
    }
  }
  std::string_view digits = name;
  const UINT first = io::skip(digits, "iso8859") ? 28590 : 0;
  if (first == 0 && !io::skip(digits, "windows") && !io::skip(digits, "cp") &&
      !io::skip(digits, "ibm")) {
    return 0;
  }
  UINT number = 0;
  const char* end = std::to_address(digits.end());
  const bool is_number = std::from_chars(std::to_address(digits.begin()), end, number).ptr == end;
  return is_number && IsValidCodePage(first + number) != 0 ? first + number : 0;
}

/// These two give nothing if the text is invalid and the flags say so.
std::optional<std::wstring> widened(std::string_view bytes, UINT page, DWORD flags) {
  std::wstring wide(bytes.size(), L'\0');
  const int size = static_cast<int>(std::min<std::size_t>(bytes.size(), INT_MAX));
  wide.resize(
      MultiByteToWideChar(page, flags, std::to_address(bytes.begin()), size, wide.data(), size));
  return wide.empty() == bytes.empty() && bytes.size() <= INT_MAX ? std::optional(std::move(wide))
                                                                  : std::nullopt;
}

std::optional<std::string> narrowed(const std::wstring& wide, DWORD flags) {
  std::string text(std::min<std::size_t>(3 * wide.size(), INT_MAX), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, flags, wide.data(), static_cast<int>(wide.size()),
                                  text.data(), static_cast<int>(text.size()), nullptr, nullptr));
  return text.empty() == wide.empty() ? std::optional(std::move(text)) : std::nullopt;
}

/// Removes a line of UTF-16 or UTF-32 from `bytes`.
std::optional<std::wstring> take_unicode_line(std::string_view& bytes, UINT page) {
  const std::size_t width = page >= utf32_le ? 4 : 2;
  const bool is_big_endian = page == utf16_be || page == utf32_be;
  std::wstring wide;
  for (std::uint32_t unit = 0; !bytes.empty() && unit != '\n'; bytes.remove_prefix(width)) {
    if (bytes.size() < width) {
      return std::nullopt;
    }
    unit = static_cast<std::uint32_t>(io::read_bits(bytes.substr(0, width), is_big_endian));
    if (unit > 0x10ffff) {
      return std::nullopt;
    }
    if (unit > 0xffff) {
      wide += static_cast<wchar_t>(0xd800 + ((unit - 0x10000) >> 10));
    }
    wide += static_cast<wchar_t>(unit > 0xffff ? 0xdc00 + (unit & 0x3ff) : unit);
  }
  return wide;
}

std::optional<std::wstring> take_wide_line(std::string_view& bytes, UINT page, bool lenient) {
  if (page == utf16_le || page == utf16_be || page == utf32_le || page == utf32_be) {
    return take_unicode_line(bytes, page);
  }
  const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size()) + 1);
  bytes.remove_prefix(line.size());
  return widened(line, page, lenient ? 0 : MB_ERR_INVALID_CHARS);
}

HANDLE handle_of(std::FILE* stream) {
  return GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

/// The console outlives the process, so it gets its code page back. Zero if there is no console.
UINT code_page_before = 0;

void restore_console() {
  if (code_page_before != 0) {
    SetConsoleOutputCP(code_page_before);
  }
}

/// It runs on a thread of its own.
BOOL WINAPI remove_and_stop(DWORD /*event*/) {
  for (const auto& slot : unfinished_files) {
    if (const wchar_t* path = slot.load()) {
      DeleteFileW(path);
    }
  }
  restore_console();
  return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

}  // namespace

fs::path path_of(const std::string& name) { return widened(name, CP_UTF8, 0).value_or(L""); }

std::string name_of(const fs::path& path) {
  return narrowed(path.generic_wstring(), 0).value_or("");
}

File open_to_read(const fs::path& path) { return File(_wfopen(path.c_str(), L"rb")); }

/// Unlike `_wfopen`, this lets the file be deleted while it is open.
File open_to_write(const fs::path& path) {
  HANDLE file = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE,
                            nullptr, CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file == INVALID_HANDLE_VALUE) {
    const std::error_condition cause =
        std::system_category().default_error_condition(static_cast<int>(GetLastError()));
    errno = cause.category() == std::generic_category() ? cause.value() : EINVAL;
    return nullptr;
  }
  return File(_fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_BINARY), "wb"));
}

std::error_code replace(const fs::path& target, const fs::path& file) {
  // A virus scanner may hold a new file for a moment.
  constexpr int tries = 10;
  constexpr DWORD pause_in_ms = 50;
  DWORD cause = 0;
  for (int k = 0; k < tries; ++k, Sleep(pause_in_ms)) {
    if (MoveFileExW(file.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != 0) {
      return {};
    }
    cause = GetLastError();
  }
  return {static_cast<int>(cause), std::system_category()};
}

std::uint64_t process_id() { return GetCurrentProcessId(); }

void prefault(void* /*memory*/, std::size_t /*bytes*/) {}

void remove_unfinished_files_on_stop() {
  [[maybe_unused]] static const BOOL once = SetConsoleCtrlHandler(remove_and_stop, TRUE);
}

/// Those of `main` have lost whatever the local code page lacks.
std::vector<std::string> arguments(int count, char** /*words*/) {
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int k = 1; wide != nullptr && k < count; ++k) {
    words.push_back(narrowed(wide[k], 0).value_or(""));
  }
  LocalFree(static_cast<HLOCAL>(wide));
  return words;
}

void prepare_standard_streams() {
  for (std::FILE* stream : {stdin, stdout, stderr}) {
    // A console's input stays text, so that Ctrl-Z ends it.
    if (stream != stdin || _isatty(_fileno(stream)) == 0) {
      static_cast<void>(_setmode(_fileno(stream), _O_BINARY));
    }
  }
  if (DWORD mode = 0; GetConsoleMode(handle_of(stderr), &mode) != 0) {
    SetConsoleMode(handle_of(stderr), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
  if (code_page_before == 0 && (is_terminal(stdout) || is_terminal(stderr))) {
    code_page_before = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    // Unbuffered, the bytes of one character could reach the console apart.
    for (std::FILE* stream : {stdout, stderr}) {
      static_cast<void>(std::setvbuf(stream, nullptr, _IOFBF, BUFSIZ));
    }
    static_cast<void>(std::atexit(restore_console));
    remove_unfinished_files_on_stop();
  }
}

/// `_isatty` would say so of NUL too.
bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): iconv needs bytes of its own
Conversion append_as_utf8(std::string bytes, const std::string& encoding, bool lenient,
                          std::string& text) {
  const UINT page = code_page_named(encoding);
  if (page == 0) {
    return Conversion::unknown_encoding;
  }
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto wide = take_wide_line(rest, page, lenient);
    const auto line = wide ? narrowed(*wide, WC_ERR_INVALID_CHARS) : std::nullopt;
    if (!line) {
      return Conversion::invalid_bytes;
    }
    text += *line;
  }
  return Conversion::done;
}

}  // namespace frechet::os
