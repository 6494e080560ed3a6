#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace eglr {

constexpr std::size_t combine_hashes(std::size_t seed, std::size_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9e3779b97f4a7c15ULL;
  return (mixed ^ (mixed >> 29U)) + 1;
}

/// Hashes a range by its elements, in order.
struct RangeHash {
  template <class Range>
  std::size_t operator()(const Range& range) const {
    std::size_t seed = 0;
    for (const auto& element : range) {
      seed = combine_hashes(seed, std::hash<typename Range::value_type>{}(element));
    }
    return seed;
  }
};

}  // namespace eglr
