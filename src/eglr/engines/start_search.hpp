#pragma once

#include <optional>
#include <span>

#include "eglr/lr/any_axes.hpp"
#include "eglr/settings.hpp"

namespace eglr {

/// A start with as many roots as can be found, in which each of the mesh's boxes has the shape of
/// some level. Whether halving makes the mesh is for the caller to try.
template <std::size_t Axes>
std::optional<nd::Start<Axes>> finest_start(const MeshOf<Axes>& mesh,
                                            const PerAxis<Ticks, Axes>& ticks,
                                            std::span<const nd::TickBox<Axes>> boxes,
                                            Variant variant);

}  // namespace eglr
