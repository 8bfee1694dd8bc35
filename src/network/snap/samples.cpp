#include "network/snap/samples.hpp"

namespace frechet::detail {
namespace {

/// The median of the absolute value of a normal variable, in standard deviations.
constexpr double median_deviations = 0.6745;

/// The value that this many tenths of all are below, or 0 if there is none.
double decile(std::vector<double> values, std::ptrdiff_t tenths) {
  const auto place = values.begin() + std::ssize(values) * tenths / 10;
  std::ranges::nth_element(values, place);
  return values.empty() ? 0 : *place;
}

/// Some fixes that are spread along the track, so that a long stop counts as one place.
std::vector<std::size_t> spread_fixes(const std::vector<Vector3>& points, double spacing) {
  // The median of this many is good to a seventh.
  constexpr std::size_t most = 64;
  std::vector<std::size_t> kept{0};
  for (std::size_t k = 1; k < points.size(); ++k) {
    if (squared_gap(points[kept.back()], points[k]) > square(spacing)) {
      kept.push_back(k);
    }
  }
  std::vector<std::size_t> chosen(std::min(kept.size(), most));
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    chosen[k] = kept[static_cast<std::size_t>(std::uint64_t{2 * k + 1} * kept.size() /
                                              (2 * chosen.size()))];
  }
  return chosen;
}

/// The length of a step over its seconds, or without times just its length.
double pace(const TrackPoints& track, std::size_t from, std::size_t to) {
  const double seconds = track.times.empty() ? 1 : track.times[to] - track.times[from];
  // A clock that counts whole seconds may give several fixes one time.
  return gap_between(track.points[from], track.points[to]) / (seconds > 0 ? seconds : 1);
}

/// The median pace of a few steps before one fix and after another, if there are enough.
std::optional<double> pace_around(const TrackPoints& track, std::size_t before, std::size_t after) {
  constexpr std::size_t steps_each_side = 3;
  std::vector<double> paces;
  for (std::size_t k = 1; k <= steps_each_side; ++k) {
    if (k <= before) {
      paces.push_back(pace(track, before - k, before - k + 1));
    }
    if (after + k < track.points.size()) {
      paces.push_back(pace(track, after + k - 1, after + k));
    }
  }
  return paces.size() < steps_each_side ? std::nullopt : std::optional(decile(paces, 5));
}

/// Whether the step from this fix is much faster than the `usual` pace, and more so than a vehicle
/// can get to be in its time.
bool is_jump(const TrackPoints& track, std::size_t from, double usual, const CostModel& model) {
  const double own = pace(track, from, from + 1);
  if (track.times.empty()) {
    // A line may well have long edges among short ones. Only in a dense track does one stand out.
    constexpr double ratio = 6;
    return usual < 2 * model.least_jump() && own > ratio * usual;
  }
  constexpr double ratio = 3;
  const double seconds = track.times[from + 1] - track.times[from];
  return own > ratio * usual &&
         own > model.metre * std::min(CostModel::top_acceleration * seconds, CostModel::top_speed);
}

/// Whether the fixes between these two are a spike.
bool is_spike_between(const TrackPoints& track, std::size_t before, std::size_t after,
                      const CostModel& model) {
  const auto& points = track.points;
  for (std::size_t k = before + 1; k < after; ++k) {
    if (Foot(points[k], points[before], points[after]).squared < square(model.least_jump())) {
      return false;
    }
  }
  const std::optional<double> around = pace_around(track, before, after);
  const double usual = std::max(pace(track, before, after), around.value_or(HUGE_VAL));
  return is_jump(track, before, usual, model) && is_jump(track, after - 1, usual, model);
}

/// Whether the first step or the last, which starts at this fix, leads to a spike.
bool is_spike_at_end(const TrackPoints& track, std::size_t from, const CostModel& model) {
  return !track.times.empty() &&
         gap_between(track.points[from], track.points[from + 1]) >= model.least_jump() &&
         is_jump(track, from, pace_around(track, from, from + 1).value_or(HUGE_VAL), model);
}

/// Whether the first of these fixes belongs to a sample at this place. The noise of a long stop is
/// bound to go beyond the sample's radius now and then, but it comes straight back.
bool stays_at(const Vector3& place, std::span<const Vector3> fixes, const CostModel& model) {
  constexpr std::size_t most_fixes = 4;
  for (const Vector3& fix : fixes.first(std::min(fixes.size(), most_fixes))) {
    const double squared = squared_gap(place, fix);
    if (squared > square(model.least_jump())) {
      return false;
    }
    if (squared <= square(CostModel::sample_radius * model.noise)) {
      return true;
    }
  }
  return false;
}

void mark_suspects(const TrackPoints& track, std::vector<Sample>& samples) {
  std::vector<double> paces;
  for (std::size_t k = 1; k < samples.size(); ++k) {
    paces.push_back(pace(track, samples[k - 1].end - 1, samples[k].first));
  }
  const double high = decile(paces, 8);
  for (std::size_t k = 0; k < samples.size() && !paces.empty(); ++k) {
    const bool is_end = k == 0 || k == paces.size();
    const double own = (paces[k > 0 ? k - 1 : k] + paces[std::min(k, paces.size() - 1)]) / 2;
    const double direct = is_end ? 0 : pace(track, samples[k - 1].end - 1, samples[k + 1].first);
    // At an end there is no way back to go by, so the pace has to stand out more.
    const double ratio = CostModel::suspect_ratio * (is_end ? 2 : 1);
    samples[k].is_suspect =
        samples[k].first + 1 == samples[k].end && own > ratio * std::max(high, direct);
  }
}

}  // namespace

