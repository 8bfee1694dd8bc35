#include "arguments.hpp"

#include <algorithm>
#include <cstring>

#include "status.hpp"

namespace frechet::c {
namespace {

/// The size of the options when they were first released.
constexpr std::size_t first_options_size = offsetof(frechet_options, context) + sizeof(void*);

// Padding at the end would count in an older program's `size`, and pass for a later field.
static_assert(sizeof(frechet_options) == first_options_size);

frechet_options defaults() {
  const Options usual;
  frechet_options options{};
  options.eps = usual.eps;
  options.tight = usual.tight ? 1 : 0;
  return options;
}

/// From a program that was compiled for any version.
frechet_options completed(const frechet_options* given) {
  frechet_options options = defaults();
  if (given == nullptr) {
    return options;
  }
  // No struct of options will come near this, so more is a size that was never set.
  constexpr std::size_t largest_size = 4096;
  if (given->size < first_options_size || given->size > largest_size) {
    throw std::invalid_argument("the options have the size " + std::to_string(given->size) +
                                ": fill them with frechet_options_init first");
  }
  const std::span bytes(reinterpret_cast<const unsigned char*>(given), given->size);
  const std::size_t known = std::min(bytes.size(), sizeof options);
  if (std::ranges::any_of(bytes.subspan(known), [](unsigned char byte) { return byte != 0; })) {
    throw std::invalid_argument("an option is set that version " FRECHET_VERSION " does not have");
  }
  std::memcpy(&options, given, known);
  return options;
}

}  // namespace

Settings::Settings(const frechet_options* given) {
  const frechet_options from = completed(given);
  if (from.method != FRECHET_ADAPTIVE && from.method != FRECHET_LAYERED) {
    throw std::invalid_argument("the method must be FRECHET_ADAPTIVE or FRECHET_LAYERED, not " +
                                std::to_string(from.method));
  }
  options = {.eps = from.eps,
             .method = from.method == FRECHET_LAYERED ? Method::layered : Method::adaptive,
             .discrete = from.discrete != 0,
             .geo = from.geo != 0,
             .partial = from.partial != 0,
             .closed = from.closed != 0,
             .either_direction = from.either_direction != 0,
             .tight = from.tight != 0};
  batch.threads = from.threads;
  if (from.cancelled != nullptr) {
    options.poll = [cancelled = from.cancelled, context = from.context] {
      if (cancelled(context) != 0) {
        throw Cancelled();
      }
    };
  }
  if (from.progress != nullptr) {
    batch.progress = [tell = from.progress, context = from.context](
                         std::size_t done, std::size_t total) { tell(context, done, total); };
  }
}

Strided<double> strided(const frechet_curve* curve, std::string_view name) {
  const auto [coordinates, size, dimension, vertex_stride, axis_stride] = needed(curve, name);
  if (size > 0 && coordinates == nullptr) {
    throw std::invalid_argument(std::string(name) + " has a null pointer for its coordinates");
  }
  constexpr std::size_t most_values = PTRDIFF_MAX / sizeof(double);
  if (size > 0 && (dimension == 0 || size > most_values / dimension)) {
    throw std::invalid_argument(std::string(name) + " cannot have " + std::to_string(size) +
                                " vertices of dimension " + std::to_string(dimension));
  }
  return {coordinates, size, dimension,
          vertex_stride != 0 ? vertex_stride : static_cast<std::ptrdiff_t>(dimension),
          axis_stride != 0 ? axis_stride : 1};
}

PreparedCurve prepared(const frechet_curve* curve, std::string_view name) {
  return PreparedCurve(strided(curve, name), name);
}

std::vector<PreparedCurve> prepared(const frechet_curve* curves, std::size_t count,
                                    const std::string& noun, const Poll& poll) {
  std::vector<PreparedCurve> all;
  all.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    if (poll) {
      poll();
    }
    all.push_back(
        prepared(curves == nullptr ? nullptr : curves + k, noun + ' ' + std::to_string(k)));
  }
  return all;
}

CurveColumn copied(const frechet_curve* curves, std::size_t count) {
  std::vector<Strided<double>> each;
  each.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    each.push_back(strided(curves == nullptr ? nullptr : curves + k, "row " + std::to_string(k)));
  }
  const CurveColumn borrowed(each);
  std::vector<CurveView> views;
  views.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    views.push_back(borrowed[k].as_temporary());
  }
  return views;
}

}  // namespace frechet::c

void frechet_options_init(frechet_options* options, size_t size) {
  if (options != nullptr) {
    frechet_options usual = frechet::c::defaults();
    usual.size = size;
    std::memset(options, 0, size);
    std::memcpy(options, &usual, std::min(size, sizeof usual));
  }
}
