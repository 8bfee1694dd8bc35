// The picture of groups: a map of all, and below it each of the largest on its own, since groups
// often lie on top of each other, as the two directions of a route do.
#include <algorithm>
#include <frechet/io.hpp>

#include "common/text.hpp"
#include "draw/framing.hpp"
#include "draw/map_panel.hpp"
#include "draw/summaries.hpp"

namespace frechet::io {
namespace {

constexpr std::array palette{"#0072b2", "#e68a00", "#009e73", "#d1342f", "#8856c7",
                             "#8c564b", "#e255b5", "#9a9a00", "#14b8d4", "#1b2a6b",
                             "#6fbf2a", "#8a1254", "#ff7f66", "#245c2a", "#7f9cf5"};
constexpr const char* grey = "#999";

constexpr Box groups_box{40, 56, 820, 540};
constexpr std::size_t groups_across = 5;
constexpr std::size_t most_tiles = 30;
constexpr double tile_width = 172;
constexpr double tile_height = 176;
/// More would not show, and would make the file large.
constexpr std::size_t most_on_tile = 24;
constexpr std::size_t most_on_map = 1500;
constexpr std::size_t most_map_points = 60'000;

class GroupsPicture {
 public:
  GroupsPicture(std::ostream& out, const Clusters& clusters, const Curves& curves)
      : clusters_(clusters),
        curves_(curves),
        groups_(clusters.groups()),
        typical_(typical(clusters, curves, most_on_map)),
        lengths_{curves.geo()},
        order_(turns()),
        is_framed_(framed(shown_curves(), lengths_.geo)),
        tiles_(tiled_groups()),
        svg_(out, page_width, tile_box(tiles_.size() + groups_across - 1).top) {}

  void draw() {
    svg_.text({20, 30}, headline_of(clusters_, lengths_.geo), "title");
    draw_map();
    for (std::size_t k = 0; k < tiles_.size(); ++k) {
      draw_tile(tiles_[k], tile_box(k));
    }
    svg_.finish();
  }

 private:
  /// A group of one is grey, unless all are such.
  [[nodiscard]] bool is_one_off(std::size_t k) const {
    return groups_[k].members.size() == 1 && groups_[0].members.size() > 1;
  }

  /// The groups that get a tile: the largest, and then the groups of one that the map leaves out.
  [[nodiscard]] std::vector<std::size_t> tiled_groups() const {
    std::vector<std::size_t> tiled;
    for (std::size_t k = 0; groups_.size() > 1 && k < std::min(groups_.size(), order_.size());
         ++k) {
      // The first turn has one curve of each group.
      tiled.insert(tiled.end(),
                   tiled.size() < most_tiles && !(is_one_off(k) && is_framed_[k]) ? 1 : 0, k);
    }
    return tiled;
  }

  static Box tile_box(std::size_t k) {
    const std::size_t row = k / groups_across;
    return {24 + tile_width * static_cast<double>(k % groups_across),
            groups_box.bottom() + 66 + tile_height * static_cast<double>(row), tile_width - 8,
            tile_height - 8};
  }

  [[nodiscard]] const char* colour(std::size_t k) const {
    return is_one_off(k) ? grey : palette.at(k % palette.size());
  }

  [[nodiscard]] CurveView member(std::size_t k, std::size_t rank) const {
    return curves_[groups_[k].members[rank]];
  }

  /// Returns the number of points drawn.
  std::size_t line(const MapView& view, CurveView curve, const char* style) {
    return svg_.line(view.outline(curve, {}, {curve.size() - 1, 0}), style, true).points;
  }

  /// The curve that stands for a group.
  [[nodiscard]] CurveView bold(std::size_t k) const {
    return typical_[k].centre_strays ? curves_[typical_[k].curve] : clusters_.centres[k].view();
  }

  void draw_bold(const MapView& view, std::size_t k, const char* style) {
    line(view, bold(k), "rim");
    line(view, bold(k), style);
    svg_.dot(view.pixel(bold(k), {}), "start");
  }

