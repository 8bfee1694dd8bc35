// The table of a join, or of distances row by row.
#include <cmath>
#include <frechet/collection.hpp>

#include "core/checks.hpp"
#include "core/parallel.hpp"
#include "core/table_builder.hpp"

namespace frechet {
namespace {

struct AlignedPair : NearPair {
  /// Where the options leave it open, and no curve is missing.
  std::optional<Alignment> alignment;
};

std::vector<AlignedPair> aligned_pairs(const std::vector<NearPair>& pairs, const Comparison& asked,
                                       const Batch& batch) {
  std::vector<AlignedPair> all;
  all.reserve(pairs.size());
  for (const NearPair& pair : pairs) {
    all.push_back({pair, {}});
  }
  Options quick = asked.options;
  quick.tight = false;
  const auto align = [&](std::size_t first, std::size_t end, const Options& own) {
    for (AlignedPair& pair : std::span(all).subspan(first, end - first)) {
      own.poll();
      if (!std::isnan(pair.distance)) {
        pair.alignment = matching(asked.a[pair.left], asked.b[pair.right], own).alignment();
      }
    }
  };
  if (!detail::is_end_to_end(quick)) {
    detail::run_tasks(all.size(), quick, batch, align);
  }
  return all;
}

}  // namespace

Table table_of(const std::vector<NearPair>& pairs, const Comparison& asked, const Batch& batch) {
  detail::TableBuilder columns("pairs", aligned_pairs(pairs, asked, batch), asked.crs);
  columns.add("left", [a = asked.a](const NearPair& pair) { return a.id(pair.left); })
      .add("right", [b = asked.b](const NearPair& pair) { return b.id(pair.right); })
      .add_length("distance", &NearPair::distance);
  const auto add_aligned = [&](const char* name, Table::Value (*field)(Alignment)) {
    columns.add(name, [field](const AlignedPair& pair) {
      return pair.alignment ? field(*pair.alignment) : Table::Value();
    });
  };
  if (asked.options.partial || asked.options.closed) {
    add_aligned("start", [](Alignment one) { return Table::Value(one.start.value()); });
    add_aligned("end", [](Alignment one) { return Table::Value(one.end.value()); });
  }
  if (asked.options.either_direction) {
    add_aligned("reversed", [](Alignment one) { return Table::Value(one.reversed); });
  }
  return columns.with_lines([asked](const AlignedPair& pair, std::size_t) {
    const std::string& id = asked.b.id(pair.right);
    return asked.options.partial && pair.alignment
               ? detail::line_between(id, asked.b, pair.right, pair.alignment->start,
                                      pair.alignment->end, asked.options.geo)
               : detail::whole_line(id, asked.b[pair.right]);
  });
}

}  // namespace frechet
