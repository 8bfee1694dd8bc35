#include "network/snap/likeliest_path.hpp"

#include "network/snap/way_search.hpp"

namespace frechet::detail {
namespace {

/// A place on an arc, `offset` from its start.
struct Spot {
  Arc arc = no_index;
  double offset = 0;
  Vector3 point{};
};

/// How a sample came to be in a state. The trail of these is all that is kept of earlier samples.
struct Step {
  /// An unplaced sample is wild or off the network, and has no arc.
  enum class Kind : std::uint8_t { unplaced, start, onward, after_u_turn };

  Kind kind = Kind::unplaced;
  Index before = no_index;
  /// The arcs that it entered on the way, last first, in the list of all steps' arcs.
  Index first_arc = 0;
  Index end_arc = 0;
  Arc arc = no_index;
  double offset = 0;
  double distance = 0;
};

struct State {
  Spot spot = {};
  double cost = 0;
  /// The last sample that was not wild.
  Index sample = 0;
  Index step = no_index;
  bool has_turned = false;
};

/// A spot near the current sample, and the cheapest way to it so far.
struct Candidate {
  Spot spot;
  double distance = 0;
  double offset_cost = 0;
  /// The next on the same arc.
  Index next = no_index;
  double cost = HUGE_VAL;
  /// Without a source, a path starts here. Without a way, it stays on the source's arc.
  Index source = no_index;
  Index way = no_index;
  /// The sample lies behind the source, so the path waits there.
  bool waits = false;
};

class Viterbi {
 public:
  Viterbi(const RoadGraph& graph, const TrackPoints& track, std::span<const Sample> samples,
          const CostModel& model, WorkCounter& work)
      : graph_(graph),
        track_(track),
        samples_(samples),
        model_(model),
        work_(work),
        search_(graph, work) {}

  std::vector<ArcPath> run() && {
    // Else a short track with one break would be cheaper without any path.
    off_.cost = half_break() / 2;
    for (now_ = 0; now_ < samples_.size(); ++now_) {
      advance();
    }
    off_.cost += half_break() / 2;
    states_.push_back(off_);
    return trace(std::ranges::min_element(states_, {}, &State::cost)->step);
  }

 private:
  /// Half is paid on leaving the network, and half on coming back.
  static double half_break() { return CostModel::break_cost / 2; }

  [[nodiscard]] const Vector3& here() const { return samples_[now_].point; }
  [[nodiscard]] double offset_cost(double distance) const {
    return samples_[now_].weight * model_.offset(distance);
  }
  [[nodiscard]] double step_from(Index sample) const {
    return gap_between(samples_[sample].point, here());
  }
  /// The last has itself.
  [[nodiscard]] Index next_sample() const { return now_ + 1 < samples_.size() ? now_ + 1 : now_; }
  [[nodiscard]] double limit() const { return best_ + CostModel::beam; }
  [[nodiscard]] Spot reversed(const Spot& spot) const {
    return {opposite(spot.arc), graph_.length(spot.arc) - spot.offset, spot.point};
  }

  [[nodiscard]] double wild_cost_of(Index sample) const {
    return samples_[sample].is_suspect ? CostModel::suspect_cost : CostModel::wild_cost;
  }

  /// Of all that goes before a path which starts at the current sample.
  [[nodiscard]] double start_cost() const {
    return now_ == 0 ? 0
                     : std::min(off_.cost + half_break(), now_ == 1 ? wild_cost_of(0) : HUGE_VAL);
  }

  void advance() {
    const auto leader = std::ranges::min_element(states_, {}, &State::cost);
    if (leader != states_.end() && leader->cost + half_break() < off_.cost) {
      off_ = {.cost = leader->cost + half_break(), .step = leader->step};
    }
    const double off_cost =
        off_.cost + model_.being_off(step_from(now_ > 0 ? now_ - 1 : next_sample()));
    best_ = off_cost + half_break();
    find_candidates(start_cost());
    if (leader != states_.end() && !candidates_.empty()) {
      find_ways(leader->sample);
    }
    keep_states();
    off_ = {.cost = off_cost, .step = record({Step::Kind::unplaced, off_.step})};
  }

