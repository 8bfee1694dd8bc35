// Gathers the sentences of an NMEA log into epochs: one for each moment, from one device.
#pragma once

#include <cmath>
#include <deque>
#include <string_view>
#include <vector>

#include "read/curve_set.hpp"

namespace frechet::io {

/// What the sentences of one moment say. NaN for what they do not.
struct Epoch {
  /// Of the day.
  double time = NAN;
  double lon = NAN;
  double lat = NAN;
  bool is_void = false;
  /// A bit for each kind of sentence that it has had.
  unsigned forms = 0;
  /// The two letters of the one that gave its position.
  std::string_view talker = {};
  /// Among the epochs, in the order of the file.
  SourceRow number = 0;
  /// From 1970.
  double day = NAN;

  [[nodiscard]] bool is_placed() const { return !std::isnan(lon + lat); }
  [[nodiscard]] bool has_fix() const { return is_placed() && !is_void; }
};

class Epochs {
 public:
  explicit Epochs(bool may_sort) : may_sort_(may_sort) {}

  /// Adds what one sentence says, and gives its epoch.
  Epoch& add(Epoch own);
  /// A date for the last epoch, if that has this time.
  void date(double time, double day);

  /// Where several devices give the position, it keeps the fixes of one, and those of the others
  /// only in its gaps. Then there is no more to add.
  const std::deque<Epoch>& finish();
  /// Each epoch's time. One without a date takes that of the last with one, or else of the first.
  [[nodiscard]] std::vector<double> times() const;
  void report(CurveSet& set) const;

 private:
  Epoch& epoch_of(const Epoch& own);
  void merge(const Epoch& own, Epoch& epoch);

  bool may_sort_;
  std::deque<Epoch> epochs_;
  /// The device whose fixes count: the satellite receiver, or else the first that has one.
  std::string_view device_;
  std::size_t overruled_ = 0;
  std::size_t late_ = 0;
};

}  // namespace frechet::io
