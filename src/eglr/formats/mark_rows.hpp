#pragma once

#include <cstdint>
#include <iosfwd>

#include "eglr/text/csv.hpp"

namespace eglr {

enum class RowKinds : std::uint8_t { points, points_and_boxes };

/// Gives `take` each point (x, y) and each box (x₀, x₁, y₀, y₁) of a CSV or JSON file.
void read_mark_rows(std::istream& in, RowKinds kinds, const NumberRowTaker& take);

}  // namespace eglr