  /// Each place where a link comes nearer than it is on either side, in each direction.
  void find_candidates(double start_cost) {
    const double radius = model_.reach();
    near_.clear();
    graph_.index.search(here(), radius, work_, [&](Index segment) {
      if (const Foot foot = graph_.foot(here(), segment); foot.squared <= square(radius)) {
        near_.emplace_back(segment, foot);
      }
    });
    std::ranges::sort(near_, {}, &std::pair<Index, Foot>::first);
    candidates_.clear();
    on_arc_.clear();
    for (std::size_t k = 0; k < near_.size(); ++k) {
      const auto& [segment, foot] = near_[k];
      const auto beside = [&](std::size_t other, Index wanted) {
        return other < near_.size() && near_[other].first == wanted ? near_[other].second.squared
                                                                    : HUGE_VAL;
      };
      if (beside(k - 1, segment - 1) <= foot.squared || beside(k + 1, segment + 1) < foot.squared) {
        continue;
      }
      const Index link = graph_.edge(segment).link;
      Candidate candidate{
          {2 * link, std::lerp(graph_.along(segment), graph_.along(segment + 1), foot.fraction),
           graph_.point(segment, foot.fraction)},
          std::sqrt(foot.squared)};
      candidate.offset_cost = offset_cost(candidate.distance);
      candidate.cost = start_cost + candidate.offset_cost;
      best_ = std::min(best_, candidate.cost);
      for (int way = graph_.links[link].is_oneway ? 1 : 2; way > 0; --way) {
        candidate.next = std::exchange(on_arc_.get(candidate.spot.arc, no_index),
                                       static_cast<Index>(candidates_.size()));
        candidates_.push_back(candidate);
        candidate.spot = reversed(candidate.spot);
      }
    }
  }

  template <class Visit>
  void each_candidate_on(Arc arc, const Visit& visit) {
    const Index* first = on_arc_.find(arc);
    for (Index k = first != nullptr ? *first : no_index; k != no_index; k = candidates_[k].next) {
      work_.spend();
      visit(candidates_[k]);
    }
  }

  /// The terms for all ways are those of the step from this sample.
  void find_ways(Index sample) {
    const double seconds = track_.times.empty() ? 0
                                                : track_.times[samples_[now_].first] -
                                                      track_.times[samples_[sample].end - 1];
    const double longest_step = std::max(
        {step_from(sample), step_from(next_sample()),
         gap_between(samples_[sample].point, samples_[sample > 0 ? sample - 1 : 0].point)});
    goal_ = {here(), model_.detour_rate(step_from(sample), seconds),
             model_.longest_way(longest_step, seconds)};
    search_.restart(goal_);
    // The search counts a straight line to the sample itself. The true end costs this much more.
    double least_end = HUGE_VAL;
    for (const Candidate& candidate : candidates_) {
      least_end = std::min(least_end, candidate.offset_cost - candidate.distance * goal_.rate);
    }
    // There, a way pays for all its length. So it starts with the straight step in credit.
    const auto credited = [&](const State& state) {
      return state.cost - step_from(state.sample) * goal_.rate;
    };
    for (Index k = 0; k < states_.size(); ++k) {
      const Spot& spot = states_[k].spot;
      each_candidate_on(spot.arc, [&](Candidate& candidate) {
        const double length = candidate.spot.offset - spot.offset;
        offer(candidate, k, no_index, credited(states_[k]) + std::max(length, 0.0) * goal_.rate,
              length);
      });
    }
    for (Index k = 0; k < states_.size(); ++k) {
      const Spot& spot = states_[k].spot;
      search_.add_source(k, spot.arc, spot.offset, credited(states_[k]), limit() - least_end);
    }
    for (Index k = 0; (k = search_.next(limit() - least_end)) != no_index;) {
      const WaySearch::Way& way = search_[k];
      each_candidate_on(way.arc, [&](Candidate& candidate) {
        const double offset = candidate.spot.offset;
        offer(candidate, way.source, k, way.cost + offset * goal_.rate, way.length + offset);
      });
    }
  }

  /// A way of this length, which is negative if the candidate lies behind the source.
  void offer(Candidate& candidate, Index source, Index way, double cost, double length) {
    const State& state = states_[source];
    const bool waits = length < 0;
    if (cost + candidate.offset_cost >= candidate.cost || length > goal_.longest_way) {
      return;
    }
    const Vector3 offset = difference(here(), waits ? state.spot.point : candidate.spot.point);
    const double distance = waits ? gap_between(offset, {}) : candidate.distance;
    const double step = step_from(state.sample);
    // A way that is shorter than the step gains nothing by that.
    cost += std::max(step - std::max(length, 0.0), 0.0) * goal_.rate;
    cost += waits ? offset_cost(distance) : candidate.offset_cost;
    cost += model_.drift(
        gap_between(offset, difference(samples_[state.sample].point, state.spot.point)), step);
    if (cost < candidate.cost && (!waits || distance <= model_.reach())) {
      candidate.cost = cost;
      candidate.source = source;
      candidate.way = way;
      candidate.waits = waits;
      best_ = std::min(best_, cost);
    }
  }

