#pragma once

#include <cstddef>
#include <span>

#include "eglr/io/picture.hpp"

namespace eglr {

/// The supports of the functions at these positions. A single one also shows its own knot lines.
/// Throws InputError for a position that the space does not have.
Picture picture_of_functions(const Space& space, std::span<const std::size_t> positions);

/// The box that holds `point`, and the supports over it. Throws InputError outside the domain.
Picture picture_of_supports_at(const Space& space, const Point& point);

}  // namespace eglr
