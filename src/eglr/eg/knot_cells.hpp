#pragma once

#include <span>
#include <vector>

#include "eglr/space.hpp"

namespace eglr {

// A B-spline's cells are the boxes of its own knot grid, the paper's M_B.
// Diameters are squared, so that they stay dyadic.

Coordinate largest_squared_diameter(std::span<const BSpline> splines);

/// Sorted, each cell once.
std::vector<Box> cells_of_squared_diameter(std::span<const BSpline> splines,
                                           const Coordinate& wanted);

}  // namespace eglr
