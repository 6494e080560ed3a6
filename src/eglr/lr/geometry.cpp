#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

Coordinate squared_diameter(const Box& box) {
  const Coordinate width = box.x.length();
  const Coordinate height = box.y.length();
  return (width * width) + (height * height);
}

bool holds(const Box& box, const Point& point, const Box& domain) {
  return nd::holds(box, point, domain);
}

void require_inside(const Point& point, const Box& domain) { nd::require_inside(point, domain); }

std::optional<Coordinate> largest_square_tile(const Box& domain, const Coordinate& side) {
  return largest_tile(domain, side);
}

std::string to_string(const Interval& interval) {
  return '[' + interval.low.to_string() + ", " + interval.high.to_string() + ']';
}

std::string to_string(const Box& box) { return nd::text_of(box); }
std::string to_string(const volumes::Box& box) { return nd::text_of(box); }
std::string to_string(const Point& point) { return nd::text_of(point); }
std::string to_string(const volumes::Point& point) { return nd::text_of(point); }

}  // namespace eglr
