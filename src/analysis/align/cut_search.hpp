// Decides whether the distance at one translation is within a radius, and if not, gives a cut that
// shows it.
//
// It seeks the lowest path through the free space: each vertex of P gets its earliest partner, and
// each of Q its latest. A partner that is too far moves on, and pushes those that must follow it.
// If one is pushed out of the diagram, the chain of pushes that led there is a cut, like the
// certificates of Bringmann, Künnemann and Nusser (2019). The time is that of a walk along the edge
// of the free space: usually linear, and quadratic at worst.
//
// Only the order of a cut's pieces makes it valid, so rounding here cannot make a bound wrong.
#pragma once

#include <algorithm>

#include "analysis/align/cut.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail::alignment {

/// The vertices that a search looks at. With few, it is quick, and its cuts pass well inside what
/// is too far, so they hold for many translations. With all, it decides the distance.
struct Witnesses {
  Witnesses() = default;
  /// The ends of P and of Q, and vertices at these `strides`.
  template <int Dim>
  Witnesses(const ShiftedPair<Dim>& pair, std::array<std::size_t, 2> strides) {
    for (const std::size_t side : {0, 1}) {
      const Index last = pair.other_than(1 - side).last();
      for (std::size_t vertex = 0; vertex < last; vertex += strides[side]) {
        vertices[side].push_back(static_cast<Index>(vertex));
      }
      vertices[side].push_back(last);
    }
  }

  void add(const Cut& cut) {
    for (const CutPiece& piece : cut) {
      std::vector<Index>& own = vertices[piece.side];
      for (const Index vertex : {piece.vertex, piece.second}) {
        if (const auto place = std::ranges::lower_bound(own, vertex); *place != vertex) {
          own.insert(place, vertex);
        }
      }
    }
  }

  /// Those of P and those of Q, each in order.
  std::array<std::vector<Index>, 2> vertices;
};

template <int Dim>
class CutSearch {
 public:
  explicit CutSearch(WorkCounter& work) : work_(work) {}

  /// Adds a cut to `cuts` unless a matching is within the radius, and says whether it did. If
  /// retreats may decide, it adds a second cut for them. Matchings begin in the range `starts` of
  /// Q.
  bool find(const ShiftedPair<Dim>& pair, const Witnesses& witnesses, Range starts,
            const Vector<Dim>& shift, double radius, std::vector<Cut>& cuts) {
    if (has_path(pair, witnesses, starts, shift, radius)) {
      return false;
    }
    retreats_.clear();
    cuts.push_back(chain(pair, shift));
    // A choice: a longer leash is unlikely to decide.
    constexpr double near = 1.5;
    std::erase_if(retreats_,
                  [&](const Retreat& one) { return one.squared > square(near * radius); });
    if (!retreats_.empty()) {
      cuts.push_back(with_retreats(pair, shift, cuts.back()));
    }
    return true;
  }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  /// The limit on a vertex's partner, and the push that set it. There is none for a limit that the
  /// ends of the curves set.
  struct Limit {
    double position = 0;
    std::size_t cause = none;
    bool is_near = false;
  };
  /// A vertex had to move its partner, from the limit that the `cause` set.
  struct Push {
    std::size_t side;
    Index vertex;
    double from;
    double to;
    std::size_t cause;
  };
  /// The joint between a piece and the next, which are on one curve.
  struct Retreat {
    std::size_t piece;
    double squared;
    /// That of the earlier vertex.
    double share;
  };

  /// Moves a limit towards `end` until it is near. False if it never is.
  bool settle(const ShiftedPair<Dim>& pair, std::size_t side, Index vertex, Limit& limit,
              double end, const Vector<Dim>& shift, double radius) {
    const Vector<Dim> point = pair.seen(side, vertex, shift);
    const std::optional<double> found =
        side == 0 ? pair.other_than(0).first_within(point, radius, {limit.position, end})
                  : pair.other_than(1).last_within(point, radius, {end, limit.position});
    if (found != limit.position) {
      const double to = found.value_or(end);
      work_.spend(static_cast<std::uint64_t>(std::abs(to - limit.position)) / 4);
      pushes_.push_back({side, vertex, limit.position, to, limit.cause});
      limit = {to, pushes_.size() - 1};
    }
    limit.is_near = true;
    return found.has_value();
  }

