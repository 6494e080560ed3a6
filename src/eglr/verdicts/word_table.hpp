#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace eglr::verify {

/// Values by exact keys of a few words. Every box asks here, and std::unordered_map would take
/// twice the memory and four cache misses for an answer.
template <class Value>
class WordTable {
 public:
  using Key = std::span<const std::uint32_t>;

  [[nodiscard]] std::optional<Value> find(Key key) const {
    const std::uint32_t hash = hash_of(key);
    for (std::size_t k = hash;; ++k) {
      const Slot& slot = slots_[k & (slots_.size() - 1)];
      if (slot.length == 0) return std::nullopt;
      if (slot.hash == hash && std::ranges::equal(key, Key(keys_).subspan(slot.start, slot.length)))
        return slot.value;
    }
  }

  /// Needs a key that is new and not empty.
  void add(Key key, const Value& value) {
    if (2 * ++count_ > slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.length > 0) place(slot);
      }
    }
    place({hash_of(key), static_cast<std::uint32_t>(keys_.size()),
           static_cast<std::uint32_t>(key.size()), value});
    keys_.insert(keys_.end(), key.begin(), key.end());
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t start = 0;
    std::uint32_t length = 0;
    Value value{};
  };

  static std::uint32_t hash_of(Key key) {
    std::uint64_t hash = 0;
    for (const std::uint32_t word : key) hash = std::rotl(hash, 11) + word;
    return static_cast<std::uint32_t>(((hash ^ (hash >> 32U)) * 0x9e3779b97f4a7c15ULL) >> 32U);
  }

  void place(const Slot& slot) {
    std::size_t k = slot.hash;
    while (slots_[k & (slots_.size() - 1)].length > 0) ++k;
    slots_[k & (slots_.size() - 1)] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::uint32_t> keys_;
  std::size_t count_ = 0;
};

}  // namespace eglr::verify
