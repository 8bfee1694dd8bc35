#include "inputs.hpp"

#include "read/curve_set.hpp"

namespace frechet::js {
namespace {

struct Buffer {
  std::vector<double> coordinates;
  std::size_t dimension = 2;

  [[nodiscard]] CurveView view() const { return {coordinates, dimension}; }
};

std::array<Buffer, 2> buffers;

std::vector<std::string> axes_of(const val& about) {
  return about.isNull() ? std::vector<std::string>()
                        : emscripten::vecFromJSArray<std::string>(about["axes"]);
}

}  // namespace

std::size_t checked_size(double length) {
  if (length > PTRDIFF_MAX) {
    throw std::bad_alloc();
  }
  return static_cast<std::size_t>(length);
}

std::uintptr_t room_for_curve(std::size_t side, double values, std::size_t dimension) {
  Buffer& buffer = buffers.at(side);
  // Short curves reuse the room. A long one's goes first, so that it is not taken twice.
  constexpr std::size_t most_kept = 1 << 16;
  if (buffer.coordinates.capacity() > most_kept) {
    buffer = {};
  }
  buffer.coordinates.resize(checked_size(values));
  buffer.dimension = dimension;
  return reinterpret_cast<std::uintptr_t>(buffer.coordinates.data());
}

Inputs::Inputs(const Settings& settings, val a, std::optional<val> b)
    : is_pair_(b.has_value()),
      about_{std::move(a), std::move(b).value_or(val::null())},
      options_(static_cast<const Options&>(settings)) {
  options_.method = settings.layered ? Method::layered : Method::adaptive;
  io::SharedCrs shared(settings.geo || settings.planar ? std::optional(settings.geo)
                                                       : std::nullopt);
  for (std::size_t side = 0; side < 2; ++side) {
    if (const val crs = about_[side].isNull() ? val::null() : about_[side]["crs"]; !crs.isNull()) {
      shared.add(name(side),
                 {crs["geo"].as<bool>(), crs["name"].as<std::string>(), crs["assumed"].as<bool>()});
    }
  }
  if (const auto axes = axes_of(about_[0]); !axes.empty()) {
    io::check_same_axes(name(0), axes, name(1), axes_of(about_[1]));
  }
  crs_ = shared.crs();
  options_.geo = crs_.geo;
}

std::string Inputs::name(std::size_t side) const {
  const std::string own = about_[side].isNull() ? "" : about_[side]["name"].as<std::string>();
  const char* by_place = side == 0 ? "the first curve" : "the second curve";
  const char* usual = is_pair_ ? by_place : "the curve";
  return own.empty() ? usual : own;
}

PreparedCurve Inputs::curve(std::size_t side) const {
  return PreparedCurve(buffers.at(side).view(), name(side));
}

Comparison Inputs::comparison(double radius) const {
  const auto described = [&](std::size_t side) {
    const val& about = about_[side];
    const bool has_times = !about.isNull() && !about["times"].isNull();
    auto store = std::make_shared<detail::CurveStore>();
    store->name = name(side);
    store->crs = crs_;
    store->add(about.isNull() ? "" : about["id"].as<std::string>(), buffers.at(side).view(),
               has_times ? emscripten::convertJSArrayToNumberVector<double>(about["times"])
                         : std::vector<double>());
    return Curves(std::move(store));
  };
  return detail::with_rings({described(0), described(1), crs_, options_, radius});
}

}  // namespace frechet::js
