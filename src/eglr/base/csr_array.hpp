#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "eglr/base/large_vector.hpp"
#include "eglr/base/workers.hpp"

namespace eglr {

/// A list of indices for each key from 0 up, all in one array.
class CsrArray {
 public:
  CsrArray() = default;

  /// `enumerate(add)` must call `add(key, item)` for each entry, and is run twice.
  /// The items of a key keep their order.
  template <class Enumerate>
  CsrArray(std::size_t key_count, const Enumerate& enumerate)
      : starts_(large_vector<std::size_t>(key_count + 2)) {
    enumerate([&](std::size_t key, Index /*item*/) { ++starts_[key + 2]; });
    make_room();
    // Filling a list moves its start to where the next one's belongs.
    enumerate([&](std::size_t key, Index item) { items_[starts_[key + 1]++] = item; });
  }

  /// `enumerate(key, add)` must call `add(item)` for each item of that key.
  template <class Enumerate>
  static CsrArray in_order(std::size_t key_count, const Enumerate& enumerate,
                           std::size_t usual_length) {
    CsrArray lists;
    lists.starts_ = large_vector<std::size_t>(key_count + 1);
    reserve_large(lists.items_, key_count * usual_length);
    for (Index key = 0; key < key_count; ++key) {
      enumerate(key, [&](Index item) { lists.items_.push_back(item); });
      lists.starts_[key + 1] = lists.items_.size();
    }
    return lists;
  }

  /// Like the constructor, on all threads, for the items from 0 to `item_count`; each list is
  /// rising. `enumerate(begin, end, add)` must give the entries of those items, in their order.
  template <class Enumerate>
  static CsrArray shared(const Workers& workers, std::size_t key_count, std::size_t item_count,
                         const Enumerate& enumerate) {
    if (!workers.share(item_count)) {
      return {key_count,
              [&](const auto& add) { enumerate(0, static_cast<Index>(item_count), add); }};
    }
    CsrArray lists;
    lists.starts_ = large_vector<std::size_t>(key_count + 2);
    const auto advance = [&](std::size_t start) {
      return std::atomic_ref(lists.starts_[start]).fetch_add(1, std::memory_order_relaxed);
    };
    workers.for_each_block(item_count, [&](Index begin, Index end) {
      enumerate(begin, end, [&](std::size_t key, Index /*item*/) { advance(key + 2); });
    });
    lists.make_room();
    workers.for_each_block(item_count, [&](Index begin, Index end) {
      enumerate(begin, end,
                [&](std::size_t key, Index item) { lists.items_[advance(key + 1)] = item; });
    });
    workers.for_each(key_count, [&](Index key) {
      const auto list = std::span(lists.items_).subspan(lists.starts_[key], lists[key].size());
      if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
    });
    return lists;
  }

  std::span<const Index> operator[](std::size_t key) const {
    return std::span(items_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }
  /// All the lists, one after another.
  [[nodiscard]] std::span<const Index> items() const { return items_; }

 private:
  void make_room() {
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_ = large_vector<Index>(starts_.back());
  }

  std::vector<std::size_t> starts_;
  std::vector<Index> items_;
};

/// Sorts by a key below `key_count`, in linear time. Items with equal keys keep their order.
template <class Item, class Key>
void counting_sort(std::vector<Item>& items, std::size_t key_count, const Key& key_of) {
  if (std::ranges::is_sorted(items, {}, key_of)) return;
  std::vector<Index> next(key_count + 1);
  for (const Item& item : items) ++next[key_of(item) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  auto sorted = large_vector<Item>(items.size());
  for (const Item& item : items) sorted[next[key_of(item)]++] = item;
  items = std::move(sorted);
}

}  // namespace eglr
