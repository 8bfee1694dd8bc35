/// @file
/// The interface for C99, for C++ before C++20, and for any language that can call C. Link with
/// `pkg-config --cflags --libs frechet`, or with CMake's frechet::c. See docs/c.md.
///
///     const double route[] = {0, 0, 100, 0}, trace[] = {0, 0, 50, 50, 100, 0};
///     const frechet_curve p = frechet_curve_of(route, 2, 2), q = frechet_curve_of(trace, 3, 2);
///     frechet_result result;
///     if (frechet_distance(&p, &q, NULL, &result) != FRECHET_OK) { puts(frechet_message()); }
///
/// Each function has the guarantees of its namesake in C++, and may be called from many threads at
/// once. Options may be null, for the defaults. A function that fails changes none of its results.
/// Only `frechet_options` will ever gain fields.
#ifndef FRECHET_C_H
#define FRECHET_C_H

// NOLINTBEGIN(modernize-*, performance-enum-size, readability-enum-initial-value): this is C
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(FRECHET_BUILDING_C)
#define FRECHET_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define FRECHET_API __attribute__((visibility("default")))
#else
#define FRECHET_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/// What a function returns: `FRECHET_OK`, or why it failed. Later versions may add codes.
typedef int32_t frechet_status;
enum {
  FRECHET_OK = 0,
  FRECHET_INVALID_ARGUMENT = 1,
  /// `frechet_options::cancelled` asked for it.
  FRECHET_CANCELLED = 2,
  FRECHET_OUT_OF_MEMORY = 3,
  FRECHET_FAILED = 4
};

/// The place and the cause of this thread's last failure, in UTF-8. It is good until the next one.
FRECHET_API const char* frechet_message(void);

/// The library's version, as "major.minor.patch".
FRECHET_API const char* frechet_version(void);

/// Frees an array that a function has given. Null is allowed, and is what an empty array is.
FRECHET_API void frechet_free(void* array);

/// A view of the caller's coordinates. No function keeps it.
typedef struct frechet_curve {
  const double* coordinates;
  /// The number of vertices.
  size_t size;
  size_t dimension;
  /// Coordinate j of vertex i is at `i * vertex_stride + j * axis_stride`. Zeros stand for
  /// `dimension` and 1, which is x0 y0 x1 y1 ... and needs no copy. A matrix of R, Julia or Fortran
  /// has 1 and `size`.
  ptrdiff_t vertex_stride;
  ptrdiff_t axis_stride;
} frechet_curve;

/// A curve without gaps between its vertices.
static inline frechet_curve frechet_curve_of(const double* coordinates, size_t size,
                                             size_t dimension) {
  const frechet_curve curve = {coordinates, size, dimension, 0, 0};
  return curve;
}

enum { FRECHET_ADAPTIVE = 0, FRECHET_LAYERED = 1 };

/// Fill it with `frechet_options_init`, and then change what you need. The fields from `eps` to
/// `tight` are those of frechet::Options, with 0 for false.
typedef struct frechet_options {
  /// The bytes that the caller knows of. Fields beyond them have their defaults.
  size_t size;
  /// For a matrix, and to build an index. Zero is one for each core.
  size_t threads;
  double eps;
  /// `FRECHET_ADAPTIVE` or `FRECHET_LAYERED`.
  int32_t method;
  int32_t discrete;
  int32_t geo;
  int32_t partial;
  int32_t closed;
  int32_t either_direction;
  int32_t tight;
  /// Called every few milliseconds, on the calling thread. Anything but 0 stops the work. Neither
  /// this nor `progress` may leave by a long jump.
  int (*cancelled)(void* context);
  /// Called for a matrix, on the calling thread, many times a second and at the end.
  void (*progress)(void* context, size_t done, size_t total);
  void* context;
} frechet_options;

/// Sets the defaults. `size` is `sizeof *options`.
FRECHET_API void frechet_options_init(frechet_options* options, size_t size);

/// A zero-based vertex, plus a fraction in [0, 1) of the edge that follows it.
typedef struct frechet_position {
  size_t vertex;
  double fraction;
} frechet_position;

/// Writes the `dimension` coordinates of a position. Of the options, only `geo` and `closed` count.
FRECHET_API frechet_status frechet_point_at(const frechet_curve* curve,
                                            const frechet_position* position,
                                            const frechet_options* options, double* point);

/// A place on each curve, and the distance between the two.
typedef struct frechet_leash {
  frechet_position p;
  frechet_position q;
  double length;
} frechet_leash;

/// With d the true distance, lower <= d <= upper always, and upper <= (1 + eps) * lower + floor.
typedef struct frechet_result {
  double lower;
  double distance;
  double upper;
  /// Where the longest leash is. For the discrete distance, only a matching finds its positions.
  frechet_leash longest;
} frechet_result;

