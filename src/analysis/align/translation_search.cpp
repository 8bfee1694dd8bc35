// The Fréchet distance under translation, within the factor 1 + eps, by branch and bound over boxes
// of translations.
//
// The distance changes by no more than the length of a translation. That alone makes the search
// certain, as in Bringmann, Künnemann and Nusser, "When Lipschitz walks your dog" (2020), but
// leaves many small boxes along every valley. This search has a bound of its own, whose error falls
// with the square of a box's size:
//
// - The least squared leash on a cut (cut.hpp) is at most the squared distance, and so is any
//   mixture of those of several cuts.
// - Less the squared offset from the box's centre, it is a minimum of linear functions of the
//   translation, and so is concave. Hence a mixture is least at a corner of the box.
// - The best mixture solves a game of cuts against corners. The other player's mixture is the
//   translation that looks best. There the curves are either nearer than before, or give a new cut.
#include <algorithm>
#include <memory>

#include "analysis/align/box.hpp"
#include "analysis/align/cut_search.hpp"
#include "analysis/align/matrix_game.hpp"
#include "analysis/align/problem.hpp"

namespace frechet::detail::alignment {
namespace {

template <int Dim>
class TranslationSearch {
 public:
  TranslationSearch(Problem& problem, double scale)
      : problem_(problem),
        cut_search_(problem.work),
        placement_(Dim),
        margin_(problem.floor() / 32) {
    placement_.scale = scale;
  }

  double run() {
    const Placement scaling = placement_;
    for (const bool reversed : problem_.directions()) {
      const std::vector<double> q = scaling.moved(problem_.q(reversed));
      start({q, Dim}, reversed);
    }
    while (!cases_.empty() && radius() > 0) {
      if (Case next = take_next(); !is_ruled_out(next)) {
        split(std::move(next));
      }
    }
    return std::max(radius() - margin_, 0.0);
  }

 private:
  using Payoffs = typename MatrixGame<1 << Dim>::Row;

  struct Case {
    Box<Dim> box;
    bool reversed = false;
    /// Where on Q a matching may start.
    Range starts;
    /// Without what is too far for all of the box.
    std::vector<Cut> cuts = {};
    /// A bound on the squared distance, and the translation that looks best.
    double squared = 0;
    Vector<Dim> candidate = box.centre;
    /// What seemed a matching of the rings there was none: it did not end where it began.
    bool has_wide_starts = false;
  };

  /// What is sought: a translation with at most this distance. It leaves room for the caller to
  /// measure the best once more.
  [[nodiscard]] double radius() const {
    const double eps = problem_.options().eps;
    const double upper = problem_.best().result.upper * (1 + eps * Problem::measuring_share);
    return std::min((upper - problem_.floor() / 2) / (1 + eps), ceiling_);
  }

  Result offer(const Vector<Dim>& shift, bool reversed) {
    std::ranges::copy(shift, placement_.shift.begin());
    return problem_.offer(placement_, reversed);
  }

  void start(CurveView q, bool reversed) {
    const CurveView p = problem_.p().curve();
    const bool closed = problem_.options().closed;
    Box<Dim> box = box_of_contacts<Dim>(p, q, closed);
    // Often the ends alone decide, and then it is best to share their gap evenly.
    const Box<Dim> ends = closed ? Box<Dim>{box.centre} : box_of_ends<Dim>(p, q);
    const double least = std::max(std::ranges::max(box.halves), ends.radius());
    if (least <= radius() && !std::isfinite(problem_.best().result.upper)) {
      offer(ends.centre, reversed);
    }
    if (least > radius()) {
      return;
    }
    for (double& half : box.halves) {
      half = radius() - half + margin_;
    }
    auto& pair = pairs_[reversed ? 1 : 0];
    pair = std::make_unique<const ShiftedPair<Dim>>(p, q, closed, problem_.options().discrete);
    // Measured on pen strokes and flights: with twice or half as many, it is a little slower.
    constexpr std::size_t first_witnesses = 12;
    witnesses_[reversed ? 1 : 0] = {
        *pair, {p.size() / first_witnesses + 1, q.size() / first_witnesses + 1}};
    add({box, reversed, {0, closed ? static_cast<double>(q.size() - 1) : 0}});
  }

  /// The first few cases are a heap, so that the best translation is found early. Any more are a
  /// stack above it, which bounds the memory.
  static constexpr std::size_t most_in_heap = 1024;

  void add(Case one) {
    cases_.push_back(std::move(one));
    if (cases_.size() <= most_in_heap) {
      std::ranges::push_heap(cases_, std::greater(), &Case::squared);
    }
  }

  Case take_next() {
    if (cases_.size() <= most_in_heap) {
      std::ranges::pop_heap(cases_, std::greater(), &Case::squared);
    }
    Case next = std::move(cases_.back());
    cases_.pop_back();
    return next;
  }

