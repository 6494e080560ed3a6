#pragma once

#include <variant>

#include "eglr/marks.hpp"

namespace eglr {

/// What a named shape is in the unit square. The paper gives no coordinates; these are ours.
std::variant<Segment, Polygon, Circle> in_unit_square(Shape shape);

/// The rational point of the unit circle at the angle 2·arctan(u).
Point on_unit_circle(const Rational& u);

}  // namespace eglr
