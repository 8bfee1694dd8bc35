// Columns of WKB, WKT and Arrow arrays.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <deque>
#include <utility>

#include "arrays.hpp"
#include "bindings.hpp"
#include "read/columns/arrow_column.hpp"
#include "unlocked.hpp"

namespace frechet::python {
namespace {

/// One of Arrow's structs, which it releases.
template <class Struct>
class Released {
 public:
  Released() = default;
  /// Takes it from a capsule, which then has nothing to release.
  Released(nb::handle capsule, const char* name) {
    auto* source = static_cast<Struct*>(PyCapsule_GetPointer(capsule.ptr(), name));
    if (source == nullptr) {
      throw nb::python_error();
    }
    if (source->release == nullptr) {
      throw std::invalid_argument("this Arrow data has been consumed already");
    }
    value = *source;
    source->release = nullptr;
  }
  Released(Released&& other) noexcept : value(std::exchange(other.value, {})) {}
  ~Released() {
    if (value.release != nullptr) {
      value.release(&value);
    }
  }

  Struct value{};
};

using Chunks = std::deque<Released<io::ArrowArray>>;

/// The coordinates, the extents and the SRIDs.
nb::tuple rows_to_python(io::RowCurves rows, std::unique_ptr<Chunks> lender = nullptr) {
  nb::object coordinates;
  if (rows.borrowed.empty()) {
    coordinates = nb::cast(to_array(std::move(rows.coordinates)));
  } else {
    coordinates = nb::cast(nb::ndarray<nb::numpy, const double>(
        rows.borrowed.data(), {rows.borrowed.size()}, owner_of(std::move(lender))));
  }
  return nb::make_tuple(coordinates, to_array(std::move(rows.extents)), rows.srids);
}

nb::tuple read_chunks(const io::ArrowSchema& schema, std::unique_ptr<Chunks> chunks,
                      const std::string& name, bool is_geometry) {
  std::vector<const io::ArrowArray*> arrays;
  for (const auto& chunk : *chunks) {
    if (chunk.value.length != 0) {
      arrays.push_back(&chunk.value);
    }
  }
  io::ArrowCurves found = unlocked(
      [&] { return io::read_arrow_column(schema, arrays, name, check_signals, is_geometry); });
  return nb::make_tuple(rows_to_python(std::move(found.rows), std::move(chunks)),
                        nb::bytes(found.metadata.data(), found.metadata.size()),
                        found.names_degrees);
}

nb::tuple read_array(nb::handle schema_capsule, nb::handle array_capsule, const std::string& name) {
  const Released<io::ArrowSchema> schema(schema_capsule, "arrow_schema");
  auto chunks = std::make_unique<Chunks>();
  chunks->emplace_back(array_capsule, "arrow_array");
  return read_chunks(schema.value, std::move(chunks), name, false);
}

nb::tuple read_stream(nb::handle capsule, const std::string& name, bool is_geometry) {
  Released<io::ArrowArrayStream> held(capsule, "arrow_array_stream");
  io::ArrowArrayStream& stream = held.value;
  const auto check = [&](int code) {
    if (code != 0) {
      const char* cause = stream.get_last_error(&stream);
      throw std::invalid_argument(name + ": its Arrow stream failed: " +
                                  (cause != nullptr ? cause : "error " + std::to_string(code)));
    }
  };
  Released<io::ArrowSchema> schema;
  check(stream.get_schema(&stream, &schema.value));
  auto chunks = std::make_unique<Chunks>();
  do {
    check(stream.get_next(&stream, &chunks->emplace_back().value));
  } while (chunks->back().value.release != nullptr);
  chunks->pop_back();
  return read_chunks(schema.value, std::move(chunks), name, is_geometry);
}

/// None unless each item is bytes, a string or None. No other thread has the list.
nb::object read_encoded(const nb::list& items, const std::string& name) {
  std::vector<std::optional<io::EncodedGeometry>> fields;
  fields.reserve(items.size());
  for (const nb::handle item : items) {
    if (item.is_none()) {
      fields.emplace_back();
    } else if (nb::isinstance<nb::bytes>(item)) {
      const auto bytes = nb::borrow<nb::bytes>(item);
      fields.emplace_back(io::EncodedGeometry{{bytes.c_str(), bytes.size()}});
    } else if (std::string_view text; nb::try_cast(item, text)) {
      fields.emplace_back(io::EncodedGeometry{text, true});
    } else {
      return nb::none();
    }
  }
  return rows_to_python(
      unlocked([&] { return io::read_encoded_column(fields, name, check_signals); }));
}

}  // namespace

void bind_columns(nb::module_& module) {
  module.def("read_arrow_array", read_array);
  module.def("read_arrow_stream", read_stream);
  module.def("read_encoded", read_encoded);
}

}  // namespace frechet::python
