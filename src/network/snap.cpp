// Snaps many tracks, and gathers their results.
#include <frechet/network.hpp>
#include <unordered_map>

#include "analysis/tracks/wording.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"
#include "network/snap/track_snap.hpp"

namespace frechet {
namespace detail {
namespace {

void check_track(const RoadGraph& graph, const Curves& tracks, std::size_t k) {
  check_flat_curve(tracks[k], graph.surface.geo(), [&] { return tracks.name(k); });
  if (graph.surface.scale().inward(flat_magnitude(tracks[k])) > square(largest_magnitude)) {
    throw std::invalid_argument(tracks.name(k) +
                                " has coordinates that are over 1e50 times those of the roads");
  }
}

std::vector<RoadUse> count_passes(const Snap& snap) {
  std::vector<RoadUse> uses;
  // For each road, its place among those and the last track on it.
  std::unordered_map<std::size_t, std::pair<std::size_t, std::size_t>> known;
  for (const Traversal& one : snap.roads) {
    auto& [place, curve] = known.try_emplace(one.road, uses.size(), SIZE_MAX).first->second;
    uses.resize(std::max(uses.size(), place + 1), {one.road});
    RoadUse& use = uses[place];
    ++(one.forward ? use.forward : use.backward);
    use.tracks +=
        std::exchange(curve, snap.paths[one.path].curve) != snap.paths[one.path].curve ? 1 : 0;
    use.length += one.length;
  }
  std::ranges::sort(uses, {}, [](const RoadUse& use) {
    return std::pair(SIZE_MAX - use.forward - use.backward, use.road);
  });
  return uses;
}

using Remark = std::optional<std::string>;

/// Where a track goes the wrong way, or else where it has other breaks.
Remark breaks_of(const TrackSnap& track, bool wrong_way) {
  const auto counts = [&](const Break& one) {
    return (one.cause == Break::Cause::wrong_way) == wrong_way;
  };
  const auto first = std::ranges::find_if(track.breaks, counts);
  if (first == track.breaks.end()) {
    return std::nullopt;
  }
  const auto more = static_cast<std::size_t>(std::count_if(first + 1, track.breaks.end(), counts));
  return " from fix " + std::to_string(first->first) + " to " + std::to_string(first->last) +
         (more > 0 ? " and at " + counted(more, "more place") : "");
}

void add_notes(Snap& snap, const std::vector<TrackSnap>& found) {
  std::vector<std::size_t> wild(found.size());
  for (const SnappedFix& fix : snap.fixes) {
    wild[fix.curve] += fix.is_wild ? 1 : 0;
  }
  note_tracks(snap.notes, snap.tracks, "follows no road, and has no path",
              "follow no road, and have no path", [&](std::size_t k) {
                return found[k].paths.empty() && breaks_of(found[k], false) ? Remark("") : Remark();
              });
  note_tracks(snap.notes, snap.tracks, "leaves the network, so its path breaks",
              "leave the network, so their paths break", [&](std::size_t k) {
                return found[k].paths.empty() ? Remark() : breaks_of(found[k], false);
              });
  const std::size_t before = snap.notes.size();
  note_tracks(snap.notes, snap.tracks, "goes against one-way roads, and has no path there",
              "go against one-way roads, and have no path there",
              [&](std::size_t k) { return breaks_of(found[k], true); });
  if (snap.notes.size() > before) {
    snap.notes.back().remedies = {{"oneway", "takes all roads as two-way", {"no"}}};
  }
  note_tracks(snap.notes, snap.tracks, "has wild fixes, which get no road",
              "have wild fixes, which get no road", [&](std::size_t k) {
                return wild[k] > 0 ? " has " + std::to_string(wild[k]) : Remark();
              });
}

Snap gather(const Curves& tracks, const Crs& crs, const std::vector<TrackSnap>& found,
            std::vector<SnappedFix> fixes) {
  auto lines = std::make_shared<CurveStore>();
  lines->name = tracks.name();
  lines->crs = crs;
  for (std::size_t k = 0; k < found.size(); ++k) {
    for (std::size_t number = 0; const TrackSnap::Line& line : found[k].lines) {
      const std::string part = found[k].lines.size() > 1 ? std::to_string(++number) : "";
      lines->add(tracks.id(k) + (part.empty() || tracks.id(k).empty() ? "" : "/") + part,
                 {line.coordinates, 2}, line.times);
    }
  }
  Snap snap{.tracks = tracks, .lines = Curves(std::move(lines)), .fixes = std::move(fixes)};
  auto fix = snap.fixes.begin();
  for (std::size_t k = 0; k < found.size(); ++k) {
    const TrackSnap& own = found[k];
    const std::size_t first_path = snap.paths.size();
    for (; fix != snap.fixes.end() && fix->curve == k; ++fix) {
      fix->path += fix->path == SnappedFix::none ? 0 : first_path;
    }
    for (Traversal one : own.roads) {
      one.path += first_path;
      snap.roads.push_back(one);
    }
    for (const SnappedPath& path : own.paths) {
      snap.paths.push_back(path);
      snap.distance = std::fmax(snap.distance, path.distance);
    }
    snap.breaks.insert(snap.breaks.end(), own.breaks.begin(), own.breaks.end());
    snap.noise.push_back(own.noise);
  }
  snap.passes = count_passes(snap);
  add_notes(snap, found);
  return snap;
}

}  // namespace
}  // namespace detail

Snap Network::snap(const Curves& tracks, const SnapOptions& wanted, const Options& options,
                   const Batch& batch) const {
  using namespace detail;
  check_query(*graph_, options, "snap");
  if (wanted.noise < 0 || !std::isfinite(wanted.noise)) {
    throw std::invalid_argument("the noise must be a finite length, not " + to_text(wanted.noise));
  }
  if (tracks.geo() != options_->geo && (tracks.geo() || !tracks.crs().empty())) {
    throw std::invalid_argument((tracks.geo() ? tracks : roads_).name() +
                                " is in longitude and latitude, but " +
                                (tracks.geo() ? roads_ : tracks).name() + " is not");
  }
  std::vector<std::size_t> starts{0};
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    starts.push_back(starts.back() + tracks[k].size());
  }
  std::vector<SnappedFix> fixes(starts.back());
  std::vector<TrackSnap> found(tracks.size());
  run_tasks(tracks.size(), options, batch, [&](std::size_t k, std::size_t end, const Options& own) {
    for (; k < end; ++k) {
      if (own.poll) {
        own.poll();
      }
      if (tracks[k].size() > 0) {
        check_track(*graph_, tracks, k);
        found[k] = snap_track(*graph_, tracks, k, wanted, own,
                              std::span(fixes).subspan(starts[k], tracks[k].size()));
      }
    }
  });
  Crs crs = roads_.crs().empty() ? tracks.coordinate_system() : roads_.coordinate_system();
  crs.geo = options_->geo;
  return gather(tracks, crs, found, std::move(fixes));
}

Snap Network::snap(CurveView track, const SnapOptions& wanted, const Options& options) const {
  if (track.size() == 0) {
    throw std::invalid_argument("the track has no vertices");
  }
  const CurveColumn column({track}, [](std::size_t) { return "the track"; });
  return snap(Curves(column, {""}, {}, "the track"), wanted, options, {.threads = 1});
}

}  // namespace frechet