FRECHET_API frechet_status frechet_distance(const frechet_curve* p, const frechet_curve* q,
                                            const frechet_options* options, frechet_result* result);

/// Sets `within` to 1 if the distance is at most the radius, and else to 0.
FRECHET_API frechet_status frechet_within(const frechet_curve* p, const frechet_curve* q,
                                          double radius, const frechet_options* options,
                                          int32_t* within);

/// A way to walk both curves.
typedef struct frechet_walk {
  frechet_result result;
  /// From the start to the end. Give it to `frechet_free`.
  frechet_leash* leashes;
  size_t size;
  /// With `either_direction`, whether Q is walked backwards.
  int32_t reversed;
} frechet_walk;

FRECHET_API frechet_status frechet_matching(const frechet_curve* p, const frechet_curve* q,
                                            const frechet_options* options, frechet_walk* walk);

/// Writes count * (count - 1) / 2 distances: those of the pairs (0, 1), (0, 2), ... (1, 2), ...
/// That is the order of SciPy's `pdist` and of R's `dist`.
FRECHET_API frechet_status frechet_matrix(const frechet_curve* curves, size_t count,
                                          const frechet_options* options, double* distances);

/// Writes row_count * column_count distances, row by row.
FRECHET_API frechet_status frechet_cross_matrix(const frechet_curve* rows, size_t row_count,
                                                const frechet_curve* columns, size_t column_count,
                                                const frechet_options* options, double* distances);

/// Finds the curves near a query. Many threads may query one.
typedef struct frechet_index frechet_index;

/// Copies the curves. One without vertices is missing, and is never found. The options hold for
/// every query, so their `context` must outlive the index.
FRECHET_API frechet_status frechet_index_new(const frechet_curve* curves, size_t count,
                                             const frechet_options* options, frechet_index** index);
/// Null is allowed.
FRECHET_API void frechet_index_free(frechet_index* index);

/// The indices, ascending, of the curves within the radius. Give them to `frechet_free`.
FRECHET_API frechet_status frechet_index_within(const frechet_index* index,
                                                const frechet_curve* query, double radius,
                                                size_t** indices, size_t* count);

typedef struct frechet_neighbour {
  size_t index;
  double distance;
} frechet_neighbour;

/// The `most` nearest of the curves within the radius, which may be INFINITY. The nearest comes
/// first. Give them to `frechet_free`.
FRECHET_API frechet_status frechet_index_nearest(const frechet_index* index,
                                                 const frechet_curve* query, size_t most,
                                                 double radius, frechet_neighbour** neighbours,
                                                 size_t* count);

/// A stretch of B, and its distance from all of A.
typedef struct frechet_pass {
  frechet_position start;
  frechet_position end;
  double distance;
} frechet_pass;

/// Each time that B follows all of A within the radius, in order. Give them to `frechet_free`.
FRECHET_API frechet_status frechet_passes(const frechet_curve* a, const frechet_curve* b,
                                          double radius, const frechet_options* options,
                                          frechet_pass** passes, size_t* count);

/// A section is shared, or lies between two shared ones, before the first or after the last.
enum { FRECHET_SAME = 0, FRECHET_APART = 1, FRECHET_BEFORE = 2, FRECHET_AFTER = 3 };
/// Why B parts from A, as in frechet::Cause.
enum { FRECHET_NO_CAUSE = 0, FRECHET_DETOUR = 1, FRECHET_GAP = 2, FRECHET_BACKTRACK = 3 };

/// One curve's part in a section.
typedef struct frechet_part {
  frechet_position start;
  frechet_position end;
  /// The length of the curve before it.
  double offset;
  double length;
} frechet_part;

typedef struct frechet_section {
  int32_t kind;
  int32_t cause;
  frechet_part a;
  frechet_part b;
  /// Of the two parts. Before and after, it is the partial distance of B's from A's.
  double distance;
  /// How far from A the farthest vertex of B's part is. Zero if it has none, and NaN if it is
  /// shared.
  double away;
} frechet_section;

typedef struct frechet_sections {
  /// How much of A's length and of B's is shared, from 0 to 1.
  double share[2];
  /// In order, and covering both curves. Give it to `frechet_free`.
  frechet_section* sections;
  size_t size;
} frechet_sections;

/// Where two curves agree within the radius, and where they part. A stretch shorter than
/// `min_length` does not count as shared.
FRECHET_API frechet_status frechet_diff(const frechet_curve* a, const frechet_curve* b,
                                        double radius, double min_length,
                                        const frechet_options* options, frechet_sections* diff);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*, performance-enum-size, readability-enum-initial-value)

#endif
