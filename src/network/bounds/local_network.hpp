// The links that one decision looks at, as straight edges between numbered vertices.
//
// A link is added when the sweep first comes to one of its ends. It is then simplified as a curve
// is (see simplification.hpp), and its smooth parts give way to chords (see chord_tree.hpp). So
// fine detail costs one pass, and not one for each fix.
#pragma once

#include <memory>

#include "core/flat_map.hpp"
#include "network/graph/road_graph.hpp"

namespace frechet::detail {

/// The points of each link, on the Earth with pieces that are as short as a query needs.
class LinkPoints {
 public:
  LinkPoints(const RoadGraph& graph, WorkCounter& work)
      : graph_(graph), work_(work), piece_(graph.longest_segment) {}

  /// From now on, no piece is longer.
  void shorten(double piece);
  /// It is good until the next call.
  [[nodiscard]] CurveView operator[](Index link);
  /// Of every link that it has given since.
  [[nodiscard]] Sag sag() const;

 private:
  const RoadGraph& graph_;
  WorkCounter& work_;
  double piece_;
  Sag worst_;
  std::vector<double> coordinates_;
  /// The links that have been lifted with shorter pieces than the graph has.
  FlatMap<Index> numbers_;
  std::vector<LiftedCurve> lifted_;
};

class LocalNetwork {
 public:
  struct Edge {
    Index from;
    Index to;
    bool is_oneway;
  };

  /// `mu` is that of the simplification.
  LocalNetwork(const RoadGraph& graph, LinkPoints& links, double mu, WorkCounter& work)
      : graph_(graph), links_(links), mu_(mu), work_(work) {}

  /// The numbers of a link's edges, which follow each other.
  SegmentRun edges_of(Index link);

  /// Calls `visit(edge, other_end)` for each edge that leads away from a vertex.
  template <class Visit>
  void each_exit(Index vertex, const Visit& visit) {
    const Vertex own = vertices_[vertex];
    if (own.junction == no_index) {
      visit(own.next_edge, edges_[own.next_edge].to);
      if (!edges_[own.next_edge].is_oneway) {
        visit(own.next_edge - 1, edges_[own.next_edge - 1].from);
      }
      return;
    }
    for (const Arc arc : graph_.arcs_from(own.junction)) {
      const SegmentRun run = edges_of(link_of(arc));
      runs_backwards(arc) ? visit(run.end - 1, edges_[run.end - 1].from)
                          : visit(run.first, edges_[run.first].to);
    }
  }

  [[nodiscard]] const Edge& edge(Index number) const { return edges_[number]; }
  [[nodiscard]] Point point(Index vertex) const { return vertices_[vertex].point.data(); }
  /// How far the simplification has moved any link so far, which is less than mu.
  [[nodiscard]] double error() const { return error_; }

 private:
  struct Vertex {
    Vector3 point;
    /// It is one of these two: a junction, or the start of an edge within a link.
    Index junction;
    Index next_edge;
  };

  const RoadGraph& graph_;
  LinkPoints& links_;
  double mu_;
  WorkCounter& work_;
  double error_ = 0;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  FlatMap<SegmentRun> runs_;
  FlatMap<Index> junctions_;
};

}  // namespace frechet::detail
