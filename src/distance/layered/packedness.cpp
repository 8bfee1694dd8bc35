#include "distance/layered/packedness.hpp"

#include <array>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "distance/layered/split_tree.hpp"

namespace frechet::detail {
namespace {

/// The search stops within this factor of the densest ball around a vertex. Times 2 for other
/// centres and the rounding below, that stays within the promised 2.2.
constexpr double search_ratio = 1.09;
/// A length in a ball is a sum of up to 2^31 positive terms, each good to a few units of rounding.
constexpr double relative_rounding = 1e-9;

/// A curve that knows the length of each chord's subcurve.
template <int Dim>
class MeasuredChords : public Chords<Dim> {
 public:
  MeasuredChords(Space<Dim> space, const ChordTree& tree)
      : Chords<Dim>(space, tree), lengths_(this->last()) {
    add_up_lengths(this->root());
  }

  [[nodiscard]] double length(Chord chord) const {
    return chord.is_edge() ? this->distance((*this)[chord.first], (*this)[chord.last])
                           : lengths_[chord.middle()];
  }

 private:
  void add_up_lengths(Chord chord) {
    if (!chord.is_edge()) {
      add_up_lengths(chord.left());
      add_up_lengths(chord.right());
      lengths_[chord.middle()] = length(chord.left()) + length(chord.right());
    }
  }

  std::vector<double> lengths_;
};

template <int Dim>
class DensestBall {
 public:
  DensestBall(const MeasuredChords<Dim>& curve, WorkCounter& work) : curve_(curve), work_(work) {}

  Packedness find(const Packedness& guess, double reach) {
    if (curve_.length(curve_.root()) == 0) {
      return {};
    }
    std::array first{Ball{0, guess.radius}};
    weigh(static_cast<Index>(guess.vertex), 0, first);
    const SplitTree<Dim> groups(curve_, work_);
    // A ball of twice the reach holds the whole curve, and a larger one is less dense.
    std::vector<std::pair<Index, std::vector<Ball>>> open{{0, {{0, 2 * reach}}}};
    while (!open.empty()) {
      const auto& group = groups.nodes()[open.back().first];
      std::vector<Ball> left = unsettled(group, std::move(open.back().second));
      open.pop_back();
      if (!left.empty()) {
        open.emplace_back(group.left + 1, left);
        open.emplace_back(group.left, std::move(left));
      }
    }
    best_.upper = 2 * std::max(bound_, best_.lower) * (1 + relative_rounding);
    best_.lower *= 1 - relative_rounding;
    return best_;
  }

 private:
  /// It stands for the balls around a group's vertices with radii from `low` to `high`, and holds
  /// them all.
  struct Ball {
    double low;
    double high;
    double radius = 0;
    double length = 0;
    /// At least as many as have length in it.
    Index edges = 0;
    bool has_other_vertex = false;
  };

  /// Halves the ranges of radii, which ascend, until each is ruled out or narrower than the group's
  /// radius. Returns the latter, to be tried on the group's children.
  std::vector<Ball> unsettled(const typename SplitTree<Dim>::Node& group, std::vector<Ball> balls) {
    std::vector<Ball> left;
    for (std::vector<Ball> halves; !balls.empty(); balls.swap(halves)) {
      weigh(group.centre, group.radius, balls);
      halves.clear();
      for (const auto& [low, high, radius, length, edges, has_other_vertex] : balls) {
        if (group.radius == 0 && !has_other_vertex) {
          continue;  // Smaller balls around this point are no denser.
        }
        // No edge has more than a diameter of its length in a ball.
        const double most = low > 0 ? std::min(2.0 * edges, length / low) : 2.0 * edges;
        if (most <= search_ratio * best_.lower) {
          bound_ = std::max(bound_, most);
        } else if (group.radius > high - low) {
          left.push_back({low, high});
        } else {
          const double middle = low == 0 ? high / 2 : std::sqrt(low * high);
          halves.insert(halves.end(), {{low, middle}, {middle, high}});
        }
      }
    }
    std::ranges::sort(left, {}, &Ball::high);
    return left;
  }

  /// Fills in `balls`, which ascend and are empty, for vertices within `spread` of `centre`. They
  /// share one pass over the curve.
  void weigh(Index centre, double spread, std::span<Ball> balls) {
    for (Ball& ball : balls) {
      ball.radius = ball.high + spread;
    }
    add_content(curve_.root(), curve_[centre], balls);
    for (const Ball& ball : balls) {
      if (ball.length > best_.lower * ball.radius) {
        best_ = {.lower = ball.length / ball.radius, .vertex = centre, .radius = ball.radius};
      }
    }
  }

  void add_content(Chord chord, Point centre, std::span<Ball> balls) {
    work_.spend(1 + balls.size() / vertices_a_cell);
    const double furthest = curve_.furthest(centre, chord);
    for (const double length = curve_.length(chord);
         !balls.empty() && furthest <= balls.back().radius; balls = balls.first(balls.size() - 1)) {
      balls.back().length += length;
      balls.back().edges += length > 0 ? chord.size() : 0;
      balls.back().has_other_vertex |= length > 0;
    }
    if (!balls.empty() && chord.is_edge()) {
      add_parts_of(curve_.ends(chord), centre, balls);
      return;
    }
    while (!balls.empty() &&
           !curve_.reaches(centre, curve_.ends(chord), balls[0].radius + curve_.error(chord))) {
      balls = balls.subspan(1);
    }
    if (!balls.empty()) {
      add_content(chord.left(), centre, balls);
      add_content(chord.right(), centre, balls);
    }
  }

