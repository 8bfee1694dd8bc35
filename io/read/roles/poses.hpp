// Tells the position in a pose from its orientation, by their values.
#pragma once

#include <optional>

#include "read/roles/header.hpp"

namespace frechet::io {

struct Pose {
  Columns position;
  Columns orientation;
  /// "a quaternion" or "a rotation matrix".
  const char* form;
};

/// Among these columns of numbers, as odometry and motion capture lay a pose out: a unit quaternion
/// or a rotation matrix beside three coordinates, or a matrix of both.
[[nodiscard]] std::optional<Pose> find_pose(const Header& header, const Columns& columns);

/// The columns such as q_x, q_y and q_z that make a unit quaternion with q_w, in any order.
[[nodiscard]] Columns named_quaternions(const Header& header);

}  // namespace frechet::io
