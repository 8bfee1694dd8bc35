// Deviations: a diff of each track with its route, and a row with a cause for each place where
// they part.
#include <frechet/tracks.hpp>
#include <unordered_map>

#include "analysis/tracks/route_choice.hpp"
#include "analysis/tracks/wording.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"

namespace frechet {
namespace detail {
namespace {

/// The route that a pairing gives each track, or none.
std::vector<std::size_t> paired_routes(const Curves& routes, const Curves& tracks,
                                       const Pairing& pairing) {
  std::unordered_map<std::string_view, std::size_t> known;
  // A route from a folder has its file in its id, which a pairing need not give.
  for (const bool whole : {true, false}) {
    for (std::size_t k = 0; k < routes.size(); ++k) {
      const std::string_view id = routes.id(k);
      if (routes[k].size() > 0) {
        known.try_emplace(whole ? id : id.substr(id.find('#') + 1), k);
      }
    }
  }
  std::vector<std::size_t> found(tracks.size(), Deviations::none);
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    const std::string_view id = tracks.id(k);
    auto pair = pairing.find(id);
    for (std::size_t start = 0; pair == pairing.end() && start < id.size();) {
      const std::size_t end = std::min(id.find_first_of("/#", start), id.size());
      pair = pairing.find(id.substr(start, end - start));
      start = end + 1;
    }
    if (pair == pairing.end()) {
      continue;
    }
    if (!known.contains(pair->second)) {
      throw std::invalid_argument("the pairing gives the track " + quoted_id(tracks, k) +
                                  " the route " + quoted_id(pair->second) + ", which is not in " +
                                  routes.name());
    }
    found[k] = known[pair->second];
  }
  if (tracks.size() > 0 && std::ranges::count(found, Deviations::none) == std::ssize(found)) {
    throw std::invalid_argument(
        "the pairing has none of the tracks' ids, such as " + quoted_id(tracks, 0) +
        (pairing.empty() ? "" : ". Its own are such as " + quoted_id(pairing.begin()->first)));
  }
  return found;
}

bool has_fix(const Section::Part& part) {
  return part.start.fraction == 0 || part.start.vertex < part.end.vertex;
}

/// Whether two differences are one place, in spite of the shared section between them. That may
/// be a crossing, or a piece of one long edge that happens to run along the route.
bool are_one_place(const Section& first, const Section& between, const Section& second,
                   double radius) {
  // A line that crosses another at 30 degrees shares about this many radii of it.
  constexpr double crossing_radii = 4;
  const bool is_short = between.parts[0].length <= crossing_radii * radius;
  const bool is_alike = first.cause == second.cause;
  return has_fix(between.parts[1]) ? is_short && is_alike && first.cause != Cause::gap
                                   : is_short || is_alike;
}

/// The sections that have a cause, with those of one place joined.
std::vector<Section> differences_in(std::vector<Section> sections, const Route& route,
                                    const PreparedCurve& curve, CurveView track, const Fixes& fixes,
                                    double radius, const Options& options) {
  WorkCounter work(options.poll, track.dimension());
  std::vector<Section> found;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    Section& section = sections[k];
    route.explain(section, track, fixes, work);
    if (section.cause != Cause::none && section.cause != Cause::detour) {
      // A diff seeks length, and may part curves that could have gone on together.
      const std::vector<double> around =
          subcurve(track, sections[k - (k > 0 ? 1 : 0)].parts[1].start,
                   sections[std::min(k + 1, sections.size() - 1)].parts[1].end, {options.geo});
      const Options part{.geo = options.geo, .poll = options.poll, .partial = true};
      const bool fits = within(PreparedCurve({around, track.dimension()}), curve, radius, part);
      section.cause = fits ? Cause::none : section.cause;
    }
    if (section.cause == Cause::none) {
      continue;
    }
    const bool follows = k >= 2 && !found.empty() && sections[k - 2].cause != Cause::none;
    if (follows && are_one_place(sections[k - 2], sections[k - 1], section, radius)) {
      extend(found.back(), section);
    } else {
      found.push_back(section);
    }
  }
  return found;
}

std::vector<Deviation> places_on(const Curves& tracks, std::size_t index, Followed& followed,
                                 const RouteSet& routes, double radius, const Options& options) {
  const Route& route = routes[followed.route];
  const CurveView track = tracks[index];
  const Fixes fixes(track, options.geo, tracks.name(index));
  const Odometer along(track, {options.geo});
  WorkCounter work(options.poll, track.dimension());
  const std::vector<Section> all =
      differences_in(std::move(followed.sections), route, routes.curve(followed.route), track,
                     fixes, radius, options);
  std::vector<Deviation> found;
  for (const Section& section : all) {
    auto [on_route, part] = section.parts;
    if (section.cause == Cause::gap) {
      // The times between two fixes are not known, so it takes in all of the outage.
      const auto [first, last] = between_fixes(part.start, part.end);
      part.start = found.empty() ? first : std::max(first, found.back().end);
      part.end = &section == &all.back() ? last : std::min(last, (&section)[1].parts[1].start);
    }
    // What the route has before the track joins it, or after it leaves, is not missed by a detour.
    if (section.kind == Section::Kind::before) {
      on_route.offset += std::exchange(on_route.length, 0);
    } else if (section.kind == Section::Kind::after) {
      on_route.length = 0;
    }
    const auto [start_time, seconds] = period_between(tracks.times(index), part.start, part.end);
    found.push_back({index, followed.route, section.cause, part.start, part.end, on_route.offset,
                     along.at(part.end) - along.at(part.start), route.farthest(part, fixes, work),
                     start_time, seconds, on_route.length, section.kind});
  }
  return found;
}

void add_notes(Deviations& found, const Curves& routes, const Curves& tracks,
               const std::vector<Followed>& followed) {
  using Remark = std::optional<std::string>;
  note_tracks(found.notes, tracks, "has routes that tie, or nearly",
              "have routes that tie, or nearly", [&](std::size_t k) {
                std::string remark = " gets " + quoted_id(routes, followed[k].route);
                for (const std::size_t other : followed[k].ties) {
                  remark +=
                      (other == followed[k].ties[0] ? ", not " : " or ") + quoted_id(routes, other);
                }
                return followed[k].ties.empty() ? Remark() : remark;
              });
  note_tracks(found.notes, tracks, "follows its route for under half of its length",
              "follow their routes for under half of their length", [&](std::size_t k) {
                const bool is_lost = 2 * followed[k].shared < followed[k].total;
                return is_lost ? " on " + quoted_id(routes, followed[k].route) : Remark();
              });
}

Deviations find_deviations(const Curves& routes, const Curves& tracks, double radius,
                           const std::vector<std::size_t>& given, Options options,
                           const Batch& batch) {
  check_usual_distance(options, "deviations");
  check_not_negative(radius, "the radius");
  options.geo = options.geo || routes.geo() || tracks.geo();
  const CurveColumn route_column = routes;
  const CurveColumn column = tracks;
  const RouteSet all(route_column, radius, options, batch);
  std::size_t first = 0;
  while (routes[first].size() == 0) {
    ++first;
  }
  for (const CurveColumn* side : {&route_column, &column}) {
    for (std::size_t k = 0; k < side->size() && !options.geo; ++k) {
      check_same_dimension(route_column, first, *side, k);
    }
  }
  std::vector<Followed> followed(tracks.size(), {Deviations::none});
  std::vector<std::vector<Deviation>> places(tracks.size());
  run_tasks(tracks.size(), options, batch, [&](std::size_t k, std::size_t end, const Options& own) {
    for (; k < end; ++k) {
      if (own.poll) {
        own.poll();
      }
      if (column[k].size() > 0) {
        const PreparedCurve track = column.prepare(k);
        followed[k] = given[k] == Deviations::none ? all.choose(track, own)
                                                   : all.compare(given[k], track, own);
        places[k] = places_on(tracks, k, followed[k], all, radius, own);
      }
    }
  });
  Deviations found;
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    found.places.insert(found.places.end(), places[k].begin(), places[k].end());
    found.routes.push_back(followed[k].route);
    found.ties.push_back(followed[k].ties);
  }
  add_notes(found, routes, tracks, followed);
  return found;
}

}  // namespace
}  // namespace detail

