#pragma once

#include <functional>
#include <vector>

#include "eglr/eg/box_tree.hpp"
#include "eglr/eg/observer.hpp"
#include "eglr/lr/space.hpp"

namespace eglr {

/// Algorithm 1, EGstrategy: refines until every leaf in `omega` is halved.
/// `space` must be that of the tree's mesh; `grade` stands for EGgrader.
/// If it throws, both are as the last whole iteration left them. An iteration is about linear in
/// the mesh.
void eg_strategy(BoxTree& tree, Space& space, std::vector<BoxId> omega,
                 const std::function<void(BoxTree&)>& grade, Observer& observer = Observer::none());

}  // namespace eglr
