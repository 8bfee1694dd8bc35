// Makes a Table from a vector of structs, with a column for each of some functions of a struct.
#pragma once

#include <algorithm>
#include <frechet/table.hpp>
#include <type_traits>

namespace frechet::detail {

template <class Item>
class TableBuilder {
 public:
  TableBuilder(std::string name, std::vector<Item> items, const Crs& crs)
      : table_{.name = std::move(name), .rows = items.size(), .crs = crs},
        items_(std::make_shared<const std::vector<Item>>(std::move(items))) {}

  /// `field` is a member of an item, or a function of one.
  template <class Field>
  TableBuilder& add(std::string name, Field field) {
    const auto at = [items = items_, field](std::size_t row) -> Table::Value {
      auto value = std::invoke(field, items->at(row));
      if constexpr (std::is_same_v<decltype(value), std::size_t>) {
        // SIZE_MAX, which stands for none, gives -1 whatever the width of a size.
        return std::int64_t{static_cast<std::ptrdiff_t>(value)};
      } else if constexpr (std::is_same_v<decltype(value), Position>) {
        return value.value();
      } else if constexpr (std::is_same_v<decltype(value), const char*>) {
        return std::string(value);
      } else {
        return value;
      }
    };
    table_.columns.push_back({std::move(name), at});
    return *this;
  }

  template <class Field>
  TableBuilder& add_length(std::string name, Field field) {
    add(std::move(name), field).table_.columns.back().unit = table_.crs.geo ? "m" : "";
    return *this;
  }

  template <class Field>
  TableBuilder& add_time(std::string name, Field field) {
    const bool has_dates = std::ranges::any_of(*items_, is_date, field);
    add(std::move(name), field).table_.columns.back().unit = has_dates ? "UTC" : "s";
    return *this;
  }

  /// The columns `start_time` and `seconds`, from a function that gives the `Period` of an item.
  template <class PeriodOf>
  TableBuilder& add_period(PeriodOf period_of) {
    add_time("start_time", [period_of](const Item& one) { return period_of(one).start_time; });
    add("seconds", [period_of](const Item& one) { return period_of(one).seconds; });
    table_.columns.back().unit = "s";
    return *this;
  }

  /// `line_of(item, row)` gives the line of a row.
  template <class LineOf>
  [[nodiscard]] Table with_lines(LineOf line_of) const {
    Table table = table_;
    table.line = [items = items_, line_of](std::size_t row) {
      return line_of(items->at(row), row);
    };
    return table;
  }

 private:
  Table table_;
  std::shared_ptr<const std::vector<Item>> items_;
};

/// A curve's id, or its name if it has none.
[[nodiscard]] inline std::string id_or_name(const Curves& curves, std::size_t index) {
  return curves.id(index).empty() ? curves.name(index) : curves.id(index);
}

[[nodiscard]] inline Table::Line whole_line(Table::Value id, CurveView curve) {
  const auto values = curve.coordinates();
  return {std::move(id), {values.begin(), values.end()}, curve.dimension()};
}

[[nodiscard]] inline Table::Line line_between(Table::Value id, const Curves& curves,
                                              std::size_t index, Position start, Position end,
                                              bool geo) {
  std::vector<double> coordinates = subcurve(curves[index], start, end, {geo});
  return {std::move(id), std::move(coordinates), curves[index].dimension(),
          stamps_between(curves.times(index), {}, start, end).times};
}

}  // namespace frechet::detail
