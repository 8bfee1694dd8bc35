// What a PreparedCurve holds.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "geo/lifted_curve.hpp"
#include "geometry/chord_tree.hpp"

namespace frechet::detail {

/// A checked curve, for the Euclidean methods. The tree's own view may have a vertex doubled.
struct TreeCurve {
  CurveView view;
  const ChordTree& tree;
};

class Prepared {
 public:
  Prepared(CurveView curve, std::string_view name);

  /// The chords of a short curve are built on first use: metres and outlines need none.
  [[nodiscard]] TreeCurve euclidean() const {
    if (!has_chords_.load(std::memory_order_acquire)) {
      add_chords();
    }
    return {view_, tree_};
  }
  [[nodiscard]] const Outline& outline() const { return tree_.outline(); }
  [[nodiscard]] CurveView view() const { return view_; }
  [[nodiscard]] double magnitude() const { return tree_.magnitude(); }
  [[nodiscard]] const std::string& name() const { return name_; }

  /// The curve in Earth-centred metres, made on first use. For the continuous distance its edges
  /// are split finely enough for most pairs, with up to about three times the vertices.
  [[nodiscard]] std::shared_ptr<const LiftedCurve> lifted(bool vertices_only) const {
    constexpr double usual_sag = 1e-4;
    const std::scoped_lock lock(mutex_);
    std::shared_ptr<const LiftedCurve>& kept = lifted_[vertices_only ? 1 : 0];
    if (!kept) {
      kept = vertices_only ? std::make_shared<const LiftedCurve>(view_, name_)
                           : std::make_shared<const LiftedCurve>(view_, name_, usual_sag,
                                                                 2 * view_.size() + 64);
    }
    return kept;
  }

  /// The curve with its first vertex again at the end, unless it is there. Made on first use.
  [[nodiscard]] const Prepared& ring() const;
  /// The curve from its end to its start. Made on first use.
  [[nodiscard]] const Prepared& reversed() const;

 private:
  struct Copy;

  void add_chords() const;

  CurveView view_;
  std::string name_;
  mutable std::atomic<bool> has_chords_;
  mutable ChordTree tree_;
  mutable std::mutex mutex_;
  mutable std::array<std::shared_ptr<const LiftedCurve>, 2> lifted_;
  mutable std::shared_ptr<const Copy> ring_;
  mutable std::shared_ptr<const Copy> reversed_;
};

/// Prepares both curves, side by side if each takes much longer than starting a thread.
[[nodiscard]] std::pair<PreparedCurve, PreparedCurve> prepare(CurveView p, CurveView q);

}  // namespace frechet::detail
