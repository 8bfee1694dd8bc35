#include "adaptive/adaptive.hpp"

#include "adaptive/safe_core.hpp"
#include "adaptive/search.hpp"
#include "geometry/recorder.hpp"

namespace frechet::detail {
namespace {

/// The cells that the search may spend: a constant times (n + m) / eps, which keeps the safe
/// core's bound, and no more than a few sweeps of the whole diagram.
std::uint64_t budget(const ChordTree& p, const ChordTree& q, double eps, double patience) {
  const auto n = static_cast<double>(p.curve().size());
  const auto m = static_cast<double>(q.curve().size());
  const double cells = (n + m) * 1024 + std::min((n + m) / eps, 8 * n * m);
  return static_cast<std::uint64_t>(std::min(patience * cells, 0x1p62));
}

/// A decision has no eps. It gets the budget of an approximation to this one.
constexpr double decision_eps = 1e-3;

/// Follows the trail down to the edges: all of it for a matching, and else only the parts that
/// could hold the longest leash, which is at least `lower`.
template <int Dim>
Leash record(const Chords<Dim>& p, const Chords<Dim>& q, const Trail& trail, double lower,
             double margin, std::vector<Leash>* leashes) {
  Recorder<Dim> recorder(p, q, leashes);
  const auto skip = [&](double bound) {
    return leashes == nullptr && (bound < lower || bound <= recorder.longest().length);
  };
  for (const Stride& stride : trail) {
    unfold(p, q, stride, margin, skip, recorder);
  }
  return recorder.longest();
}

}  // namespace

Result adaptive_distance(const ChordTree& p_tree, const ChordTree& q_tree, double eps,
                         std::vector<Leash>* leashes, Meter& meter, double patience) {
  return in_space(p_tree.curve().dimension(), [&](auto space) {
    const Chords p(space, p_tree);
    const Chords q(space, q_tree);
    const Tolerance tolerance{eps, rounding_margin(space, p_tree, q_tree)};
    Search search(p, q, tolerance, meter.spent() + budget(p_tree, q_tree, eps, patience), meter);
    const Verdict verdict = search.approximate();
    double lower = search.lower();
    Trail trail = search.take_trail();
    if (verdict == Verdict::over_budget) {
      trail = Trail();
      trail = SafeCore(p, q, meter).approximate(lower, tolerance);
    }
    return tolerance.result(
        lower, record(p, q, trail, lower - 2 * tolerance.margin, tolerance.margin, leashes));
  });
}

bool adaptive_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius, Meter& meter,
                     double patience) {
  return in_space(p_tree.curve().dimension(), [&](auto space) {
    const Chords p(space, p_tree);
    const Chords q(space, q_tree);
    const double margin = rounding_margin(space, p_tree, q_tree);
    const Verdict verdict =
        Search(p, q, {0, margin}, meter.spent() + budget(p_tree, q_tree, decision_eps, patience),
               meter)
            .decide(radius + margin);
    return verdict == Verdict::over_budget ? SafeCore(p, q, meter).within(radius + margin, margin)
                                           : verdict == Verdict::yes;
  });
}

}  // namespace frechet::detail
