// Each function converts its arguments, calls the library, and only then writes its results.
#include <algorithm>
#include <cstdlib>
#include <frechet/frechet.hpp>

#include "arguments.hpp"
#include "status.hpp"

struct frechet_index {
  frechet::CurveIndex curves;
};

namespace frechet::c {
namespace {

static_assert(FRECHET_SAME == static_cast<int>(Section::Kind::same) &&
              FRECHET_APART == static_cast<int>(Section::Kind::apart) &&
              FRECHET_BEFORE == static_cast<int>(Section::Kind::before) &&
              FRECHET_AFTER == static_cast<int>(Section::Kind::after));
static_assert(FRECHET_NO_CAUSE == static_cast<int>(Cause::none) &&
              FRECHET_DETOUR == static_cast<int>(Cause::detour) &&
              FRECHET_GAP == static_cast<int>(Cause::gap) &&
              FRECHET_BACKTRACK == static_cast<int>(Cause::backtrack));

/// The arguments that all functions of two curves have.
struct Pair : Settings {
  Pair(const frechet_curve* first, const frechet_curve* second, const frechet_options* given)
      : Settings(given),
        p(prepared(first, "the first curve")),
        q(prepared(second, "the second curve")) {}

  PreparedCurve p;
  PreparedCurve q;
};

std::size_t for_c(std::size_t index) { return index; }
frechet_position for_c(Position position) { return {position.vertex, position.fraction}; }
frechet_leash for_c(const Leash& leash) { return {for_c(leash.p), for_c(leash.q), leash.length}; }
frechet_neighbour for_c(Neighbour found) { return {found.index, found.distance}; }
frechet_pass for_c(const Pass& pass) { return {for_c(pass.start), for_c(pass.end), pass.distance}; }

frechet_result for_c(const Result& result) {
  return {result.lower, result.distance, result.upper, for_c(result.longest)};
}

frechet_part for_c(const Section::Part& part) {
  return {for_c(part.start), for_c(part.end), part.offset, part.length};
}

frechet_section for_c(const Section& section) {
  return {static_cast<std::int32_t>(section.kind),
          static_cast<std::int32_t>(section.cause),
          for_c(section.parts[0]),
          for_c(section.parts[1]),
          section.distance,
          section.away};
}

/// Gives the caller an array for `frechet_free`.
template <class Item, class Own>
void hand_over(const std::vector<Own>& all, Item** array, std::size_t* count) {
  Item*& items = needed(array, "the result");
  std::size_t& size = needed(count, "the count");
  auto* made = all.empty() ? nullptr : static_cast<Item*>(std::calloc(all.size(), sizeof(Item)));
  if (made == nullptr && !all.empty()) {
    throw std::bad_alloc();
  }
  std::ranges::transform(all, made, [](const Own& one) { return for_c(one); });
  items = made;
  size = all.size();
}

void write_out(const std::vector<double>& values, double* result) {
  if (!values.empty()) {
    std::ranges::copy(values, &needed(result, "the result"));
  }
}

}  // namespace
}  // namespace frechet::c

using namespace frechet;
using namespace frechet::c;

const char* frechet_version() { return FRECHET_VERSION; }

void frechet_free(void* array) { std::free(array); }

frechet_status frechet_point_at(const frechet_curve* curve, const frechet_position* position,
                                const frechet_options* options, double* point) {
  return guarded([&] {
    const Options asked = Settings(options).options;
    const Strided<double> all = strided(curve, "the curve");
    const auto [vertex, fraction] = needed(position, "the position");
    // A ring's last edge leads back to its first vertex.
    const std::size_t size = all.rows() + (asked.closed && all.rows() > 0 ? 1 : 0);
    if (vertex >= size || (fraction != 0 && vertex + 1 == size)) {
      throw std::invalid_argument("the position is beyond the curve's last vertex");
    }
    // Only the position's edge is copied, so that the time does not grow with the curve.
    std::vector<double> edge;
    for (const std::size_t end : {vertex, vertex + 1}) {
      for (std::size_t axis = 0; axis < all.cols(); ++axis) {
        edge.push_back(
            all(static_cast<std::ptrdiff_t>(end % all.rows()), static_cast<std::ptrdiff_t>(axis)));
      }
    }
    write_out(point_at({edge, all.cols()}, {0, fraction}, {.geo = asked.geo}), point);
  });
}

