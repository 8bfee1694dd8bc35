// Two planar curves as the stages of a search take them.
#pragma once

#include "core/geometry/chord_tree.hpp"
#include "core/geometry/rounding.hpp"

namespace frechet::test {

/// Both curves must outlive it.
struct PlanarChords {
  PlanarChords(CurveView p, CurveView q) : p_tree(p), q_tree(q) {}

  detail::ChordTree p_tree;
  detail::ChordTree q_tree;
  detail::Chords<2> a{detail::Space<2>(2), p_tree};
  detail::Chords<2> b{detail::Space<2>(2), q_tree};
  double margin = detail::rounding_margin(a, p_tree, q_tree);
};

}  // namespace frechet::test
