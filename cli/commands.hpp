// The commands. Each prints its result and returns its exit status, or throws.
#pragma once

#include <optional>
#include <string>

#include "read/curve_set.hpp"
#include "table_commands.hpp"

namespace frechet::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_not_within = 1;
inline constexpr int exit_error = 2;
inline constexpr int exit_undecided = 3;

/// What the user typed. Each command looks at its own part.
struct Arguments {
  std::string a;
  std::string b;
  /// The radius, the tolerance or the noise.
  double length = 0;
  /// How many of the nearest or how many groups to find; 0 to go by the radius.
  std::size_t count = 0;
  std::size_t threads = 0;
  Options options;
  io::Request reading;
  std::vector<std::string> outputs;
  std::string centres;
  /// Its limit on vertices is also that of simplify.
  CentreOptions centre;
  TripOptions trips;
  std::string pairing;
  io::RoadRequest roads;
  std::vector<std::string> road_id;
  std::vector<std::string> road_columns;
  /// Those for the further tables of snap.
  std::map<Snap::Part, std::string> snap_files;
  double min_length = 0;
  bool cuts_trips = false;
  bool with_times = false;
  bool with_causes = false;
  bool fewest = false;
  bool free_space = false;
  bool json = false;
  bool csv = false;
  bool stats = false;
  bool mean = false;
  std::optional<Motion> motion;
  std::optional<double> max_turn;
};

/// What the flags of `matrix` and `paired` ask for, or those of `align`.
[[nodiscard]] Measure measure_of(const Arguments& arguments);

int run_distance(const Arguments& arguments);
int run_within(const Arguments& arguments);
int run_match(const Arguments& arguments);
int run_plot(const Arguments& arguments);
int run_mean(const Arguments& arguments);
int run_align(const Arguments& arguments);
int run_table_command(const TableCommand& command, const Arguments& arguments);
int run_diff(const Arguments& arguments);
int run_trips(const Arguments& arguments);
int run_efforts(const Arguments& arguments);
int run_deviations(const Arguments& arguments);
int run_snap(const Arguments& arguments);
int run_simplify(const Arguments& arguments);
int run_packedness(const Arguments& arguments);
int run_matrix(const Arguments& arguments);
int run_paired(const Arguments& arguments);
int run_search(const Arguments& arguments);
int run_centre(const Arguments& arguments);
int run_cluster(const Arguments& arguments);
int run_info(const Arguments& arguments);

/// The whole program, from the words after its name. It reports errors itself. The flags add to
/// `reading`.
int run(const std::vector<std::string>& words, const io::Request& reading);

}  // namespace frechet::cli
