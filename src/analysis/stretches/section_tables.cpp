// The tables of a diff's sections and of passes.
#include <frechet/stretches.hpp>

#include "core/fixes.hpp"
#include "core/table_builder.hpp"

namespace frechet {
namespace {

/// One curve's part of a section, as a row of its own.
struct NumberedPart {
  std::size_t number;
  std::size_t curve;
  Section section;

  [[nodiscard]] const Section::Part& part() const { return section.parts.at(curve); }
  [[nodiscard]] const char* letter() const { return curve == 0 ? "A" : "B"; }
};

const char* kind_of(const Section& section) { return detail::name_of(section.kind); }

detail::Period period_of(const Section::Part& part, const Curves& curve) {
  return detail::period_between(curve.times(0), part.start, part.end);
}

Table::Line line_of_part(const NumberedPart& one, const Comparison& asked) {
  return detail::line_between(one.letter() + std::to_string(one.number),
                              one.curve == 0 ? asked.a : asked.b, 0, one.part().start,
                              one.part().end, asked.options.geo);
}

Table table_of_parts(const std::vector<Section>& sections, const Comparison& asked) {
  std::vector<NumberedPart> parts;
  for (std::size_t k = 0; k < 2 * sections.size(); ++k) {
    if (const NumberedPart one{k / 2, k % 2, sections[k / 2]}; one.part().start != one.part().end) {
      parts.push_back(one);
    }
  }
  const std::array ids{detail::id_or_name(asked.a, 0), detail::id_or_name(asked.b, 0)};
  return detail::TableBuilder("parts", std::move(parts), asked.crs)
      .add("curve", &NumberedPart::letter)
      .add("section", &NumberedPart::number)
      .add("kind", [](const NumberedPart& one) { return kind_of(one.section); })
      .add("start", [](const NumberedPart& one) { return one.part().start; })
      .add("end", [](const NumberedPart& one) { return one.part().end; })
      .add_length("offset", [](const NumberedPart& one) { return one.part().offset; })
      .add_length("length", [](const NumberedPart& one) { return one.part().length; })
      .add_length("distance", [](const NumberedPart& one) { return one.section.distance; })
      .add("curve_id", [ids](const NumberedPart& one) { return ids.at(one.curve); })
      .add("cause", [](const NumberedPart& one) { return detail::name_of(one.section.cause); })
      .add_length("away", [](const NumberedPart& one) { return one.section.away; })
      .add_period([asked](const NumberedPart& one) {
        return period_of(one.part(), one.curve == 0 ? asked.a : asked.b);
      })
      .with_lines(
          [asked](const NumberedPart& one, std::size_t) { return line_of_part(one, asked); });
}

}  // namespace

Table table_of(const std::vector<Section>& sections, const Comparison& asked) {
  const Comparison rings = detail::with_rings(asked);
  detail::TableBuilder columns("sections", sections, rings.crs);
  columns.add("kind", kind_of);
  constexpr std::array curves{std::pair{0, "a_"}, std::pair{1, "b_"}};
  for (const auto& [k, prefix] : curves) {
    columns
        .add(prefix + std::string("start"), [side = k](auto& one) { return one.parts[side].start; })
        .add(prefix + std::string("end"), [side = k](auto& one) { return one.parts[side].end; });
  }
  for (const auto& [k, prefix] : curves) {
    columns
        .add_length(prefix + std::string("offset"),
                    [side = k](auto& one) { return one.parts[side].offset; })
        .add_length(prefix + std::string("length"),
                    [side = k](auto& one) { return one.parts[side].length; });
  }
  const auto line_of = [rings](const Section& one, std::size_t row) {
    // Where B skips a part of A, its own part is a mere dot on a map.
    const bool is_skipped = one.parts[1].length < one.parts[0].length / 100;
    return line_of_part({row, is_skipped ? 0U : 1U, one}, rings);
  };
  Table table =
      columns.add_length("distance", &Section::distance)
          .add("cause", [](const Section& one) { return detail::name_of(one.cause); })
          .add_length("away", &Section::away)
          .add_period([rings](const Section& one) { return period_of(one.parts[1], rings.b); })
          .with_lines(line_of);
  table.features = std::make_shared<const Table>(table_of_parts(sections, rings));
  return table;
}

Table table_of(const std::vector<Pass>& passes, const Comparison& asked) {
  const std::string track = detail::id_or_name(asked.b, 0);
  const auto line_of = [asked, track](const Pass& pass, std::size_t row) {
    return detail::line_between(track + "/" + std::to_string(row + 1), asked.b, 0, pass.start,
                                pass.end, asked.options.geo);
  };
  detail::TableBuilder columns("passes", passes, asked.crs);
  columns.add("start", &Pass::start).add("end", &Pass::end).add_length("distance", &Pass::distance);
  Table table = columns.with_lines(line_of);
  columns.add("curve", [asked](const Pass&) { return detail::id_or_name(asked.b, 0); });
  table.features = std::make_shared<const Table>(columns.with_lines(line_of));
  return table;
}

}  // namespace frechet
