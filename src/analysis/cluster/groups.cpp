// The statistics of a clustering's groups, and its table.
#include <algorithm>
#include <frechet/cluster.hpp>
#include <numeric>

#include "core/lazy.hpp"
#include "core/table_builder.hpp"

namespace frechet {
namespace {

Group group_of(std::vector<std::size_t> members, const std::vector<double>& distances) {
  Group group{std::move(members)};
  for (const std::size_t row : group.members) {
    group.mean += distances.at(row) / static_cast<double>(group.members.size());
    group.largest = std::max(group.largest, distances[row]);
  }
  return group;
}

std::vector<std::size_t> numbers_below(std::size_t count) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

Group Clusters::overall() const {
  std::vector<std::size_t> rows = numbers_below(labels.size());
  std::erase_if(rows, [&](std::size_t row) { return labels[row] == none; });
  return group_of(std::move(rows), distances);
}

std::vector<Group> Clusters::groups() const {
  std::vector<std::size_t> rows = overall().members;
  std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return distances[row]; });
  std::vector<Group> all(centres.size());
  for (const std::size_t row : rows) {
    all.at(labels[row]).members.push_back(row);
  }
  for (Group& group : all) {
    group = group_of(std::move(group.members), distances);
  }
  return all;
}

Table table_of(const Clusters& clusters, const Curves& curves, const Poll& poll) {
  const auto found = std::make_shared<const Clusters>(clusters);
  const auto groups = std::make_shared<const std::vector<Group>>(clusters.groups());
  const Crs& crs = curves.coordinate_system();
  Table table =
      detail::TableBuilder("labels", numbers_below(curves.size()), crs)
          .add("id", [curves](std::size_t row) { return curves.id(row); })
          .add("group", [found](std::size_t row) { return found->labels.at(row); })
          .add_length("distance", [found](std::size_t row) { return found->distances.at(row); })
          .with_lines([curves](std::size_t row, std::size_t) {
            return detail::whole_line(curves.id(row), curves[row]);
          });
  table.features = std::make_shared<const Table>(
      detail::TableBuilder("groups", numbers_below(groups->size()), crs)
          .add("group", std::identity())
          .add("curves", [groups](std::size_t k) { return (*groups)[k].members.size(); })
          .add_length("mean", [groups](std::size_t k) { return (*groups)[k].mean; })
          .add_length("largest", [groups](std::size_t k) { return (*groups)[k].largest; })
          .add("typical",
               [found, curves, poll,
                known = std::make_shared<detail::Lazy<std::vector<Typical>>>()](std::size_t k) {
                 const auto find = [&] { return typical(*found, curves, SIZE_MAX, poll); };
                 return detail::id_or_name(curves, known->get(find)[k].curve);
               })
          .with_lines([found](std::size_t k, std::size_t) {
            return detail::whole_line(static_cast<std::int64_t>(k), found->centres[k].view());
          }));
  return table;
}

}  // namespace frechet
