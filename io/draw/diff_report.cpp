#include "draw/diff_report.hpp"

#include <algorithm>

#include "common/dates.hpp"
#include "common/lengths.hpp"

namespace frechet::io {
namespace {

/// How long a stretch of B is, and how long it takes: "494 m (1.2 min)".
std::string extent_of(const DiffSummary& summary, const Odometer& along, Position start,
                      Position end) {
  const auto times = summary.asked.b.times(0);
  const double seconds = time_at(times, end) - time_at(times, start);
  return Lengths{summary.asked.options.geo}.rough(along.at(end) - along.at(start)) +
         (seconds >= 0 ? " (" + rough_duration(seconds) + ")" : "");
}

std::string sentence_on(const Section& section, const DiffSummary& summary, const Odometer& along) {
  const Lengths lengths{summary.asked.options.geo};
  const auto& [a, b] = section.parts;
  // What is shorter than this says more about the radius than about the curves.
  const double trifle = summary.asked.radius / 4;
  const std::string start = lengths.place(a.offset) + " of A";
  const std::string end = lengths.place(a.offset + a.length) + " of A";
  const auto [first, last] = section.cause == Cause::gap ? detail::between_fixes(b.start, b.end)
                                                         : std::pair(b.start, b.end);
  const std::string event =
      section.cause == Cause::none
          ? ""
          : "a " + std::string(detail::name_of(section.cause)) + " of " +
                extent_of(summary, along, first, last) +
                (section.cause == Cause::detour ? ", up to " + lengths.rough(section.away) + " away"
                                                : "");
  if (section.kind == Section::Kind::same) {
    return "B crosses A at " + lengths.place(a.offset + a.length / 2);
  }
  if (section.kind == Section::Kind::before) {
    return event.empty() ? "B starts at " + end : "B joins at " + end + " after " + event;
  }
  if (section.kind == Section::Kind::after) {
    return event.empty()
               ? "B ends at " + start + ", " + lengths.rough(a.length) + " short of its end"
               : "B ends, from " + start + ", with " + event;
  }
  if (event.empty()) {
    return "B skips " + lengths.rough(a.length) + " at " + start;
  }
  const char* verb = section.cause == Cause::gap ? ", and passes over " : ", and misses ";
  return "At " + start + ", B has " + event +
         (a.length <= trifle ? "" : verb + lengths.rough(a.length) + " of A");
}

bool is_loop(CurveView curve, double radius, bool geo) {
  return within({curve[0], curve.dimension()}, {curve[curve.size() - 1], curve.dimension()},
                2 * radius, {.geo = geo});
}

}  // namespace

Findings findings_of(const DiffSummary& summary, std::size_t most) {
  if (summary.found.same.empty()) {
    return {};
  }
  // Where the curves only cross, all else about them is a difference and needs no words.
  const bool only_crosses = summary.crossings.size() == summary.found.same.size();
  std::vector<Section> told = summary.places(only_crosses ? 0 : most);
  for (const Section& crossing :
       std::span(summary.crossings).first(std::min(summary.crossings.size(), most))) {
    // The line of a gap may cross A anywhere.
    const auto holds_it = [&](const Section& one) {
      return one.parts[1].start < crossing.parts[1].start &&
             crossing.parts[1].end < one.parts[1].end;
    };
    told.insert(told.end(), std::ranges::any_of(told, holds_it) ? 0 : 1, crossing);
  }
  std::ranges::stable_sort(
      told, {}, [](const Section& one) { return one.parts[0].offset + one.parts[0].length / 2; });
  const Odometer along(summary.curves[1], {summary.asked.options.geo});
  Findings findings;
  for (const Section& section : told) {
    findings.told.push_back({section, sentence_on(section, summary, along)});
  }
  findings.untold = only_crosses ? 0 : std::max(summary.differences.size(), most) - most;
  return findings;
}

std::optional<Hint> hint_on(const DiffSummary& summary) {
  const auto& share = summary.found.share;
  const auto [a, b] = summary.curves;
  const double radius = summary.asked.radius;
  const Options options{.geo = summary.asked.options.geo};
  if (summary.lengths[1] > 1.5 * summary.lengths[0] && summary.lengths[0] > 4 * radius) {
    if (const std::size_t count = passes(a, b, radius, options).size(); count > 1) {
      return Hint{.kind = Hint::Kind::laps, .passes = count};
    }
  }
  if (!summary.asked.options.closed && std::max(share[0], share[1]) < 0.9 &&
      is_loop(a, radius, options.geo) && is_loop(b, radius, options.geo)) {
    const auto turned = diff(a, b, radius, {.geo = options.geo, .closed = true}).share;
    if (turned[1] > share[1] + 0.05) {
      return Hint{.kind = Hint::Kind::loops, .share = turned[1]};
    }
  }
  if (std::max(share[0], share[1]) < 0.25) {
    const std::vector<double> backwards = subcurve(b, {b.size() - 1, 0}, {});
    const auto other = diff(a, {backwards, b.dimension()}, radius, options).share;
    if (std::max(other[0], other[1]) > 0.5) {
      return Hint{.kind = Hint::Kind::backwards, .share = other[1]};
    }
  }
  return std::nullopt;
}

}  // namespace frechet::io
