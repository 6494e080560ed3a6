#pragma once

#include <vector>

#include "eglr/volume_space.hpp"

// LRsplines splits a support only along a single line or rectangle that crosses all of it. So it
// gets every maximal one, and each runs on beneath those of higher multiplicity.
namespace eglr {

std::vector<Meshline> overlapping_walls(const Mesh& mesh);
std::vector<volumes::Rectangle> overlapping_walls(const volumes::Mesh& mesh);

}  // namespace eglr
