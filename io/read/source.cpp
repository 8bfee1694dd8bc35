#include "read/source.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "common/text.hpp"
#include "read/archives/archive.hpp"
#include "read/archives/bundle.hpp"
#include "read/beside.hpp"
#include "read/detect.hpp"
#include "read/roles/table.hpp"
#include "read/settle.hpp"
#include "system/system.hpp"

namespace frechet::io {
namespace {

namespace fs = std::filesystem;

/// Enough to know a format by.
constexpr std::size_t head_size = 4096;

[[noreturn]] void fail(const std::string& name) {
  throw std::system_error(errno, std::generic_category(), name);
}

/// Asks for `count` more bytes.
void append_from(std::FILE* stream, const std::string& name, std::size_t count,
                 std::string& bytes) {
  const std::size_t size = bytes.size();
  bytes.resize(size + count);
  bytes.resize(size + std::fread(bytes.data() + size, 1, count, stream));
  if (std::ferror(stream) != 0) {
    fail(name);
  }
}

CurveSet read_member(std::vector<Member>& members, std::size_t index, const Request& request) {
  Member& member = members[index];
  if (member.is_sheet) {
    Request own = request;
    own.encoding.clear();
    CurveSet set = read_content(std::move(member.bytes), own);
    set.files[0].format = "a workbook's sheet";
    return set;
  }
  if (is_archive(member.bytes)) {
    throw needs_extra("workbook", "python-calamine");
  }
  ForeignFile file{foreign_format(member.bytes, request), "", {}};
  if (file.format.empty()) {
    return read_content(std::move(member.bytes), request);
  }
  file.parts.push_back({member.name, std::move(member.bytes)});
  for (Member& other : members) {
    if (file.format == "Shapefile" && is_part_of(other.name, member.name)) {
      file.parts.push_back({other.name, std::move(other.bytes)});
    }
  }
  return read_foreign(file, request);
}

/// The set is named only if it comes from a zip archive.
CurveSet read_packed(std::string bytes, const std::string& name, const Request& request) {
  const bool packed = is_archive(bytes);
  std::vector<Member> members =
      unpack(std::move(bytes), [](auto& names) { choose_files(names, true); }, request);
  if (members.size() == 1 && members[0].name.empty()) {
    CurveSet set = read_member(members, 0, request);
    set.files[0].format += packed ? ", in gzip" : "";
    return set;
  }
  std::vector<std::string> names(members.size());
  std::ranges::transform(members, names.begin(), &Member::name);
  return read_bundle(name, names, true, request, [&](std::size_t k, const Request& shared) {
    return read_member(members, k, shared);
  });
}

CurveSet read_file(const std::string& path, const Request& request) {
  const std::string name = printable(path);
  const os::File file = os::open_to_read(os::path_of(path));
  if (!file) {
    fail(name);
  }
  std::string bytes;
  append_from(file.get(), name, head_size, bytes);
  std::error_code not_regular;
  const std::uintmax_t size = fs::file_size(os::path_of(path), not_regular);
  if (!not_regular) {
    if (const std::string format = foreign_format(bytes, request); !format.empty()) {
      return read_foreign({format, path, {}}, request);
    }
    bytes.reserve(static_cast<std::size_t>(std::min<std::uintmax_t>(size + head_size, SIZE_MAX)));
  }
  // This thread also copies, so the other takes more than half.
  const std::size_t own = bytes.capacity() / 3;
  beside(
      request.threads, bytes.capacity(), [&] { read_stream(file.get(), name, bytes); },
      [start = bytes.data() + own, count = bytes.capacity() - own] { os::prefault(start, count); });
  return read_packed(std::move(bytes), name, request);
}

CurveSet read_folder(const std::string& folder, const Request& request) {
  const fs::path root = os::path_of(folder);
  std::vector<fs::path> files;
  try {
    for (auto entry = fs::recursive_directory_iterator(root); entry != end(entry); ++entry) {
      if (os::name_of(entry->path().filename()).starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->is_regular_file() || !entry->exists()) {
        files.push_back(entry->path().lexically_relative(root));
      }
    }
  } catch (const fs::filesystem_error& error) {
    // As an errno on every system.
    throw std::system_error(error.code().default_error_condition().value(), std::generic_category(),
                            printable(error.path1().empty() ? folder : os::name_of(error.path1())));
  }
  std::ranges::sort(files);
  std::vector<std::string> names(files.size());
  std::ranges::transform(files, names.begin(), os::name_of);
  choose_files(names, false);
  return read_bundle(printable(folder), names, false, request,
                     [&](std::size_t k, const Request& shared) {
                       return read_file(os::name_of(root / os::path_of(names[k])), shared);
                     });
}

CurveSet named(const std::string& name, const std::function<CurveSet()>& read) {
  try {
    CurveSet set = read();
    if (set.name.empty()) {
      give_name(set, name);
    }
    return set;
  } catch (const FormatError& error) {
    throw Error(error.in_source(name));
  }
}

}  // namespace

Reference::Reference(const std::string& typed) : path(typed) {
  std::error_code ignored;
  if (fs::exists(os::path_of(typed), ignored)) {
    return;
  }
  // The first file, or else the last folder.
  std::size_t mark = std::string::npos;
  for (auto next = typed.find('#'); next != std::string::npos; next = typed.find('#', next + 1)) {
    const std::string before = typed.substr(0, next);
    const bool is_file = before == "-" || fs::is_regular_file(os::path_of(before), ignored);
    mark = is_file || is_folder(before) ? next : mark;
    if (is_file) {
      break;
    }
  }
  if (mark != std::string::npos) {
    path.resize(mark);
    id = typed.substr(mark + 1);
  }
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return fs::is_directory(os::path_of(path), ignored);
}

CurveSet read_path(const std::string& path, const Request& request) {
  return named(printable(path), [&] {
    return is_folder(path) ? read_folder(path, request) : read_file(path, request);
  });
}

CurveSet read_reference(const Reference& reference, Request request,
                        const std::function<CurveSet(const Request&)>& read) {
  request.by_rows = request.by_rows && !reference.id;
  CurveSet set = read ? read(request) : read_path(reference.path, request);
  if (reference.id) {
    set.pick(*reference.id);
  }
  return set;
}

CurveSet read_bytes(std::string bytes, const std::string& name, const Request& request) {
  return named(name, [&] { return read_packed(std::move(bytes), name, request); });
}

CurveSet read_named_table(InputTable& table, const std::string& name, const Request& request) {
  return named(name, [&] { return settled(read_table(table, request), request); });
}

void read_stream(std::FILE* stream, const std::string& name, std::string& bytes) {
  constexpr std::size_t piece = std::size_t{1} << 18;
  while (std::feof(stream) == 0) {
    const std::size_t room = bytes.capacity() - bytes.size();
    append_from(stream, name, room == 0 ? piece : std::min(room, piece), bytes);
  }
}

}  // namespace frechet::io
