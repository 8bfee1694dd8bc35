// Pairs of curves with their distances, as CSV or JSON.
#pragma once

#include <frechet/collection.hpp>
#include <ostream>
#include <vector>

#include "collection.hpp"

namespace frechet::cli {

struct PairList {
  /// What the output calls the list and its two sides.
  const char* title;
  const char* left_name;
  const char* right_name;
  const Collection& left;
  const Collection& right;
  /// The distance is NaN where a curve is missing.
  std::vector<NearPair> pairs;
  Options options;

  void write_csv(std::ostream& out) const;
  void write_json(std::ostream& out) const;
};

}  // namespace frechet::cli
