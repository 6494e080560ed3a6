#pragma once

#include <vector>

#include "eglr/eg/refinement.hpp"
#include "eglr/io/picture.hpp"

namespace eglr {

/// Takes one step, and returns a series of pictures for each of its iterations of Algorithm 1: the
/// marks, their supports, the cells that are halved, the shadows of each level at which Algorithm 2
/// halves something, and the result. Each picture holds a copy of the mesh.
std::vector<std::vector<Picture>> pictures_of_step(Refinement& refinement, const Marks& marks);

}  // namespace eglr
