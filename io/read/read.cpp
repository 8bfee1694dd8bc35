// The public face of the readers.
#include <frechet/io.hpp>

#include "read/source.hpp"

namespace frechet::io {

Curves read(const std::string& path, const ReadOptions& options) {
  return read_path(path, Request(options)).finish();
}

Curves parse(std::string bytes, const std::string& name, const ReadOptions& options) {
  return read_bytes(std::move(bytes), name, Request(options)).finish();
}

Comparison comparison_of(const Curves& a, const Curves& b, Options options, double radius) {
  SharedCrs shared(options.geo ? std::optional(true) : std::nullopt);
  shared.add(a.name(), a.coordinate_system());
  shared.add(b.name(), b.coordinate_system());
  check_same_axes(a.name(), a.axes(), b.name(), b.axes());
  options.geo = shared.crs().geo;
  return {a, b, shared.crs(), std::move(options), radius};
}

}  // namespace frechet::io
