// The command that shows how a file is understood.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <limits>
#include <sstream>

#include "commands.hpp"
#include "common/dates.hpp"
#include "common/number.hpp"
#include "common/text.hpp"
#include "input.hpp"
#include "write/json.hpp"

namespace frechet::cli {
namespace {

/// A person reads this many files, columns or curves. JSON has them all.
constexpr std::size_t most_shown = 30;

io::JsonOut columns_of(const io::FileUse& file) {
  io::JsonOut columns = io::JsonOut::array();
  for (const io::ColumnUse& column : file.columns) {
    columns.push_back({{"name", column.name},
                       {"role", column.role.empty() ? io::JsonOut() : io::JsonOut(column.role)}});
  }
  return columns;
}

std::string format_of(const io::CurveSet& set) {
  return set.files.size() == 1 ? set.files[0].format : io::counted(set.files.size(), "file");
}

/// NaN for a curve that leaves the globe, of which the notes tell.
double length_of(const io::CurveSet& set, const io::Entry& curve) {
  try {
    return Odometer(set.view(curve), {set.crs.geo}).total();
  } catch (const std::invalid_argument&) {
    return std::numeric_limits<double>::quiet_NaN();
  }
}

/// A date, or seconds. Null for NaN.
io::JsonOut time_json(double time) {
  const std::string date = detail::is_date(time) ? io::iso_date(time) : "";
  return date.empty() ? io::JsonOut(time) : io::JsonOut(date);
}

std::string period_text(std::span<const double> times) {
  if (times.empty()) {
    return "";
  }
  const auto [first, last] = io::time_range(times);
  const auto lacking = static_cast<std::size_t>(
      std::ranges::count_if(times, [](double time) { return std::isnan(time); }));
  return ", " + io::rough_duration(last - first) + " from " + io::time_text(first) + " to " +
         io::time_text(last) +
         (lacking > 0 ? ", " + std::to_string(lacking) + " without a time" : "");
}

void print_json(const io::CurveSet& set) {
  io::JsonOut json{
      {"format", format_of(set)},
      {"columns", set.files.size() == 1 ? columns_of(set.files[0]) : io::JsonOut::array()},
      {"unit", set.crs.geo ? io::JsonOut("m") : io::JsonOut()},
      {"geo", set.crs.geo},
      {"crs", set.crs.name.empty() ? io::JsonOut() : io::JsonOut(set.crs.name)},
      {"files", io::JsonOut::array()},
      {"curves", io::JsonOut::array()},
      {"notes", io::JsonOut::array()}};
  for (const Note& note : set.notes) {
    json["notes"].push_back(note.text());
  }
  for (const io::FileUse& file : set.files) {
    json["files"].push_back(
        {{"name", file.name}, {"format", file.format}, {"columns", columns_of(file)}});
  }
  for (const io::Entry& curve : set.curves) {
    const auto [first, last] = io::time_range(set.times_of(curve));
    json["curves"].push_back({{"id", curve.id},
                              {"vertices", curve.size},
                              {"dimension", curve.dimension},
                              {"length", length_of(set, curve)},
                              {"start_time", time_json(first)},
                              {"end_time", time_json(last)},
                              {"seconds", last - first}});
  }
  std::cout << io::dumped(json) << '\n';
}

/// Lines of a name and what there is to say about it.
void print_list(const std::string& title, std::size_t count,
                const std::function<std::pair<std::string, std::string>(std::size_t)>& line) {
  const auto width_of = [](const std::string& text) {
    return std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; });
  };
  std::vector<std::pair<std::string, std::string>> lines;
  std::ptrdiff_t width = 0;
  for (std::size_t k = 0; k < std::min(count, most_shown); ++k) {
    auto [name, text] = line(k);
    lines.emplace_back(name.empty() ? "(no name)" : io::printable(name, 200), std::move(text));
    width = std::max(width, width_of(lines.back().first));
  }
  std::cout << title << '\n';
  for (const auto& [name, text] : lines) {
    std::cout << "  " << name << std::string(width + 2 - width_of(name), ' ') << text << '\n';
  }
  if (count > most_shown) {
    std::cout << "  and " << count - most_shown << " more (--json lists all)\n";
  }
}

std::string length_text(double length, bool geographic) {
  if (std::isnan(length)) {
    return "unknown";
  }
  if (geographic) {
    return io::format_number(std::round(length * 10) / 10) + " m";
  }
  std::ostringstream text;
  text << length;
  return text.str();
}

void print_text(const io::CurveSet& set) {
  const Crs& crs = set.crs;
  std::cout << "format: " << format_of(set) << "\nunit: "
            << (crs.geo ? "metres, from longitude and latitude"
                        : "that of the coordinates, which are planar")
            << "\ncrs: " << (crs.name.empty() ? "none" : io::printable(crs.name, 100))
            << (crs.assumed ? " (assumed)" : "") << '\n';
  if (set.files.size() > 1 || set.files[0].name != set.name) {
    print_list("files:", set.files.size(),
               [&](std::size_t k) { return std::pair(set.files[k].name, set.files[k].format); });
  }
  if (std::vector<io::ColumnUse> columns = set.files[0].columns;
      set.files.size() == 1 && !columns.empty()) {
    if (columns.size() > most_shown) {
      std::ranges::stable_sort(columns, {},
                               [](const io::ColumnUse& one) { return one.role.empty(); });
    }
    print_list("columns:", columns.size(), [&](std::size_t k) {
      return std::pair(columns[k].name, columns[k].role.empty() ? "not used" : columns[k].role);
    });
  }
  print_list("curves: " + std::to_string(set.curves.size()), set.curves.size(), [&](std::size_t k) {
    const io::Entry& curve = set.curves[k];
    return std::pair(
        curve.id,
        io::counted(curve.size, "vertex", "vertices") +
            (curve.dimension == 2 ? "" : " of dimension " + std::to_string(curve.dimension)) +
            ", length " + length_text(length_of(set, curve), crs.geo) +
            period_text(set.times_of(curve)));
  });
  std::cout << (set.notes.empty() ? "notes: none\n" : "notes:\n");
  for (const Note& note : set.notes) {
    std::cout << "  " << note.text() << '\n';
  }
}

}  // namespace

int run_info(const Arguments& arguments) {
  (arguments.json ? print_json : print_text)(load_set(arguments.a, arguments.reading, true));
  return exit_success;
}

}  // namespace frechet::cli
