// Vectors of up to millions of items that are read in no order.
//
// On Linux these ask for huge pages, as NumPy's arrays do. Else most of the time that it takes to
// build a network goes to page faults and to the translation of addresses.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace frechet::detail {

/// Only advice, and only for a large block.
void prefer_huge_pages(void* block, std::size_t bytes);

template <class Item>
struct LargeAllocator {
  using value_type = Item;

  LargeAllocator() = default;
  template <class Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

  [[nodiscard]] Item* allocate(std::size_t count) {
    Item* block = std::allocator<Item>().allocate(count);
    prefer_huge_pages(block, count * sizeof(Item));
    return block;
  }
  void deallocate(Item* block, std::size_t count) {
    std::allocator<Item>().deallocate(block, count);
  }

  friend bool operator==(LargeAllocator, LargeAllocator) = default;
};

template <class Item>
using LargeVector = std::vector<Item, LargeAllocator<Item>>;

}  // namespace frechet::detail
