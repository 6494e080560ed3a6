#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "eglr/base/workers.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// Compares a box with 64 supports at a time. All boxes together take quadratic time, but on a
/// small mesh that is a fifth of a walk through each support.
template <std::size_t Axes>
class SupportBits {
 public:
  static constexpr std::size_t most_supports = 2048;

  template <class SupportOf>
  SupportBits(const PerAxis<Ticks, Axes>& ticks, std::size_t count, const SupportOf& support_of)
      : words_((count + bits - 1) / bits) {
    for (const Axis axis : all_axes<Axes>) {
      auto& [begun, ended] = by_tick_[axis];
      begun.resize(words_ * ticks[axis].count());
      ended.resize(begun.size());
      for (Index k = 0; k < count; ++k) {
        const auto [low, high] = support_of(k, axis);
        begun[(low * words_) + (k / bits)] |= std::uint64_t{1} << (k % bits);
        ended[(high * words_) + (k / bits)] |= std::uint64_t{1} << (k % bits);
      }
      for (std::size_t word = words_; word < begun.size(); ++word) {
        begun[word] |= begun[word - words_];
        ended[word] |= ended[word - words_];
      }
    }
  }

  /// In rising order.
  template <class Visit>
  void for_each_overlapping(const nd::TickBox<Axes>& box, const Visit& visit) const {
    const auto rows = per_axis<Axes>([&](Axis axis) {
      return std::pair(by_tick_[axis].begun.data() + ((box[axis].high - 1) * words_),
                       by_tick_[axis].ended.data() + (box[axis].low * words_));
    });
    for (std::size_t word = 0; word < words_; ++word) {
      std::uint64_t found = ~std::uint64_t{0};
      for (const Axis axis : all_axes<Axes>)
        found &= rows[axis].first[word] & ~rows[axis].second[word];
      for (; found != 0; found &= found - 1)
        visit(static_cast<Index>(word * bits) + static_cast<Index>(std::countr_zero(found)));
    }
  }

 private:
  static constexpr std::size_t bits = 64;

  /// For each tick, the supports that begin there or below, and those that end there or below.
  struct Sets {
    std::vector<std::uint64_t> begun;
    std::vector<std::uint64_t> ended;
  };

  std::size_t words_;
  PerAxis<Sets, Axes> by_tick_;
};

}  // namespace eglr