Deviations deviations(const Curves& routes, const Curves& tracks, double radius,
                      const Options& options, const Batch& batch) {
  return detail::find_deviations(routes, tracks, radius,
                                 std::vector(tracks.size(), Deviations::none), options, batch);
}

Deviations deviations(const Curves& routes, const Curves& tracks, double radius,
                      const Pairing& pairing, const Options& options, const Batch& batch) {
  const std::vector<std::size_t> given = detail::paired_routes(routes, tracks, pairing);
  Deviations found = detail::find_deviations(routes, tracks, radius, given, options, batch);
  detail::note_tracks(
      found.notes, tracks, "is not in the pairing, and gets the route that it follows",
      "are not in the pairing, and get the routes that they follow", [&](std::size_t k) {
        return given[k] == Deviations::none ? std::optional<std::string>("") : std::nullopt;
      });
  return found;
}

Table table_of(const Deviations& deviations, const Comparison& asked) {
  using detail::id_or_name;
  return detail::TableBuilder("deviations", deviations.places, asked.crs)
      .add("curve", [asked](const Deviation& one) { return id_or_name(asked.b, one.curve); })
      .add("route", [asked](const Deviation& one) { return id_or_name(asked.a, one.route); })
      .add("cause", [](const Deviation& one) { return detail::name_of(one.cause); })
      .add("start", &Deviation::start)
      .add("end", &Deviation::end)
      .add_length("offset", &Deviation::offset)
      .add_length("length", &Deviation::length)
      .add_length("away", &Deviation::away)
      .add_period(std::identity())
      .add_length("missed", &Deviation::missed)
      .add("kind", [](const Deviation& one) { return detail::name_of(one.kind); })
      .add("ties",
           [asked, ties = deviations.ties](const Deviation& one) {
             std::string ids;
             for (const std::size_t route : ties.at(one.curve)) {
               ids += (ids.empty() ? "" : ", ") + id_or_name(asked.a, route);
             }
             return ids;
           })
      .with_lines([asked](const Deviation& one, std::size_t row) {
        return detail::line_between(static_cast<std::int64_t>(row), asked.b, one.curve, one.start,
                                    one.end, asked.options.geo);
      });
}

}  // namespace frechet
