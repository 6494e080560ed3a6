#pragma once

#include <span>
#include <vector>

#include "eglr/eg/box_tree.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr {

/// The generalized shadow S A of section 3.1, on any LR mesh: the boxes of A and those in the
/// strips that run from them along `axis`, both ways, out to the (p + 1)-th crossing line. A box's
/// own edge is the first, lines count with their multiplicity, and touching does not count.
/// The result is sorted. Throws InputError if A holds anything but boxes of the mesh.
/// O(n log n) in the mesh.
std::vector<Box> shadow(const Mesh& mesh, std::span<const Box> boxes, Axis axis);

/// The same shadow for one box of a tree, which may be halved: the leaves of S β outside β.
/// Costs in proportion to the answer.
std::vector<BoxId> shadow(const BoxTree& tree, BoxId beta, Axis axis, int degree);

}  // namespace eglr
