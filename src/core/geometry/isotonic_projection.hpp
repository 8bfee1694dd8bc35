// Projects a run of vertices onto one edge in order, each as near as the order allows.
//
// This is isotonic regression by pooling adjacent violators. Each vertex goes to the foot of its
// perpendicular. Neighbours whose places would run backwards merge into a pool, which goes where
// its longest leash is shortest. Each vertex takes amortised constant time.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/space.hpp"

namespace frechet::detail {

class IsotonicProjection {
 public:
  struct Vertex {
    /// As a fraction of the edge.
    double foot;
    /// The squared distance from the edge's line, in squared lengths of the edge.
    double height;

    [[nodiscard]] double squared(double place) const { return height + square(place - foot); }
  };

  struct Pool {
    double place;
    std::size_t size;
    /// The two members whose leashes decide its place, one on each side. The others are forgotten,
    /// so a later merge may not be quite the best.
    Vertex behind;
    Vertex ahead;
  };

  void clear() { pools_.clear(); }

  void add(Vertex vertex) {
    Pool pool{vertex.foot, 1, vertex, vertex};
    while (!pools_.empty() && confine(pools_.back().place, 0, 1) > confine(pool.place, 0, 1)) {
      pool = merged(pools_.back(), pool);
      pools_.pop_back();
    }
    pools_.push_back(pool);
  }

  /// In order. A place may be beyond the ends of the edge.
  [[nodiscard]] const std::vector<Pool>& all() const { return pools_; }

 private:
  /// The best place for all members is the best place for some pair of them: the pair for which
  /// that leaves the longest leash.
  static Pool merged(const Pool& first, const Pool& second) {
    const std::array members{first.ahead, first.behind, second.ahead, second.behind};
    Pool pool{second.place, first.size + second.size, second.behind, first.ahead};
    double worst = -1;
    for (const Vertex& behind : members) {
      for (const Vertex& ahead : members) {
        if (const double gap = ahead.foot - behind.foot; gap > 0) {
          const double place =
              confine((ahead.foot + behind.foot + (ahead.height - behind.height) / gap) / 2,
                      behind.foot, ahead.foot);
          if (const double longest = std::max(ahead.squared(place), behind.squared(place));
              longest > worst) {
            worst = longest;
            pool = {place, pool.size, behind, ahead};
          }
        }
      }
    }
    return pool;
  }

  std::vector<Pool> pools_;
};

}  // namespace frechet::detail
