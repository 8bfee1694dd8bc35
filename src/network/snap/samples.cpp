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
    chosen[k] = kept[(2 * k + 1) * kept.size() / (2 * chosen.size())];
  }
  return chosen;
}

/// The length of a step over its seconds, or without times just its length.
double pace(const TrackPoints& track, std::size_t from, std::size_t to) {
  const double seconds = track.times.empty() ? 1 : track.times[to] - track.times[from];
  // A clock that counts whole seconds may give several fixes one time.
  return gap_between(track.points[from], track.points[to]) / (seconds > 0 ? seconds : 1);
}

/// Whether the fixes between these two are a spike.
bool is_spike_between(const TrackPoints& track, std::size_t before, std::size_t after,
                      double least_jump, double metre) {
  const auto& points = track.points;
  for (std::size_t k = before + 1; k < after; ++k) {
    if (Foot(points[k], points[before], points[after]).squared < square(least_jump)) {
      return false;
    }
  }
  constexpr std::size_t steps_each_side = 3;
  std::vector<double> around;
  for (std::size_t k = 1; k <= steps_each_side; ++k) {
    if (k <= before) {
      around.push_back(pace(track, before - k, before - k + 1));
    }
    if (after + k < points.size()) {
      around.push_back(pace(track, after + k - 1, after + k));
    }
  }
  const double jump = std::min(pace(track, before, before + 1), pace(track, after - 1, after));
  const double usual = std::max(pace(track, before, after), decile(around, 5));
  if (track.times.empty()) {
    // A line may well have long edges among short ones. Only in a dense track does one stand out.
    constexpr double ratio = 6;
    return around.size() >= steps_each_side && usual < 2 * least_jump && jump > ratio * usual;
  }
  constexpr double ratio = 3;
  const double seconds = std::max(track.times[before + 1] - track.times[before],
                                  track.times[after] - track.times[after - 1]);
  return jump > ratio * usual &&
         jump > metre * std::min(CostModel::top_acceleration * seconds, CostModel::top_speed);
}

void mark_suspects(const TrackPoints& track, std::vector<Sample>& samples) {
  std::vector<double> paces;
  for (std::size_t k = 1; k < samples.size(); ++k) {
    paces.push_back(pace(track, samples[k - 1].end - 1, samples[k].first));
  }
  const double high = decile(paces, 8);
  for (std::size_t k = 1; k + 1 < samples.size(); ++k) {
    const double direct = pace(track, samples[k - 1].end - 1, samples[k + 1].first);
    samples[k].is_suspect =
        samples[k].first + 1 == samples[k].end &&
        (paces[k - 1] + paces[k]) / 2 > CostModel::suspect_ratio * std::max(high, direct);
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
  const double most =
      std::max(CostModel::most_bias * metre, noise_of(std::exchange(distances, {})));
  const double limit = 3 * most;
  for (const std::size_t k : chosen) {
    if (const double distance = graph.distance_from(track.points[k], limit, 0, work);
        distance < limit) {
      distances.push_back(distance);
    }
  }
  return {least, std::clamp(noise_of(std::move(distances)), least, most), most};
}

std::vector<bool> find_spikes(const TrackPoints& track, const CostModel& model) {
  constexpr std::size_t most_fixes = 3;
  // A smaller jump may be noise.
  constexpr double least_noises = 6;
  const double least_jump = least_noises * model.noise;
  const auto& points = track.points;
  std::vector<bool> is_spike(points.size());
  for (std::size_t before = 0; before + 2 < points.size(); ++before) {
    if (squared_gap(points[before], points[before + 1]) < square(least_jump)) {
      continue;
    }
    for (std::size_t after = before + 2; after < std::min(before + 2 + most_fixes, points.size());
         ++after) {
      if (is_spike_between(track, before, after, least_jump, model.metre)) {
        while (before + 1 < after) {
          is_spike[++before] = true;
        }
        break;
      }
    }
  }
  return is_spike;
}

std::vector<Sample> take_samples(const TrackPoints& track, const std::vector<bool>& is_spike,
                                 const CostModel& model) {
  const auto& points = track.points;
  const double radius = CostModel::sample_radius * model.noise;
  std::vector<Sample> samples;
  double count = 0;
  for (Index k = 0; k < points.size(); ++k) {
    if (is_spike[k]) {
      continue;
    }
    const bool is_alone = samples.size() < 2 || k + 1 == points.size();
    if (is_alone || squared_gap(samples.back().point, points[k]) > square(radius)) {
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
  }
  mark_suspects(track, samples);
  return samples;
}

}  // namespace frechet::detail
