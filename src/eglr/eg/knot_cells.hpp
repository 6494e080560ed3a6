#pragma once

#include <span>
#include <vector>

#include "eglr/reference.hpp"

namespace eglr {

// A B-spline's cells are the boxes of its own knot grid, the paper's M_B. Diameters are squared, so
// that they stay rational. Given a tree, they are measured with each of its roots as a unit square:
// the largest cells are then those of the lowest level.

template <std::size_t Axes = 2>
Coordinate largest_squared_diameter(
    std::span<const std::type_identity_t<PerAxis<Knots, Axes>>> splines,
    const BasicBoxTree<Axes>* tree = nullptr);

/// Sorted, each cell once.
template <std::size_t Axes = 2>
std::vector<BasicBox<Coordinate, Axes>> cells_of_squared_diameter(
    std::span<const std::type_identity_t<PerAxis<Knots, Axes>>> splines, const Coordinate& wanted,
    const BasicBoxTree<Axes>* tree = nullptr);

}  // namespace eglr
