#pragma once

#include "eglr/lr/bspline.hpp"

// Where a function sits, and how much of it there is.
namespace eglr {

/// On each axis, the mean of the p inner knots.
Point greville_point(const BSpline& spline);

/// The integral of the weighted function over its support.
Rational integral(const Function& function);

}  // namespace eglr
