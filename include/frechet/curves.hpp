/// @file
/// The one type that owns many curves. It converts to `CurveColumn`, the one view of many, so it
/// goes to `join`, `paired`, `cluster`, `centre`, `matrix` and `CurveIndex` as it is.
///
///     const frechet::Curves rides = frechet::io::read("rides.csv");
///     const auto nearest = frechet::join(rides, {.count = 1}, {.geo = rides.geo()});
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <frechet/column.hpp>
#include <frechet/note.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace frechet {

class Curves;

/// A coordinate reference system.
struct Crs {
  /// The first two coordinates are longitude and latitude.
  bool geo = false;
  /// "EPSG:" and a code where there is one. Empty if the source names no system.
  std::string name = {};
  /// Nothing names WGS84: it follows from the format, or from the names of the columns.
  bool assumed = false;

  friend bool operator==(const Crs&, const Crs&) = default;
};

/// A vertex's row in its source, from 0: see docs/tracks.md.
using SourceRow = std::uint32_t;

/// The time at a position, at a steady pace along its edge. NaN if there are no `times`.
[[nodiscard]] double time_at(std::span<const double> times, Position position);

namespace detail {

/// Whether a time is shown as a date. Those within 116 days of 1970 count from a log's own start.
[[nodiscard]] inline bool is_date(double time) { return std::abs(time) >= 1e7; }

/// The times and the source rows of some vertices. Either may be empty.
struct Stamps {
  std::vector<double> times;
  std::vector<SourceRow> rows;
};

/// For the vertices of a `subcurve` between these positions, which are on the curve.
[[nodiscard]] Stamps stamps_between(std::span<const double> times, std::span<const SourceRow> rows,
                                    Position start, Position end);

/// What `Curves` holds. The readers extend it with what they know of the source.
struct CurveStore {
  static constexpr std::size_t absent = SIZE_MAX;

  /// One curve's part of the flat arrays.
  struct Entry {
    std::string id = {};
    std::size_t start = 0;
    std::size_t size = 0;
    std::size_t dimension = 2;
    /// The values of all the id columns that name it, joined by slashes, if the id is only some.
    std::string alias = {};
    /// The row or feature of the source that holds it, from 1. Zero if none does.
    std::size_t row = 0;
    /// Where its vertices start in `times` and in `source_rows`.
    std::size_t first_time = absent;
    std::size_t first_row = absent;
  };

  CurveStore() = default;
  CurveStore(CurveStore&&) = default;
  CurveStore& operator=(CurveStore&&) = default;
  virtual ~CurveStore() = default;

  [[nodiscard]] CurveView view(const Entry& curve) const {
    return {{coordinates.data() + curve.start, curve.size * curve.dimension}, curve.dimension};
  }
  [[nodiscard]] std::span<const double> times_of(const Entry& curve) const {
    return curve.first_time == absent ? std::span<const double>()
                                      : std::span(times).subspan(curve.first_time, curve.size);
  }
  [[nodiscard]] std::span<const SourceRow> rows_of(const Entry& curve) const {
    return curve.first_row == absent ? std::span<const SourceRow>()
                                     : std::span(source_rows).subspan(curve.first_row, curve.size);
  }
  /// Throws unless its times and its rows are each one for a vertex, or none.
  void add(std::string id, CurveView curve, std::span<const double> own_times = {},
           std::span<const SourceRow> own_rows = {});
  /// Adds some vertices of a curve of `source`, with their times and rows.
  void add_vertices(std::string id, const Curves& source, std::size_t index,
                    std::span<const std::size_t> vertices);
  [[nodiscard]] virtual std::optional<std::size_t> find(std::string_view id) const;
  /// As messages call one curve.
  [[nodiscard]] virtual std::string name_of(const Entry& curve) const;

  /// As messages call the source.
  std::string name;
  std::vector<double> coordinates;
  std::vector<double> times;
  std::vector<SourceRow> source_rows;
  /// In the order of their coordinates.
  std::vector<Entry> curves;
  Crs crs;
  std::vector<std::string> axes;
  std::vector<Note> notes;
  std::vector<std::string> note_texts;
};

}  // namespace detail

