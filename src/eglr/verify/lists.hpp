#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "eglr/verify/workers.hpp"

namespace eglr::verify {

/// A list of indices for each key from 0 up, all in one array.
class Lists {
 public:
  Lists() = default;

  /// `enumerate(add)` must call `add(key, item)` for each entry, and is run twice.
  /// The items of a key keep their order.
  template <class Enumerate>
  Lists(std::size_t key_count, const Enumerate& enumerate) : starts_(key_count + 2) {
    enumerate([&](std::size_t key, Index /*item*/) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    // Filling a list moves its start to where the next one's belongs.
    enumerate([&](std::size_t key, Index item) { items_[starts_[key + 1]++] = item; });
  }

  std::span<const Index> operator[](std::size_t key) const {
    return std::span(items_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }
  /// All the lists, one after another.
  [[nodiscard]] std::span<const Index> items() const { return items_; }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Index> items_;
};

}  // namespace eglr::verify
