// What makes a path unlikely. A cost is minus the logarithm of a likelihood, and a path's is a sum:
// over its samples, of their offsets from it, and over the ways between them, of detours and turns.
//
// Lengths count in *noises*, the standard deviation of a fix's error along one axis, so the model
// has hardly a scale of its own. The numbers that say "fitted" are round ones near the least route
// mismatch on the 25 drives of the corpus whose numbers divide by four: see docs/networks.md. The
// others are choices, which the tests on a made-up town hold in place.
#pragma once

#include "network/graph/road_graph.hpp"

namespace frechet::detail {

struct CostModel {
  /// In metres: a map is seldom better than the first, and a track that is smooth is not on roads
  /// that are further than the second.
  static constexpr double least_noise = 5;
  static constexpr double most_bias = 15;
  /// In metres. A shorter track may just happen to lie near a road, so less is forgiven.
  static constexpr double telling_length = 1000;
  /// In metres and seconds. No road vehicle exceeds these.
  static constexpr double top_speed = 70;
  static constexpr double top_acceleration = 3;

  /// The fixes of one sample lie within so many noises of their mean.
  static constexpr double sample_radius = 3;
  /// Fitted. An offset has Student's distribution, whose long tail allows for errors of the map.
  static constexpr double offset_weight = 1.5;
  static constexpr double offset_tail = 2.5;
  /// Fitted. Samples this many noises apart have errors of their own.
  static constexpr double independent_step = 10;
  /// Fitted. Nearer ones have much the same error, so a change of offset costs this for each noise,
  /// and half as much over a step of so many noises.
  static constexpr double drift_weight = 0.4;
  static constexpr double drift_step = 80;
  /// Fitted. A detour costs 1 for each length of: so many noises, this share of the straight line,
  /// and so many metres for each second, up to `longest_wait` seconds.
  static constexpr double detour_noises = 5;
  static constexpr double detour_share = 0.06;
  static constexpr double detour_speed = 0.3;
  static constexpr double longest_wait = 120;
  /// Fitted. The cost of a right angle at a junction, and of going back along a link.
  static constexpr double right_angle = 0.9;
  static constexpr double u_turn = 4;
  /// Fitted. This share of the second is waived where the track itself plainly turns back.
  static constexpr double waived_share = 0.7;
  /// Fitted. After a long step, being off the network costs up to this much more than it does after
  /// a short one, as a way on roads would have turns.
  static constexpr double off_network_step = 7;
  /// Leaving it and coming back. Leaving out one sample costs less, and a suspect one still less.
  static constexpr double break_cost = 40;
  static constexpr double wild_cost = 16;
  static constexpr double suspect_cost = 8;
  static constexpr double suspect_ratio = 1.3;
  /// A state that costs this much more than the best is dropped.
  static constexpr double beam = 19;

  /// The length that stands for a metre.
  [[nodiscard]] static double metre_of(const RoadGraph& graph) {
    // The links of real networks are longer, as a rule. In the plane, shorter ones show that the
    // unit is larger. So does a metre that is lost in the rounding of the coordinates.
    constexpr double usual_link = 50;
    constexpr double least_share = 1e-9;
    const double scaled = graph.usual_link / usual_link;
    const bool has_other_unit = scaled < 1 || least_share * graph.surface.magnitude() > 1 ||
                                !graph.surface.scale().is_identity();
    return !graph.surface.geo() && scaled > 0 && has_other_unit ? scaled : 1;
  }

  /// How much the offset of a sample counts, if the next ones are this far from it.
  [[nodiscard]] double weight(double step) const {
    return std::min(std::max(step / noise, sample_radius) / independent_step, 1.0);
  }

  [[nodiscard]] double offset(double distance) const {
    return offset_weight * std::log1p(square(distance / noise) / offset_tail);
  }

  /// Being off the network costs as much as this offset. It is 60 m for most tracks, since that
  /// allows for the errors of maps, and these do not grow with a track's noise.
  [[nodiscard]] double off_distance() const {
    return std::max(12 * std::min(noise, least_noise * metre), 5 * noise);
  }

  /// No road that is further from a sample is tried.
  [[nodiscard]] double reach() const { return off_distance() * 5 / 3; }

  /// For a sample that is off the network, after a step of this length.
  [[nodiscard]] double being_off(double step) const {
    return weight(step) * offset(off_distance()) + off_network_step * (1 - correlation(step));
  }

  /// How much of their errors two samples share, from 0 to 1.
  [[nodiscard]] double correlation(double step) const {
    return 1 / (1 + square(step / noise / drift_step));
  }

  /// For a `change` of the vector from the path to the sample, over a step of this length.
  [[nodiscard]] double drift(double change, double step) const {
    return drift_weight * change / noise * correlation(step);
  }

  /// For each unit by which a way is longer than the straight `step`.
  [[nodiscard]] double detour_rate(double step, double seconds) const {
    return 1 / (detour_noises * noise + detour_share * step +
                detour_speed * metre * std::clamp(seconds, 0.0, longest_wait));
  }

  /// No way is longer than a vehicle can go in the time, or than two of the track's own steps.
  [[nodiscard]] double longest_way(double step, double seconds) const {
    constexpr double steps = 2;
    return std::max(steps * step + reach(), top_speed * metre * seconds);
  }

  /// A U-turn at a sample, from which the track leads along these vectors to its neighbours.
  [[nodiscard]] double turning_back(const Vector3& back, const Vector3& onward) const {
    const double shorter = std::min(gap_between(back, {}), gap_between(onward, {}));
    const double cosine = inner_product(heading_between({}, back), heading_between({}, onward));
    return u_turn * (1 - waived_share * std::max(cosine, 0.0) * shorter / (shorter + least_jump()));
  }

  /// A smaller step may be noise.
  [[nodiscard]] double least_jump() const { return 2 * sample_radius * noise; }

  /// From a link that a junction leaves in one heading, to one that it leaves in another. A road
  /// that is stored once for each direction has its U-turns here too.
  [[nodiscard]] static double turn(const Heading& back, const Heading& onward) {
    constexpr double same_line = 0.9999;
    const double cosine = back[0] * onward[0] + back[1] * onward[1] + back[2] * onward[2];
    return cosine > same_line ? u_turn : right_angle * (1 + cosine);
  }

  double noise;
  double metre;
};

}  // namespace frechet::detail
