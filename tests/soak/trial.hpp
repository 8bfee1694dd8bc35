// One hard case, and the plain references' verdicts on it.
//
// The references know only flat space. So a case on the Earth is a flat one that is laid around
// some centre by azimuth and distance, and the verdicts allow for what that distorts.
#pragma once

#include <frechet/distance.hpp>
#include <stdexcept>
#include <string>

#include "support/curves.hpp"
#include "support/earth.hpp"

namespace frechet::test {

class Trial {
 public:
  /// The same number gives the same case, with one standard library.
  explicit Trial(std::uint64_t number);

  /// A curve like `p` and `q`, as the references take it.
  [[nodiscard]] Curve flat(CurveView curve) const;

  /// Of flat curves, by the `options`. Each is true unless the reference can tell otherwise.
  [[nodiscard]] bool is_at_most(const Curve& a, const Curve& b, double length) const;
  [[nodiscard]] bool is_at_least(const Curve& a, const Curve& b, double length) const;

  /// The error that the contract allows in a length, beyond eps.
  [[nodiscard]] double allowance(double length) const;

  /// Zero, a length that ties with others, or any length of the case's size.
  [[nodiscard]] double some_radius();

  template <class Value>
  [[nodiscard]] Value one_of(std::initializer_list<Value> values) {
    return values.begin()[random.count(0, values.size() - 1)];
  }
  [[nodiscard]] bool one_in(std::size_t count) { return random.count(1, count) == 1; }

  /// With the curves as literals, for a test.
  [[nodiscard]] std::string description() const;

  Random random;
  /// As the library gets them.
  Curve p;
  Curve q;
  Curve flat_p;
  Curve flat_q;
  Options options;
  /// How far the references may be out.
  double slack = 0;

 private:
  void add_repeats(Curve& curve);
  void lay_on_earth();

  Place centre_{};
  double extent_ = 0;
  double floor_ = 0;
};

/// Throws the broken `promise` unless it `holds`.
inline void require(bool holds, const char* promise) {
  if (!holds) {
    throw std::logic_error(promise);
  }
}

}  // namespace frechet::test
