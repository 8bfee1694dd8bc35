#include "network/bounds/surface_sweep.hpp"

namespace frechet::detail {
namespace {

class SurfaceSweep {
 public:
  SurfaceSweep(LocalNetwork& network, WorkCounter& work) : network_(network), work_(work) {}

  void start(std::span<const Index> links, Point first, double radius) {
    for (const Index link : links) {
      const SegmentRun run = network_.edges_of(link);
      for (Index edge = run.first; edge < run.end; ++edge) {
        reached_.push_back({edge, 0});
      }
    }
    keep_free(first, radius);
  }

  [[nodiscard]] bool is_alive() const { return !reached_.empty(); }

  void cross_row(Edge step, double radius) {
    step_ = step;
    radius_ = radius;
    places_.clear();
    tried_.clear();
    const std::size_t count = reached_.size();
    for (Index k = 0; k < count; ++k) {
      const LocalNetwork::Edge edge = network_.edge(reached_[k].edge);
      places_.get(reached_[k].edge, k);
      arrive(edge.to, 0);
      if (!edge.is_oneway) {
        arrive(edge.from, 0);
      }
    }
    while (!queue_.empty()) {
      std::ranges::pop_heap(queue_);
      const double time = -queue_.back().first;
      const Index vertex = queue_.back().second;
      queue_.pop_back();
      network_.each_exit(vertex, [&](Index edge, Index other_end) {
        const Index place = places_.get(edge, static_cast<Index>(reached_.size()));
        reached_.resize(std::max<std::size_t>(reached_.size(), place + 1));
        reached_[place] = {edge, 0};
        arrive(other_end, time);
      });
    }
    keep_free(step.to, radius);
  }

 private:
  /// Its free part is reachable from the fraction `low` on. On a two-way edge, that is always 0.
  struct Reached {
    Index edge = 0;
    double low = 0;
  };

  /// From a cell that was entered at this fraction of the track's edge. Cells are entered in order
  /// of time, so the first arrival at a vertex is the earliest, and if it is too late then all are.
  void arrive(Index vertex, double time) {
    work_.spend();
    if (std::exchange(tried_.get(vertex, false), true)) {
      return;
    }
    const Interval free = space_.free_interval(network_.point(vertex), step_, radius_);
    if (const double earliest = std::max(time, free.low); earliest <= free.high) {
      queue_.emplace_back(-earliest, vertex);
      std::ranges::push_heap(queue_);
    }
  }

  void keep_free(Point fix, double radius) {
    work_.spend(reached_.size());
    std::size_t kept = 0;
    for (const Reached& one : reached_) {
      const LocalNetwork::Edge& edge = network_.edge(one.edge);
      const Interval free =
          space_.free_interval(fix, {network_.point(edge.from), network_.point(edge.to)}, radius);
      if (const double low = std::max(one.low, free.low); low <= free.high) {
        reached_[kept++] = {one.edge, edge.is_oneway ? low : 0};
      }
    }
    reached_.resize(kept);
  }

  LocalNetwork& network_;
  WorkCounter& work_;
  Space<3> space_{3};
  Edge step_{};
  double radius_ = 0;
  std::vector<Reached> reached_;
  /// For the current row: each edge's place in `reached_`, and the vertices that have been tried.
  FlatMap<Index> places_;
  FlatMap<bool> tried_;
  /// A heap of vertices, by minus the time at which they are reached.
  std::vector<std::pair<double, Index>> queue_;
};

}  // namespace

bool has_path_within(LocalNetwork& network, std::span<const Index> starts, const Polyline<3>& track,
                     double radius, std::span<const double> radii, WorkCounter& work) {
  const auto radius_of = [&](Index edge) {
    return radii.empty() ? radius : std::min(radii[edge], radius);
  };
  SurfaceSweep sweep(network, work);
  sweep.start(starts, track[0], radius_of(0));
  for (Index edge = 0; edge < track.last() && sweep.is_alive(); ++edge) {
    sweep.cross_row(track.edge(edge), radius_of(edge));
  }
  return sweep.is_alive();
}

}  // namespace frechet::detail
