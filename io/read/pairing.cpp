#include "read/pairing.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "common/text.hpp"
#include "read/archives/archive.hpp"
#include "read/encoding.hpp"
#include "read/formats/rows.hpp"
#include "read/source.hpp"
#include "system/system.hpp"

namespace frechet::io {
namespace {

std::optional<Columns> named_columns(const InputTable& table) {
  const auto column_of = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(table.names, name, lower_case) -
                                    table.names.begin());
  };
  for (const auto& [track, route] :
       {std::pair{"trip_id", "shape_id"}, {"curve", "route"}, {"track", "route"}}) {
    if (std::max(column_of(track), column_of(route)) < table.names.size()) {
      return Columns{column_of(track), column_of(route)};
    }
  }
  return std::nullopt;
}

/// Delimited text. Without a header among its first lines, the first row is a pair too.
class PairingTable : public InputTable {
 public:
  explicit PairingTable(std::string_view text) : text_(text) {
    constexpr std::size_t most_titles = 20;
    for (std::size_t line = 1; line <= most_titles && header_line_ == 0; ++line) {
      take_names(take_line(text));
      header_line_ = named_columns(*this) ? line : 0;
    }
    if (text = trimmed(text_); header_line_ == 0) {
      take_names(take_line(text));
    }
  }

  void scan(const Columns& /*wanted*/, std::size_t /*most*/, const Visit& visit) override {
    RowReader reader(text_, delimiter_);
    for (Row row; reader.next(row) && (row.line <= header_line_ || visit(row));) {
    }
  }
  [[nodiscard]] FormatError error(std::size_t line, const std::string& cause) const override {
    return {std::max<std::size_t>(line, 1), cause};
  }
  [[nodiscard]] std::string text_of(std::string_view field) const override {
    return without_doubled_quotes(field);
  }

 private:
  void take_names(std::string_view line) {
    const std::size_t mark = line.find_first_of(",;\t|");
    delimiter_ = mark == std::string_view::npos ? white_space : line[mark];
    const auto fields = split(line, delimiter_);
    names.clear();
    for (const std::string_view field : fields) {
      std::erase(names.emplace_back(trimmed(field)), '"');
    }
    width = names.size();
  }

  std::string_view text_;
  char delimiter_ = ',';
  std::size_t header_line_ = 0;
};

/// Of a file, or of the trips.txt in a folder or an archive.
std::string pairing_bytes(const std::string& path) {
  const std::string own = is_folder(path) ? path + "/trips.txt" : path;
  const os::File file = os::open_to_read(os::path_of(own));
  if (!file) {
    throw std::system_error(errno, std::generic_category(), printable(own));
  }
  std::string bytes;
  read_stream(file.get(), printable(own), bytes);
  const auto choose = [](std::vector<std::string>& names) {
    const std::size_t count = names.size();
    std::erase_if(names, [&](const std::string& name) {
      return count > 1 && name.substr(name.rfind('/') + 1) != "trips.txt";
    });
  };
  std::vector<Member> members = unpack(std::move(bytes), choose, Request());
  if (members.size() != 1) {
    throw FormatError("this archive does not hold one trips.txt");
  }
  return std::move(members[0].bytes);
}

}  // namespace

Pairing pairing_in(InputTable& table, const std::string& name) try {
  if (!named_columns(table) && table.width != 2) {
    throw table.error(0,
                      "a pairing has the columns trip_id and shape_id, or curve and route, or just "
                      "two: a track's id and then its route's");
  }
  const Columns columns = named_columns(table).value_or(Columns{0, 1});
  Pairing pairing;
  table.scan(columns, SIZE_MAX, [&](const Row& row) {
    const auto text_in = [&](std::size_t column) {
      return table.text_of(column == 0 && row.is_marked() ? row.marked : row.field(column));
    };
    const std::string route = text_in(columns[1]);
    if (!route.empty() && pairing.try_emplace(text_in(columns[0]), route).first->second != route) {
      throw table.error(row.line, "the track " + in_quotes(text_in(columns[0])) +
                                      " gets a second route, " + in_quotes(route));
    }
    return true;
  });
  return pairing;
} catch (const FormatError& error) {
  throw Error(error.in_source(name));
}

Pairing read_pairing(const std::string& path) try {
  const Decoded decoded = decode(pairing_bytes(path), "");
  PairingTable table(decoded.text);
  return pairing_in(table, printable(path));
} catch (const FormatError& error) {
  throw Error(error.in_source(printable(path)));
}

}  // namespace frechet::io
