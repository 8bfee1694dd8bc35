// A hash table from 64-bit keys, with open addressing. It differs from std::unordered_map in that
// it allocates nothing for an entry, and is emptied in constant time.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace frechet::detail {

/// Multiplies by 2^64 over the golden ratio, which spreads a key into the high bits.
[[nodiscard]] inline std::uint64_t scattered(std::uint64_t key) {
  return (key ^ (key >> 32)) * 0x9e3779b97f4a7c15;
}

template <class Value>
class FlatMap {
 public:
  /// With room for this many entries.
  explicit FlatMap(std::size_t expected = 32) { make_room(std::bit_ceil(2 * expected + 2)); }

  void clear() {
    ++epoch_;
    size_ = 0;
  }

  /// The value of a key, which is `fresh` if it had none. It is good until the next such call.
  Value& get(std::uint64_t key, const Value& fresh) {
    Slot* slot = &slots_[place_of(key)];
    if (slot->epoch != epoch_) {
      if (2 * ++size_ > slots_.size()) {
        make_room(2 * slots_.size());
        slot = &slots_[place_of(key)];
      }
      *slot = {key, epoch_, fresh};
    }
    return slot->value;
  }

  [[nodiscard]] const Value* find(std::uint64_t key) const {
    const Slot& slot = slots_[place_of(key)];
    return slot.epoch == epoch_ ? &slot.value : nullptr;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    /// The slot is in use if this is the table's.
    std::uint32_t epoch = 0;
    Value value{};
  };

  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    auto place = static_cast<std::size_t>(scattered(key) >> shift_);
    while (slots_[place].epoch == epoch_ && slots_[place].key != key) {
      place = (place + 1) & (slots_.size() - 1);
    }
    return place;
  }

  void make_room(std::size_t count) {
    shift_ = 64 - std::countr_zero(count);
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(count))) {
      if (slot.epoch == epoch_) {
        slots_[place_of(slot.key)] = slot;
      }
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  std::uint32_t epoch_ = 1;
  int shift_ = 0;
};

}  // namespace frechet::detail
