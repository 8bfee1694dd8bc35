// Numbers marked *tuned* were chosen while measuring on the corpus's pen strokes and pigeon tracks.
// docs/benchmarks.md has their joint effect; there is no figure for each.
#include "analysis/cluster/initial_centres.hpp"

#include <optional>
#include <set>

#include "analysis/cluster/centre_optimiser.hpp"
#include "analysis/cluster/cost_matrix.hpp"
#include "analysis/cluster/fitting.hpp"

namespace frechet::detail {
namespace {

/// The sample, and the medoid candidates among it, have about this many curves for each centre.
/// Both tuned.
constexpr std::size_t curves_a_centre = 20;
constexpr std::size_t least_sample = 1000;
/// Derived: this many floats take 64 MB.
constexpr std::size_t most_matrix_entries = 1 << 24;
/// The budgets below must not leave fewer candidates for each centre than this, and if the matrix
/// cannot hold them, the search is skipped. A choice.
constexpr std::size_t least_candidates_a_centre = 4;
/// Each candidate and each generation takes a pass over the sample's vertices, so the two budgets
/// count vertices. They and the two limits after them bound the time, and are tuned.
constexpr std::size_t candidate_budget = 20'000'000;
constexpr std::size_t generation_budget = 1'000'000;
constexpr std::size_t most_generations = 40;
/// For the largest distance, a generation is one try at giving the farthest curve a centre.
constexpr std::size_t most_farthest_tries = 4;

enum class Mutation : std::uint8_t {
  /// Optimised for its group, with chance deciding for the curves near the border.
  noisy_group,
  /// With a part of one member's course.
  spliced,
  /// Begun anew from one member.
  restarted,
  /// The centre of another local optimum, optimised for its group there.
  alternative,
};
constexpr std::size_t mutations = 4;

class CandidateSearch {
 public:
  CandidateSearch(CostMatrix& matrix, std::size_t count, const CentreOptions& wanted,
                  Random& random, const ExecutionContext& context)
      : matrix_(matrix), wanted_(wanted), random_(random), context_(context), first_rows_(count) {
    std::iota(first_rows_.begin(), first_rows_.end(), 0);
    for (const PreparedCurve& curve : matrix.sample().members()) {
      vertices_ += curve.view().size();
    }
  }

  [[nodiscard]] std::vector<CentreCurve> run(std::span<const CentreCurve> seeds, Progress& progress,
                                             double share) {
    const bool is_mean = wanted_.objective == Objective::mean;
    const std::size_t generations =
        std::min(generation_budget / vertices_, is_mean ? most_generations : most_farthest_tries);
    // The medoid candidates are added in this many parts, only so as to report progress.
    constexpr std::size_t medoid_steps = 4;
    progress.begin(share, medoid_steps + 1 + generations);
    choose_medoids(seeds, medoid_steps, progress);
    fit_groups();
    progress.advance();
    // It stops after this many generations in a row that each gain less than this share. Tuned.
    constexpr std::size_t patience = 8;
    constexpr double least_gain = 1e-4;
    std::size_t idle = 0;
    for (std::size_t k = 0; k < generations && idle < patience; ++k) {
      const double before = selections_[0].cost();
      is_mean ? mutate_all() : serve_farthest(idle);
      idle = selections_[0].cost() < before * (1 - least_gain) ? 0 : idle + 1;
      progress.advance();
    }
    std::vector<CentreCurve> centres;
    for (const std::size_t row : selections_[0].rows()) {
      centres.push_back(matrix_.candidate(row));
    }
    if (!is_mean || generations == 0) {
      return centres;
    }
    context_.each(centres.size(), [&](std::size_t slot, const ExecutionContext& own) {
      const std::vector<std::size_t> group = selections_[0].group(slot);
      if (group.size() > 1) {
        centres[slot] = prune_vertices(centres[slot], members_of(group), own);
      }
    });
    return centres;
  }

