#include "layered/packedness.hpp"

#include <array>
#include <vector>

namespace frechet::detail {
namespace {

/// With the factor 2 for centres, and the allowance below, this stays within the promised 2.2.
constexpr double search_ratio = 1.09;
/// A length in a ball is a sum of up to 2^31 positive terms, each good to a few units of rounding.
constexpr double relative_rounding = 1e-9;

template <int Dim>
class DensestBall {
 public:
  DensestBall(const Chords<Dim>& curve, Meter& meter)
      : curve_(curve), meter_(meter), lengths_(curve.last()) {
    add_up_lengths(curve.root());
  }

  Packedness find(const Packedness& guess, double reach) {
    if (length(curve_.root()) == 0) {
      return {};
    }
    weigh(static_cast<Index>(guess.vertex), guess.radius);
    // A ball of twice the reach holds the whole curve, and a larger one is less dense.
    std::vector<Task> open{{{curve_.last(), curve_.last() + 1}, 0, 2 * reach},
                           {curve_.root(), 0, 2 * reach}};
    double bound = 0;
    while (!open.empty()) {
      const Task task = open.back();
      open.pop_back();
      const auto [chord, low, high] = task;
      const Index centre = chord.middle();
      const double spread = chord.is_edge() ? 0 : spread_of(chord);
      const Content content = weigh(centre, high + spread);
      if (spread == 0 && !content.has_other_vertex) {
        continue;  // Smaller balls around this point are no denser.
      }
      if (low > 0 && content.length <= search_ratio * best_.lower * low) {
        bound = std::max(bound, content.length / low);
      } else if (spread > high - low) {
        open.push_back({chord.right(), low, high});
        open.push_back({chord.left(), low, high});
      } else {
        const double middle = low == 0 ? high / 2 : std::sqrt(low * high);
        open.push_back({chord, low, middle});
        open.push_back({chord, middle, high});
      }
    }
    best_.upper = 2 * std::max(bound, best_.lower) * (1 + relative_rounding);
    best_.lower *= 1 - relative_rounding;
    return best_;
  }

 private:
  /// The balls around the vertices of a chord, but its last, with radii from `low` to `high`.
  struct Task {
    Chord chord;
    double low;
    double high;
  };

  struct Content {
    double length = 0;
    bool has_other_vertex = false;
  };

  [[nodiscard]] double length(Chord chord) const {
    return chord.is_edge() ? curve_.distance(curve_[chord.first], curve_[chord.last])
                           : lengths_[chord.middle()];
  }

  void add_up_lengths(Chord chord) {
    if (!chord.is_edge()) {
      add_up_lengths(chord.left());
      add_up_lengths(chord.right());
      lengths_[chord.middle()] = length(chord.left()) + length(chord.right());
    }
  }

  /// No vertex of the chord is further than this from its middle one.
  [[nodiscard]] double spread_of(Chord chord) const {
    return furthest(curve_[chord.middle()], chord);
  }

  [[nodiscard]] double furthest(Point point, Chord chord) const {
    return std::sqrt(std::max(curve_.squared(point, curve_[chord.first]),
                              curve_.squared(point, curve_[chord.last]))) +
           curve_.error(chord);
  }

  Content weigh(Index centre, double radius) {
    Content content;
    add_content(curve_.root(), curve_[centre], radius, content);
    if (content.length > best_.lower * radius) {
      best_ = {.lower = content.length / radius, .vertex = centre, .radius = radius};
    }
    return content;
  }

  void add_content(Chord chord, Point centre, double radius, Content& content) {
    meter_.spend();
    if (furthest(centre, chord) <= radius) {
      content.length += length(chord);
      content.has_other_vertex |= length(chord) > 0;
    } else if (chord.is_edge()) {
      add_part_of(curve_.ends(chord), centre, radius, content);
    } else if (curve_.reaches(centre, curve_.ends(chord), radius + curve_.error(chord))) {
      add_content(chord.left(), centre, radius, content);
      add_content(chord.right(), centre, radius, content);
    }
  }

  /// Works in lengths from the nearer end, not in fractions, to stay accurate in a tiny ball.
  void add_part_of(Edge edge, Point centre, double radius, Content& content) const {
    if (curve_.squared(centre, edge.to) < curve_.squared(centre, edge.from)) {
      std::swap(edge.from, edge.to);
    }
    const double nearer = curve_.distance(centre, edge.from);
    content.has_other_vertex |= nearer > 0 && nearer <= radius;
    const double foot = curve_.foot(centre, edge);
    if (const double room = square(radius) - curve_.squared(centre, edge, foot); room > 0) {
      const double whole = curve_.distance(edge.from, edge.to);
      const double half = std::sqrt(room);
      content.length +=
          std::max(0.0, std::min(half, whole - foot * whole) + std::min(half, foot * whole));
    }
  }

  Chords<Dim> curve_;
  Meter& meter_;
  std::vector<double> lengths_;
  Packedness best_;
};

/// Files each edge under the first power of two that holds it whole, seen from each centre.
template <int Dim>
Packedness sample_balls(const Polyline<Dim>& curve, double reach) {
  constexpr std::size_t centres = 16;
  constexpr int octaves = 64;
  const int top = std::ilogb(std::max(2 * reach, std::sqrt(negligible_square))) + 1;
  Packedness best;
  for (std::size_t sample = 0; sample < centres; ++sample) {
    const std::size_t centre = (2 * sample + 1) * curve.last() / (2 * centres);
    std::array<double, octaves> lengths{};
    for (Index index = 0; index < curve.last(); ++index) {
      const Edge edge = curve.edge(index);
      const double far = std::max({curve.squared(curve[centre], edge.from),
                                   curve.squared(curve[centre], edge.to), negligible_square});
      const int below_top = top - 1 - std::ilogb(std::sqrt(far));
      lengths[std::clamp(below_top, 0, octaves - 1)] += curve.distance(edge.from, edge.to);
    }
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

}  // namespace

Packedness estimate_packedness(const ChordTree& tree) {
  return in_space(tree.curve().dimension(), [&](auto space) {
    return sample_balls(Polyline(space, tree.curve()), tree.reach());
  });
}

Packedness bound_packedness(const ChordTree& tree, Meter& meter) {
  return in_space(tree.curve().dimension(), [&](auto space) {
    return DensestBall(Chords(space, tree), meter).find(estimate_packedness(tree), tree.reach());
  });
}

}  // namespace frechet::detail
