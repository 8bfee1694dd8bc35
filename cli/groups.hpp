// Groups of curves with their centres, and the forms in which they are written.
#pragma once

#include <frechet/cluster.hpp>
#include <optional>
#include <ostream>

#include "collection.hpp"

namespace frechet::cli {

struct Group {
  /// Rows of the collection, the nearest to the centre first.
  std::vector<std::size_t> members;
  double mean = 0;
  double largest = 0;
};

struct Groups {
  /// No curve is missing. `asked` is the radius, if any.
  Groups(const Collection& curves, const io::Frame& shared, const Clusters& clusters,
         std::optional<double> asked);

  /// "24 curves in 3 groups", and how far those are from their centres.
  [[nodiscard]] std::string headline() const;

  const Collection& collection;
  const io::Frame& frame;
  const Clusters& found;
  std::optional<double> radius;
  std::vector<CurveView> centres;
  std::vector<Group> all;
  /// Over all curves.
  double mean = 0;
  double largest = 0;
};

void write_groups_report(std::ostream& out, const Groups& groups);
void write_groups_json(std::ostream& out, const Groups& groups);
void write_labels_csv(std::ostream& out, const Groups& groups);
void write_centres_csv(std::ostream& out, const Groups& groups);
void write_centres_geojson(std::ostream& out, const Groups& groups);
void write_centres_gpx(std::ostream& out, const Groups& groups);
void draw_groups(std::ostream& out, const Groups& groups);

/// For just one group.
void write_centre_csv(std::ostream& out, const Groups& groups);
void write_centre_json(std::ostream& out, const Groups& groups);

}  // namespace frechet::cli