  /// Whether no translation of the case is within the radius. It may find a better one first.
  bool is_ruled_out(Case& one) {
    payoffs_.clear();
    if (one.squared > square(radius()) || cuts_rule_out(one)) {
      return true;
    }
    const double gap = problem_.best().result.upper - radius();
    if (one.box.radius() <= gap / 16) {
      // A measurement anywhere in so small a box settles it.
      const double least = offer(one.box.centre, one.reversed).lower - one.box.radius();
      ceiling_ = std::min(ceiling_, least);
      return true;
    }
    const double gain = radius() + gap / 2;
    const ShiftedPair<Dim>& pair = *pairs_[one.reversed ? 1 : 0];
    Witnesses& witnesses = witnesses_[one.reversed ? 1 : 0];
    if (!cut_search_.find(pair, witnesses, one.starts, one.candidate, gain, one.cuts)) {
      const double lower = offer(one.candidate, one.reversed).lower;
      if (lower <= gain) {
        return one.squared > square(radius());
      }
      // The witnesses have missed something. Just below the distance, a cut shows what.
      if (!cut_search_.find(pair, {pair, {1, 1}}, one.starts, one.candidate,
                            std::max(gain, lower - gap / 4), one.cuts)) {
        one.has_wide_starts = true;
        return false;
      }
      witnesses.add(one.cuts.back());
    }
    return cuts_rule_out(one);
  }

  /// Plays the game, with the cuts that have no payoffs yet too.
  bool cuts_rule_out(Case& one) {
    const ShiftedPair<Dim>& pair = *pairs_[one.reversed ? 1 : 0];
    const Box<Dim>& box = one.box;
    // A partner within the radius anywhere in the box is within this of every corner.
    const double reach = radius() + 2 * box.radius();
    const auto corners = box.corners();
    for (Cut& cut : std::span(one.cuts).subspan(payoffs_.size())) {
      pair.trim(cut, box.centre, radius() + box.radius());
      if (cut.empty()) {
        return true;
      }
      for (const CutPiece& piece : cut) {
        problem_.work.spend(
            1 + static_cast<std::uint64_t>(piece.partners.last - piece.partners.first) / 2);
      }
      // The cap keeps the game finite, and is too high to matter.
      payoffs_.push_back(pair.nearest(cut, corners, reach, square(2 * reach)));
    }
    if (payoffs_.empty()) {
      return false;
    }
    game_.solve(payoffs_);
    Payoffs mixture{};
    for (std::size_t k = 0; k < payoffs_.size(); ++k) {
      mixture = plus(mixture, game_.row_weights[k], payoffs_[k]);
    }
    one.squared = std::max(one.squared, std::ranges::min(mixture) - inner(box.halves, box.halves));
    one.candidate = {};
    for (std::size_t corner = 0; corner < mixture.size(); ++corner) {
      one.candidate = plus(one.candidate, game_.column_weights[corner], corners[corner]);
    }
    return one.squared > square(radius());
  }

  /// Halves the starts if they are to blame, and else the box. The parts keep the cuts that count.
  void split(Case one) {
    // A choice: those of the mixture, and so many of the newest.
    constexpr std::size_t newest = 2;
    for (std::size_t k = one.cuts.size() - std::min(one.cuts.size(), newest); k-- > 0;) {
      if (game_.row_weights[k] == 0) {
        one.cuts.erase(one.cuts.begin() + static_cast<std::ptrdiff_t>(k));
      }
    }
    const bool splits_starts =
        std::exchange(one.has_wide_starts, false) && one.starts.last - one.starts.first > 1;
    Case other = one;
    if (splits_starts) {
      one.starts.last = other.starts.first = std::floor((one.starts.first + one.starts.last) / 2);
    } else {
      const auto axis = static_cast<std::size_t>(std::ranges::max_element(one.box.halves) -
                                                 one.box.halves.begin());
      const double half = one.box.halves[axis] / 2;
      const double step = std::copysign(half, one.candidate[axis] - one.box.centre[axis]);
      one.box.halves[axis] = other.box.halves[axis] = half;
      one.box.centre[axis] += step;
      other.box.centre[axis] -= step;
      one.candidate = one.box.centre;
      other.candidate = other.box.centre;
    }
    add(std::move(other));
    add(std::move(one));
  }

  Problem& problem_;
  /// For each direction.
  std::array<std::unique_ptr<const ShiftedPair<Dim>>, 2> pairs_;
  std::array<Witnesses, 2> witnesses_;
  std::vector<Case> cases_;
  CutSearch<Dim> cut_search_;
  /// For each cut of the present case, its least squared leash at each corner.
  std::vector<Payoffs> payoffs_;
  MatrixGame<1 << Dim> game_;
  Placement placement_;
  /// It covers the rounding of the bounds.
  double margin_;
  /// The least bound of a tiny box. Only rounding could put it below the radius, and the search
  /// then ends all the same.
  double ceiling_ = std::numeric_limits<double>::infinity();
};

}  // namespace

double search_translations(Problem& problem, double scale) {
  assert(problem.dimension() <= 3);
  switch (problem.dimension()) {
    case 1:
      return TranslationSearch<1>(problem, scale).run();
    case 2:
      return TranslationSearch<2>(problem, scale).run();
    default:
      return TranslationSearch<3>(problem, scale).run();
  }
}

}  // namespace frechet::detail::alignment
