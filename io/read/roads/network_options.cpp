#include "read/roads/network_options.hpp"

#include "common/number.hpp"
#include "read/roles/labels.hpp"
#include "read/source.hpp"

namespace frechet::io {

NetworkOptions take_network_options(CurveSet& set, const RoadRequest& request) {
  std::vector<RoadFacts> roads = std::exchange(set.roads, {});
  NetworkOptions options{.tolerance = request.tolerance};
  if (request.oneway) {
    options.directions = {*request.oneway ? Direction::forward : Direction::both};
  }
  const bool has_names =
      std::ranges::any_of(roads, [](const auto& one) { return !one.name.empty(); });
  const bool has_nodes = std::ranges::any_of(
      roads, [](const auto& one) { return !one.nodes[0].empty() && !one.nodes[1].empty(); });
  // A node that is no number gets one from the top, where `natural_number` gives none.
  Labels words({}, false);
  const auto number_of = [&](const std::string& node) -> std::int64_t {
    if (const auto number = natural_number(node); number || node.empty()) {
      return number.value_or(-1);
    }
    words.add(node);
    return INT64_MAX - words.codes.back();
  };
  for (RoadFacts& road : roads) {
    options.directions.insert(options.directions.end(), request.oneway ? 0 : 1, road.direction);
    if (has_nodes) {
      options.nodes.push_back({number_of(road.nodes[0]), number_of(road.nodes[1])});
    }
    if (has_names) {
      options.names.push_back(std::move(road.name));
    }
  }
  return options;
}

Network network_of(CurveSet set, const RoadRequest& request, const Poll& poll) try {
  NetworkOptions options = take_network_options(set, request);
  options.poll = poll;
  return Network(std::move(set).finish(), std::move(options));
} catch (const detail::NotedError& error) {
  throw Error(error.note());
}

Network read_network(const std::string& path, const RoadOptions& roads,
                     const ReadOptions& options) {
  Request request(options);
  const RoadRequest& own = request.roads.emplace(roads);
  return network_of(read_path(path, request), own, options.poll);
}

}  // namespace frechet::io
