#include "eglr/core/row_order.hpp"

#include <algorithm>
#include <numeric>

#include "eglr/base/large_vector.hpp"

namespace eglr::core {

UnsortedRows::UnsortedRows(std::size_t row_length, std::size_t expected_rows)
    : row_length_(row_length) {
  reserve_large(ticks_, row_length * expected_rows);
}

void UnsortedRows::grow() { ticks_.resize(used_ + (64 * row_length_)); }

// Rows are dealt out by their first tick, which on a graded mesh leaves a few dozen to compare.
std::vector<Tick> UnsortedRows::sorted(std::size_t first_tick_count) const {
  std::vector<std::size_t> ends(first_tick_count + 1);
  for (std::size_t row = 0; row < used_; row += row_length_) ++ends[ticks_[row] + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  auto rows = large_vector<const Tick*>(ends.back());
  for (std::size_t row = 0; row < used_; row += row_length_)
    rows[ends[ticks_[row]]++] = &ticks_[row];

  const auto less = [&](const Tick* a, const Tick* b) {
    return std::lexicographical_compare(a + 1, a + row_length_, b + 1, b + row_length_);
  };
  auto table = large_vector<Tick>(used_);
  Tick* next = table.data();
  std::size_t begin = 0;
  for (const std::size_t end : ends) {
    std::sort(rows.data() + begin, rows.data() + end, less);
    for (; begin < end; ++begin) next = std::copy_n(rows[begin], row_length_, next);
  }
  return table;
}

}  // namespace eglr::core