frechet_status frechet_distance(const frechet_curve* p, const frechet_curve* q,
                                const frechet_options* options, frechet_result* result) {
  return guarded([&] {
    const Pair pair(p, q, options);
    needed(result, "the result") = for_c(distance(pair.p, pair.q, pair.options));
  });
}

frechet_status frechet_within(const frechet_curve* p, const frechet_curve* q, double radius,
                              const frechet_options* options, int32_t* within) {
  return guarded([&] {
    const Pair pair(p, q, options);
    needed(within, "the result") = frechet::within(pair.p, pair.q, radius, pair.options) ? 1 : 0;
  });
}

frechet_status frechet_matching(const frechet_curve* p, const frechet_curve* q,
                                const frechet_options* options, frechet_walk* walk) {
  return guarded([&] {
    const Pair pair(p, q, options);
    frechet_walk& out = needed(walk, "the result");
    const Matching found = matching(pair.p, pair.q, pair.options);
    hand_over(found.leashes, &out.leashes, &out.size);
    out.result = for_c(found.result);
    out.reversed = found.alignment().reversed ? 1 : 0;
  });
}

frechet_status frechet_matrix(const frechet_curve* curves, size_t count,
                              const frechet_options* options, double* distances) {
  return guarded([&] {
    const auto [asked, batch] = Settings(options);
    write_out(matrix(prepared(curves, count, "curve", asked.poll), asked, batch), distances);
  });
}

frechet_status frechet_cross_matrix(const frechet_curve* rows, size_t row_count,
                                    const frechet_curve* columns, size_t column_count,
                                    const frechet_options* options, double* distances) {
  return guarded([&] {
    const auto [asked, batch] = Settings(options);
    const auto left = prepared(rows, row_count, "row", asked.poll);
    write_out(matrix(left, prepared(columns, column_count, "column", asked.poll), asked, batch),
              distances);
  });
}

frechet_status frechet_index_new(const frechet_curve* curves, size_t count,
                                 const frechet_options* options, frechet_index** index) {
  return guarded([&] {
    const auto [asked, batch] = Settings(options);
    frechet_index*& out = needed(index, "the result");
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): `guarded` handles it
    out = new frechet_index{CurveIndex(copied(curves, count), asked, batch.threads)};
  });
}

void frechet_index_free(frechet_index* index) { delete index; }

frechet_status frechet_index_within(const frechet_index* index, const frechet_curve* query,
                                    double radius, size_t** indices, size_t* count) {
  return guarded([&] {
    const CurveIndex& curves = needed(index, "the index").curves;
    hand_over(curves.within(prepared(query, "the query"), radius), indices, count);
  });
}

frechet_status frechet_index_nearest(const frechet_index* index, const frechet_curve* query,
                                     size_t most, double radius, frechet_neighbour** neighbours,
                                     size_t* count) {
  return guarded([&] {
    const CurveIndex& curves = needed(index, "the index").curves;
    hand_over(curves.nearest(prepared(query, "the query"), {most, radius}), neighbours, count);
  });
}

frechet_status frechet_passes(const frechet_curve* a, const frechet_curve* b, double radius,
                              const frechet_options* options, frechet_pass** passes,
                              size_t* count) {
  return guarded([&] {
    const Pair pair(a, b, options);
    hand_over(frechet::passes(pair.p, pair.q, radius, pair.options), passes, count);
  });
}

frechet_status frechet_diff(const frechet_curve* a, const frechet_curve* b, double radius,
                            double min_length, const frechet_options* options,
                            frechet_sections* diff) {
  return guarded([&] {
    const Pair pair(a, b, options);
    frechet_sections& out = needed(diff, "the result");
    const Diff found = frechet::diff(pair.p, pair.q, radius, pair.options, min_length);
    hand_over(found.sections(pair.p.view(), pair.q.view(), radius, pair.options), &out.sections,
              &out.size);
    std::ranges::copy(found.share, out.share);
  });
}
