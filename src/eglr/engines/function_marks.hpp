#pragma once

#include "eglr/space.hpp"

namespace eglr {

/// The B-spline itself if the space has it, which takes O(log n). Otherwise the first function with
/// the nearest Greville point, which takes O(n).
BSpline function_like(const BSpline& spline, const Space& space);

/// Throws InputError, naming the nearest function, unless the space has this B-spline.
void require_function_of(const Space& space, const BSpline& spline);

}  // namespace eglr