 private:
  void choose_medoids(std::span<const CentreCurve> seeds, std::size_t steps, Progress& progress) {
    const std::span<const CentreCurve> curves = matrix_.sample().centres();
    const std::size_t count = std::min(
        {curves.size(), curves_a_centre * (seeds.size() + 1), most_matrix_entries / curves.size(),
         std::max(least_candidates_a_centre * seeds.size(), candidate_budget / vertices_)});
    matrix_.add(seeds);
    for (std::size_t step = 0; step < steps; ++step) {
      matrix_.add(curves.first(count * (step + 1) / steps).subspan(count * step / steps));
      progress.advance();
    }
    selections_ = matrix_.selections(first_rows_, random_);
  }

  /// Replaces all the medoids by centres fitted to the groups of the best few selections.
  void fit_groups() {
    // Tuned.
    constexpr std::size_t selections_for_the_mean = 4;
    const std::size_t most_selections =
        wanted_.objective == Objective::mean ? selections_for_the_mean : 1;
    std::set<std::vector<std::size_t>> seen;
    std::vector<CentreCurve> centres;
    std::vector<std::vector<PreparedCurve>> groups;
    for (std::size_t k = 0; k < std::min(selections_.size(), most_selections); ++k) {
      for (std::size_t slot = 0; slot < first_rows_.size(); ++slot) {
        const std::vector<std::size_t> group = selections_[k].group(slot);
        if (seen.insert(group).second || k == 0) {
          centres.push_back(matrix_.candidate(selections_[k].rows()[slot]));
          groups.push_back(members_of(group));
        }
      }
    }
    fit(centres, groups);
    matrix_.clear();
    matrix_.add(centres);
    selections_ = matrix_.selections(first_rows_, random_);
  }

  /// Gives the farthest curve a centre of its own, in the slot whose removal costs least, or after
  /// some `failures` in the next such slot. That seldom pays until the groups that it changes have
  /// new centres too, so they are fitted before the result is judged.
  void serve_farthest(std::size_t failures) {
    const Selection best = selections_[0];
    const PreparedCurve& farthest = matrix_.sample().members()[best.costliest_column()];
    std::vector<std::size_t> rows = best.rows();
    rows[argsort(best.removal_costs())[failures % rows.size()]] = matrix_.size();
    matrix_.add(std::array{simplified_to(farthest, wanted_.vertices, context_)});
    const Selection swapped = matrix_.selection_of(rows);
    std::vector<CentreCurve> centres;
    std::vector<std::vector<PreparedCurve>> groups;
    for (std::size_t slot = 0; slot < rows.size(); ++slot) {
      const std::vector<std::size_t> group = swapped.group(slot);
      if (rows[slot] != best.rows()[slot] || group != best.group(slot)) {
        centres.push_back(matrix_.candidate(rows[slot]));
        groups.push_back(members_of(group));
        rows[slot] = matrix_.size() + centres.size() - 1;
      }
    }
    fit(centres, groups);
    matrix_.add(centres);
    selections_ = matrix_.selections(rows, random_);
    if (best.cost() <= selections_[0].cost()) {
      selections_ = {best};
    }
  }

  void fit(std::span<CentreCurve> centres,
           std::span<const std::vector<PreparedCurve>> groups) const {
    context_.each(centres.size(), [&](std::size_t k, const ExecutionContext& own) {
      centres[k] = fit_centre(centres[k].curve(), groups[k], wanted_, own);
    });
  }

  /// Tries each mutation on each selected centre, and selects again with those that improve.
  void mutate_all() {
    // The other local optimum is drawn from this many runners-up. Tuned.
    constexpr std::size_t most_alternatives = 8;
    const Selection& alternative =
        selections_[std::min(selections_.size() - 1, 1 + random_.below(most_alternatives))];
    std::vector<std::optional<CentreCurve>> tried(mutations * first_rows_.size());
    std::vector<Random> random = random_.split(tried.size());
    context_.each(tried.size(), [&](std::size_t k, const ExecutionContext& own) {
      const auto kind = static_cast<Mutation>(k % mutations);
      const std::size_t slot = k / mutations;
      const Selection& selection = kind == Mutation::alternative ? alternative : selections_[0];
      const std::vector<std::size_t> group = kind == Mutation::noisy_group
                                                 ? matrix_.noisy_group(selection, slot, random[k])
                                                 : selection.group(slot);
      if (group.size() > 1 &&
          (kind != Mutation::alternative || group != selections_[0].group(slot))) {
        tried[k] = mutated(matrix_.candidate(selection.rows()[slot]), members_of(group), kind,
                           random[k], own);
      }
    });
    std::vector<CentreCurve> better;
    for (std::optional<CentreCurve>& mutant : tried) {
      if (mutant) {
        better.push_back(*std::move(mutant));
      }
    }
    matrix_.add(better);
    selections_ = matrix_.selections(selections_[0].rows(), random_);
  }

