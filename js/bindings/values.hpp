// Results as JavaScript's own values, which hold nothing of the module's memory.
#pragma once

#include <emscripten/val.h>

#include <frechet/table.hpp>
#include <initializer_list>
#include <span>

namespace frechet::js {

using emscripten::val;

struct Field {
  template <class Value>
  Field(const char* key, Value&& given) : name(key), value(std::forward<Value>(given)) {}

  const char* name;
  val value;
};

[[nodiscard]] val object(std::initializer_list<Field> fields);

/// A typed array.
template <class Number>
[[nodiscard]] val copy_of(std::span<const Number> numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<val>("slice");
}

[[nodiscard]] inline val doubles(std::span<const double> numbers) { return copy_of(numbers); }

/// An array with `convert` of each item.
template <class Items, class Convert>
[[nodiscard]] val array_of(const Items& items, const Convert& convert) {
  const val array = val::array();
  for (const auto& item : items) {
    array.call<void>("push", convert(item));
  }
  return array;
}

[[nodiscard]] val to_js(const Crs& crs);

/// Its parts, and its text with the options spelled for JavaScript.
[[nodiscard]] val to_js(const Note& note);

/// An object for each row.
[[nodiscard]] val to_js(const Table& table);

/// The bytes of the text.
[[nodiscard]] val geojson_of(const Table& table);

}  // namespace frechet::js
