#include "sections.hpp"

#include <algorithm>
#include <iterator>

namespace frechet::cli {

Sections::Sections(const InputPair& pair, double within, const Options& options)
    : curves(pair), radius(within), geo(options.geo) {
  const CurveView a = curves.a.view();
  const CurveView b = curves.b.view();
  found = diff(PreparedCurve(a, curves.a.name), PreparedCurve(b, curves.b.name), radius, options);
  const std::array along{Odometer(a, {geo}), Odometer(b, {geo})};
  lengths = {along[0].total(), along[1].total()};
  std::array<Position, 2> reached{};
  const auto add = [&](Section::Kind kind, std::array<Position, 2> ends) {
    Section section{kind, {}};
    for (std::size_t k = 0; k < ends.size(); ++k) {
      const double offset = along[k].at(reached[k]);
      section.parts[k] = {reached[k], ends[k], offset, along[k].at(ends[k]) - offset};
    }
    const bool is_same = kind == Section::Kind::same;
    if (is_same || section.size() > 0 || found.same.empty()) {
      Options measure = options;
      measure.partial = kind == Section::Kind::before || kind == Section::Kind::after;
      section.distance = distance({subcurve(b, reached[1], ends[1], {geo}), b.dimension()},
                                  {subcurve(a, reached[0], ends[0], {geo}), a.dimension()}, measure)
                             .distance;
      // A shared stretch is within the radius, so any excess is the approximation's.
      section.distance = is_same ? std::min(section.distance, radius) : section.distance;
      all.push_back(section);
    }
    reached = ends;
  };
  for (const StretchPair& same : found.same) {
    add(all.empty() ? Section::Kind::before : Section::Kind::apart, {same.a_start, same.b_start});
    add(Section::Kind::same, {same.a_end, same.b_end});
  }
  add(all.empty() ? Section::Kind::apart : Section::Kind::after,
      {{{a.size() - 1, 0}, {b.size() - 1, 0}}});
}

std::vector<Section> Sections::largest_differences(std::size_t count) const {
  std::vector<Section> chosen;
  std::ranges::copy_if(all, std::back_inserter(chosen),
                       [](const Section& one) { return one.kind != Section::Kind::same; });
  std::ranges::stable_sort(chosen, std::greater(), &Section::size);
  chosen.resize(std::min(chosen.size(), count));
  std::ranges::sort(chosen, {}, [](const Section& one) {
    return std::pair(one.parts[0].start, one.parts[1].start);
  });
  return chosen;
}

}  // namespace frechet::cli
