#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "eglr/eglr.hpp"

// Slow and plain answers to compare the library with, and wrong ways for it to reject.
namespace eglr::test {

/// The dimension of the spline space, by solving the smoothness conditions between all neighbours.
std::size_t dimension_by_brute_force(const Mesh& mesh);

/// The boxes with a point whose separation distance from the set is at most p (the appendix).
std::vector<Box> shadow_by_separation(const Mesh& mesh, const std::vector<Box>& set, Axis axis);

/// Two boxes that meet, if only at a corner, and have an area ratio above 4.
std::optional<std::pair<Box, Box>> uneven_at_a_corner(const Mesh& mesh);

/// Runs a sequence with the boxes of each size visited in an order drawn from `seed`.
Space refine_in_shuffled_order(const Sequence& sequence, std::uint64_t seed);

/// Runs a sequence to the preprint's letter: its grader, and the shadow as section 3.1 words it.
Space refine_with_worded_shadow(const Sequence& sequence);

}  // namespace eglr::test
