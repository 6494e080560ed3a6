#include "eglr/core/row_order.hpp"

#include <algorithm>
#include <numeric>

namespace eglr::core {

// Rows are dealt out by their first tick, which on a graded mesh leaves a few dozen to compare.
std::vector<Tick> sorted_rows(const GrowingArray<Tick>& ticks, std::size_t row_length,
                              std::size_t first_tick_count) {
  std::vector<Tick> ends(first_tick_count + 1);
  for (std::size_t row = 0; row < ticks.size(); row += row_length) ++ends[ticks[row] + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Tick> order(ends.back());
  for (Tick row = 0; row < order.size(); ++row) order[ends[ticks[row * row_length]]++] = row;

  const auto less = [&](Tick a, Tick b) {
    const Tick* first = &ticks[a * row_length];
    const Tick* second = &ticks[b * row_length];
    std::size_t k = 1;
    while (k + 1 < row_length && first[k] == second[k]) ++k;
    return first[k] < second[k];
  };
  std::vector<Tick> table;
  table.reserve(ticks.size());
  auto begin = order.begin();
  for (const Tick end : ends) {
    std::sort(begin, order.begin() + end, less);
    for (; begin < order.begin() + end; ++begin) {
      const Tick* row = &ticks[*begin * row_length];
      table.insert(table.end(), row, row + row_length);
    }
  }
  return table;
}

}  // namespace eglr::core
