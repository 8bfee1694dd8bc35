// Results as tables, files and pictures.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>

#include <algorithm>
#include <frechet/io.hpp>

#include "arrays.hpp"
#include "bindings.hpp"
#include "draw/chart.hpp"
#include "draw/framing.hpp"
#include "draw/leashes.hpp"
#include "options.hpp"
#include "svg_text.hpp"
#include "table_commands.hpp"
#include "write/formats.hpp"
#include "write/whole_file.hpp"

namespace frechet::python {
namespace {

/// For each stretch, the vertex and the fraction of each of its four positions.
using Stretches = nb::ndarray<const double, nb::shape<-1, 4, 2>, nb::device::cpu>;
using Values = std::vector<Table::Value>;

Diff diff_from(const Stretches& rows, std::pair<double, double> share) {
  Diff diff{{}, {share.first, share.second}};
  for (std::size_t row = 0; row < rows.shape(0); ++row) {
    const auto at = [&](int k) {
      return Position{static_cast<std::size_t>(rows(row, k, 0)), rows(row, k, 1)};
    };
    diff.same.push_back({at(0), at(1), at(2), at(3)});
  }
  return diff;
}

/// From a `frechet.Matching`.
Matching matching_from(nb::handle from) {
  const auto positions =
      nb::cast<nb::ndarray<const double, nb::shape<-1, 2>>>(from.attr("positions"));
  const auto lengths = nb::cast<nb::ndarray<const double, nb::ndim<1>>>(from.attr("leashes"));
  Matching matching;
  for (std::size_t k = 0; k < positions.shape(0); ++k) {
    matching.leashes.push_back(
        {io::position_at(positions(k, 0)), io::position_at(positions(k, 1)), lengths(k)});
  }
  matching.result.longest = std::ranges::max(matching.leashes, {}, &Leash::length);
  assign(matching.result.distance, from.attr("distance"));
  return matching;
}

/// From a `frechet.Clusters`. As an unsigned number, the label -1 is that of a missing curve.
Clusters clusters_from(nb::handle from, const Curves& centres) {
  const auto labels = nb::cast<std::vector<std::int64_t>>(from.attr("labels").attr("tolist")());
  Clusters clusters{{labels.begin(), labels.end()}, {}, {}};
  assign(clusters.distances, from.attr("distances").attr("tolist")());
  for (std::size_t k = 0; k < centres.size(); ++k) {
    const auto values = centres[k].coordinates();
    clusters.centres.push_back({{values.begin(), values.end()}, centres[k].dimension()});
  }
  return clusters;
}

/// From a `frechet.Table`.
Table table_from(nb::handle from) {
  Table table{nb::cast<std::string>(from.attr("_name")), nb::len(from)};
  for (const auto [name, unit] : nb::cast<nb::dict>(from.attr("units"))) {
    const auto values = std::make_shared<Values>(nb::cast<Values>(from[name].attr("tolist")()));
    table.columns.push_back({nb::cast<std::string>(name),
                             [values](std::size_t row) { return values->at(row); },
                             nb::cast<std::string>(unit)});
  }
  const auto lines = nb::cast<Curves>(from.attr("lines").attr("_to_core")());
  table.crs = lines.coordinate_system();
  table.line = [lines, ids = nb::cast<Values>(from.attr("_ids"))](std::size_t row) -> Table::Line {
    const auto values = lines[row].coordinates();
    const auto times = lines.times(row);
    return {ids.at(row),
            {values.begin(), values.end()},
            lines[row].dimension(),
            {times.begin(), times.end()}};
  };
  if (!from.attr("_features").is_none()) {
    table.features = std::make_shared<const Table>(table_from(from.attr("_features")));
  }
  return table;
}

template <class Kind>
bool all_are(const Values& values) {
  return !values.empty() && std::ranges::all_of(values, [](const Table::Value& one) {
    return std::holds_alternative<Kind>(one);
  });
}

template <class Kind>
nb::object array_of(const Values& values) {
  std::vector<Kind> own(values.size());
  std::ranges::transform(values, own.begin(), [](const auto& one) { return std::get<Kind>(one); });
  return nb::cast(to_array(std::move(own)));
}

/// Numbers of one kind as an array, and anything else as a list.
nb::object in_bulk(const Values& values) {
  if (all_are<double>(values)) {
    return array_of<double>(values);
  }
  return all_are<std::int64_t>(values) ? array_of<std::int64_t>(values) : nb::cast(values);
}

void bind_tables(nb::module_& module) {
  nb::class_<Table>(module, "Table")
      .def_ro("name", &Table::name)
      .def_prop_ro("features", [](const Table& table) { return table.features.get(); })
      .def("columns",
           [](const Table& table) {
             nb::list columns;
             for (const Table::Column& column : table.columns) {
               Values values(table.rows);
               unlocked([&] {
                 for (std::size_t row = 0; row < table.rows; ++row) {
                   values[row] = column.at(row);
                 }
               });
               columns.append(nb::make_tuple(column.name, in_bulk(values), column.unit));
             }
             return columns;
           })
      .def("lines", [](const Table& table) {
        Values ids;
        detail::CurveStore lines;
        lines.curves.reserve(table.rows);
        for (std::size_t row = 0; row < table.rows; ++row) {
          const Table::Line line = table.line(row);
          ids.push_back(line.id);
          lines.add("", {line.coordinates, line.dimension}, line.times);
        }
        return nb::make_tuple(in_bulk(ids), curve_arrays(std::move(lines)));
      });
  module.def("table", [](std::string_view name, const Comparison& asked, const Batch& batch) {
    const auto named = [&](const cli::TableCommand& one) { return one.name == name; };
    const auto& all = cli::table_commands;
    const auto& command = all.at(std::ranges::find_if(all, named) - all.begin());
    return unlocked([&] { return command.compute(asked, batch); });
  });
  module.def("sections", [](const Stretches& rows, const Comparison& asked) {
    return unlocked([&] {
      const Diff diff = diff_from(rows, {});
      return table_of(diff.sections(asked.a[0], asked.b[0], asked.radius, asked.options), asked);
    });
  });
  module.def("labels", [](nb::handle found, const Curves& centres, const Curves& curves) {
    return table_of(clusters_from(found, centres), curves, check_signals);
  });
  module.def("typical", [](nb::handle found, const Curves& centres, const Curves& curves) {
    std::vector<std::pair<std::size_t, bool>> each;
    const Clusters own = clusters_from(found, centres);
    for (const Typical one :
         unlocked([&] { return typical(own, curves, SIZE_MAX, check_signals); })) {
      each.emplace_back(one.curve, one.centre_strays);
    }
    return each;
  });
  module.def("save_text", [](const nb::bytes& path, const std::string& text) {
    io::WholeFile file(string_of(path));
    file.stream() << text;
    file.commit();
  });
  module.def("save", [](const nb::bytes& path, nb::handle content) {
    const bool is_curves = nb::isinstance<Curves>(content);
    const Table table =
        is_curves ? io::vertex_table(nb::cast<Curves>(content)) : table_from(content);
    unlocked([&, name = string_of(path)] { io::save(name, table); });
  });
}

using IdNumbers = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::device::cpu>;
using Ids = std::variant<IdNumbers, std::vector<nb::bytes>>;

std::string id_at(const Ids& ids, std::size_t k) {
  const auto* numbers = std::get_if<IdNumbers>(&ids);
  return numbers != nullptr && k < numbers->size() ? std::to_string((*numbers)(k))
                                                   : string_of(std::get<1>(ids).at(k));
}

/// From a column, and the `Stamps` of its curves if it has any.
Curves curves_from(const CurveColumn& column, const Ids& ids, Crs crs, std::string name,
                   nb::handle stamps) {
  auto store = std::make_shared<detail::CurveStore>();
  store->crs = std::move(crs);
  store->name = std::move(name);
  std::size_t values = 0;
  for (std::size_t k = 0; k < column.size(); ++k) {
    values += column[k].coordinates().size();
  }
  store->coordinates.reserve(values);
  store->curves.reserve(column.size());
  using Starts = nb::ndarray<const std::int64_t, nb::shape<-1, 2>, nb::device::cpu>;
  const auto starts = stamps.is_none() ? Starts() : nb::cast<Starts>(stamps.attr("starts"));
  const auto times =
      stamps.is_none() ? std::nullopt : std::optional(nb::cast<Numbers>(stamps.attr("times")));
  const auto rows =
      stamps.is_none() ? std::nullopt : std::optional(nb::cast<SourceRows>(stamps.attr("rows")));
  for (std::size_t k = 0; k < column.size(); ++k) {
    const auto own = [&](auto all, int side) {
      const std::int64_t start = starts.is_valid() && k < starts.shape(0) ? starts(k, side) : -1;
      const bool fits =
          start >= 0 && static_cast<std::size_t>(start) + column[k].size() <= all.size();
      return fits ? all.subspan(start, column[k].size()) : all.first(0);
    };
    store->add(id_at(ids, k), column[k], own(span_of(times), 0), own(span_of(rows), 1));
  }
  return Curves(std::move(store));
}

/// The aspect, and each line as a flat array.
template <class MakeChart>
nb::tuple charted(const MakeChart& make) {
  const io::Chart chart = unlocked(make);
  nb::list lines;
  for (const io::Chart::Polyline& line : chart.lines) {
    std::vector<double> flat;
    for (const io::Xy point : line) {
      flat.insert(flat.end(), point.begin(), point.end());
    }
    lines.append(to_array(std::move(flat)));
  }
  return nb::make_tuple(chart.aspect, lines);
}

void bind_pictures(nb::module_& module) {
  using Share = std::pair<double, double>;
  module.def("draw_matching", [](nb::handle found, const Comparison& asked) {
    return svg_of(matching_from(found), asked);
  });
  module.def("draw_diff", [](const Stretches& rows, Share share, const Comparison& asked) {
    return svg_of(diff_from(rows, share), asked);
  });
  module.def("draw_groups", [](nb::handle found, const Curves& centres, const Curves& curves) {
    return svg_of(clusters_from(found, centres), curves);
  });
  module.def("chart_matching", [](nb::handle found, const Comparison& asked, std::size_t count) {
    return charted(
        [&, matching = matching_from(found)] { return io::chart_of(matching, asked, count); });
  });
  module.def("chart_diff", [](const Stretches& rows, const Comparison& asked) {
    return charted([&] { return io::chart_of(diff_from(rows, {}), asked); });
  });
  module.def("chart_curves", [](const CurveColumn& curves, bool geo) {
    return charted([&] { return io::Chart(curves, geo); });
  });
  module.def("framed", [](const CurveColumn& curves, bool geo) {
    std::vector<CurveView> views;
    views.reserve(curves.size());
    for (std::size_t k = 0; k < curves.size(); ++k) {
      views.push_back(curves[k]);
    }
    return unlocked([&] { return io::framed(views, geo); });
  });
  module.def("profile", [](nb::handle found, const Comparison& asked) {
    const io::Profile profile(asked);
    std::vector<double> along;
    for (const Leash& leash : matching_from(found).leashes) {
      along.push_back(profile.at(leash));
    }
    return std::pair(to_array(std::move(along)), profile.is_on_b);
  });
}

}  // namespace

void bind_results(nb::module_& module) {
  nb::class_<Curves>(module, "Curves")
      .def(
          "__init__",
          [](Curves* self, const CurveColumn& column, const Ids& ids, const std::string& crs,
             bool geo, const std::string& name, nb::handle stamps) {
            new (self) Curves(curves_from(column, ids, crs_from(crs, geo), name, stamps));
          },
          nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  // Each of the two is its vertices, its id, its name and its times.
  using Named = std::tuple<Vertices, std::string, std::string, Numbers>;
  nb::class_<Comparison>(module, "Comparison")
      .def("__init__",
           [](Comparison* self, const Named& a, const Named& b, const std::string& crs,
              const Options& options, double radius) {
             const Crs shared = crs_from(crs, options.geo);
             const auto own = [&](const Named& one) {
               const auto& [vertices, id, name, times] = one;
               return Curves(CurveColumn({view_of(vertices)},
                                         [&one](std::size_t) { return std::get<2>(one); }),
                             {id}, shared, name)
                   .with_times({{times.data(), times.data() + times.size()}});
             };
             new (self) Comparison{own(a), own(b), shared, options, radius};
           })
      .def("__init__", [](Comparison* self, const Curves& a, const Curves& b,
                          const Options& options, double radius) {
        new (self) Comparison{a, b, b.coordinate_system(), options, radius};
      });
  module.def("mean_leash", [](const Vertices& a, const Vertices& b, nb::handle found, bool geo) {
    const Matching matching = matching_from(found);
    return unlocked(
        [&] { return mean_leash(view_of(a), view_of(b), matching.leashes, {.geo = geo}); });
  });
  bind_tables(module);
  bind_pictures(module);
}

}  // namespace frechet::python
