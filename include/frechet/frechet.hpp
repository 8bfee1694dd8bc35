/// @mainpage
/// The Fréchet distance between polygonal curves, with a guaranteed error. `<frechet/frechet.hpp>`
/// is the whole library.
///
///     const std::vector<std::array<double, 2>> route{{0, 0}, {100, 0}};
///     const std::vector<std::array<double, 2>> trace{{0, 0}, {50, 50}, {100, 0}};
///     frechet::distance(route, trace).distance;  // 50
///
/// Bad input throws std::invalid_argument, with a message that names the curve and the place.
/// Every function may be called from many threads at once.
///
/// Start with distance.hpp for two curves, stretches.hpp for their parts, align.hpp and mean.hpp
/// for their shapes, collection.hpp and cluster.hpp for many, tracks.hpp for those with times,
/// network.hpp for roads, points.hpp for your own types of points, and io.hpp for files. c.h is the
/// interface for C.
#pragma once

#include <frechet/align.hpp>
#include <frechet/any_curve.hpp>
#include <frechet/build_info.hpp>
#include <frechet/cluster.hpp>
#include <frechet/collection.hpp>
#include <frechet/column.hpp>
#include <frechet/curve.hpp>
#include <frechet/curves.hpp>
#include <frechet/distance.hpp>
#include <frechet/layered.hpp>
#include <frechet/mean.hpp>
#include <frechet/network.hpp>
#include <frechet/note.hpp>
#include <frechet/packedness.hpp>
#include <frechet/points.hpp>
#include <frechet/simplify.hpp>
#include <frechet/stretches.hpp>
#include <frechet/table.hpp>
#include <frechet/tracks.hpp>
