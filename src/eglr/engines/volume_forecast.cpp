// After n steps every leaf that a shape marks has level n or more, and those leaves cover the
// shape. So they number at least its length, its shadow's area or its volume over that of such a
// leaf. Each shape is cut into pieces, and those count that lie wholly in the domain.

#include <algorithm>

#include "eglr/engines/forecast.hpp"
#include "eglr/lr/planes.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr::volumes {

namespace {

constexpr int pieces = 8;

Interval piece_of(const Interval& span, int k) {
  return {span.low + (span.length() * k / pieces), span.low + (span.length() * (k + 1) / pieces)};
}

/// The least and the greatest squared distance from a point to a span.
BasicInterval<Rational> squared_gaps(const Interval& span, const Rational& at) {
  const Rational nearest = std::max({span.low - at, at - span.high, Rational()});
  const Rational furthest = std::max(at - span.low, span.high - at);
  return {nearest * nearest, furthest * furthest};
}

/// Gives the fewest leaves that a shape marks.
class LeafCount {
 public:
  LeafCount(const Settings& settings, int steps) : domain_(domain_of(settings)) {
    for (const Axis axis : all_axes<3>) {
      const Knots& knots = settings.start[axis];
      for (std::size_t k = 1; k < knots.size(); ++k)
        side_[axis] = std::max(side_[axis], knots[k] - knots[k - 1]);
      const int turn = settings.variant == Variant::vertical ? static_cast<int>(axis)
                                                             : 2 - static_cast<int>(axis);
      side_[axis] = side_[axis].shifted(-((steps + 2 - turn) / 3));
    }
  }

  Rational operator()(Diagonal /*diagonal*/) const {
    const auto corner = [&](Side side) {
      return per_axis<3>([&](Axis axis) { return Rational(domain_[axis][side]); });
    };
    return (*this)(Segment{corner(Side::low), corner(Side::high)});
  }

  Rational operator()(const Segment& segment) const {
    int inside = 0;
    for (int k = 0; k <= pieces; ++k)
      inside += is_inside({{segment.from, segment.to, segment.to}}, k, 0) ? 1 : 0;
    return most_on_an_axis([&](Axis axis) {
      return absolute(segment.to[axis] - segment.from[axis]) * Rational(inside - 1, pieces) /
             side_[axis];
    });
  }

  Rational operator()(const Triangle& triangle) const {
    int inside = 0;
    for (int i = 0; i < pieces; ++i) {
      for (int j = 0; i + j < pieces; ++j) {
        if (!is_inside(triangle, i + 1, j) || !is_inside(triangle, i, j + 1)) continue;
        inside += (is_inside(triangle, i, j) ? 1 : 0) +
                  (i + j + 1 < pieces && is_inside(triangle, i + 1, j + 1) ? 1 : 0);
      }
    }
    const auto edge = [&](std::size_t k, Axis axis) {
      return triangle.corners.at(k)[axis] - triangle.corners[0][axis];
    };
    return most_on_an_axis([&](Axis axis) {
      const auto [u, v] = axes_across(axis);
      return absolute((edge(1, u) * edge(2, v)) - (edge(1, v) * edge(2, u))) *
             Rational(inside, 2 * pieces * pieces) / (side_[u] * side_[v]);
    });
  }

  Rational operator()(const FlatPlane& plane) const {
    return in_columns(domain_, [&](Axis axis, const Box& column) {
      if (plane.normal[axis] == 0) return false;
      BasicInterval<Rational> rest{plane.offset, plane.offset};
      for (const Axis each : nd::listed(axes_across(axis))) {
        const auto [least, most] = std::minmax(
            {plane.normal[each] * column[each].low, plane.normal[each] * column[each].high});
        rest = {rest.low - most, rest.high - least};
      }
      const auto [least, most] = std::minmax(
          {plane.normal[axis] * column[axis].low, plane.normal[axis] * column[axis].high});
      return least <= rest.low && rest.high <= most;
    });
  }

  /// Each ray of such a column has a point inside the sphere, and one outside.
  Rational operator()(const Sphere& sphere) const {
    return in_columns(around(sphere), [&](Axis axis, const Box& column) {
      const auto gaps =
          per_axis<3>([&](Axis each) { return squared_gaps(column[each], sphere.centre[each]); });
      const auto [u, v] = axes_across(axis);
      const Rational square = sphere.radius * sphere.radius;
      return gaps[u].high + gaps[v].high + gaps[axis].low < square &&
             gaps[u].low + gaps[v].low + gaps[axis].high >= square;
    });
  }

  [[nodiscard]] Rational filling(const Box& box) const {
    Rational count = 1;
    for (const Axis axis : all_axes<3>)
      count = count * ratio(std::max(intersection(box[axis], domain_[axis]).length(), Coordinate()),
                            side_[axis]);
    return count;
  }

  [[nodiscard]] Rational filling(const Sphere& ball) const {
    const Box bounds = around(ball);
    Rational count;
    nd::for_each_index(PerAxis<int, 3>{pieces, pieces, pieces}, [&](const auto& index) {
      const Box piece = per_axis<3>([&](Axis axis) { return piece_of(bounds[axis], index[axis]); });
      Rational furthest;
      for (const Axis axis : all_axes<3>)
        furthest += squared_gaps(piece[axis], ball.centre[axis]).high;
      if (furthest <= ball.radius * ball.radius) count += filling(piece);
    });
    return count;
  }

 private:
  [[nodiscard]] Box around(const Sphere& sphere) const {
    return per_axis<3>([&](Axis axis) {
      return intersection(domain_[axis], Interval{Coordinate(sphere.centre[axis] - sphere.radius),
                                                  Coordinate(sphere.centre[axis] + sphere.radius)});
    });
  }

  /// Of the point so many pieces along each of two sides.
  [[nodiscard]] bool is_inside(const Triangle& triangle, int first, int second) const {
    const Point point = per_axis<3>([&](Axis axis) {
      return ((triangle.corners[0][axis] * (pieces - first - second)) +
              (triangle.corners[1][axis] * first) + (triangle.corners[2][axis] * second)) /
             pieces;
    });
    return nd::holds(domain_, point, domain_);
  }

  static Rational most_on_an_axis(const std::function<Rational(Axis)>& count) {
    return std::max({count(Axis::x), count(Axis::y), count(Axis::z)});
  }

  /// `is_crossed` says whether a surface meets every ray of a column of `bounds`.
  [[nodiscard]] Rational in_columns(const Box& bounds,
                                    const std::function<bool(Axis, const Box&)>& is_crossed) const {
    return most_on_an_axis([&](Axis axis) {
      const auto [u, v] = axes_across(axis);
      Rational count;
      for (int k = 0; k < pieces * pieces; ++k) {
        Box column = bounds;
        column[u] = piece_of(bounds[u], k / pieces);
        column[v] = piece_of(bounds[v], k % pieces);
        if (is_crossed(axis, column))
          count += ratio(column[u].length() * column[v].length(), side_[u] * side_[v]);
      }
      return count;
    });
  }

  Box domain_;
  /// The longest that a marked leaf can have.
  PerAxis<Coordinate, 3> side_;
};

}  // namespace

Integer fewest_boxes_after(const Step& step, const Settings& settings) {
  const LeafCount count(settings, step.length());
  Rational most;
  for (const Figure& figure : step.marks.along) most = std::max(most, std::visit(count, figure));
  for (const Solid& solid : step.marks.inside)
    most = std::max(most, std::visit([&](const auto& each) { return count.filling(each); }, solid));
  return most.floor();
}

}  // namespace eglr::volumes
