// Takes the named tuples of frechet/_options.py as the library's structs, field by field.
#pragma once

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <frechet/cluster.hpp>

#include "read/request.hpp"
#include "unlocked.hpp"

namespace frechet::python {

namespace nb = nanobind;

template <class Value>
void assign(Value& target, const nb::object& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    target = static_cast<bool>(nb::bool_(value));
  } else {
    target = nb::cast<Value>(value);
  }
}

inline void fill(Options& options, nb::handle from) {
  assign(options.eps, from.attr("eps"));
  const bool is_layered = nb::cast<std::string_view>(from.attr("method")) == "layered";
  options.method = is_layered ? Method::layered : Method::adaptive;
  assign(options.discrete, from.attr("discrete"));
  assign(options.geo, from.attr("geo"));
  assign(options.partial, from.attr("partial"));
  assign(options.closed, from.attr("closed"));
  assign(options.either_direction, from.attr("either_direction"));
  options.poll = check_signals;
}

inline void fill(Batch& batch, nb::handle from) {
  assign(batch.threads, from.attr("threads"));
  // The tuple outlives the call, and holds the function.
  if (const nb::object progress = from.attr("progress"); !progress.is_none()) {
    batch.progress = [tell = nb::handle(progress)](std::size_t done, std::size_t total) {
      locked([&] { tell(done, total); });
    };
  }
}

inline void fill(Nearest& wanted, nb::handle from) {
  wanted.count = nb::cast<std::optional<std::size_t>>(from.attr("most")).value_or(wanted.count);
  assign(wanted.radius, from.attr("radius"));
}

inline void fill(AlignOptions& wanted, nb::handle from) {
  const auto by = nb::cast<std::string_view>(from.attr("by"));
  const Motion turning = by == "rigid" ? Motion::rigid : Motion::similarity;
  wanted.by = by == "translation" ? Motion::translation : turning;
  assign(wanted.max_turn, from.attr("max_turn"));
}

/// As a plain variant, it would get nanobind's own conversion.
struct GivenMeasure {
  Measure measure;
};

inline void fill(GivenMeasure& given, nb::handle from) {
  if (!from.attr("by").is_none()) {
    fill(given.measure.emplace<AlignOptions>(), from);
  } else if (nb::cast<bool>(from.attr("mean"))) {
    given.measure = Mean();
  }
}

inline void fill(ClusterOptions& wanted, nb::handle from) {
  assign(wanted.radius, from.attr("radius"));
  assign(wanted.count, from.attr("groups"));
  assign(wanted.vertices, from.attr("vertices"));
  const bool is_mean = nb::cast<std::string_view>(from.attr("objective")) == "mean";
  wanted.objective = is_mean ? Objective::mean : Objective::largest;
  assign(wanted.seed, from.attr("seed"));
}

inline void fill(TripOptions& wanted, nb::handle from) {
  assign(wanted.gap, from.attr("gap"));
  assign(wanted.stop, from.attr("stop"));
  assign(wanted.max_speed, from.attr("max_speed"));
  assign(wanted.stop_radius, from.attr("stop_radius"));
}

inline void fill(io::Request& request, nb::handle from) {
  assign(request.columns, from.attr("columns"));
  assign(request.id, from.attr("id"));
  assign(request.order, from.attr("order"));
  assign(request.geo, from.attr("geo"));
  assign(request.delimiter, from.attr("delimiter"));
  assign(request.decimal, from.attr("decimal"));
  assign(request.encoding, from.attr("encoding"));
  assign(request.skip_invalid, from.attr("skip_invalid"));
  assign(request.keep_flagged, from.attr("keep_flagged"));
  assign(request.by_rows, from.attr("by_rows"));
  if (const nb::object roads = from.attr("roads"); !roads.is_none()) {
    io::RoadRequest& own = request.roads.emplace();
    own.set_oneway(nb::cast<std::string>(roads.attr("oneway")));
    assign(own.nodes, roads.attr("nodes"));
    assign(own.travel, roads.attr("travel"));
  }
}

template <class Struct>
concept Fillable = requires(Struct& value) { frechet::python::fill(value, nb::handle()); };

}  // namespace frechet::python

template <frechet::python::Fillable Struct>
struct nanobind::detail::type_caster<Struct> {
  NB_TYPE_CASTER(Struct, const_name("tuple"))

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept try {
    frechet::python::fill(value, source);
    return true;
  } catch (const std::exception&) {
    return false;
  }
};
