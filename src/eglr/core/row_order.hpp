#pragma once

#include <cstddef>
#include <vector>

#include "eglr/core/growing_array.hpp"
#include "eglr/mesh.hpp"

namespace eglr::core {

/// The rows, one after another, in rising order. The first tick of each must be below
/// `first_tick_count`.
std::vector<Tick> sorted_rows(const GrowingArray<Tick>& ticks, std::size_t row_length,
                              std::size_t first_tick_count);

}  // namespace eglr::core