  bool has_path(const ShiftedPair<Dim>& pair, const Witnesses& witnesses, Range starts,
                const Vector<Dim>& shift, double radius) {
    const std::span<const Index> on_p = witnesses.vertices[0];
    // Only these vertices of Q are walked whatever the start.
    const std::span<const Index> all = witnesses.vertices[1];
    const std::span<const Index> on_q(
        std::ranges::lower_bound(all, starts.last, std::less()),
        std::ranges::upper_bound(all, starts.first + pair.way(), std::less()));
    pushes_.clear();
    earliest_.assign(on_p.size(), {starts.first});
    earliest_.back().position += pair.way();
    latest_.assign(on_q.size(), std::numeric_limits<double>::infinity());
    std::size_t passed = 0;
    for (std::size_t i = 0; i < on_p.size();) {
      work_.spend();
      Limit& own = earliest_[i];
      if (i > 0 && earliest_[i - 1].position > own.position) {
        own = {earliest_[i - 1].position, earliest_[i - 1].cause};
      }
      if (!own.is_near &&
          !settle(pair, 0, on_p[i], own, starts.last + (i > 0 ? pair.way() : 0), shift, radius)) {
        return false;
      }
      while (passed < on_q.size() && on_q[passed] < own.position) {
        ++passed;
      }
      while (passed > 0 && on_q[passed - 1] >= own.position) {
        --passed;
      }
      // The vertices of Q before this partner have theirs at this vertex or before.
      Limit limit{static_cast<double>(on_p[i]), own.cause};
      std::size_t resume = ++i;
      for (std::size_t j = passed, next = i; j-- > 0 && latest_[j] > limit.position;) {
        work_.spend();
        if (!settle(pair, 1, on_q[j], limit, 0, shift, radius)) {
          return false;
        }
        latest_[j] = limit.position;
        // And the vertices of P after that partner have theirs at this vertex of Q or later.
        while (on_p[next - 1] > limit.position) {
          --next;
        }
        if (next < i && earliest_[next].position < on_q[j]) {
          earliest_[next] = {static_cast<double>(on_q[j]), limit.cause};
          resume = next;
        }
      }
      i = resume;
    }
    return true;
  }

  /// The cut of the last push, back to an end of the diagram. Each push stops where its leash is
  /// just short enough, which would hold for no other translation. So each piece takes over from
  /// its cause for as far as its own leashes are the longer.
  Cut chain(const ShiftedPair<Dim>& pair, const Vector<Dim>& shift) {
    Cut cut;
    const auto add = [&](const Push& push) {
      cut.push_back(
          {push.side, push.vertex, {std::min(push.from, push.to), std::max(push.from, push.to)}});
    };
    Push own = pushes_.back();
    while (own.cause != none) {
      Push cause = pushes_[own.cause];
      if (cause.side == own.side) {
        const PartnerCurve<Dim>& other = pair.other_than(own.side);
        const Vector<Dim> point = pair.seen(own.side, own.vertex, shift);
        const auto joint =
            other.joint(point, pair.seen(own.side, cause.vertex, shift), cause.to, cause.from);
        if (!joint) {
          own.from = cause.from;
          own.cause = cause.cause;
          continue;
        }
        own.from = joint->own;
        cause.to = joint->other;
        const Vector<Dim> leash = plus(point, -1, other.at(own.from));
        retreats_.push_back(
            {cut.size(), inner(leash, leash), own.side == 0 ? joint->share : 1 - joint->share});
      } else {
        // It is enough that the cause has passed this vertex.
        const auto vertex = static_cast<double>(own.vertex);
        cause.to = cause.side == 0 ? std::max(vertex, cause.from) : std::min(vertex, cause.from);
      }
      add(own);
      own = cause;
    }
    add(own);
    return cut;
  }

  /// Where one walker waits, it can wait further on if Q is shifted that way. So a cut with fixed
  /// joints soon fails, and one with retreats in their place does not. Two retreats that share a
  /// piece part where its leash is longest.
  [[nodiscard]] Cut with_retreats(const ShiftedPair<Dim>& pair, const Vector<Dim>& shift,
                                  const Cut& cut) const {
    std::vector<int> uses(cut.size());
    for (const Retreat& retreat : retreats_) {
      ++uses[retreat.piece];
      ++uses[retreat.piece + 1];
    }
    const auto end_of = [&](std::size_t k, double Range::* end) {
      const auto& [side, vertex, partners, second, share] = cut[k];
      return uses[k] == 2 ? pair.other_than(side).furthest(pair.seen(side, vertex, shift), partners)
                          : partners.*end;
    };
    Cut sliding;
    for (const auto& [piece, squared, share] : retreats_) {
      // The chain runs backwards on P, and forwards on Q.
      const std::size_t earlier = cut[piece].side == 0 ? piece + 1 : piece;
      const std::size_t later = 2 * piece + 1 - earlier;
      sliding.push_back({cut[piece].side,
                         cut[earlier].vertex,
                         {end_of(earlier, &Range::first), end_of(later, &Range::last)},
                         cut[later].vertex,
                         share});
    }
    for (std::size_t k = 0; k < cut.size(); ++k) {
      if (uses[k] == 0) {
        sliding.push_back(cut[k]);
      }
    }
    return sliding;
  }

  /// For each witness of P, and each of Q.
  std::vector<Limit> earliest_;
  std::vector<double> latest_;
  std::vector<Push> pushes_;
  std::vector<Retreat> retreats_;
  WorkCounter& work_;
};

}  // namespace frechet::detail::alignment
