#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "eglr/verify/grid.hpp"

namespace eglr::verify {

/// A list of indices for each key from 0 up, all in one array.
class Lists {
 public:
  Lists() = default;

  /// From (key, item) pairs. The items of a key keep their order.
  Lists(std::size_t key_count, const std::vector<std::pair<Index, Index>>& pairs)
      : starts_(key_count + 1), items_(pairs.size()) {
    for (const auto& [key, item] : pairs) ++starts_[key + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<std::size_t> next = starts_;
    for (const auto& [key, item] : pairs) items_[next[key]++] = item;
  }

  std::span<const Index> operator[](std::size_t key) const {
    return std::span(items_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Index> items_;
};

}  // namespace eglr::verify
