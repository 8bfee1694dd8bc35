#include "core/geo/geodesic.hpp"

#include <cassert>
#include <cmath>

namespace frechet::detail {
namespace {

constexpr double second_eccentricity_squared = 1 / ((1 - flattening) * (1 - flattening)) - 1;
/// The iteration stops at this change of longitude, in radians, which is 6 nm on the ground.
constexpr double settled = 1e-15;

Vector3 turned_east(const Vector3& v, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return {c * v[0] - s * v[1], s * v[0] + c * v[1], v[2]};
}

/// Length on the ellipsoid for each radian on the sphere, in polar radii, at height `z`.
double stretch(double z) { return std::sqrt(1 + second_eccentricity_squared * z * z); }

}  // namespace

bool Geodesic::is_ambiguous(const Vector3& from, const Vector3& to) {
  constexpr double cos_178_degrees = -0.99939083;
  return dot(from, to) < cos_178_degrees;
}

Geodesic::Geodesic(const Vector3& from, const Vector3& to) : from_(from) {
  assert(!is_ambiguous(from, to));
  // A round divides the error by 3 at worst, so about 30 reach `settled`.
  constexpr int most_iterations = 100;
  // A fixed-point iteration: the great circle must aim east of `to` by its own lag. A round usually
  // divides the error by 300, the inverse of the flattening.
  double lag = 0;
  for (int round = 0; round < most_iterations; ++round) {
    aim_at(turned_east(to, lag));
    const Integrals whole = integrate(angle_);
    length_ = whole.length;
    // Towards the antipodes, an error at the end is 1 / sine times as large in the middle.
    if (std::abs(whole.lag - lag) < settled * (angle_ > 2 ? std::sin(angle_) : 1)) {
      break;
    }
    lag = whole.lag;
  }
}

void Geodesic::aim_at(const Vector3& target) {
  // Subtracts the start or its antipode, whichever is nearer, since a short difference rounds less.
  const double side = dot(target, from_) < 0 ? -1 : 1;
  const Vector3 way{target[0] - side * from_[0], target[1] - side * from_[1],
                    target[2] - side * from_[2]};
  const double inward = dot(way, from_);
  heading_ = {way[0] - inward * from_[0], way[1] - inward * from_[1], way[2] - inward * from_[2]};
  const double sine = std::sqrt(dot(heading_, heading_));
  angle_ = std::atan2(sine, side + inward);
  for (double& x : heading_) {
    x = sine > 0 ? x / sine : 0;
  }
}

Vector3 Geodesic::on_circle(double angle) const {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return {c * from_[0] + s * heading_[0], c * from_[1] + s * heading_[1],
          c * from_[2] + s * heading_[2]};
}

Geodesic::Integrals Geodesic::rates_at(double angle) const {
  const double rate = stretch(std::cos(angle) * from_[2] + std::sin(angle) * heading_[2]);
  const double clairaut = from_[0] * heading_[1] - from_[1] * heading_[0];
  return {polar_radius * rate,
          flattening * clairaut * (2 - flattening) / (1 + (1 - flattening) * rate)};
}

Geodesic::Integrals Geodesic::integrate(double angle) const {
  // Five-point Gauss-Legendre, on panels of half a radian at most. The integrands vary by 0.3%.
  constexpr std::array<std::array<double, 2>, 5> rule{{{-0.9061798459386640, 0.2369268850561891},
                                                       {-0.5384693101056831, 0.4786286704993665},
                                                       {0, 128.0 / 225},
                                                       {0.5384693101056831, 0.4786286704993665},
                                                       {0.9061798459386640, 0.2369268850561891}}};
  const int panels = 1 + static_cast<int>(2 * angle);
  const double half = angle / (2 * panels);
  Integrals sums;
  for (int panel = 0; panel < panels; ++panel) {
    for (const auto& [node, weight] : rule) {
      const Integrals rates = rates_at(half * (2 * panel + 1 + node));
      sums.length += weight * rates.length;
      sums.lag += weight * rates.lag;
    }
  }
  return {half * sums.length, half * sums.lag};
}

Vector3 Geodesic::at(double fraction) const {
  // Newton's method for the angle. The guess is good to 1e-3, and each step squares the error.
  const double guess = fraction * angle_;
  const Integrals reached = integrate(guess);
  const Integrals first = rates_at(guess);
  const double step = (fraction * length_ - reached.length) / first.length;
  // Over so short a step, Simpson's rule is right to rounding.
  const Integrals middle = rates_at(guess + step / 2);
  const Integrals last = rates_at(guess + step);
  const auto over_the_step = [&](double Integrals::* part) {
    return step / 6 * (first.*part + 4 * middle.*part + last.*part);
  };
  const double rest =
      (fraction * length_ - reached.length - over_the_step(&Integrals::length)) / last.length;
  const double lag = reached.lag + over_the_step(&Integrals::lag) + rest * last.lag;
  return turned_east(on_circle(guess + step + rest), -lag);
}

double geodesic_length(const Vector3& from, const Vector3& to) {
  // Up to this chord, `typical_arc` is within 3e-9 of the geodesic's length, and much quicker.
  constexpr double short_chord = 10'000;
  const Vector3 a = earth_centred(from);
  const Vector3 b = earth_centred(to);
  const double chord = std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return chord < short_chord || Geodesic::is_ambiguous(from, to) ? typical_arc(chord)
                                                                 : Geodesic(from, to).length();
}

}  // namespace frechet::detail
