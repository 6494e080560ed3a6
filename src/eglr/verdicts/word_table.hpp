#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "eglr/lr/words.hpp"

namespace eglr::verify {

/// Values by exact keys of a few words. Every box asks here, and std::unordered_map would take
/// twice the memory and four cache misses for an answer.
template <class Value>
class WordTable {
 public:
  using Key = Words;
  static constexpr std::size_t batch = 16;

  [[nodiscard]] std::optional<Value> find(Key key) const { return find(key, hash_of(key)); }

  /// Calls `take(k, find(keys[k]))` for up to a batch of keys, whose cache misses then overlap.
  /// `take` may add.
  template <class Take>
  void find_each(std::span<const Key> keys, const Take& take) const {
    std::array<std::uint32_t, batch> hashes{};
    for (std::size_t k = 0; k < keys.size(); ++k) {
      hashes[k] = hash_of(keys[k]);
      __builtin_prefetch(&slot_at(hashes[k]));
    }
    for (std::size_t k = 0; k < keys.size(); ++k) {
      const Slot& slot = slot_at(hashes[k]);
      __builtin_prefetch(keys_.data() + slot.start);
      __builtin_prefetch(keys_.data() + slot.start + slot.length);
    }
    for (std::size_t k = 0; k < keys.size(); ++k) take(k, find(keys[k], hashes[k]));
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

  static std::uint32_t hash_of(Key key) { return mixed(folded(key)); }

  [[nodiscard]] const Slot& slot_at(std::size_t k) const { return slots_[k & (slots_.size() - 1)]; }

  [[nodiscard]] std::optional<Value> find(Key key, std::uint32_t hash) const {
    for (std::size_t k = hash;; ++k) {
      const Slot& slot = slot_at(k);
      if (slot.length == 0) return std::nullopt;
      if (slot.hash != hash || slot.length != key.size()) continue;
      constexpr std::size_t short_key = 8;
      const Key known(&keys_[slot.start], key.size());
      if (key.size() <= short_key ? are_same(key, known) : std::ranges::equal(key, known))
        return slot.value;
    }
  }

  void place(const Slot& slot) {
    std::size_t k = slot.hash;
    while (slot_at(k).length > 0) ++k;
    slots_[k & (slots_.size() - 1)] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::uint32_t> keys_;
  std::size_t count_ = 0;
};

}  // namespace eglr::verify
