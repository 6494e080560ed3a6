#pragma once

#include <cstddef>

#include "eglr/core/linked_tree.hpp"
#include "eglr/space.hpp"

namespace eglr::fast {

/// The LR B-splines of a nested mesh, without knot insertion (band.hpp). About linear in the tree.
CompactBasis direct_basis(const LinkedTree& tree);

/// Their number. Linear in the tree.
std::size_t count_functions(const LinkedTree& tree);

}  // namespace eglr::fast
