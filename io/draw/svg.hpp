// The few SVG shapes that the pictures need, in pixels.
#pragma once

#include <array>
#include <functional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace frechet::io {

using Xy = std::array<double, 2>;

struct Box {
  double left;
  double top;
  double width;
  double height;

  [[nodiscard]] double right() const { return left + width; }
  [[nodiscard]] double bottom() const { return top + height; }
  [[nodiscard]] bool holds(Xy point) const {
    return point[0] >= left && point[0] <= right() && point[1] >= top && point[1] <= bottom();
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return left <= other.right() && other.left <= right() && top <= other.bottom() &&
           other.top <= bottom();
  }
  /// With a margin all round.
  [[nodiscard]] Box grown(double margin) const {
    return {left - margin, top - margin, width + 2 * margin, height + 2 * margin};
  }
  /// From fractions of the width and of the height, which runs upwards.
  [[nodiscard]] Xy at(double across, double up) const {
    return {left + across * width, bottom() - up * height};
  }
};

/// Each `style` names classes of the style sheet in svg.cpp.
class Svg {
 public:
  struct Drawn {
    std::size_t points;
    /// False if points that would show had to be left out too, to keep the file small.
    bool is_whole;
  };

  Svg(std::ostream& out, double width, double height);

  /// For the lines and dots that follow, where their style has none. Empty ends it.
  void colour(std::string_view colour);
  /// Leaves out vertices that would not show, and with `fewest` searches for more of those.
  Drawn line(const std::vector<Xy>& points, std::string_view style, bool fewest = false);
  void rectangle(const Box& box, std::string_view style);
  /// All as one shape, so that no seams show.
  void rectangles(const std::vector<Box>& boxes, std::string_view style);
  void polygon(const std::vector<Xy>& corners, std::string_view style);
  void dot(Xy centre, std::string_view style);
  /// Small dots.
  void fixes(const std::vector<Xy>& points);
  /// Shows only what `draw` puts inside the box.
  void clipped(const Box& box, const std::function<void()>& draw);
  /// Whatever `words` holds stays text.
  void text(Xy anchor, std::string_view words, std::string_view style = "", bool upright = false);
  /// Bold, and readable on top of lines.
  void label(Xy anchor, std::string_view words, bool to_the_left);
  void finish();

 private:
  std::ostream& out_;
  std::string colour_;
};

}  // namespace frechet::io
