// Two curves in Earth-centred metres, whose pieces are made shorter only when the answer needs it.
// The floor on the Earth is 0.02 mm: see docs/geographic.md#accuracy.
#pragma once

#include <array>
#include <memory>

#include "core/geometry/work_counter.hpp"
#include "core/prepared.hpp"

namespace frechet::detail {

class LiftedPair {
 public:
  LiftedPair(const Prepared& p, const Prepared& q, bool vertices_only)
      : sides_{{{p, &p.lifted(vertices_only)}, {q, &q.lifted(vertices_only)}}} {}

  [[nodiscard]] const LiftedCurve& operator[](std::size_t k) const { return *sides_[k].lifted; }
  [[nodiscard]] TreeCurve euclidean(std::size_t k) const {
    return {(*this)[k].view(), (*this)[k].tree()};
  }
  [[nodiscard]] Sag sag() const { return (*this)[0].sag().against((*this)[1].sag()); }
  [[nodiscard]] double longest_piece() const {
    return std::max((*this)[0].longest_piece(), (*this)[1].longest_piece());
  }

  /// What to report for the longest leash of a matching of the pieces. It is never below the
  /// distance by more than a quarter of the floor, and on short edges it is the `length` itself.
  [[nodiscard]] double reported_chord(double length) const {
    constexpr double quarter_floor = 5e-6;
    return std::max(length, sag().most_chord(length) - quarter_floor);
  }

  /// The uncertainty about `chord` that the contract allows: a `share` of it, half the floor, and a
  /// fortieth of the width that converting chords to arcs adds anyway. That width is 2.2e-5 of the
  /// distance at 1,000 km and grows with its square, which is counted up to 3,000 km.
  [[nodiscard]] static double negligible_uncertainty(double chord, double share) {
    constexpr double half_floor = 1e-5;
    constexpr double share_at_1000_km = 5e-7;
    return chord * (share + share_at_1000_km * square(std::min(chord, 3e6) / 1e6)) + half_floor;
  }

  /// Shortens the pieces by at least one level, and until their uncertainty about `chord` is at
  /// most `wanted` or the finest level is reached. False if they cannot be shortened.
  bool refine(double chord, double wanted, WorkCounter& work) {
    const double longest = longest_piece();
    int level = level_ - 1;
    for (; level > 0; --level) {
      const Sag each = Sag::under(piece_at(level));
      if (piece_at(level) < longest && each.against(each).uncertainty(chord) <= wanted) {
        break;
      }
    }
    if (level < 0 || piece_at(level) >= longest) {
      return false;
    }
    level_ = level;
    for (Side& side : sides_) {
      side.refine(level, work);
    }
    return true;
  }

 private:
  struct Side {
    void refine(int level, WorkCounter& work) {
      if (lifted->longest_piece() <= piece_at(level)) {
        return;
      }
      const Lazy<LiftedCurve>& kept = curve.lifts().finer[level];
      lifted = kept.find();
      if (lifted == nullptr) {
        own = std::make_unique<const LiftedCurve>(curve.view(), curve.name(), piece_at(level),
                                                  most_added_vertices, work);
        // A curve in a matrix meets many others, so it caches the level unless that is much larger
        // than the curve. The limit is a choice that trades memory for speed.
        const bool is_small = own->view().size() <= 4 * curve.view().size() + 1024;
        lifted = is_small ? &kept.keep(std::move(own)) : own.get();
      }
    }

    const Prepared& curve;
    const LiftedCurve* lifted;
    std::unique_ptr<const LiftedCurve> own = nullptr;
  };

  std::array<Side, 2> sides_;
  int level_ = lift_levels;
};

}  // namespace frechet::detail