  /// Works in lengths from the nearer end, not in fractions, to stay accurate in a tiny ball.
  void add_parts_of(Edge edge, Point centre, std::span<Ball> balls) const {
    if (curve_.squared(centre, edge.to) < curve_.squared(centre, edge.from)) {
      std::swap(edge.from, edge.to);
    }
    const double nearer = curve_.distance(centre, edge.from);
    const double foot = curve_.foot(centre, edge);
    const double height = curve_.squared(centre, edge, foot);
    const double whole = curve_.distance(edge.from, edge.to);
    for (Ball& ball : balls) {
      ball.has_other_vertex |= nearer > 0 && nearer <= ball.radius;
      const double half = std::sqrt(std::max(square(ball.radius) - height, 0.0));
      const double part = std::min(half, whole - foot * whole) + std::min(half, foot * whole);
      ball.length += std::max(part, 0.0);
      ball.edges += part > 0 ? 1 : 0;
    }
  }

  const MeasuredChords<Dim>& curve_;
  WorkCounter& work_;
  Packedness best_;
  /// No ball that was ruled out is denser.
  double bound_ = 0;
};

/// The densest of a few balls, around evenly spread vertices and with radii that are powers of two.
/// Each edge counts for the balls that hold all of it. The counts are choices, as this is a guess.
template <int Dim>
Packedness sample_balls(const Polyline<Dim>& curve, double reach, WorkCounter& work) {
  constexpr std::size_t centres = 16;
  constexpr int octaves = 64;
  const int top = std::ilogb(std::max(2 * reach, std::sqrt(negligible_square))) + 1;
  std::vector<double> edges(curve.last());
  for (Index edge = 0; edge < curve.last(); ++edge) {
    edges[edge] = curve.distance(curve[edge], curve[edge + 1]);
  }
  Packedness best;
  for (std::size_t sample = 0; sample < centres; ++sample) {
    const std::size_t centre = (2 * sample + 1) * curve.last() / (2 * centres);
    work.spend(curve.last());
    const auto exponent_of = [&](Index vertex) {
      const double far = std::max(curve.squared(curve[centre], curve[vertex]), negligible_square);
      return static_cast<int>(std::bit_cast<std::uint64_t>(far) >> 52) - 1023;
    };
    std::array<double, octaves> lengths{};
    // Most edges have the exponent of the one before, so they are summed in runs.
    int before = exponent_of(0);
    int exponent = before;
    double run = 0;
    const auto end_run = [&] {
      // The exponent of a length is half that of its square, rounded down.
      lengths[std::clamp(top - 1 - (exponent >> 1), 0, octaves - 1)] += std::exchange(run, 0);
    };
    for (Index edge = 0; edge < curve.last(); ++edge) {
      const int after = exponent_of(edge + 1);
      if (const int own = std::max(std::exchange(before, after), after); own != exponent) {
        end_run();
        exponent = own;
      }
      run += edges[edge];
    }
    end_run();
    double length = 0;
    for (int below_top = octaves - 1; below_top >= 0; --below_top) {
      length += lengths[below_top];
      if (const double radius = std::ldexp(1.0, top - below_top); length > best.lower * radius) {
        best = {.lower = length / radius, .vertex = centre, .radius = radius};
      }
    }
  }
  return best;
}

/// The sampled balls find a place that the curve keeps coming back to. The balls around chords find
/// a tight knot, however few of the vertices it has.
template <int Dim>
Packedness guess_densest(const MeasuredChords<Dim>& curve, double reach, WorkCounter& work) {
  // A choice: a knot of k edges has a density of 2 k at most, so a small one changes little.
  constexpr Index least_edges = 16;
  Packedness best = sample_balls(curve, reach, work);
  const auto try_chord = [&](const auto& self, Chord chord) -> void {
    if (chord.size() < least_edges) {
      return;
    }
    const double radius = curve.furthest(curve[chord.middle()], chord);
    if (curve.length(chord) > best.lower * radius && radius > 0) {
      best = {.lower = curve.length(chord) / radius, .vertex = chord.middle(), .radius = radius};
    }
    self(self, chord.left());
    self(self, chord.right());
  };
  try_chord(try_chord, curve.root());
  return best;
}

}  // namespace

Packedness estimate_packedness(const ChordTree& tree, WorkCounter& work) {
  return in_space(tree.curve().dimension(), [&](auto space) {
    return guess_densest(MeasuredChords(space, tree), tree.reach(), work);
  });
}

Packedness bound_packedness(const ChordTree& tree, WorkCounter& work) {
  return in_space(tree.curve().dimension(), [&](auto space) {
    const MeasuredChords curve(space, tree);
    return DensestBall(curve, work).find(guess_densest(curve, tree.reach(), work), tree.reach());
  });
}

}  // namespace frechet::detail
