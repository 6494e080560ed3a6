#pragma once

#include <functional>
#include <vector>

#include "eglr/eg/box_tree.hpp"
#include "eglr/eg/observer.hpp"

namespace eglr {

/// Permutes the boxes of one size before they are visited. The paper leaves their order open.
using VisitingOrder = std::function<void(std::vector<BoxId>&)>;

/// Algorithm 2, EGgrader: halves boxes until no shadow holds a box that is too large.
/// Looks at the shadow of every box, so it is at least linear in the tree.
void eg_grader(BoxTree& tree, const Degree& degree, Grader grader,
               Observer& observer = Observer::none(), const VisitingOrder& order = {});

}  // namespace eglr
