#include "network/snap/course.hpp"

namespace frechet::detail {

double Course::Piece::fraction_at(double station) const {
  const double length = stations[1] - stations[0];
  const double share = length > 0 ? confine((station - stations[0]) / length, 0, 1) : 0;
  return std::lerp(fractions[0], fractions[1], share);
}

Course::Course(const RoadGraph& graph, std::span<const Leg> legs, double negligible)
    : graph_(graph), negligible_(negligible) {
  for (const Leg& leg : legs) {
    add(leg);
  }
  if (pieces_.empty()) {
    const double along = along_link(legs[0].arc, legs[0].from);
    const Index segment = segment_at(legs[0].arc, along);
    const double fraction = fraction_of(segment, along);
    pieces_.push_back({segment, {fraction, fraction}, {0, 0}});
  }
}

double Course::along_link(Arc arc, double offset) const {
  return std::max(runs_backwards(arc) ? graph_.length(arc) - offset : offset, 0.0);
}

Index Course::segment_at(Arc arc, double along) const {
  const Link& link = graph_.links[link_of(arc)];
  const Chains::Entry* all = graph_.entries.data();
  const Chains::Entry* after =
      std::ranges::upper_bound(all + link.first, all + link.last, along, {}, &Chains::Entry::along);
  return static_cast<Index>(after - all - 1);
}

double Course::fraction_of(Index segment, double along) const {
  const double part = along - graph_.along(segment);
  const double whole = graph_.along(segment + 1) - graph_.along(segment);
  if (part <= negligible_) {
    return 0;
  }
  return part >= whole - negligible_ ? 1 : part / whole;
}

void Course::add(const Leg& leg) {
  const bool backwards = runs_backwards(leg.arc);
  double station = pieces_.empty() ? 0 : end();
  origins_.push_back(station - leg.from);
  const double low = along_link(leg.arc, backwards ? leg.to : leg.from);
  const double high = std::max(along_link(leg.arc, backwards ? leg.from : leg.to), low);
  const Index first = segment_at(leg.arc, low);
  const Index last = segment_at(leg.arc, high);
  for (Index k = first; k <= last; ++k) {
    const Index segment = backwards ? last - (k - first) : k;
    const double whole = graph_.along(segment + 1) - graph_.along(segment);
    const double from = fraction_of(segment, backwards ? high : low);
    const double to = fraction_of(segment, backwards ? low : high);
    if (const double own = std::abs(to - from) * whole; own > negligible_) {
      pieces_.push_back({segment, {from, to}, {station, station + own}});
      station += own;
    }
  }
}

double Course::station_of(const Anchor& anchor) const {
  return confine(origins_[anchor.leg] + anchor.offset, 0, end());
}

std::size_t Course::piece_at(double station) const {
  const auto ends_before = [station](const Piece& piece) { return piece.stations[1] < station; };
  return std::partition_point(pieces_.begin(), pieces_.end() - 1, ends_before) - pieces_.begin();
}

Vector3 Course::point(const Piece& piece, double station) const {
  return graph_.point(piece.segment, piece.fraction_at(station));
}

double Course::road_offset(const Piece& piece, double station) const {
  const auto offsets = graph_.offsets(piece.segment);
  return std::lerp(offsets[0], offsets[1], piece.fraction_at(station));
}

double Course::nearest(const Vector3& point, Interval range, double expected,
                       WorkCounter& work) const {
  constexpr double tie_breaker = 1e-3;
  double best = range.low;
  double least = HUGE_VAL;
  for (std::size_t k = piece_at(range.low);
       k < pieces_.size() && pieces_[k].stations[0] <= range.high; ++k) {
    work.spend();
    const Piece& piece = pieces_[k];
    const double from = std::max(piece.stations[0], range.low);
    const double to = std::min(piece.stations[1], range.high);
    const Foot foot(point, this->point(piece, from), this->point(piece, to));
    const double station = std::lerp(from, to, foot.fraction);
    if (const double cost = foot.squared + tie_breaker * square(station - expected); cost < least) {
      least = cost;
      best = station;
    }
  }
  return best;
}

void Course::cut(Interval range) {
  const std::size_t last = piece_at(range.high - negligible_);
  const std::size_t first = std::min(piece_at(range.low + negligible_), last);
  const auto shorten = [](Piece& piece, std::size_t side, double station) {
    station = confine(station, piece.stations[0], piece.stations[1]);
    piece.fractions[side] = piece.fraction_at(station);
    piece.stations[side] = station;
  };
  shorten(pieces_[first], 0, range.low);
  shorten(pieces_[last], 1, range.high);
  pieces_.resize(last + 1);
  pieces_.erase(pieces_.begin(), pieces_.begin() + static_cast<std::ptrdiff_t>(first));
}

}  // namespace frechet::detail