  /// A mutation of `centre`. Nothing unless its mean distance from the members is less.
  [[nodiscard]] std::optional<CentreCurve> mutated(const CentreCurve& centre, Members members,
                                                   Mutation kind, Random& random,
                                                   const ExecutionContext& context) const {
    const ScoredCentre before(centre, members, context, Accuracy::rough);
    // A new course is simplified by this share of the mean distance, and optimised for one round.
    // Each mutation then gets this many rounds. Both tuned.
    constexpr double detail_share = 0.08;
    constexpr int rounds = 4;
    const double detail = detail_share * before.cost(Objective::mean);
    CentreCurve mutant = centre;
    if (kind == Mutation::spliced || kind == Mutation::restarted) {
      const CentreCurve start =
          kind == Mutation::spliced
              ? CentreOptimiser(centre, members, context).spliced(random)
              : simplified_to(members[random.below(members.size())], 0, context);
      mutant = optimise_centre(simplified_within(start.curve(), detail, context), members,
                               Objective::mean, context, 1);
      // A centre that could grow without bound would follow its members' noise. The limit is tuned.
      constexpr std::size_t few_vertices = 20;
      const std::size_t most =
          wanted_.vertices > 0 ? wanted_.vertices : std::max(centre.view().size(), few_vertices);
      mutant = simplified(mutant.curve(), detail, most, context);
    }
    const ScoredCentre after(optimise_centre(mutant, members, Objective::mean, context, rounds),
                             members, context, Accuracy::rough);
    return after.cost(Objective::mean) < before.cost(Objective::mean) ? std::optional(after.centre)
                                                                      : std::nullopt;
  }

  [[nodiscard]] std::vector<PreparedCurve> members_of(std::span<const std::size_t> group) const {
    return curves_at(matrix_.sample().members(), group);
  }

  CostMatrix& matrix_;
  const CentreOptions& wanted_;
  Random& random_;
  const ExecutionContext& context_;
  std::vector<std::size_t> first_rows_;
  std::size_t vertices_ = 0;
  /// The best first.
  std::vector<Selection> selections_;
};

}  // namespace

std::vector<CentreCurve> initial_centres(Members curves, std::span<const std::size_t> seeds,
                                         const CentreOptions& wanted, Random& random,
                                         const ExecutionContext& context, Progress& progress,
                                         double share) {
  const Members first = first_of(curves, std::max(least_sample, curves_a_centre * seeds.size()));
  if (std::uint64_t{least_candidates_a_centre} * seeds.size() * first.size() >
      most_matrix_entries) {
    return {};
  }
  std::vector<PreparedCurve> sample(first.begin(), first.end());
  std::vector<CentreCurve> start;
  for (const std::size_t seed : seeds) {
    start.push_back(simplified_to(curves[seed], 0, context));
    if (seed >= first.size()) {
      sample.push_back(curves[seed]);
    }
  }
  const auto nearest =
      CurveIndex(curves_of(start), context.options()).nearest(sample, {2}, context.batch());
  double unit = 0;
  for (const std::vector<Neighbour>& two : nearest) {
    unit = std::max(unit, two[0].distance);
  }
  if (!std::isnormal(unit)) {
    return {};
  }
  CostMatrix matrix(sample, nearest, unit, wanted.objective, context);
  return CandidateSearch(matrix, seeds.size(), wanted, random, context).run(start, progress, share);
}

}  // namespace frechet::detail
