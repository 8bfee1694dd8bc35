#include "network/graph/morton_order.hpp"

#include <bit>
#include <limits>
#include <numeric>

namespace frechet::detail {
namespace {

/// With a zero after each of its 32 bits.
std::uint64_t spread_bits(std::uint64_t bits) {
  bits = (bits | bits << 16) & 0x0000ffff0000ffff;
  bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

}  // namespace

std::vector<Coded> morton_order(std::span<const Place> places, WorkCounter& work) {
  // Halves, so that no difference overflows.
  Place low{HUGE_VAL, HUGE_VAL};
  Place high{-HUGE_VAL, -HUGE_VAL};
  for (const Place& place : places) {
    low = {std::min(low[0], place[0] / 2), std::min(low[1], place[1] / 2)};
    high = {std::max(high[0], place[0] / 2), std::max(high[1], place[1] / 2)};
  }
  const double side =
      std::max({high[0] - low[0], high[1] - low[1], std::numeric_limits<double>::min()});
  const auto code_of = [&](const Place& place) {
    const auto cell = [&](std::size_t axis) {
      return spread_bits(
          static_cast<std::uint32_t>((place[axis] / 2 - low[axis]) / side * UINT32_MAX));
    };
    return cell(0) | cell(1) << 1;
  };
  // A counting sort by the first bits leaves a few places in each bucket, as a rule.
  const int shift = 64 - std::max(static_cast<int>(std::bit_width(places.size() / 8)), 1);
  const auto bucket_of = [shift](std::uint64_t code) {
    return static_cast<std::size_t>(code >> shift);
  };
  std::vector<std::uint64_t> codes(places.size());
  std::vector<Index> starts(bucket_of(UINT64_MAX) + 3);
  for (std::size_t k = 0; k < places.size(); ++k) {
    codes[k] = code_of(places[k]);
    ++starts[bucket_of(codes[k]) + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Coded> sorted(places.size());
  for (Index k = 0; k < places.size(); ++k) {
    sorted[starts[bucket_of(codes[k]) + 1]++] = {codes[k], k};
  }
  for (std::size_t bucket = 0; bucket + 2 < starts.size(); ++bucket) {
    work.spend(starts[bucket + 1] - starts[bucket]);
    std::sort(sorted.data() + starts[bucket], sorted.data() + starts[bucket + 1]);
  }
  return sorted;
}

}  // namespace frechet::detail
