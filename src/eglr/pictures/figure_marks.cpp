#include <algorithm>
#include <cmath>
#include <numbers>

#include "eglr/marking/shapes.hpp"
#include "eglr/pictures/figure_parts.hpp"

namespace eglr {

namespace {

/// Cuts curves to the window exactly, so that they keep their place at any magnification.
class CurveClipper {
 public:
  CurveClipper(const Viewport& viewport, const Box& domain)
      : viewport_(&viewport), domain_(domain) {}

  void operator()(Shape shape) {
    stretch_ = domain_;
    std::visit(*this, in_unit_square(shape));
    stretch_ = unit_square();
  }

  void operator()(const Segment& segment) { add(placed(segment.from), placed(segment.to)); }

  void operator()(const Polygon& polygon) {
    const auto& corners = polygon.corners;
    for (std::size_t k = 0; k < corners.size(); ++k)
      (*this)(Segment{corners[k], corners[(k + 1) % corners.size()]});
  }

  void operator()(const Box& box) {
    const auto& [x, y] = box;
    (*this)(Polygon{{{x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}}});
  }

  void operator()(const Circle& circle) {
    for (const int side : {1, -1}) {
      const auto at = [&](const Coordinate& u) {
        const Point unit = on_unit_circle(u);
        return placed(per_axis<2>(
            [&](Axis axis) { return circle.centre[axis] + (side * circle.radius * unit[axis]); }));
      };
      // Within a quarter of the circle, an arc stays in the box of its chord.
      for (std::vector<Interval> arcs{{0, 1}, {-1, 0}}; !arcs.empty();) {
        const Interval arc = arcs.back();
        arcs.pop_back();
        const Point from = at(arc.low);
        const Point to = at(arc.high);
        const Box chord = hull(as_box(from), as_box(to));
        if (!viewport_->clipped(chord)) continue;
        if (32 * arc.length() <= 1 && 8 * longer_side(chord) <= longer_side(viewport_->window())) {
          add(from, to);
        } else {
          arcs.insert(arcs.end(), {{midpoint(arc), arc.high}, {arc.low, midpoint(arc)}});
        }
      }
    }
  }

  [[nodiscard]] const std::vector<std::vector<InWindow>>& pieces() const { return pieces_; }

  [[nodiscard]] InWindow share(const Point& point) const {
    return {viewport_->share(Axis::x, point.x), viewport_->share(Axis::y, point.y)};
  }

  static Box as_box(const Point& point) {
    return per_axis<2>(
        [&](Axis axis) { return Interval{Coordinate(point[axis]), Coordinate(point[axis])}; });
  }

 private:
  static Box unit_square() { return {{0, 1}, {0, 1}}; }

  [[nodiscard]] Point placed(const Point& point) const {
    return per_axis<2>(
        [&](Axis axis) { return stretch_[axis].low + (point[axis] * stretch_[axis].length()); });
  }

  void add(const Point& from, const Point& to) {
    if (!viewport_->clipped(hull(as_box(from), as_box(to)))) return;
    BasicInterval<Rational> kept{0, 1};
    for (const Axis axis : both_axes) {
      if (from[axis] == to[axis]) continue;
      const auto reaching = [&](Side side) {
        return (viewport_->window()[axis][side] - from[axis]) / (to[axis] - from[axis]);
      };
      const auto [low, high] = std::minmax({reaching(Side::low), reaching(Side::high)});
      kept = intersection(kept, {low, high});
    }
    if (kept.low >= kept.high) return;
    const auto at = [&](const Rational& t) {
      return share({from.x + (t * (to.x - from.x)), from.y + (t * (to.y - from.y))});
    };
    if (pieces_.empty() || pieces_.back().back() != at(kept.low)) pieces_.push_back({at(kept.low)});
    pieces_.back().push_back(at(kept.high));
  }

  const Viewport* viewport_;
  Box domain_;
  /// Where the unit square goes.
  Box stretch_ = unit_square();
  std::vector<std::vector<InWindow>> pieces_;
};

Trace dot_at(const Spot& centre) {
  Trace dot;
  for (int k = 0; k <= 16; ++k) {
    const double angle = k * std::numbers::pi / 8;
    dot.push_back({centre.x + (5 * std::cos(angle)), centre.y + (5 * std::sin(angle))});
  }
  return dot;
}

}  // namespace

void add_marks(Figure& figure, const Viewport& viewport, const Marks& marks, const Box& domain) {
  constexpr Colour colour{232, 89, 12};
  CurveClipper clipper(viewport, domain);
  for (const Curve& curve : marks.along) std::visit(clipper, curve);
  for (const Region& region : marks.inside) std::visit(clipper, region);
  Layer curves{{}, {}, Pen{colour, 2.2}};
  for (const auto& piece : clipper.pieces()) curves.traces.push_back(viewport.trace(piece));
  Layer dots{{}, colour};
  for (const Point& point : marks.points) {
    if (viewport.clipped(CurveClipper::as_box(point)))
      dots.traces.push_back(dot_at(viewport.spot(clipper.share(point))));
  }
  for (Layer* layer : {&curves, &dots}) {
    if (!layer->traces.empty()) figure.layers.push_back(std::move(*layer));
  }
}

}  // namespace eglr