  /// Pairs of a group and a rank in it. The groups take turns, so that each shows.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> turns() const {
    std::vector<std::pair<std::size_t, std::size_t>> found;
    for (std::size_t rank = 0; rank < groups_[0].members.size(); ++rank) {
      for (std::size_t k = 0;
           k < groups_.size() && rank < groups_[k].members.size() && found.size() < most_on_map;
           ++k) {
        found.emplace_back(k, rank);
      }
    }
    return found;
  }

  [[nodiscard]] std::vector<CurveView> shown_curves() const {
    std::vector<CurveView> shown;
    shown.reserve(order_.size());
    for (const auto& [k, rank] : order_) {
      shown.push_back(member(k, rank));
    }
    return shown;
  }

  void draw_map() {
    const std::vector<CurveView> shown = shown_curves();
    std::vector<CurveView> frame;
    for (std::size_t k = 0; k < order_.size(); ++k) {
      frame.insert(frame.end(), is_framed_[k] ? 1 : 0, shown[k]);
      if (is_framed_[k] && order_[k].second == 0) {
        frame.push_back(bold(order_[k].first));
      }
    }
    const MapView view(frame, lengths_.geo, groups_box);
    std::size_t drawn = 0;
    svg_.clipped(groups_box.grown(12), [&] {
      for (std::size_t points = 0; drawn < order_.size() && points < most_map_points; ++drawn) {
        svg_.colour(colour(order_[drawn].first));
        points += line(view, shown[drawn], is_one_off(order_[drawn].first) ? "one" : "member");
      }
      // The largest group comes on top.
      for (std::size_t k = std::min(groups_.size(), most_on_map); k-- > 0;) {
        if (!is_one_off(k)) {
          svg_.colour(colour(k));
          draw_bold(view, k, "centre");
        }
      }
    });
    const std::size_t total = clusters_.overall().members.size();
    const auto outside =
        static_cast<std::size_t>(std::count(is_framed_.begin(), is_framed_.end(), false));
    std::string caption = "Centres are bold, and dots mark their starts.";
    caption += is_one_off(groups_.size() - 1) ? " Groups of one are grey." : "";
    caption += drawn < total ? " " + counted(drawn, "curve") + " drawn." : "";
    draw_scale(svg_, view, lengths_, caption);
    std::string remarks =
        outside > 0 ? counted(outside, "curve goes", "curves go") + " beyond the map." : "";
    if (std::ranges::any_of(typical_, &Typical::centre_strays)) {
      remarks += tiles_.empty() ? " The" : " * The";
      remarks += " centre strays from the curves, so the most typical of them is bold.";
    }
    svg_.text({groups_box.right(), groups_box.bottom() + 52}, remarks, "end");
  }

  void draw_tile(std::size_t k, const Box& box) {
    const Group& group = groups_[k];
    const std::size_t count = std::min(group.members.size(), most_on_tile);
    std::vector<CurveView> shown{bold(k)};
    for (std::size_t turn = 0; turn < count; ++turn) {
      shown.push_back(member(k, turn * group.members.size() / count));
    }
    const MapView view(shown, lengths_.geo,
                       {box.left + 8, box.top + 26, box.width - 16, box.height - 52});
    svg_.colour(colour(k));
    for (const CurveView curve : std::span(shown).subspan(1)) {
      line(view, curve, "member");
    }
    draw_bold(view, k, "centre small");
    svg_.colour("");
    svg_.rectangle(box, "frame");
    svg_.text({box.left + 6, box.top + 17}, std::to_string(k) + ": " +
                                                counted(group.members.size(), "curve") +
                                                (typical_[k].centre_strays ? " *" : ""));
    draw_scale_bar(svg_, view, lengths_, {box.left + 8, box.bottom() - 11});
  }

  const Clusters& clusters_;
  const Curves& curves_;
  std::vector<Group> groups_;
  std::vector<Typical> typical_;
  Lengths lengths_;
  std::vector<std::pair<std::size_t, std::size_t>> order_;
  std::vector<bool> is_framed_;
  std::vector<std::size_t> tiles_;
  Svg svg_;
};

}  // namespace

void draw(std::ostream& out, const Clusters& clusters, const Curves& curves) {
  if (clusters.centres.empty()) {
    throw std::invalid_argument("there is no group to draw");
  }
  GroupsPicture(out, clusters, curves).draw();
}

}  // namespace frechet::io
