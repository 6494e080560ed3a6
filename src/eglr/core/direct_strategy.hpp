#pragma once

#include <vector>

#include "eglr/core/linked_tree.hpp"

namespace eglr::fast {

/// Algorithm 1 with the nested grader: the same iterations as eg_strategy, but L_ω is read off the
/// tree around ω. Costs in proportion to ω and the halvings, and keeps no functions.
/// If it throws, the tree is as the last whole iteration left it.
void direct_strategy(LinkedTree& tree, std::vector<NodeId> omega);

}  // namespace eglr::fast
