#include "read/archives/archive.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <map>
#include <memory>

#include "common/text.hpp"
#include "read/bytes.hpp"

namespace frechet::io {
namespace {

constexpr std::string_view gzip_magic = "\x1f\x8b";
constexpr std::string_view zip_file_magic = "PK\x03\x04";
constexpr std::string_view zip_end_magic = "PK\x05\x06";
/// That of the compound files of old office programs.
constexpr std::string_view office_magic = "\xd0\xcf\x11\xe0";
/// What a file costs besides its bytes, so that many empty ones meet the limit too.
constexpr std::size_t file_overhead = 1024;
/// In zip, a size or an offset of this value stands in an extra field instead.
constexpr std::uint64_t in_zip64 = 0xffffffff;

/// Passes the inflated bytes to `take`, a piece at a time. Gzip streams may follow one another.
void inflate_pieces(std::string_view packed, bool gzip,
                    const std::function<void(std::string_view)>& take) {
  constexpr std::size_t piece = std::size_t{1} << 18;
  z_stream stream{};
  if (inflateInit2(&stream, gzip ? 16 + MAX_WBITS : -MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  std::string buffer(std::min(piece, 8 * std::min(packed.size(), piece) + 64), '\0');
  for (int status = Z_OK; status != Z_STREAM_END;) {
    const auto offered = static_cast<uInt>(std::min(packed.size(), piece));
    stream.next_in = reinterpret_cast<const Bytef*>(std::to_address(packed.begin()));
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = static_cast<uInt>(buffer.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw FormatError(std::string(gzip ? "the gzip data" : "the zip archive") +
                        " is broken: " + (stream.msg != nullptr ? stream.msg : "it is cut short"));
    }
    packed.remove_prefix(offered - stream.avail_in);
    take({buffer.data(), buffer.size() - stream.avail_out});
    if (status == Z_STREAM_END && gzip && packed.find_first_not_of('\0') != std::string::npos) {
      status = inflateReset(&stream);
    }
  }
}

/// A file as the directory at the end of a zip archive lists it.
struct ZipFile {
  std::uint64_t flags = 0;
  std::uint64_t method = 0;
  std::uint64_t checksum = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::uint64_t offset = 0;

  void widen_from(std::string_view extra_fields) {
    for (ByteReader extra(extra_fields, "the zip archive"); extra.left() >= 4;) {
      const std::uint64_t kind = extra.number(2);
      const std::uint64_t length = extra.number(2);
      ByteReader field(extra.take(std::min<std::uint64_t>(length, extra.left())),
                       "the zip archive");
      for (std::uint64_t* value : {&size, &packed_size, &offset}) {
        *value = kind == 1 && *value == in_zip64 ? field.number(8) : *value;
      }
    }
  }
};

std::map<std::string, ZipFile> read_directory(std::string_view bytes) {
  constexpr std::size_t locator_size = 20;
  ByteReader in(bytes, "the zip archive");
  const std::size_t end = bytes.rfind(zip_end_magic);
  if (end == std::string_view::npos) {
    throw FormatError("the zip archive is cut short: it has no directory");
  }
  const bool zip64 =
      end >= locator_size && bytes.substr(end - locator_size).starts_with("PK\x06\x07");
  in.seek(zip64 ? end - 12 : end);
  if (zip64) {
    in.seek(in.number(8));
  }
  in.take(zip64 ? 40 : 12);
  const std::uint64_t size = in.number(zip64 ? 8 : 4);
  in.seek(in.number(zip64 ? 8 : 4));
  std::map<std::string, ZipFile> files;
  for (ByteReader list(in.take(size), "the zip archive's directory"); list.left() > 0;) {
    if (list.take(4) != "PK\x01\x02") {
      throw FormatError("the zip archive's directory is broken");
    }
    ZipFile file;
    list.take(4);
    file.flags = list.number(2);
    file.method = list.number(2);
    list.take(4);
    file.checksum = list.number(4);
    file.packed_size = list.number(4);
    file.size = list.number(4);
    const std::uint64_t name_size = list.number(2);
    const std::uint64_t extra_size = list.number(2);
    const std::uint64_t comment_size = list.number(2);
    list.take(8);
    file.offset = list.number(4);
    std::string name(list.take(name_size));
    std::ranges::replace(name, '\\', '/');
    file.widen_from(list.take(extra_size));
    list.take(comment_size);
    if (!name.ends_with('/') && !files.emplace(name, file).second) {
      throw FormatError("the zip archive holds two files named " + in_quotes(name));
    }
    if (files.size() > most_unpacked / file_overhead) {
      throw FormatError("the zip archive holds over " + counted(files.size() - 1, "file"));
    }
  }
  return files;
}

bool is_xls(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.starts_with(office_magic) &&
         bytes.find("W\0o\0r\0k\0b\0o\0o\0k\0"sv) != std::string_view::npos;
}

/// OpenDocument's first file names the type, and is not compressed.
bool is_zipped_workbook(std::string_view bytes, const std::map<std::string, ZipFile>& files) {
  return files.contains("xl/workbook.xml") || files.contains("xl/workbook.bin") ||
         (files.contains("mimetype") &&
          bytes.substr(0, 200).find("opendocument.spreadsheet") != std::string_view::npos);
}

std::string path_in(const Member& archive, const std::string& name) {
  return archive.name.empty() ? name : archive.name + "/" + name;
}

class Unpacker {
 public:
  Unpacker(const Choose& choose, const Request& request) : choose_(choose), request_(request) {}

  void add(Member file, int depth) {
    if (!is_archive(file.bytes)) {
      members_.push_back(std::move(file));
      return;
    }
    if (depth == deepest_archive) {
      throw FormatError("archives are nested more than " + std::to_string(depth) + " deep");
    }
    Contents inside;
    try {
      if (file.bytes.starts_with(gzip_magic)) {
        inside.emplace().push_back({file.name, gunzip(file.bytes)});
      } else {
        inside = is_xls(file.bytes) ? sheets_of(file) : unzip(file);
      }
    } catch (const FormatError& error) {
      throw FormatError((file.name.empty() ? "" : "in " + in_quotes(file.name) + ", ") +
                        error.cause());
    }
    if (!inside) {
      members_.push_back(std::move(file));
      return;
    }
    std::string().swap(file.bytes);
    for (Member& member : *inside) {
      add(std::move(member), depth + 1);
    }
  }

  std::vector<Member> members() && { return std::move(members_); }

 private:
  /// Nothing for a workbook that no extra is there to open.
  using Contents = std::optional<std::vector<Member>>;

  void charge(std::uint64_t size) {
    if (size > left_) {
      throw FormatError(
          "the archive unpacks to more than the limit of " +
          std::to_string(most_unpacked / 1'000'000) +
          " MB. If that is its real size, unpack it first: plain files have no limit");
    }
    left_ -= size;
    request_.tick(0);
  }

  /// Gzip does not state its size. A large file is first only counted, and then unpacked again.
  std::string gunzip(std::string_view packed) {
    constexpr std::size_t most_unmeasured = std::size_t{1} << 24;
    std::string bytes;
    std::size_t size = 0;
    inflate_pieces(packed, true, [&](std::string_view piece) {
      charge(piece.size());
      size += piece.size();
      bytes += size <= most_unmeasured ? piece : "";
    });
    return size <= most_unmeasured ? bytes : inflated(packed, true, size);
  }

  [[nodiscard]] std::string inflated(std::string_view packed, bool gzip, std::size_t size) const {
    std::string bytes;
    bytes.reserve(size);
    inflate_pieces(packed, gzip, [&](std::string_view piece) {
      if (piece.size() > size - bytes.size()) {
        throw FormatError("the zip archive is broken: a file is larger than its directory says");
      }
      bytes += piece;
      request_.tick(0);
    });
    return bytes;
  }

  Contents sheets_of(const Member& workbook) {
    auto sheets = request_.sheets ? request_.sheets(workbook.bytes) : std::nullopt;
    if (!sheets) {
      return std::nullopt;
    }
    for (Member& sheet : *sheets) {
      charge(file_overhead + sheet.bytes.size());
      sheet.name = path_in(workbook, sheet.name);
      sheet.is_sheet = true;
    }
    return sheets;
  }

  Contents unzip(const Member& archive) {
    const std::map<std::string, ZipFile> files = read_directory(archive.bytes);
    if (is_zipped_workbook(archive.bytes, files)) {
      for (const auto& entry : files) {
        charge(entry.second.size);
      }
      return sheets_of(archive);
    }
    std::vector<std::string> names;
    names.reserve(files.size());
    for (const auto& entry : files) {
      names.push_back(entry.first);
    }
    choose_(names);
    for (const std::string& name : names) {
      // Files can share their packed bytes, so those count too where they are more.
      charge(std::max(files.at(name).size, files.at(name).packed_size));
      charge(file_overhead + archive.name.size() + name.size());
    }
    std::vector<Member> members;
    members.reserve(names.size());
    for (const std::string& name : names) {
      members.push_back({path_in(archive, name), extract(archive.bytes, name, files.at(name))});
    }
    return members;
  }

  [[nodiscard]] std::string extract(std::string_view archive, const std::string& name,
                                    const ZipFile& file) const {
    if ((file.flags & 1) != 0 || (file.method != 0 && file.method != Z_DEFLATED)) {
      throw FormatError(in_quotes(name) + " in the zip archive is " +
                        ((file.flags & 1) != 0 ? "encrypted" : "not packed with deflate") +
                        ": unpack it first");
    }
    ByteReader in(archive, "the zip archive");
    in.seek(file.offset);
    in.take(26);
    const std::uint64_t name_size = in.number(2);
    in.take(name_size + in.number(2));
    const std::string_view packed = in.take(file.packed_size);
    std::string bytes = file.method == 0
                            ? std::string(packed)
                            : inflated(packed, false, static_cast<std::size_t>(file.size));
    if (crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != file.checksum) {
      throw FormatError("the zip archive is broken: " + in_quotes(name) + " fails its checksum");
    }
    return bytes;
  }

  const Choose& choose_;
  const Request& request_;
  std::size_t left_ = most_unpacked;
  std::vector<Member> members_;
};

}  // namespace

bool is_archive(std::string_view bytes) {
  return bytes.starts_with(gzip_magic) || bytes.starts_with(zip_file_magic) ||
         bytes.starts_with(zip_end_magic) || is_xls(bytes);
}

std::vector<Member> unpack(std::string bytes, const Choose& choose, const Request& request) {
  Unpacker unpacker(choose, request);
  unpacker.add({"", std::move(bytes)}, 0);
  return std::move(unpacker).members();
}

}  // namespace frechet::io
