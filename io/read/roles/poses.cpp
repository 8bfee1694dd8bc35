#include "read/roles/poses.hpp"

#include <cmath>
#include <numeric>

namespace frechet::io {
namespace {

/// Poses are written with three decimals or more.
constexpr double tolerance = 3e-3;
/// A position, a quaternion, a velocity and two biases are 16 columns. Far more are an embedding.
constexpr std::size_t most_columns = 24;
/// Looking for each name among all the others takes too long in a table of more columns.
constexpr std::size_t widest = 1000;

/// Some of the columns, by their places among them.
using Places = std::vector<std::size_t>;

Places run_of(std::size_t first, std::size_t count) {
  Places places(count);
  std::iota(places.begin(), places.end(), first);
  return places;
}

class PoseFinder {
 public:
  PoseFinder(const Header& header, const Columns& columns) : columns_(columns) {
    for (const std::size_t column : columns) {
      values_.push_back(header.numbers_in(column));
    }
  }

  [[nodiscard]] std::optional<Pose> find() const {
    // A time and a frame's number may come first.
    for (std::size_t first = 0; first < 3; ++first) {
      // Three rows of four: a rotation with the position beside it or, if transposed, below it.
      const Places rows = shifted({0, 1, 2, 4, 5, 6, 8, 9, 10}, first);
      if (first + 12 <= size() && is_orthonormal(rows, 3)) {
        const bool is_below = first + 16 <= size() && is_zero(shifted({3, 7, 11}, first));
        return pose(shifted(is_below ? Places{12, 13, 14} : Places{3, 7, 11}, first), rows);
      }
    }
    const std::optional<Pose> found = beside(9, 3);
    return found ? found : beside(4, 1);
  }

  /// Whether in every row, they are so many unit vectors at right angles.
  [[nodiscard]] bool is_orthonormal(const Places& places, std::size_t vectors) const {
    const std::size_t length = places.size() / vectors;
    const std::size_t rows = values_[places[0]].size();
    bool holds = std::ranges::all_of(places, [&](auto k) { return values_[k].size() == rows; });
    for (std::size_t row = 0; holds && row < rows; ++row) {
      for (std::size_t pair = 0; pair < vectors * vectors; ++pair) {
        const std::size_t a = pair / vectors * length;
        const std::size_t b = pair % vectors * length;
        double product = 0;
        for (std::size_t k = 0; k < length; ++k) {
          product += values_[places[a + k]][row] * values_[places[b + k]][row];
        }
        holds = holds && std::abs(product - (a == b ? 1 : 0)) < tolerance;
      }
    }
    return holds && rows >= 3;
  }

 private:
  [[nodiscard]] std::size_t size() const { return columns_.size(); }

  static Places shifted(Places places, std::size_t by) {
    std::ranges::for_each(places, [by](std::size_t& place) { place += by; });
    return places;
  }

  /// An orientation of `count` numbers after the position, or else before it. Beside zeros, it fits
  /// in several places, so the commonest comes first: after a time and the position.
  [[nodiscard]] std::optional<Pose> beside(std::size_t count, std::size_t vectors) const {
    for (const std::size_t first : {4U, 3U, 5U, 1U, 0U}) {
      const std::size_t position = first >= 3 ? first - 3 : first + count;
      if (std::max(first + count, position + 3) <= size() &&
          is_orthonormal(run_of(first, count), vectors)) {
        return pose(run_of(position, 3), run_of(first, count));
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_zero(const Places& places) const {
    return std::ranges::all_of(places, [&](std::size_t k) {
      return std::ranges::count(values_[k], 0) == std::ssize(values_[k]);
    });
  }

  [[nodiscard]] Pose pose(Places position, Places orientation) const {
    for (Places* places : {&position, &orientation}) {
      std::ranges::for_each(*places, [&](std::size_t& place) { place = columns_[place]; });
    }
    const char* form = orientation.size() == 4 ? "a quaternion" : "a rotation matrix";
    return {std::move(position), std::move(orientation), form};
  }

  const Columns& columns_;
  std::vector<std::vector<double>> values_;
};

}  // namespace

std::optional<Pose> find_pose(const Header& header, const Columns& columns) {
  return columns.size() < 7 || columns.size() > most_columns ? std::nullopt
                                                             : PoseFinder(header, columns).find();
}

Columns named_quaternions(const Header& header) {
  Columns found;
  for (std::size_t x = 0; x < header.table.names.size() && header.table.width <= widest; ++x) {
    std::string name = header.name(x);
    const std::size_t letter = name.find_last_of("xX");
    if (header.meanings[x].axis != Axis::x || header.meanings[x].wording == Wording::plain ||
        letter == std::string::npos) {
      continue;
    }
    Columns parts;
    for (const char axis : {'x', 'y', 'z', 'w'}) {
      name[letter] = axis;
      if (const auto column = header.find(name)) {
        parts.push_back(*column);
      }
    }
    if (parts.size() == 4 && PoseFinder(header, parts).is_orthonormal(run_of(0, 4), 1)) {
      found.insert(found.end(), parts.begin(), parts.end());
    }
  }
  return found;
}

}  // namespace frechet::io
