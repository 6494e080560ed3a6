#include "eglr/lr/geometry.hpp"

#include "eglr/exact/error.hpp"

namespace eglr {

Dyadic squared_diameter(const Box& box) {
  const Dyadic width = box.x.length();
  const Dyadic height = box.y.length();
  return (width * width) + (height * height);
}

bool holds(const Box& box, const Point& point, const Box& domain) {
  return std::ranges::all_of(both_axes, [&](Axis axis) {
    const auto& [low, high] = box[axis];
    if (point[axis] == high) return high == domain[axis].high;
    return low <= point[axis] && point[axis] < high;
  });
}

void require_inside(const Point& point, const Box& domain) {
  if (!holds(domain, point, domain)) {
    throw InputError("the point " + to_string(point) + " is outside the domain " +
                     to_string(domain));
  }
}

std::optional<Dyadic> largest_square_tile(const Box& domain, const Dyadic& side) {
  const Dyadic width = domain.x.length();
  const Dyadic height = domain.y.length();
  Dyadic tile(side.mantissa(), std::min(width.exponent(), height.exponent()));
  if (ratio(width, tile).is_integer() && ratio(height, tile).is_integer()) return tile;
  return std::nullopt;
}

std::string to_string(const Interval& interval) {
  return '[' + interval.low.to_string() + ", " + interval.high.to_string() + ']';
}

std::string to_string(const Box& box) { return to_string(box.x) + " x " + to_string(box.y); }

std::string to_string(const Point& point) {
  return '(' + point.x.to_string() + ", " + point.y.to_string() + ')';
}

}  // namespace eglr