  Index record(const Step& step) {
    steps_.push_back(step);
    return static_cast<Index>(steps_.size() - 1);
  }

  [[nodiscard]] State state_at(const Candidate& candidate) {
    const Spot& spot = candidate.waits ? states_[candidate.source].spot : candidate.spot;
    Step step{.kind = Step::Kind::start,
              .before = off_.step,
              .first_arc = static_cast<Index>(arcs_.size()),
              .arc = spot.arc,
              .offset = spot.offset,
              .distance = gap_between(spot.point, here())};
    if (candidate.source != no_index) {
      const State& source = states_[candidate.source];
      step.kind = source.has_turned ? Step::Kind::after_u_turn : Step::Kind::onward;
      step.before = source.step;
      for (Index way = candidate.way; way != no_index; way = search_[way].before) {
        arcs_.push_back(search_[way].arc);
      }
    }
    step.end_arc = static_cast<Index>(arcs_.size());
    return {spot, candidate.cost, now_, record(step)};
  }

  void keep_states() {
    const double wild_cost = wild_cost_of(now_);
    kept_.clear();
    for (const State& state : states_) {
      if (state.sample + 1 == now_ && state.cost + wild_cost <= limit()) {
        kept_.push_back(state);
        kept_.back().cost += wild_cost;
        kept_.back().step = record({Step::Kind::unplaced, state.step});
      }
    }
    for (const Candidate& candidate : candidates_) {
      if (candidate.cost > limit()) {
        continue;
      }
      const State state = kept_.emplace_back(state_at(candidate));
      const double turned = state.cost + samples_[now_].u_turn_cost;
      if (!graph_.links[link_of(state.spot.arc)].is_oneway && turned <= limit()) {
        kept_.push_back({reversed(state.spot), turned, now_, state.step, true});
      }
    }
    states_.swap(kept_);
  }

  [[nodiscard]] std::vector<ArcPath> trace(Index last) const {
    std::vector<Index> chosen(samples_.size());
    for (std::size_t k = chosen.size(); k-- > 0; last = steps_[last].before) {
      chosen[k] = last;
    }
    std::vector<ArcPath> paths;
    for (Index sample = 0; sample < chosen.size(); ++sample) {
      const Step& step = steps_[chosen[sample]];
      if (step.kind == Step::Kind::unplaced) {
        continue;
      }
      if (step.kind == Step::Kind::start) {
        paths.push_back({{{step.arc, step.offset, step.offset}}, {}});
      }
      std::vector<Leg>& legs = paths.back().legs;
      if (step.kind == Step::Kind::after_u_turn) {
        const Spot spot = reversed({legs.back().arc, legs.back().to});
        legs.push_back({spot.arc, spot.offset, spot.offset});
      }
      for (Index k = step.end_arc; k-- > step.first_arc;) {
        legs.back().to = graph_.length(legs.back().arc);
        legs.push_back({arcs_[k], 0, 0});
      }
      legs.back().to = step.offset;
      paths.back().anchors.push_back(
          {sample, static_cast<Index>(legs.size() - 1), step.offset, step.distance});
    }
    return paths;
  }

  const RoadGraph& graph_;
  const TrackPoints& track_;
  std::span<const Sample> samples_;
  const CostModel& model_;
  WorkCounter& work_;
  WaySearch search_;
  WaySearch::Goal goal_{};
  Index now_ = 0;
  /// The least cost up to the current sample, where being off the network counts its way back.
  double best_ = 0;
  /// Those of the sample before, until `keep_states`.
  std::vector<State> states_;
  State off_;
  std::vector<Step> steps_;
  std::vector<Arc> arcs_;
  std::vector<Candidate> candidates_;
  /// The first candidate on each arc.
  FlatMap<Index> on_arc_;
  /// These two are members only so that their memory is used again.
  std::vector<std::pair<Index, Foot>> near_;
  std::vector<State> kept_;
};

}  // namespace

std::vector<ArcPath> likeliest_paths(const RoadGraph& graph, const TrackPoints& track,
                                     std::span<const Sample> samples, const CostModel& model,
                                     WorkCounter& work) {
  return Viterbi(graph, track, samples, model, work).run();
}

}  // namespace frechet::detail
