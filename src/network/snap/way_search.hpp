// The cheapest ways from some places on a network towards one point, by A* from all at once.
//
// A turn's cost depends on the arc before it, so the search labels arcs and not junctions. It
// keeps its labels in hash tables, and never looks beyond the cost that its caller allows.
#pragma once

#include "core/flat_map.hpp"
#include "network/snap/cost_model.hpp"

namespace frechet::detail {

class WaySearch {
 public:
  /// A way to the start of an arc.
  struct Way {
    Arc arc;
    /// The way to the arc before it, or none if that is the source's own.
    Index before;
    Index source;
    double cost;
    double length;
  };

  struct Goal {
    Vector3 point;
    /// The cost of a unit of length.
    double rate;
    double longest_way;
  };

  WaySearch(const RoadGraph& graph, WorkCounter& work) : graph_(graph), work_(work) {}

  void restart(const Goal& goal) {
    goal_ = goal;
    ways_.clear();
    queue_.clear();
    least_costs_.clear();
  }

  /// A place `offset` along an arc, which it costs so much to be at. No way is followed whose cost,
  /// with that of a straight line on to the goal, exceeds `limit`.
  void add_source(Index source, Arc arc, double offset, double cost, double limit) {
    leave({arc, no_index, source, cost, 0}, graph_.length(arc) - offset, no_index, limit);
  }

  /// The number of the next way that is the cheapest to its arc, or none.
  [[nodiscard]] Index next(double limit) {
    while (!queue_.empty() && -queue_.front().first <= limit) {
      std::ranges::pop_heap(queue_);
      const Index number = queue_.back().second;
      queue_.pop_back();
      if (const Way way = ways_[number]; way.cost <= *least_costs_.find(way.arc)) {
        leave(way, graph_.length(way.arc), number, limit);
        return number;
      }
    }
    return no_index;
  }

  [[nodiscard]] const Way& operator[](Index number) const { return ways_[number]; }

 private:
  /// Goes the `rest` of the way's arc, and into each that follows.
  void leave(const Way& way, double rest, Index number, double limit) {
    const Link& link = graph_.links[link_of(way.arc)];
    const bool backwards = runs_backwards(way.arc);
    const double cost = way.cost + rest * goal_.rate;
    const double ahead =
        gap_between(graph_.node_points[graph_.head(way.arc)], goal_.point) * goal_.rate;
    if (cost + ahead > limit || way.length + rest > goal_.longest_way) {
      return;
    }
    const std::span<const Arc> arcs = graph_.arcs_from(graph_.head(way.arc));
    work_.spend(arcs.size());
    for (const Arc arc : arcs) {
      const double total = cost + CostModel::turn(link.headings[backwards ? 0 : 1],
                                                  graph_.links[link_of(arc)].headings[arc % 2]);
      if (total + ahead > limit) {
        continue;
      }
      if (double& least = least_costs_.get(arc, HUGE_VAL); total < least) {
        least = total;
        queue_.emplace_back(-(total + ahead), static_cast<Index>(ways_.size()));
        std::ranges::push_heap(queue_);
        ways_.push_back({arc, number, way.source, total, way.length + rest});
      }
    }
  }

  const RoadGraph& graph_;
  WorkCounter& work_;
  Goal goal_{};
  std::vector<Way> ways_;
  /// A heap of ways, by minus their cost to the goal at the least.
  std::vector<std::pair<double, Index>> queue_;
  FlatMap<double> least_costs_;
};

}  // namespace frechet::detail
