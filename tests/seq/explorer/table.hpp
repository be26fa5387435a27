// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace vbyone::explorer {

// Numbers the distinct values in the order in which they come. It compares all their bytes, so two
// states are never taken for one.
template <typename Value>
class Table {
 public:
  std::uint32_t size() const { return values_.size(); }
  const Value& operator[](std::uint32_t number) const { return values_[number]; }

  std::uint32_t add(const Value& value) {
    if (2 * values_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(value);
    for (std::size_t i = hash;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number == kFree) {
        slot = {hash, size()};
        values_.push_back(value);
        return slot.number;
      }
      if (slot.hash == hash && same(&values_[slot.number], &value)) return slot.number;
    }
  }

 private:
  static constexpr std::uint32_t kFree = ~0U;
  static_assert(sizeof(Value) % sizeof(std::uint64_t) == 0);

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = kFree;
  };

  static bool same(const void* a, const void* b) { return std::memcmp(a, b, sizeof(Value)) == 0; }

  static std::uint32_t hash_of(const Value& value) {
    std::uint64_t words[sizeof(Value) / sizeof(std::uint64_t)];
    std::memcpy(words, &value, sizeof(Value));
    std::uint64_t hash = 0;
    for (const std::uint64_t word : words) hash = (hash ^ hash >> 29 ^ word) * 0x9e3779b97f4a7c15;
    return hash >> 32;
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number == kFree) continue;
      std::size_t i = slot.hash;
      while (slots_[i & (slots_.size() - 1)].number != kFree) ++i;
      slots_[i & (slots_.size() - 1)] = slot;
    }
  }

  std::vector<Value> values_;
  std::vector<Slot> slots_ = std::vector<Slot>(1024);
};

}  // namespace vbyone::explorer
