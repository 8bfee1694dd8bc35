// Trips, efforts and deviations. Each gives its result and its notes.
#include <frechet/io.hpp>
#include <sstream>

#include "arrays.hpp"
#include "bindings.hpp"
#include "options.hpp"

namespace frechet::python {
namespace {

nb::tuple trips_of(const Curves& logs, const TripOptions& wanted, const Options& options,
                   const Batch& batch) {
  const Curves found = unlocked([&] { return trips(logs, wanted, options, batch); });
  const nb::tuple own = arrays_and_ids(found);
  return nb::make_tuple(own[0], own[1], texts_of(found.structured_notes()));
}

nb::tuple efforts_of(const Comparison& asked, const Batch& batch) {
  const Table table = unlocked([&] {
    return table_of(efforts(asked.a[0], asked.b, asked.radius, asked.options, batch), asked);
  });
  return nb::make_tuple(table, texts_of({}, detail::note_on_missing_times(asked.b)));
}

/// With its picture too.
nb::tuple deviations_of(const Comparison& asked, const std::optional<nb::dict>& pairs,
                        const Batch& batch) {
  Pairing pairing;
  for (const auto [track, route] : pairs.value_or(nb::dict())) {
    pairing.emplace(string_of(nb::cast<nb::bytes>(track)), string_of(nb::cast<nb::bytes>(route)));
  }
  std::ostringstream picture;
  const Deviations found = unlocked([&, is_paired = pairs.has_value()] {
    Deviations own = is_paired
                         ? deviations(asked.a, asked.b, asked.radius, pairing, asked.options, batch)
                         : deviations(asked.a, asked.b, asked.radius, asked.options, batch);
    io::draw(picture, own, asked);
    return own;
  });
  return nb::make_tuple(table_of(found, asked),
                        texts_of(found.notes, detail::note_on_missing_times(asked.b)),
                        picture.str());
}

}  // namespace

void bind_tracks(nb::module_& module) {
  module.def("trips", trips_of);
  module.def("efforts", efforts_of);
  module.def("deviations", deviations_of, nb::arg(), nb::arg().none(), nb::arg());
  module.def("note_on_raw_logs", [](const Curves& curves) {
    return texts_of({}, unlocked([&] { return detail::note_on_raw_logs(curves); }));
  });
}

}  // namespace frechet::python
