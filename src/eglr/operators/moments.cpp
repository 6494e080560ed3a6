#include "eglr/operators/map_values.hpp"

namespace eglr {

Point greville_point(const BSpline& spline) { return nd::greville_point(spline); }
Rational integral(const Function& function) { return nd::integral(function); }

volumes::Point volumes::greville_point(const BSpline& spline) { return nd::greville_point(spline); }
Rational volumes::integral(const Function& function) { return nd::integral(function); }

}  // namespace eglr