double noise_of(std::vector<double> distances) {
  return decile(std::move(distances), 5) / median_deviations;
}

NoiseRange find_noise(const RoadGraph& graph, const TrackPoints& track, WorkCounter& work) {
  const double metre = CostModel::metre_of(graph);
  const double least = CostModel::least_noise * metre;
  const std::vector<std::size_t> chosen =
      spread_fixes(track.points, CostModel::sample_radius * least);
  // Noise that differs from fix to fix shows in the track itself, as its *jitter*.
  std::vector<double> distances;
  for (const std::size_t k : chosen) {
    if (k > 0 && k + 1 < track.points.size()) {
      distances.push_back(
          std::sqrt(Foot(track.points[k], track.points[k - 1], track.points[k + 1]).squared));
    }
  }
  // The few bends of a short line are no sign of noise.
  constexpr std::size_t least_fixes = 8;
  const double jitter = distances.size() < least_fixes ? 0 : noise_of(distances);
  double length = 0;
  for (std::size_t k = 1; k < chosen.size(); ++k) {
    length += gap_between(track.points[chosen[k - 1]], track.points[chosen[k]]);
  }
  const double share = std::min(length / (CostModel::telling_length * metre), 1.0);
  const double most = std::max(std::lerp(least, CostModel::most_bias * metre, share), jitter);
  distances.clear();
  const double limit = 3 * most;
  for (const std::size_t k : chosen) {
    if (const double distance = graph.distance_from(track.points[k], limit, 0, work);
        distance < limit) {
      distances.push_back(distance);
    }
  }
  return {std::clamp(noise_of(std::move(distances)), least, most), most};
}

std::vector<bool> find_spikes(const TrackPoints& track, const CostModel& model) {
  constexpr std::size_t most_fixes = 3;
  const auto& points = track.points;
  std::vector<bool> is_spike(points.size());
  for (std::size_t before = 0; before + 2 < points.size(); ++before) {
    if (squared_gap(points[before], points[before + 1]) < square(model.least_jump())) {
      continue;
    }
    for (std::size_t after = before + 2; after < std::min(before + 2 + most_fixes, points.size());
         ++after) {
      if (is_spike_between(track, before, after, model)) {
        while (before + 1 < after) {
          is_spike[++before] = true;
        }
        break;
      }
    }
  }
  // The step of an end to a spike beside it is that spike's.
  if (const std::size_t last = points.size() - 1; last > 1) {
    is_spike[0] = !is_spike[1] && is_spike_at_end(track, 0, model);
    is_spike[last] = !is_spike[last - 1] && is_spike_at_end(track, last - 1, model);
  }
  return is_spike;
}

std::vector<Sample> take_samples(const TrackPoints& track, const std::vector<bool>& is_spike,
                                 const CostModel& model) {
  const auto& points = track.points;
  std::vector<Sample> samples;
  double count = 0;
  for (Index k = 0; k < points.size(); ++k) {
    if (is_spike[k]) {
      continue;
    }
    const bool is_alone = samples.size() < 2 || k + (is_spike.back() ? 2 : 1) == points.size();
    if (is_alone || !stays_at(samples.back().point, std::span(points).subspan(k), model)) {
      samples.push_back({points[k], k});
      count = 0;
    }
    samples.back().point = point_between(samples.back().point, points[k], 1 / ++count);
    samples.back().end = k + 1;
  }
  for (std::size_t k = 0; k < samples.size(); ++k) {
    Sample& sample = samples[k];
    const Vector3& before = samples[k > 0 ? k - 1 : k].point;
    const Vector3& after = samples[std::min(k + 1, samples.size() - 1)].point;
    const double steps = gap_between(before, sample.point) + gap_between(sample.point, after);
    sample.weight = model.weight(steps / (k > 0 && k + 1 < samples.size() ? 2 : 1));
    sample.u_turn_cost =
        model.turning_back(difference(before, sample.point), difference(after, sample.point));
  }
  mark_suspects(track, samples);
  return samples;
}

}  // namespace frechet::detail
