// Theorem 7, the fuzzy decider: it says yes if the distance is a little below the radius, no if it
// is a little above, and either in between.
//
// It searches the layered graph, whose vertices are the candidates of layers.hpp and whose edges
// come from the oracle. Only the reachable part is built, and of that only the earliest candidate
// of each run: from it a walker can go on to any later one while Q waits. If P is c-packed, a layer
// has O(c / delta) runs, of two oracle queries each at most. docs/paper.md has the proof.
#pragma once

#include <cassert>
#include <cmath>
#include <vector>

#include "core/geometry/monotone_path.hpp"
#include "distance/layered/layers.hpp"

namespace frechet::detail {

/// What a decider has proved, before the allowance for rounding.
struct Bracket {
  double lower = 0;
  double upper = std::numeric_limits<double>::infinity();
};

template <int Dim>
class LayeredGraph {
 public:
  LayeredGraph(const IndexedCurve<Dim>& k, const Polyline<Dim>& q, double radius, double margin,
               WorkCounter& work)
      : k_(k),
        q_(q),
        radius_(radius),
        margin_(margin),
        // The oracle accepts every step that keeps within this.
        inner_(radius / (1 + k.delta()) - margin / 2),
        work_(work),
        layers_(k, inner_, k.delta() * radius, work) {}

  /// Whether a path leads from the start of K in the first layer to its end in the last.
  [[nodiscard]] bool has_path() {
    ++work_.stats().decisions;
    work_.stats().simplified_vertices = k_.curve().last() + 1;
    if (inner_ < 0 || end_distance<Dim>(k_.curve(), q_) > inner_) {
      return false;
    }
    Front front{{}};
    Front next;
    for (Index layer = 1; layer <= q_.last() && !front.empty(); ++layer) {
      advance(front, layer, next);
      front.swap(next);
    }
    return !front.empty();
  }

  /// The bounds on the distance of P and Q that follow from the answer of `has_path`. With K within
  /// delta r of P, they are those of the theorem.
  [[nodiscard]] Bracket proves(bool path) const {
    if (path) {
      return {.upper = radius_ + k_.error()};
    }
    return {.lower =
                radius_ * (1 - 2 * k_.delta()) - std::max(k_.error(), 2 * k_.delta() * radius_)};
  }

  /// Calls `emit(Location on_p, Location on_q)` along the matching of a path. There must be one.
  template <class Emit>
  void follow(Emit& emit) {
    auto on_originals = filling_gaps(std::ref(emit));
    follow_path<Dim>(k_.curve(), q_, path(), radius_ + margin_ / 2,
                     [&](Location on_k, Location on_q) {
                       on_originals(k_.simplification().original(on_k), on_q);
                     });
  }

 private:
  /// A reachable candidate, and the one in the front before that leads to it.
  struct Reached {
    Location location;
    std::size_t parent = 0;
  };
  using Front = std::vector<Reached>;

  /// Fills `next` with the candidates of `layer` that `front`, which is not empty, leads to.
  void advance(const Front& front, Index layer, Front& next) {
    assert(!front.empty());
    const Edge segment = q_.edge(layer - 1);
    next.clear();
    const auto try_step = [&](std::size_t parent, Location to) {
      ++work_.stats().oracle_queries;
      const bool is_edge =
          k_.oracle().within({front[parent].location, to, segment, margin_ / 8}, radius_, work_);
      if (is_edge) {
        next.push_back({to, parent});
      }
      return is_edge;
    };
    if (layer == q_.last()) {
      ++work_.stats().candidates;
      try_step(front.size() - 1, k_.curve().end());
      return;
    }
    std::size_t ahead = 0;
    for (const CandidateRun& run : layers_.around(segment.to, front[0].location.edge)) {
      ++work_.stats().candidates;
      while (ahead < front.size() && front[ahead].location <= run.first) {
        ++ahead;
      }
      // The latest candidate behind the run is the best way to its start. Failing that, the first
      // one inside it stays in place.
      if (!(ahead > 0 && try_step(ahead - 1, run.first)) && ahead < front.size() &&
          front[ahead].location <= run.last) {
        try_step(ahead, front[ahead].location);
      }
    }
  }

  /// The fronts of some layers, end to end.
  struct Fronts {
    std::vector<Reached> all;
    std::vector<std::size_t> starts;
  };

  /// Those from `front`, which is of the layer `first`, up to that of `last`.
  Fronts fronts_from(Front front, Index first, Index last) {
    Fronts fronts{front, {0}};
    for (Front next; first < last; front.swap(next)) {
      advance(front, ++first, next);
      fronts.starts.push_back(fronts.all.size());
      fronts.all.insert(fronts.all.end(), next.begin(), next.end());
    }
    return fronts;
  }

  /// Keeping every front could take more than linear memory. So the layers form blocks of sqrt(m),
  /// and once a few candidates a layer are kept, a block keeps only its first front. The others are
  /// then built again on the way back.
  std::vector<Crossing> path() {
    constexpr std::size_t kept_a_layer = 2;
    const auto size = static_cast<Index>(std::ceil(std::sqrt(q_.last())));
    const auto end_of = [&](Index first) { return std::min(first + size, q_.last()); };
    std::vector<Fronts> blocks;
    std::size_t kept = 0;
    Front front{{}};
    for (Index first = 0; first < q_.last(); first += size) {
      Fronts block = fronts_from(front, first, end_of(first));
      Front last(block.all.begin() + static_cast<std::ptrdiff_t>(block.starts.back()),
                 block.all.end());
      kept += block.all.size();
      blocks.push_back(kept <= kept_a_layer * q_.last() ? std::move(block) : Fronts{front, {}});
      front = std::move(last);
    }
    std::vector<Crossing> crossings(std::size_t{q_.last()} + 1);
    for (std::size_t chosen = 0; !blocks.empty(); blocks.pop_back()) {
      const auto first = static_cast<Index>((blocks.size() - 1) * size);
      Fronts& block = blocks.back();
      if (block.starts.empty()) {
        block = fronts_from(block.all, first, end_of(first));
      }
      for (Index k = end_of(first) - first; k > 0; --k) {
        const Reached& reached = block.all.at(block.starts[k] + chosen);
        crossings[first + k] = {first + k, reached.location};
        chosen = reached.parent;
      }
    }
    return crossings;
  }

  const IndexedCurve<Dim>& k_;
  Polyline<Dim> q_;
  double radius_;
  double margin_;
  double inner_;
  WorkCounter& work_;
  Layers<Dim> layers_;
};

}  // namespace frechet::detail
