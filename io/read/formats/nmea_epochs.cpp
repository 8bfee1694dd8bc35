#include "read/formats/nmea_epochs.hpp"

#include <algorithm>
#include <utility>

#include "common/text.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

constexpr std::string_view receiver = "GN";

/// One receiver speaks under the names of its constellations, such as GP and GL. Any other talker
/// is another device, whose antenna may be elsewhere on the ship.
std::string_view device_of(const Epoch& epoch) {
  const std::string_view talker = epoch.talker;
  return talker[0] == 'G' || talker == "BD" || talker == "QZ" ? receiver : talker;
}

/// How much later a time of day is than another, by the shorter way round the clock.
double lead_of(const Epoch& one, const Epoch& other) {
  const double lead = one.time - other.time;
  return std::abs(lead) > seconds_a_day / 2 ? lead - std::copysign(seconds_a_day, lead) : lead;
}

}  // namespace

Epoch& Epochs::add(Epoch own) {
  if (own.has_fix() && (device_.empty() || device_of(own) == receiver)) {
    device_ = device_of(own);
  }
  own.number = static_cast<SourceRow>(epochs_.size());
  Epoch& epoch = epoch_of(own);
  merge(own, epoch);
  return epoch;
}

void Epochs::date(double time, double day) {
  if (!epochs_.empty() && epochs_.back().time == time) {
    epochs_.back().day = day;
  }
}

/// A busy logger writes sentences a few seconds late. One that has only whole seconds tells its
/// fixes apart by sending the same kind of sentence again.
Epoch& Epochs::epoch_of(const Epoch& own) {
  constexpr double most_late = 10;
  constexpr std::ptrdiff_t most_overtaken = 200;
  const auto has_overtaken = [&](const Epoch& earlier) {
    const double lead = lead_of(earlier, own);
    return lead > 0 && lead <= most_late;
  };
  auto after = epochs_.end();
  while (after != epochs_.begin() && epochs_.end() - after < most_overtaken &&
         has_overtaken(*(after - 1))) {
    --after;
  }
  if (after != epochs_.begin()) {
    Epoch& before = *(after - 1);
    const bool is_new_kind = (before.forms & own.forms) == 0 || before.talker != own.talker;
    const bool is_repeat = before.lon == own.lon && before.lat == own.lat;
    if (std::isnan(before.time - own.time)
            ? is_new_kind
            : before.time == own.time && (is_new_kind || is_repeat)) {
      return before;
    }
  }
  after = may_sort_ ? after : epochs_.end();
  late_ += after == epochs_.end() ? 0 : 1;
  return *epochs_.insert(after, own);
}

void Epochs::merge(const Epoch& own, Epoch& epoch) {
  const bool is_same_place = own.lon == epoch.lon && own.lat == epoch.lat;
  const bool is_same_device = device_of(own) == device_of(epoch);
  const bool is_rival = !is_same_device || (epoch.forms & own.forms) != 0;
  epoch.forms |= is_same_device ? own.forms : 0;
  if (own.talker == epoch.talker || (is_same_device && is_same_place)) {
    epoch.is_void = epoch.is_void || own.is_void;
    if (!epoch.is_placed()) {
      epoch.lon = own.lon;
      epoch.lat = own.lat;
    }
    return;
  }
  // A talker that has no fix says nothing of another's.
  overruled_ += is_rival && own.has_fix() && epoch.has_fix() && !is_same_place ? 1 : 0;
  if (own.has_fix() && (!epoch.has_fix() || (!is_same_device && device_of(own) == device_))) {
    const Epoch before = std::exchange(epoch, own);
    epoch.number = before.number;
    epoch.day = before.day;
    epoch.time = std::isnan(own.time) ? before.time : own.time;
  }
}

const std::deque<Epoch>& Epochs::finish() {
  // A device that has been silent for longer, in seconds, has a gap.
  constexpr double longest_wait = 5;
  std::vector<bool> is_covered(epochs_.size());
  for (const bool forwards : {true, false}) {
    const Epoch* nearest = nullptr;
    for (std::size_t step = 0; step < epochs_.size(); ++step) {
      const std::size_t k = forwards ? step : epochs_.size() - 1 - step;
      if (device_of(epochs_[k]) == device_) {
        nearest = epochs_[k].has_fix() ? &epochs_[k] : nearest;
      } else if (nearest != nullptr && !(std::abs(lead_of(epochs_[k], *nearest)) > longest_wait)) {
        is_covered[k] = true;
      }
    }
  }
  std::size_t kept = 0;
  for (std::size_t k = 0; k < epochs_.size(); ++k) {
    overruled_ += is_covered[k] && epochs_[k].has_fix() ? 1 : 0;
    if (!is_covered[k]) {
      epochs_[kept++] = epochs_[k];
    }
  }
  epochs_.resize(kept);
  return epochs_;
}

std::vector<double> Epochs::times() const {
  std::vector<double> times(epochs_.size());
  std::ranges::transform(epochs_, times.begin(), &Epoch::time);
  count_midnights(times);
  const auto shift_at = [&](std::size_t k) {
    return seconds_a_day * epochs_[k].day + epochs_[k].time - times[k];
  };
  double shift = 0;
  for (std::size_t k = epochs_.size(); k-- > 0;) {
    shift = std::isnan(shift_at(k)) ? shift : shift_at(k);
  }
  // A receiver may turn the date before or after midnight, or not at all. While its clock runs on
  // from there without a break, a date that is one day off is wrong.
  constexpr double minute = 60;
  bool is_date_off = false;
  for (std::size_t k = 0; k < epochs_.size(); ++k) {
    if (!std::isnan(shift_at(k))) {
      const bool is_midnight = epochs_[k].time < minute || epochs_[k].time > seconds_a_day - minute;
      is_date_off = (is_date_off || is_midnight) && k > 0 &&
                    std::abs(lead_of(epochs_[k], epochs_[k - 1])) < minute &&
                    std::round(std::abs(shift_at(k) - shift)) == seconds_a_day;
      shift = is_date_off ? shift : shift_at(k);
    }
    times[k] += std::round(shift);
  }
  return times;
}

void Epochs::report(CurveSet& set) const {
  if (overruled_ > 0) {
    set.note("several talkers give its position: left out " + counted(overruled_, "fix", "fixes") +
             " of the others");
  }
  if (late_ > 0) {
    set.note("sorted " + counted(late_, "late fix", "late fixes") + " by time",
             {{"order", "keeps their order", {"none"}}});
  }
}

}  // namespace frechet::io
