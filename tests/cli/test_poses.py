"""Of a pose, only the position is the curve."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

RANDOM = np.random.default_rng(1)
PLACES = RANDOM.normal(size=(9, 3)).cumsum(axis=0).round(4)
TURNS = Rotation.from_rotvec(RANDOM.normal(size=(9, 3)))
QUATERNIONS, MATRICES = TURNS.as_quat(), TURNS.as_matrix()
TIMES, SPEEDS = 1.7e9 + np.arange(9)[:, None] / 20, RANDOM.normal(size=(9, 3))
WHOLE = np.concatenate([np.dstack([MATRICES, PLACES]), np.tile([0, 0, 0, 1], (9, 1, 1))], axis=1)
ROS = [f"pose.{part}.{axis}" for part in ("position", "orientation") for axis in "xyz"]

POSES = {
    "TUM": ("", TIMES, PLACES, QUATERNIONS),
    "TUM with names": ("# timestamp tx ty tz qx qy qz qw", TIMES, PLACES, QUATERNIONS),
    "no time": ("", PLACES, QUATERNIONS),
    "quaternion first": ("", TIMES - 1.7e9, QUATERNIONS, PLACES),
    "never turned": ("", TIMES, PLACES, np.tile([1, 0, 0, 0], (9, 1))),
    "EuRoC": ("", TIMES, PLACES, QUATERNIONS, SPEEDS, SPEEDS, SPEEDS),
    "KITTI": ("", WHOLE[:, :3]),
    "whole matrix": ("", TIMES, WHOLE),
    "by columns": ("", WHOLE.transpose(0, 2, 1)),
    "rotation after": ("", TIMES, PLACES, MATRICES),
    "ROS": (" ".join(ROS) + " pose.orientation.w", PLACES, QUATERNIONS),
    "in any order": (
        "q_z q_y q_x q_w v_x p_z p_y p_x",
        QUATERNIONS,
        SPEEDS[:, :1],
        PLACES[:, ::-1],
    ),
    "MATLAB's mark": ("% t x y z qx qy qz qw", TIMES, PLACES, QUATERNIONS),
    "velocities": ("p_x p_y p_z v_x v_y v_z", PLACES, SPEEDS),
    "short names": ("px py pz vx vy vz", PLACES, SPEEDS),
    "units": ("r_x[m] r_y[m] r_z[m] u_x[m/s] u_y[m/s] u_z[m/s]", PLACES, SPEEDS),
    "unnamed position": ("a b c vx vy vz", PLACES, SPEEDS),
}


def written(frechet, header, *parts):
    table = np.hstack([part.reshape(9, -1) for part in parts])
    np.savetxt(frechet.folder / "a", table, "%.4f", header=header, comments="")
    return "a"


@pytest.mark.parametrize("form", POSES)
def test_only_the_position_counts(frechet, form):
    assert frechet.vertices(written(frechet, *POSES[form])) == PLACES.tolist()


def test_other_numbers_stay_coordinates(frechet):
    assert len(frechet.vertices(written(frechet, "", PLACES, SPEEDS, SPEEDS))[0]) == 9
    assert len(frechet.vertices(written(frechet, "", QUATERNIONS))[0]) == 4
    assert len(frechet.vertices(written(frechet, "vx vy vz", SPEEDS))[0]) == 3
    written(frechet, *POSES["no time"])
    assert "poses, with a quaternion (--columns" in frechet.notes("a")
    assert len(frechet.vertices("a", "--columns", "1,2,3,4,5,6,7")[0]) == 7


@pytest.mark.parametrize("unit", [" m", "mm", "\u00a0µm", " PX", " metres", " feet"])
def test_an_axis_with_a_unit_in_its_cells_is_not_offered_as_an_id(frechet, unit):
    rows = "".join(f"{a}{unit},{b},{c}\n" for a, b, c in PLACES)
    (frechet.folder / "a").write_text("a,b,c\n" + rows, encoding="utf-8")
    error = frechet.error("info", "a")
    assert "only if their unit is removed" in error
    assert "--id" not in error
    assert "only if their unit is removed" in frechet.notes("a", "--id", "none")
    assert frechet.vertices("a", "--columns", "b,c") == PLACES[:, 1:].tolist()
