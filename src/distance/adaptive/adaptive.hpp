// The default method: a (1 + eps)-approximation of the continuous Fréchet distance, and its
// decider.
//
// Each stage raises a proved lower bound L, and seeks a matching within the target radius L (1 +
// eps). Filters settle most real pairs, and the quick search (quick_search.hpp) nearly all the
// rest. If that overruns a budget of O((n + m) / eps) cells, the safe core (safe_core.hpp) takes
// over, so the time is near-linear if either curve is c-packed. The method is this library's own:
// see docs/method.md and docs/time.md.
//
// The curves have the same dimension, and need no rescaling (see rounding.hpp).
#pragma once

#include <frechet/distance.hpp>
#include <vector>

#include "core/geometry/chord_tree.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

/// Puts the matching in `leashes`, which is empty, unless that is null. `budget_scale` scales the
/// quick search's budget, so that tests can reach the safe core. Zero also skips the filters, and
/// leaves only the Hausdorff bound and the greedy traversal before it.
[[nodiscard]] Result adaptive_distance(const ChordTree& p_tree, const ChordTree& q_tree, double eps,
                                       std::vector<Leash>* leashes, WorkCounter& work,
                                       double budget_scale = 1);

/// The same, from what is `known`: a certain lower bound, and the longest leash of a matching. If
/// that is within eps, the result has it and `leashes` stays empty.
[[nodiscard]] Result adaptive_refinement(const ChordTree& p_tree, const ChordTree& q_tree,
                                         double eps, const Result& known,
                                         std::vector<Leash>& leashes, WorkCounter& work);

[[nodiscard]] bool adaptive_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                                   WorkCounter& work, double budget_scale = 1);

}  // namespace frechet::detail
