#pragma once

#include <cstddef>

#include "eglr/fast/linked_tree.hpp"
#include "eglr/lr/compact_basis.hpp"

namespace eglr::fast {

/// The LR B-splines of a nested mesh, without knot insertion (band.hpp). About linear in the tree.
CompactBasis direct_basis(const LinkedTree& tree);

/// Their number. Linear in the tree.
std::size_t count_functions(const LinkedTree& tree);

}  // namespace eglr::fast
