#pragma once

#include <vector>

#include "eglr/lr/planes.hpp"

namespace eglr::verify {

/// The parts of a plane with a multiplicity of at most `bound` that are cut off from its two low
/// edges, each by the low corner of a rectangle within it. The plane ends at the ticks `last`.
std::vector<PerAxis<Tick>> enclosed_components_of(const volumes::Plane& plane, int bound,
                                                  const PerAxis<Tick>& last);

}  // namespace eglr::verify
