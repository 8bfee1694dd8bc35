#include "reports.hpp"

#include <algorithm>
#include <iomanip>

#include "common/dates.hpp"
#include "common/lengths.hpp"
#include "common/text.hpp"
#include "draw/summaries.hpp"

namespace frechet::cli {
namespace {

/// How long a stretch of B is, and how long it takes: "494 m (1.2 min)".
std::string extent_of(const io::DiffSummary& summary, const Odometer& along, Position start,
                      Position end) {
  const auto times = summary.asked.b.times(0);
  const double seconds = time_at(times, end) - time_at(times, start);
  return io::Lengths{summary.asked.options.geo}.rough(along.at(end) - along.at(start)) +
         (seconds >= 0 ? " (" + io::rough_duration(seconds) + ")" : "");
}

std::string sentence_on(const Section& section, const io::DiffSummary& summary,
                        const Odometer& along) {
  const io::Lengths lengths{summary.asked.options.geo};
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

/// What would explain a poor agreement.
std::string hint_on(const io::DiffSummary& summary) {
  const auto& share = summary.found.share;
  const auto [a, b] = summary.curves;
  const double radius = summary.asked.radius;
  const Options options{.geo = summary.asked.options.geo};
  if (summary.lengths[1] > 1.5 * summary.lengths[0] && summary.lengths[0] > 4 * radius) {
    if (const std::size_t count = passes(a, b, radius, options).size(); count > 1) {
      return "B follows all of A " + std::to_string(count) +
             " times, and a diff counts A once: see frechet passes\n";
    }
  }
  if (!summary.asked.options.closed && std::max(share[0], share[1]) < 0.9 &&
      is_loop(a, radius, options.geo) && is_loop(b, radius, options.geo)) {
    const auto turned = diff(a, b, radius, {.geo = options.geo, .closed = true}).share;
    if (turned[1] > share[1] + 0.05) {
      return "Both are loops: with --closed, " + io::percentage(turned[1]) +
             " of B would be shared\n";
    }
  }
  if (std::max(share[0], share[1]) < 0.25) {
    const std::vector<double> backwards = subcurve(b, {b.size() - 1, 0}, {});
    const auto other = diff(a, {backwards, b.dimension()}, radius, options).share;
    if (std::max(other[0], other[1]) > 0.5) {
      return "B runs against A: backwards, " + io::percentage(other[1]) +
             " of it would be shared\n";
    }
  }
  return "";
}

}  // namespace

void write_report(std::ostream& out, const Diff& diff, const Comparison& asked) {
  constexpr std::size_t most_sentences = 12;
  const io::DiffSummary summary(diff, asked);
  const io::Lengths lengths{asked.options.geo};
  out << summary.headline() << "\nA: " << asked.a.name(0) << ", "
      << lengths.rough(summary.lengths[0]) << " long\nB: " << asked.b.name(0) << ", "
      << lengths.rough(summary.lengths[1]) << " long\n"
      << hint_on(summary);
  if (diff.same.empty()) {
    return;
  }
  // Where the curves only cross, all else about them is a difference and needs no words.
  const bool only_crosses = summary.crossings.size() == diff.same.size();
  std::vector<Section> told = summary.places(only_crosses ? 0 : most_sentences);
  for (const Section& crossing :
       std::span(summary.crossings).first(std::min(summary.crossings.size(), most_sentences))) {
    // The line of a gap may cross A anywhere.
    const auto holds_it = [&](const Section& one) {
      return one.parts[1].start < crossing.parts[1].start &&
             crossing.parts[1].end < one.parts[1].end;
    };
    told.insert(told.end(), std::ranges::any_of(told, holds_it) ? 0 : 1, crossing);
  }
  std::ranges::stable_sort(
      told, {}, [](const Section& one) { return one.parts[0].offset + one.parts[0].length / 2; });
  const Odometer along(asked.b[0], {lengths.geo});
  for (const Section& section : told) {
    out << sentence_on(section, summary, along) << '\n';
  }
  if (!only_crosses && summary.differences.size() > most_sentences) {
    out << "and " << io::counted(summary.differences.size() - most_sentences, "smaller difference")
        << " (--csv lists all)\n";
  }
}

void write_report(std::ostream& out, const Clusters& clusters, const Curves& curves) {
  constexpr std::size_t most_listed = 50;
  const io::Lengths lengths{curves.geo()};
  const auto line = [&](const auto& number, const auto& size, const std::string& mean,
                        const std::string& largest, const auto& vertices, const std::string& id) {
    out << std::setw(5) << number << std::setw(8) << size << ' ' << std::setw(10) << mean << ' '
        << std::setw(10) << largest << std::setw(10) << vertices << "  " << id << '\n';
  };
  out << io::headline_of(clusters, lengths.geo) << "\n\n";
  line("group", "curves", "mean", "largest", "vertices", "most typical");
  const std::vector<Group> groups = clusters.groups();
  const std::vector<Typical> typical_ones = typical(clusters, curves, most_listed);
  std::size_t left = curves.size();
  for (std::size_t k = 0; k < std::min(groups.size(), most_listed); ++k) {
    const auto& [members, mean, largest] = groups[k];
    line(k, members.size(), lengths.text(mean), lengths.text(largest),
         clusters.centres[k].view().size(), io::printable(curves.id(typical_ones[k].curve)));
    left -= members.size();
  }
  if (left > 0) {
    out << "and " << io::counted(left, "curve") << " in "
        << io::counted(groups.size() - most_listed, "more group") << " (--csv lists all)\n";
  }
}

}  // namespace frechet::cli
