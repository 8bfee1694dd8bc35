#include "formats/collector.hpp"

#include <unordered_map>

#include "formats/text.hpp"

namespace frechet::cli {

CurveFile Collector::finish(bool geographic) && {
  CurveFile file{std::move(lines_), geographic, {}};
  std::erase_if(file.curves, [](const NamedCurve& curve) { return curve.coordinates.empty(); });
  if (file.curves.empty() && !points_.coordinates.empty()) {
    if (const std::size_t count = points_.view().size(); count > 1) {
      file.notes.push_back(": it has no lines, so its " + std::to_string(count) +
                           " points are read as one curve");
    }
    file.curves.push_back(std::move(points_));
  }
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
