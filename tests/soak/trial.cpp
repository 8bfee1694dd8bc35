#include "soak/trial.hpp"

#include <cmath>
#include <numbers>
#include <sstream>

#include "support/contract.hpp"
#include "support/part_reference.hpp"

namespace frechet::test {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double least_radius_of_curvature = 6.335e6;
/// A length rests on several geodesics, and GeographicLib has each to 15 nm.
constexpr double geodesic_error = 1e-7;

}  // namespace

Trial::Trial(std::uint64_t number) : random(number) {
  options.geo = one_in(4);
  options.eps = one_of({0.0, 1e-9, 1e-3, 1e-3, 0.05, 3.0, 1e9});
  // The longest are rare, since the references take quadratic time, and for rings cubic.
  const auto most = [this]() -> std::size_t {
    if (one_in(100)) {
      return one_of({40, 40, 40, 150});
    }
    return one_in(10) ? 16 : one_of({3, 5, 8});
  }();
  const std::size_t dimension =
      options.geo ? one_of<std::size_t>({1, 2, 2, 2}) : one_of<std::size_t>({1, 2, 2, 2, 3, 7});
  std::tie(p, q) = awkward_pair(random, most, dimension);
  if (one_in(16)) {  // A bad fix, beside which all else is tiny.
    q.coordinates[random.count(1, q.coordinates.size()) - 1] += std::pow(10, random.uniform(1, 15));
  }
  add_repeats(p);
  add_repeats(q);
  if (options.geo) {
    lay_on_earth();
  } else if (one_in(4)) {
    const double factor = std::exp2(std::round(random.uniform(-900, 900))) * one_of({1.0, 0.3});
    p = scaled(p, factor);
    q = scaled(q, factor);
  }
  flat_p = flat(p);
  flat_q = flat(q);
  extent_ = static_cast<double>(
      std::max({Reference(flat_p, flat_q).widest_gap(), Reference(flat_p, flat_p).widest_gap(),
                Reference(flat_q, flat_q).widest_gap()}));
  floor_ = options.geo ? floor_metres : floor_of(p, q);
  // The discrete reference rounds its answer to a double.
  slack += extent_ * std::numeric_limits<double>::epsilon();
}

void Trial::add_repeats(Curve& curve) {
  if (one_in(8)) {
    Curve halting;
    for (std::size_t k = 0; k < curve.size(); k += one_in(3) ? 0 : 1) {
      halting.add(curve[k]);
    }
    curve = std::move(halting);
  }
}

/// Curves of one dimension lie along one geodesic, where nothing is distorted however far they go.
void Trial::lay_on_earth() {
  const bool is_line = p.dimension == 1;
  // Long edges are rare, since they may need a vertex every 10 m.
  const double reach = std::pow(10, [&] {
    if (one_in(2000)) {
      return random.uniform(4, is_line ? 6.95 : 6);
    }
    return one_in(20) ? random.uniform(2.5, 4) : random.uniform(-4, 2.5);
  }());
  const Curve origin = cut(p, {}, {});
  const auto widest = static_cast<double>(
      std::max(Reference(origin, p).widest_gap(), Reference(origin, q).widest_gap()));
  const double heading = one_of({0.0, 90.0, random.uniform(0, 360)});
  const bool counts_to_360 = one_in(4);
  centre_ = anywhere(random);
  centre_[1] *= one_of({1.0, -1.0});
  if (one_in(2)) {
    centre_ = travel(centre_, random.uniform(0, 360), reach / 3);
  }
  for (Curve* curve : {&p, &q}) {
    Curve laid;
    for (std::size_t k = 0; k < curve->size(); ++k) {
      const double x = (*curve)[k][0] - origin[0][0];
      const double y = is_line ? 0 : (*curve)[k][1] - origin[0][1];
      Place place = travel(centre_, heading + std::atan2(y, x) / degree,
                           widest > 0 ? std::hypot(x, y) / widest * reach : 0);
      place[0] += counts_to_360 && place[0] < 0 ? 360 : 0;
      laid.add(place);
    }
    *curve = laid;
  }
  // The map stretches by at most (reach / R)^2 / 6, and bends a geodesic by under reach^3 / 3R^2.
  slack = geodesic_error + (is_line ? 0 : reach * std::pow(reach / least_radius_of_curvature, 2));
}

Curve Trial::flat(CurveView curve) const {
  Curve result;
  for (std::size_t k = 0; k < curve.size(); ++k) {
    if (!options.geo) {
      result.add(curve[k]);
      continue;
    }
    double length = 0;
    double azimuth = 0;
    double arrival = 0;
    earth().Inverse(centre_[1], centre_[0], curve[k][1], curve[k][0], length, azimuth, arrival);
    result.add(Place{length * std::sin(azimuth * degree), length * std::cos(azimuth * degree)});
  }
  return result;
}

bool Trial::is_at_most(const Curve& a, const Curve& b, double length) const {
  return reference_within(a, b, static_cast<long double>(length) + slack, options);
}

bool Trial::is_at_least(const Curve& a, const Curve& b, double length) const {
  return length <= slack ||
         !reference_within(a, b, static_cast<long double>(length) - slack, options);
}

double Trial::allowance(double length) const {
  return floor_ + (options.geo ? further_width(length) * length : 0);
}

double Trial::some_radius() {
  const auto gap = static_cast<double>(Reference<>::gap(flat_p[random.count(1, p.size()) - 1],
                                                        flat_q[random.count(1, q.size()) - 1]));
  return one_of({0.0, gap, gap, gap / 2, extent_ * random.uniform(0, 0.6),
                 extent_ * std::pow(10, random.uniform(-4, 0))});
}

std::string Trial::description() const {
  std::ostringstream text;
  text << "P = " << p << "\nQ = " << q << "\neps " << options.eps;
  for (const auto& [is_set, name] : {std::pair{options.geo, "geo"},
                                     {options.discrete, "discrete"},
                                     {options.partial, "partial"},
                                     {options.closed, "closed"},
                                     {options.either_direction, "either_direction"},
                                     {!options.tight, "not tight"},
                                     {options.method == Method::layered, "layered"},
                                     {options.oracle == Oracle::grids, "grids"}}) {
    text << (is_set ? std::string(", ") + name : "");
  }
  return text.str();
}

}  // namespace frechet::test
