#pragma once

#include <cstddef>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr::core {

/// Rows of ticks as they come, to be sorted at the end.
class UnsortedRows {
 public:
  UnsortedRows(std::size_t row_length, std::size_t expected_rows);

  /// Room for one more row, valid until the next.
  Tick* add() {
    if (used_ == ticks_.size()) grow();
    used_ += row_length_;
    return &ticks_[used_ - row_length_];
  }

  /// All rows, one after another. The first tick of each must be below `first_tick_count`.
  [[nodiscard]] std::vector<Tick> sorted(std::size_t first_tick_count) const;

 private:
  void grow();

  std::size_t row_length_;
  std::size_t used_ = 0;
  std::vector<Tick> ticks_;
};

}  // namespace eglr::core
