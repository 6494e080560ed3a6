#pragma once

#include <vector>

#include "eglr/mesh.hpp"

namespace eglr {

/// Throws InputError if the knots decrease or are all equal.
void require_open(const std::vector<Coordinate>& knots, Axis axis);

/// The distinct knots of an axis of a start: the edges of its roots.
std::vector<Coordinate> edges_of(std::vector<Coordinate> knots);

/// The interval between two neighbouring edges that holds `at`; the last for the high end.
Interval root_around(const std::vector<Coordinate>& edges, const Coordinate& at);

/// The lines that cross the whole domain, each with its lowest multiplicity.
Start full_lines_of(const Mesh& mesh);

}  // namespace eglr
