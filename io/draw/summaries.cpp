#include "draw/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/dates.hpp"
#include "common/lengths.hpp"
#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {

std::string percentage(double share) {
  if (share > 0.995 && share < 1 - 1e-9) {
    return format_number(std::floor(share * 1000) / 10) + '%';
  }
  return share > 0 && share < 0.005 ? "under 1%" : format_number(std::round(share * 100)) + '%';
}

std::string headline_of(const Clusters& clusters, bool geo) {
  const Lengths lengths{geo};
  const auto [members, mean, largest] = clusters.overall();
  return counted(members.size(), "curve") + " in " + counted(clusters.centres.size(), "group") +
         ". From the centre: mean " + lengths.text(mean) + ", largest " + lengths.text(largest);
}

std::string headline_of(const Deviations& deviations, const Comparison& asked) {
  std::multiset<std::size_t> routes(deviations.routes.begin(), deviations.routes.end());
  routes.erase(Deviations::none);
  const auto count = [&](Cause cause) {
    return counted(
        static_cast<std::size_t>(std::ranges::count(deviations.places, cause, &Deviation::cause)),
        detail::name_of(cause));
  };
  return counted(routes.size(), "track") + " on " +
         counted(std::set(routes.begin(), routes.end()).size(), "route") + ", beyond " +
         Lengths{asked.options.geo}.text(asked.radius) + ": " + count(Cause::detour) + ", " +
         count(Cause::gap) + " and " + count(Cause::backtrack);
}

std::string summary_of(const Hotspot& hotspot, bool geo) {
  return counted(hotspot.tracks, "track") + ", " +
         (std::isnan(hotspot.seconds) ? "" : rough_duration(hotspot.seconds) + ", ") +
         Lengths{geo}.rough(hotspot.away) + " away";
}

std::string headline_of(const Snap& snap) {
  const Lengths lengths{snap.lines.geo()};
  double total = 0;
  for (const SnappedPath& path : snap.paths) {
    total += path.length;
  }
  const std::string tracks = counted(snap.tracks.size(), "track");
  return snap.paths.empty()
             ? tracks + " on no road"
             : tracks + " on " + counted(snap.passes.size(), "road") + ": " + lengths.rough(total) +
                   ", at a Fréchet distance of " + lengths.rough(snap.distance) + ", with " +
                   (snap.breaks.empty() ? "no break" : counted(snap.breaks.size(), "break"));
}

std::string summary_of(const Break& part, bool geo) {
  constexpr std::array causes{" off the network", " without a way", " the wrong way"};
  return Lengths{geo}.rough(part.length) + causes.at(static_cast<std::size_t>(part.cause));
}

DiffSummary::DiffSummary(const Diff& diff, const Comparison& comparison)
    : found(diff),
      asked(comparison),
      curves{asked.a[0], asked.b[0]},
      lengths{Odometer(curves[0], {asked.options.geo}).total(),
              Odometer(curves[1], {asked.options.geo}).total()},
      differences(detail::unmeasured_sections(diff, curves[0], curves[1], asked.options)) {
  bool was_shared = false;
  for (const Section& section : differences) {
    const bool is_shared = section.kind == Section::Kind::same;
    stretches += is_shared && !(was_shared && asked.options.closed) ? 1 : 0;
    if (!was_shared &&
        detail::is_crossing(section, curves[0], curves[1], asked.radius, asked.options.geo)) {
      crossings.push_back(section);
    }
    was_shared = is_shared;
  }
  if (asked.options.closed && stretches > 1 && was_shared &&
      differences[0].kind == Section::Kind::same) {
    --stretches;
  }
  // Curves that are within the radius from end to end do more than cross.
  crossings.resize(differences.size() > 1 ? crossings.size() : 0);
  std::erase_if(differences, [](const Section& one) { return one.kind == Section::Kind::same; });
  std::ranges::stable_sort(differences, std::greater(), &Section::length);
}

std::string DiffSummary::headline() const {
  const auto& [same, share] = found;
  const std::string shared =
      std::isinf(asked.radius) ? " shared"
                               : " shared within " + Lengths{asked.options.geo}.text(asked.radius);
  if (same.empty()) {
    return "Nothing" + shared;
  }
  if (crossings.size() == same.size()) {
    return "Nothing" + shared + " but " +
           (same.size() == 1 ? "a crossing" : counted(same.size(), "crossing"));
  }
  const auto [a, b] = lengths;
  const double both = a + b > 0 ? std::lerp(share[0], share[1], b / (a + b)) : 1;
  return percentage(both) + shared + ": " + percentage(share[0]) + " of A and " +
         percentage(share[1]) + " of B, in " +
         counted(stretches - std::min(crossings.size(), stretches), "stretch", "stretches") +
         (crossings.empty() ? "" : " and " + counted(crossings.size(), "crossing"));
}

std::vector<Section> DiffSummary::longest(std::size_t count) const {
  const auto first = std::span(differences).first(std::min(differences.size(), count));
  std::vector chosen(first.begin(), first.end());
  std::ranges::sort(chosen, {}, [](const Section& one) {
    return std::pair(one.parts[0].start, one.parts[1].start);
  });
  detail::find_causes(chosen, curves[0], curves[1], asked.radius, asked.options);
  return chosen;
}

std::vector<Section> DiffSummary::places(std::size_t count) const {
  std::vector<Section> joined;
  for (const Section& section : longest(count)) {
    if (joined.empty() || joined.back().cause != Cause::gap || section.cause != Cause::gap ||
        joined.back().parts[1].end.vertex != section.parts[1].start.vertex ||
        joined.back().parts[1].end.fraction == 0) {
      joined.push_back(section);
    } else {
      detail::extend(joined.back(), section);
    }
  }
  return joined;
}

}  // namespace frechet::io
