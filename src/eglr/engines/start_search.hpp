#pragma once

#include <optional>
#include <span>

#include "eglr/settings.hpp"

namespace eglr {

/// A start with as many roots as can be found, in which each of the mesh's boxes has the shape of
/// some level. Whether halving makes the mesh is for the caller to try.
std::optional<Start> finest_start(const Mesh& mesh, const PerAxis<Ticks>& ticks,
                                  std::span<const TickBox> boxes, Variant variant);

}  // namespace eglr
