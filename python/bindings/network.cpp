// Networks of roads, and tracks on them.
#include <frechet/io.hpp>
#include <map>

#include "arrays.hpp"
#include "bindings.hpp"
#include "draw/backdrop.hpp"
#include "draw/summaries.hpp"
#include "options.hpp"
#include "svg_text.hpp"

namespace frechet::python {
namespace {

/// A result, with the network that its tables and its picture need.
struct SnapOnNetwork {
  Snap snap;
  Network network;
};

/// From a `RoadFacts`.
NetworkOptions network_options_from(nb::handle facts, double tolerance) {
  NetworkOptions options{.tolerance = tolerance, .poll = check_signals};
  using Codes = nb::ndarray<const std::uint8_t, nb::ndim<1>, nb::device::cpu>;
  using Ends = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::device::cpu>;
  const auto directions = nb::cast<Codes>(facts.attr("directions"));
  for (std::size_t k = 0; k < directions.size(); ++k) {
    options.directions.push_back(static_cast<Direction>(directions(k)));
  }
  const auto ends = nb::cast<Ends>(facts.attr("nodes"));
  for (std::size_t k = 0; k + 1 < ends.size(); k += 2) {
    options.nodes.push_back({ends(k), ends(k + 1)});
  }
  assign(options.names, facts.attr("names"));
  return options;
}

void bind_snap(nb::module_& module) {
  nb::class_<SnapOnNetwork>(module, "Snap")
      .def_prop_ro("distance", [](const SnapOnNetwork& own) { return own.snap.distance; })
      .def("notes", [](const SnapOnNetwork& own) { return texts_of(own.snap.notes); })
      .def("headline", [](const SnapOnNetwork& own) { return io::headline_of(own.snap); })
      .def("lines", [](const SnapOnNetwork& own) { return arrays_and_ids(own.snap.lines); })
      .def("table",
           [](const SnapOnNetwork& own, std::string_view name) {
             using enum Snap::Part;
             const std::map<std::string_view, Snap::Part> parts{{"paths", paths},
                                                                {"breaks", breaks},
                                                                {"roads", roads},
                                                                {"fixes", fixes},
                                                                {"passes", passes}};
             return table_of(own.snap, parts.at(name), own.network);
           })
      .def("picture", [](const SnapOnNetwork& own) { return svg_of(own.snap, own.network); })
      .def("roads_behind", [](const SnapOnNetwork& own) {
        return to_indices(unlocked([&] { return io::roads_behind(own.snap, own.network); }));
      });
}

}  // namespace

void bind_network(nb::module_& module) {
  nb::class_<Network>(module, "Network")
      .def("__init__",
           [](Network* self, const Curves& roads, nb::handle facts, double tolerance) {
             NetworkOptions options = network_options_from(facts, tolerance);
             new (self) Network(unlocked([&] { return Network(roads, std::move(options)); }));
           })
      .def("notes", [](const Network& network) { return texts_of(network.notes()); })
      .def("bounds",
           [](const Network& network, const Vertices& track, const Options& options) {
             const Bounds found = unlocked([&] { return network.bounds(view_of(track), options); });
             return nb::make_tuple(found.lower, found.upper);
           })
      .def("snap", [](const Network& network, const Curves& tracks, double noise,
                      const Options& options, const Batch& batch) {
        return unlocked(
            [&] { return SnapOnNetwork{network.snap(tracks, {noise}, options, batch), network}; });
      });
  bind_snap(module);
}

}  // namespace frechet::python
