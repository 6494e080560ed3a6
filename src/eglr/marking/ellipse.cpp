#include "eglr/marking/ellipse.hpp"

#include <algorithm>
#include <utility>

#include "eglr/marking/shapes.hpp"

namespace eglr::marking {

namespace {

/// Boxes around short arcs of the unit circle.
std::vector<Box> unit_arcs() {
  constexpr int per_quarter = 64;
  std::vector<Box> arcs;
  for (int k = 0; k < per_quarter; ++k) {
    const Point from = on_unit_circle({k, per_quarter});
    const Point to = on_unit_circle({k + 1, per_quarter});
    const Interval x{Coordinate(to.x), Coordinate(from.x)};
    const Interval y{Coordinate(from.y), Coordinate(to.y)};
    for (const Interval& in_x : {x, Interval{-x.high, -x.low}}) {
      for (const Interval& in_y : {y, Interval{-y.high, -y.low}}) arcs.push_back({in_x, in_y});
    }
  }
  return arcs;
}

}  // namespace

Ellipse::Ellipse(const Point& centre, const PerAxis<Rational>& radii)
    : centre_{Coordinate(centre.x), Coordinate(centre.y)},
      radii_{Coordinate(radii.x), Coordinate(radii.y)} {
  for (const Axis axis : both_axes) {
    for (const Rational& term : {1 / radii[axis], centre[axis] / radii[axis]}) {
      radius_ = radius_ * (term * radius_).denominator();
    }
  }
  for (const Axis axis : both_axes) {
    scale_[axis] = (radius_ / radii[axis]).numerator();
    shift_[axis] = (radius_ * centre[axis] / radii[axis]).numerator();
  }
}

Ellipse::Parts Ellipse::parts_of(const Box& box) const {
  const WholeBox whole(box);
  Integer nearest;
  Integer farthest;
  for (const Axis axis : both_axes) {
    const Integer shift = shift_[axis] * whole.denominator;
    const Integer low = (scale_[axis] * whole.sides[axis].low) - shift;
    const Integer high = (scale_[axis] * whole.sides[axis].high) - shift;
    const Integer low_squared = low * low;
    const Integer high_squared = high * high;
    if (low.sign() == high.sign()) nearest = nearest + std::min(low_squared, high_squared);
    farthest = farthest + std::max(low_squared, high_squared);
  }
  const Integer radius = radius_ * whole.denominator;
  const Integer radius_squared = radius * radius;
  return {.inside = nearest < radius_squared, .outside = radius_squared < farthest};
}

std::vector<Interval> Ellipse::ranges_within(const Box& box, Axis axis) const {
  static const std::vector<Box> arcs = unit_arcs();
  Box in_units;
  for (const Axis each : both_axes) {
    in_units[each] = {(box[each].low - centre_[each]) / radii_[each],
                      (box[each].high - centre_[each]) / radii_[each]};
  }
  std::vector<Interval> ranges;
  for (const Box& arc : arcs) {
    if (!contains(in_units, arc)) continue;
    ranges.push_back({centre_[axis] + (arc[axis].low * radii_[axis]),
                      centre_[axis] + (arc[axis].high * radii_[axis])});
  }
  return ranges;
}

}  // namespace eglr::marking
