#include "formats/collector.hpp"

#include "formats/text.hpp"

namespace frechet::cli {

NamedCurve& Collector::points(const std::string& name) {
  const auto [entry, is_new] = points_named_.try_emplace(name, points_.size());
  return is_new ? points_.emplace_back(NamedCurve{name, {}, 2}) : points_[entry->second];
}

CurveFile Collector::finish(bool geographic) && {
  for (std::vector<NamedCurve>* curves : {&lines_, &points_}) {
    std::erase_if(*curves, [](const NamedCurve& curve) { return curve.coordinates.empty(); });
  }
  CurveFile file;
  file.geographic = geographic;
  if (lines_.empty() && points_.size() == 1 && points_[0].view().size() > 1) {
    file.notes.push_back(": it has no lines, so its " + std::to_string(points_[0].view().size()) +
                         " points are read as one curve");
  }
  file.curves = std::move(lines_.empty() ? points_ : lines_);
  std::unordered_map<std::string, std::size_t> uses;
  for (std::size_t k = 0; k < file.curves.size(); ++k) {
    std::string& id = file.curves[k].id;
    const std::string name = trimmed(id).empty() ? std::to_string(k + 1) : std::string(trimmed(id));
    for (id = name; !uses.try_emplace(id, 1).second;) {
      id = name + "." + std::to_string(++uses[name]);
    }
  }
  return file;
}

}  // namespace frechet::cli