/// Curves with ids, a CRS and perhaps times, in one flat array. Copies are cheap, and a view is
/// good for as long as any of them lives. A curve without vertices is a missing one, which no
/// reader gives.
class Curves {
 public:
  /// Copies the coordinates. The ids are by default the numbers from 1. Messages and pictures call
  /// the whole `name`. Throws unless there is an id for each curve, or none.
  explicit Curves(const CurveColumn& curves, std::vector<std::string> ids = {}, Crs crs = {},
                  std::string name = "curves");
  /// For the library's own use.
  explicit Curves(std::shared_ptr<detail::CurveStore> store);

  [[nodiscard]] std::size_t size() const noexcept { return store_->curves.size(); }
  /// Throws std::out_of_range past the end, as `id` and `name` do.
  [[nodiscard]] CurveView operator[](std::size_t index) const& {
    return store_->view(store_->curves.at(index));
  }
  [[nodiscard]] CurveView operator[](std::size_t index) const&& {
    return (*this)[index].as_temporary();
  }
  /// Empty for the one curve of a table without ids.
  [[nodiscard]] const std::string& id(std::size_t index) const {
    return store_->curves.at(index).id;
  }
  /// What messages call a curve: its source, with "#" and its id if there are several.
  [[nodiscard]] std::string name(std::size_t index) const {
    return store_->name_of(store_->curves.at(index));
  }
  /// What messages call the source.
  [[nodiscard]] const std::string& name() const noexcept { return store_->name; }
  /// The index of the curve with this id, in linear time.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const {
    return store_->find(id);
  }
  /// For each vertex, its time in seconds: from 1970 UTC for a date, and NaN if it has none. Empty
  /// for a curve without times.
  [[nodiscard]] std::span<const double> times(std::size_t index) const {
    return store_->times_of(store_->curves.at(index));
  }
  /// For each vertex, its row in the source. Empty if that has no rows.
  [[nodiscard]] std::span<const SourceRow> rows(std::size_t index) const {
    return store_->rows_of(store_->curves.at(index));
  }
  /// A copy with these times: for each curve, one for each vertex or none.
  [[nodiscard]] Curves with_times(const std::vector<std::vector<double>>& times) const;

  /// A copy of one curve, with its id, name, CRS, times and rows.
  [[nodiscard]] Curves pick(std::size_t index) const;
  /// The same for some of its vertices, such as those of `simplify`.
  [[nodiscard]] Curves pick(std::size_t index, std::span<const std::size_t> vertices) const;
  /// The same for its `subcurve`. An end between two vertices has the row of the nearer.
  [[nodiscard]] Curves pick(std::size_t index, Position start, Position end) const;

  /// Whether the curves hold longitude and latitude. Pass it on as `Options::geo`.
  [[nodiscard]] bool geo() const noexcept { return store_->crs.geo; }
  /// Such as "EPSG:4326". Empty if the source names none.
  [[nodiscard]] const std::string& crs() const noexcept { return store_->crs.name; }
  [[nodiscard]] const Crs& coordinate_system() const noexcept { return store_->crs; }

  /// The names of the columns that were taken as coordinates just by their order. Empty if the
  /// source says which is which.
  [[nodiscard]] const std::vector<std::string>& axes() const noexcept { return store_->axes; }

  /// What was sorted, dropped or guessed. Show these to the user.
  [[nodiscard]] const std::vector<std::string>& notes() const noexcept {
    return store_->note_texts;
  }
  /// The same in parts, for a program that has its own names for the options.
  [[nodiscard]] const std::vector<Note>& structured_notes() const noexcept { return store_->notes; }

  /// The column keeps the coordinates alive.
  // NOLINTNEXTLINE(misc-explicit-constructor): curves are a column
  operator CurveColumn() const& { return column(false); }
  // NOLINTNEXTLINE(misc-explicit-constructor): curves are a column
  operator CurveColumn() const&& { return column(true); }

 private:
  [[nodiscard]] CurveColumn column(bool is_temporary) const;

  std::shared_ptr<const detail::CurveStore> store_;
};

}  // namespace frechet
