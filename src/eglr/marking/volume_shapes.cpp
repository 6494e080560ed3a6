#include <algorithm>

#include "eglr/lr/any_axes.hpp"
#include "eglr/marking/placed_shapes.hpp"

namespace eglr::volumes {

namespace {

Point operator-(const Point& a, const Point& b) {
  return per_axis<3>([&](Axis axis) { return a[axis] - b[axis]; });
}

Point cross(const Point& a, const Point& b) {
  const auto& [a0, a1, a2] = a.values;
  const auto& [b0, b1, b2] = b.values;
  return {(a1 * b2) - (a2 * b1), (a2 * b0) - (a0 * b2), (a0 * b1) - (a1 * b0)};
}

bool lies_apart(std::span<const Point> corners, const Box& box) {
  return !on_every_axis<3>([&](Axis axis) {
    const auto [lowest, highest] = std::ranges::minmax_element(
        corners, {}, [&](const Point& point) -> const Rational& { return point[axis]; });
    return (*lowest)[axis] <= box[axis].high && box[axis].low <= (*highest)[axis];
  });
}

/// What a convex polygon, or a segment, has in the closed box. Corners may repeat.
std::vector<Point> clipped(std::vector<Point> corners, const Box& box) {
  if (lies_apart(corners, box)) return {};
  for (const Axis axis : all_axes<3>) {
    for (const Side side : both_sides) {
      const auto depth = [&](const Point& point) {
        return (point[axis] - box[axis][side]) * (side == Side::low ? 1 : -1);
      };
      std::vector<Point> kept;
      for (std::size_t k = 0; k < corners.size(); ++k) {
        const Point& from = corners[k];
        const Point& to = corners[(k + 1) % corners.size()];
        const Rational before = depth(from);
        const Rational after = depth(to);
        if (before.sign() >= 0) kept.push_back(from);
        if (before.sign() * after.sign() >= 0) continue;
        const Rational share = before / (before - after);
        kept.push_back(
            per_axis<3>([&](Axis each) { return from[each] + (share * (to[each] - from[each])); }));
      }
      corners = std::move(kept);
    }
  }
  return corners;
}

bool has_area(std::span<const Point> corners) {
  for (std::size_t k = 2; k < corners.size(); ++k) {
    if (cross(corners[k - 1] - corners[0], corners[k] - corners[0]) != Point()) return true;
  }
  return false;
}

/// The least and the greatest of Σ term(axis, coordinate) over the box's corners.
template <class Term>
BasicInterval<Rational> range_at_corners(const Box& box, const Term& term) {
  BasicInterval<Rational> range;
  for (const Axis axis : all_axes<3>) {
    const auto [least, greatest] =
        std::minmax({term(axis, box[axis].low), term(axis, box[axis].high)});
    range = {range.low + least, range.high + greatest};
  }
  return range;
}

/// The squared distances of the box's nearest and farthest points, less the squared radius.
BasicInterval<Rational> powers_over(const Box& box, const Sphere& sphere) {
  const auto squared = [&](Axis axis, const Rational& at) {
    return (at - sphere.centre[axis]) * (at - sphere.centre[axis]);
  };
  Rational nearest;
  for (const Axis axis : all_axes<3>)
    nearest +=
        squared(axis, std::clamp<Rational>(sphere.centre[axis], box[axis].low, box[axis].high));
  const Rational radius = sphere.radius * sphere.radius;
  return {nearest - radius, range_at_corners(box, squared).high - radius};
}

struct FigureMarks {
  const Box* box;
  const Box* domain;

  bool operator()(Diagonal /*diagonal*/) const {
    const auto corner = [&](Side side) {
      return per_axis<3>([&](Axis axis) { return Rational((*domain)[axis][side]); });
    };
    return (*this)(Segment{corner(Side::low), corner(Side::high)});
  }

  bool operator()(const Segment& segment) const {
    const std::vector<Point> part = clipped({segment.from, segment.to}, *box);
    return std::ranges::adjacent_find(part, std::not_equal_to()) != part.end();
  }

  bool operator()(const FlatPlane& plane) const {
    const auto [least, greatest] = range_at_corners(
        *box, [&](Axis axis, const Rational& at) { return plane.normal[axis] * at; });
    // Only a plane across an axis can hold a whole face.
    if (std::ranges::count(plane.normal.values, 0) == 2)
      return least <= plane.offset && plane.offset <= greatest;
    return least < plane.offset && plane.offset < greatest;
  }

  bool operator()(const Sphere& sphere) const {
    const auto [nearest, farthest] = powers_over(*box, sphere);
    return nearest.sign() < 0 && farthest.sign() > 0;
  }

  bool operator()(const Triangle& triangle) const {
    return has_area(clipped({triangle.corners.begin(), triangle.corners.end()}, *box));
  }
};

bool solid_marks(const Solid& solid, const Box& box) {
  const auto* sphere = std::get_if<Sphere>(&solid);
  return sphere != nullptr ? powers_over(box, *sphere).low.sign() < 0
                           : overlaps(std::get<Box>(solid), box);
}

struct RequireProper {
  void operator()(Diagonal /*diagonal*/) const {}
  void operator()(const Segment& segment) const {
    if (segment.from == segment.to)
      throw InputError("the segment starts and ends at " + eglr::to_string(segment.from));
  }
  void operator()(const FlatPlane& plane) const {
    if (plane.normal == Point()) throw InputError("a plane's normal cannot be zero");
  }
  void operator()(const Sphere& sphere) const {
    if (sphere.radius.sign() <= 0)
      throw InputError("the radius must be positive, not " + sphere.radius.to_string());
  }
  void operator()(const Triangle& triangle) const {
    if (!has_area(triangle.corners)) throw InputError("the triangle's corners lie on a line");
  }
  void operator()(const Box& box) const {
    if (!overlaps(box, box)) throw InputError("the box " + eglr::to_string(box) + " has no volume");
  }
};

}  // namespace

bool PlacedShape::marks(const Box& box) const {
  const auto* figure = std::get_if<Figure>(&shape);
  return figure != nullptr ? std::visit(FigureMarks{&box, &domain}, *figure)
                           : solid_marks(std::get<Solid>(shape), box);
}

std::vector<PlacedShape> placed_shapes(const Marks& marks, const Box& domain,
                                       std::span<const PlacedShape> /*earlier*/) {
  std::vector<PlacedShape> placed;
  const auto add = [&](const auto& shape, const std::string& kind) {
    std::visit(RequireProper(), shape);
    placed.push_back({shape, domain});
    if (!placed.back().marks(domain))
      throw InputError("the " + kind + " misses the domain " + eglr::to_string(domain));
  };
  for (const Figure& figure : marks.along) add(figure, "figure");
  for (const Solid& solid : marks.inside) add(solid, "solid");
  return placed;
}

void require_valid(const Marks& marks, const Box& domain) {
  for (const Point& point : marks.points) nd::require_inside(point, domain);
  placed_shapes(marks, domain);
}

bool shapes_mark(const Marks& marks, const Box& box, const Box& domain) {
  const auto marks_it = [&](const auto& shape) { return PlacedShape{shape, domain}.marks(box); };
  return std::ranges::any_of(marks.along, marks_it) || std::ranges::any_of(marks.inside, marks_it);
}

}  // namespace eglr::volumes
