// A path of arcs as a polyline, on which a *station* is a length from the start.
#pragma once

#include "network/snap/likeliest_path.hpp"

namespace frechet::detail {

class Course {
 public:
  /// A part of one segment. It runs against the segment if its fractions fall.
  struct Piece {
    Index segment;
    std::array<double, 2> fractions;
    /// At its start and its end.
    std::array<double, 2> stations;

    [[nodiscard]] double fraction_at(double station) const;
  };

  /// A piece that is no longer than `negligible` is left out, unless there is no other.
  Course(const RoadGraph& graph, std::span<const Leg> legs, double negligible);

  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  [[nodiscard]] double start() const { return pieces_.front().stations[0]; }
  [[nodiscard]] double end() const { return pieces_.back().stations[1]; }
  [[nodiscard]] bool has_length() const { return end() > start(); }
  [[nodiscard]] double station_of(const Anchor& anchor) const;
  /// The first that ends at the station or after it.
  [[nodiscard]] std::size_t piece_at(double station) const;

  [[nodiscard]] Vector3 point(const Piece& piece, double station) const;
  /// The length of the piece's road before the station.
  [[nodiscard]] double road_offset(const Piece& piece, double station) const;

  /// The station in a range that is nearest to the point. Of two that tie, as on a way out and
  /// back, it is the one nearer to `expected`.
  [[nodiscard]] double nearest(const Vector3& point, Interval range, double expected,
                               WorkCounter& work) const;

  /// Leaves only the part between two stations, which keep their values.
  void cut(Interval range);

 private:
  /// From the start of the arc's link, for a place that is `offset` from the arc's own start.
  [[nodiscard]] double along_link(Arc arc, double offset) const;
  [[nodiscard]] Index segment_at(Arc arc, double along) const;
  /// A place that is all but at a vertex is that vertex.
  [[nodiscard]] double fraction_of(Index segment, double along) const;
  void add(const Leg& leg);

  const RoadGraph& graph_;
  double negligible_;
  std::vector<Piece> pieces_;
  /// For each leg, the station that the start of its arc would have.
  std::vector<double> origins_;
};

}  // namespace frechet::detail
