// Each function of the C interface, once. The comment after `printf` is what it prints.
//
//   cc tour.c $(pkg-config --cflags --libs frechet)
#include <frechet/c.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double route_xy[] = {0, 0, 100, 0};
static const double detour_xy[] = {0, 0, 40, 0, 50, 30, 60, 0, 100, 0};
static const double next_lane_xy[] = {0, 4, 100, 4};

static void check(frechet_status status) {
  if (status != FRECHET_OK) {
    (void)fprintf(stderr, "tour: %s\n", frechet_message());
    exit(EXIT_FAILURE);
  }
}

static void two_curves(const frechet_curve* route, const frechet_curve* detour) {
  frechet_options options;
  frechet_options_init(&options, sizeof options);
  options.eps = 1e-9;

  frechet_result result;
  check(frechet_distance(route, detour, &options, &result));
  printf("%g %g\n", result.lower, result.upper);  // 30 30

  double point[2];
  check(frechet_point_at(detour, &result.longest.q, NULL, point));
  printf("%g %g\n", point[0], point[1]);  // 50 30

  int32_t within = 0;
  check(frechet_within(route, detour, 25, NULL, &within));
  printf("%d\n", (int)within);  // 0

  frechet_walk walk;
  check(frechet_matching(route, detour, NULL, &walk));
  printf("%zu\n", walk.leashes[walk.size - 1].q.vertex);  // 4
  frechet_free(walk.leashes);
}

static void parts(const frechet_curve* route, const frechet_curve* detour) {
  // All x and then all y, as in a matrix of R.
  const double columns[] = {0, 100, 0, 100, 0, 0, 0, 0};
  const frechet_curve there_back_there = {columns, 4, 2, 1, 4};
  frechet_pass* passes = NULL;
  size_t count = 0;
  check(frechet_passes(route, &there_back_there, 5, NULL, &passes, &count));
  printf("%zu\n", count);  // 2
  frechet_free(passes);

  frechet_sections diff;
  check(frechet_diff(route, detour, 5, 0, NULL, &diff));
  const frechet_section apart = diff.sections[1];
  printf("%zu %d %g\n", diff.size, apart.cause == FRECHET_DETOUR, apart.away);  // 3 1 30
  frechet_free(diff.sections);
}

static void many_curves(const frechet_curve curves[3]) {
  double distances[3];
  check(frechet_matrix(curves, 3, NULL, distances));
  printf("%g\n", distances[1]);  // 4
  check(frechet_cross_matrix(curves, 1, curves, 3, NULL, distances));
  printf("%g %g\n", distances[0], distances[2]);  // 0 4

  frechet_index* index = NULL;
  check(frechet_index_new(curves, 3, NULL, &index));
  size_t* near = NULL;
  size_t count = 0;
  check(frechet_index_within(index, &curves[0], 5, &near, &count));
  printf("%zu %zu\n", near[0], near[1]);  // 0 2
  frechet_free(near);

  frechet_neighbour* nearest = NULL;
  check(frechet_index_nearest(index, &curves[1], 2, INFINITY, &nearest, &count));
  printf("%zu %g\n", nearest[1].index, nearest[1].distance);  // 2 26
  frechet_free(nearest);
  frechet_index_free(index);
}

static int is_set(void* flag) { return *(const int*)flag; }

static void failures(const frechet_curve curves[3]) {
  const frechet_curve empty = frechet_curve_of(NULL, 0, 2);
  frechet_result result;
  if (frechet_distance(&curves[0], &empty, NULL, &result) == FRECHET_INVALID_ARGUMENT) {
    printf("%s\n", frechet_message());  // the second curve has no vertices
  }

  int stop = 1;
  frechet_options options;
  frechet_options_init(&options, sizeof options);
  options.cancelled = is_set;
  options.context = &stop;
  double distances[3];
  printf("%d\n", frechet_matrix(curves, 3, &options, distances) == FRECHET_CANCELLED);  // 1
}

int main(void) {
  (void)fprintf(stderr, "frechet %s\n", frechet_version());
  const frechet_curve curves[] = {frechet_curve_of(route_xy, 2, 2),
                                  frechet_curve_of(detour_xy, 5, 2),
                                  frechet_curve_of(next_lane_xy, 2, 2)};
  two_curves(&curves[0], &curves[1]);
  parts(&curves[0], &curves[1]);
  many_curves(curves);
  failures(curves);
  return 0;
}
