#pragma once

#include <span>
#include <vector>

#include "eglr/reference.hpp"

namespace eglr {

// A B-spline's cells are the boxes of its own knot grid, the paper's M_B. Diameters are squared, so
// that they stay rational. Given a tree, they are measured with each of its roots as a unit square:
// the largest cells are then those of the lowest level.

Coordinate largest_squared_diameter(std::span<const BSpline> splines,
                                    const BoxTree* tree = nullptr);

/// Sorted, each cell once.
std::vector<Box> cells_of_squared_diameter(std::span<const BSpline> splines,
                                           const Coordinate& wanted, const BoxTree* tree = nullptr);

}  // namespace eglr
