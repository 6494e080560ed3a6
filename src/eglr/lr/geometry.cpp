#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

Coordinate squared_diameter(const Box& box) {
  const Coordinate width = box.x.length();
  const Coordinate height = box.y.length();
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

std::optional<Coordinate> largest_square_tile(const Box& domain, const Coordinate& side) {
  const Coordinate columns = domain.x.length() / side;
  const Coordinate rows = domain.y.length() / side;
  if (columns.is_dyadic() && rows.is_dyadic()) {
    return side.shifted(std::min(columns.twos(), rows.twos()));
  }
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
