#include "eglr/marking/shapes.hpp"

namespace eglr {

namespace {

Point in_sixteenths(int x, int y) { return {Rational(x, 16), Rational(y, 16)}; }

/// The quartic x⁴ + x²y² + y⁴ = x(x² + y²), as a polygon of 128 corners: scaled by 5/8, centred,
/// and each coordinate rounded down to a multiple of 2⁻²⁰.
Polygon bean() {
  constexpr int half_count = 64;
  const Rational half(1, 2);
  const auto placed = [&](const Rational& centred) -> Rational {
    constexpr int bits = 20;
    return Coordinate(((half + (centred * Rational(5, 8))) * (1 << bits)).floor(), -bits);
  };
  Polygon polygon;
  for (int k = -half_count; k < half_count; ++k) {
    const auto [c, s] = on_unit_circle({k, half_count});
    const Rational radius = c / (1 - (c * c * s * s));
    polygon.corners.push_back({placed((radius * c) - half), placed(radius * s)});
  }
  return polygon;
}

}  // namespace

std::variant<Segment, Polygon, Circle> in_unit_square(Shape shape) {
  switch (shape) {
    case Shape::diagonal:
      return Segment{{0, 0}, {1, 1}};
    case Shape::antidiagonal:
      return Segment{{0, 1}, {1, 0}};
    // The circle passes through the triangle's corners and touches the square's edges.
    case Shape::triangle:
      return Polygon{{in_sixteenths(4, 5), in_sixteenths(12, 5), in_sixteenths(8, 13)}};
    case Shape::circle:
      return Circle{in_sixteenths(8, 8), Rational(5, 16)};
    case Shape::square:
      return Polygon{
          {in_sixteenths(3, 3), in_sixteenths(13, 3), in_sixteenths(13, 13), in_sixteenths(3, 13)}};
    case Shape::bean:
      break;
  }
  return bean();
}

Point on_unit_circle(const Rational& u) {
  return {(1 - (u * u)) / (1 + (u * u)), 2 * u / (1 + (u * u))};
}

}  // namespace eglr
