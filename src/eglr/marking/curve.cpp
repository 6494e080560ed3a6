#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/marking/shapes.hpp"
#include "eglr/marks.hpp"

namespace eglr {

namespace {

using Range = BasicInterval<Rational>;

Range range_of(const Segment& segment, Axis axis) {
  const auto [low, high] = std::minmax(segment.from[axis], segment.to[axis]);
  return {low, high};
}

/// The parameters, within [0, 1], at which the segment is in the closed box, unless they are fewer
/// than two. A chord of a box either crosses its interior or lies in an edge.
std::optional<Range> clip(const Segment& segment, const BasicBox<Rational>& box) {
  for (const Axis axis : both_axes) {
    const auto [low, high] = std::minmax(segment.from[axis], segment.to[axis]);
    if (high < box[axis].low || low > box[axis].high) return std::nullopt;
  }
  Range inside{0, 1};
  for (const Axis axis : both_axes) {
    const Rational speed = segment.to[axis] - segment.from[axis];
    if (speed.sign() == 0) continue;
    const Rational at_low = (box[axis].low - segment.from[axis]) / speed;
    const Rational at_high = (box[axis].high - segment.from[axis]) / speed;
    inside = intersection(inside, {std::min(at_low, at_high), std::max(at_low, at_high)});
  }
  if (inside.low >= inside.high) return std::nullopt;
  return inside;
}

BasicBox<Rational> as_rational(const Box& box) {
  return {{box.x.low, box.x.high}, {box.y.low, box.y.high}};
}

/// Whether `box` has points strictly inside and strictly outside the ellipse.
bool straddles(const BasicBox<Rational>& box, const Point& centre, const PerAxis<Rational>& radii) {
  Rational nearest;
  Rational farthest;
  for (const Axis axis : both_axes) {
    const Rational low = (box[axis].low - centre[axis]) / radii[axis];
    const Rational high = (box[axis].high - centre[axis]) / radii[axis];
    if (low.sign() == high.sign()) nearest += std::min(low * low, high * high);
    farthest += std::max(low * low, high * high);
  }
  return nearest < 1 && farthest > 1;
}

/// Chords around the ellipse, each under an arc that is monotone in x and in y.
std::vector<Segment> chords(const Point& centre, const PerAxis<Rational>& radii) {
  constexpr int per_quarter = 64;
  std::vector<Segment> result;
  for (const auto& [x_sign, y_sign] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const PerAxis<Rational> signed_radii{radii.x * x_sign, radii.y * y_sign};
    const auto point = [&](int k) {
      const Point unit = on_unit_circle({k, per_quarter});
      return Point{centre.x + (signed_radii.x * unit.x), centre.y + (signed_radii.y * unit.y)};
    };
    for (int k = 0; k < per_quarter; ++k) result.push_back({point(k), point(k + 1)});
  }
  return result;
}

Rational length_of_union(std::vector<Range> ranges) {
  std::ranges::sort(ranges);
  Rational length;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    if (i > 0) {
      const Rational& counted = ranges[i - 1].high;
      ranges[i] = {std::max(ranges[i].low, counted), std::max(ranges[i].high, counted)};
    }
    length += ranges[i].length();
  }
  return length;
}

}  // namespace

PlacedCurve::PlacedCurve(const Curve& curve, const Box& domain) : domain_(domain) {
  std::visit([this](const auto& kind) { add(kind); }, curve);
  if (!marks(domain)) throw InputError("the curve misses the domain " + to_string(domain));
}

void PlacedCurve::add(Shape shape) {
  std::visit([this](const auto& kind) { add(kind); }, in_unit_square(shape));
  const PerAxis<Rational> scale{domain_.x.length(), domain_.y.length()};
  const auto stretch = [&](Point& point) {
    point = {domain_.x.low + (point.x * scale.x), domain_.y.low + (point.y * scale.y)};
  };
  for (Segment& segment : segments_) {
    stretch(segment.from);
    stretch(segment.to);
  }
  for (Ellipse& ellipse : ellipses_) {
    stretch(ellipse.centre);
    ellipse.radii = {ellipse.radii.x * scale.x, ellipse.radii.y * scale.y};
  }
}

void PlacedCurve::add(const Segment& segment) {
  if (segment.from == segment.to) {
    throw InputError("the segment starts and ends at " + to_string(segment.from));
  }
  segments_.push_back(segment);
}

void PlacedCurve::add(const Polygon& polygon) {
  const std::vector<Point>& corners = polygon.corners;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point& next = corners[(i + 1) % corners.size()];
    // Many programs repeat the first corner at the end.
    if (corners[i] != next) segments_.push_back({corners[i], next});
  }
  if (segments_.size() < 3) throw InputError("a polygon needs at least three corners");
}

void PlacedCurve::add(const Circle& circle) {
  if (circle.radius.sign() <= 0) {
    throw InputError("the radius must be positive, not " + circle.radius.to_string());
  }
  ellipses_.push_back({circle.centre, {circle.radius, circle.radius}});
}

bool PlacedCurve::marks(const Box& box) const {
  const BasicBox<Rational> bounds = as_rational(box);
  return std::ranges::any_of(
             segments_, [&](const Segment& piece) { return clip(piece, bounds).has_value(); }) ||
         std::ranges::any_of(ellipses_, [&](const Ellipse& ellipse) {
           return straddles(bounds, ellipse.centre, ellipse.radii);
         });
}

Rational PlacedCurve::reach(Axis axis) const {
  std::vector<Range> under;
  for (const Segment& segment : segments_) {
    if (const auto inside = clip(segment, as_rational(domain_))) {
      const auto at = [&](const Rational& t) {
        return segment.from[axis] + (t * (segment.to[axis] - segment.from[axis]));
      };
      under.push_back({std::min(at(inside->low), at(inside->high)),
                       std::max(at(inside->low), at(inside->high))});
    }
  }
  for (const Ellipse& ellipse : ellipses_) {
    for (const Segment& chord : chords(ellipse.centre, ellipse.radii)) {
      if (holds(domain_, chord.from, domain_) && holds(domain_, chord.to, domain_)) {
        under.push_back(range_of(chord, axis));
      }
    }
  }
  return length_of_union(std::move(under));
}

}  // namespace eglr
