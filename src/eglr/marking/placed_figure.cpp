#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/marking/ellipse.hpp"
#include "eglr/marking/outline.hpp"
#include "eglr/marking/shapes.hpp"
#include "eglr/marks.hpp"

namespace eglr {

using marking::Corner;
using marking::Edge;
using marking::Sides;

namespace {

/// Takes the unit square to the domain; by default it moves nothing.
struct Stretch {
  Box onto{{0, 1}, {0, 1}};

  [[nodiscard]] Corner operator()(const Point& point) const {
    return {onto.x.low + (Coordinate(point.x) * onto.x.length()),
            onto.y.low + (Coordinate(point.y) * onto.y.length())};
  }
};

using Drawing = std::variant<std::vector<Edge>, marking::Ellipse>;

Drawing drawn(const Segment& segment, const Stretch& stretch) {
  if (segment.from == segment.to) {
    throw InputError("the segment starts and ends at " + to_string(segment.from));
  }
  return std::vector{Edge(stretch(segment.from), stretch(segment.to))};
}

Drawing drawn(const Polygon& polygon, const Stretch& stretch) {
  std::vector<Corner> corners;
  corners.reserve(polygon.corners.size());
  for (const Point& corner : polygon.corners) corners.push_back(stretch(corner));
  std::vector<Edge> edges;
  edges.reserve(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Corner& next = corners[(i + 1) % corners.size()];
    // Many programs repeat the first corner at the end.
    if (corners[i] != next) edges.emplace_back(corners[i], next);
  }
  if (edges.size() < 3) throw InputError("a polygon needs at least three corners");
  return edges;
}

Drawing drawn(const Box& box, const Stretch& stretch) {
  const auto& [x, y] = box;
  if (x.low >= x.high || y.low >= y.high) {
    throw InputError("the rectangle " + to_string(box) + " has no area");
  }
  return drawn(Polygon{{{x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}}},
               stretch);
}

Drawing drawn(const Circle& circle, const Stretch& stretch) {
  if (circle.radius.sign() <= 0) {
    throw InputError("the radius must be positive, not " + circle.radius.to_string());
  }
  const Corner centre = stretch(circle.centre);
  return marking::Ellipse({centre.x, centre.y}, {circle.radius * stretch.onto.x.length(),
                                                 circle.radius * stretch.onto.y.length()});
}

template <class Figure>
Drawing drawn_on(const Figure& figure, const Box& domain) {
  const auto draw = [&]<class Kind>(const Kind& kind) {
    if constexpr (std::is_same_v<Kind, Shape>) {
      return std::visit([&](const auto& unit) { return drawn(unit, {domain}); },
                        in_unit_square(kind));
    } else {
      return drawn(kind, {});
    }
  };
  return std::visit(draw, figure);
}

Rational length_of_union(std::vector<Interval> ranges) {
  std::ranges::sort(ranges);
  Coordinate length;
  for (auto range = ranges.begin(); range != ranges.end();) {
    Interval joined = *range;
    for (; range != ranges.end() && range->low <= joined.high; ++range) {
      joined.high = std::max(joined.high, range->high);
    }
    length = length + joined.length();
  }
  return length;
}

}  // namespace

struct PlacedFigure::Works {
  Works(const Curve& made_from, Box on) : curve(made_from), domain(std::move(on)) {
    Drawing drawing = drawn_on(made_from, domain);
    if (auto* edges = std::get_if<std::vector<Edge>>(&drawing)) {
      border.emplace(std::move(*edges));
    } else {
      ellipse = std::get<marking::Ellipse>(drawing);
    }
  }

  Works(const Region& made_from, Box on) : region(made_from), domain(std::move(on)) {
    Drawing drawing = drawn_on(made_from, domain);
    if (auto* edges = std::get_if<std::vector<Edge>>(&drawing)) {
      if (edges->size() == 1) {
        throw InputError("the " + std::string(name_of(std::get<Shape>(made_from))) +
                         " is not closed, so it has no inside");
      }
      std::vector<Edge> parting = without_retraced(*edges);
      if (parting.empty()) throw InputError("the polygon has no area");
      border.emplace(std::move(parting));
      ring.emplace(std::move(*edges));
    } else {
      ellipse = std::get<marking::Ellipse>(drawing);
    }
  }

  [[nodiscard]] Sides sides() const { return curve ? Sides::count : Sides::do_not_count; }

  std::optional<Curve> curve;
  std::optional<Region> region;
  Box domain;
  /// Either an ellipse or a border; a region with a border also has its ring of edges as given.
  std::optional<marking::Ellipse> ellipse;
  std::optional<marking::Outline> border;
  std::optional<marking::Outline> ring;
};

PlacedFigure::PlacedFigure(const Curve& curve, const Box& domain)
    : works_(std::make_shared<const Works>(curve, domain)) {
  if (!marks(domain)) throw InputError("the curve misses the domain " + to_string(domain));
}

PlacedFigure PlacedFigure::inside(const Region& region, const Box& domain) {
  PlacedFigure placed(std::make_shared<const Works>(region, domain));
  if (!placed.marks(domain)) throw InputError("the region misses the domain " + to_string(domain));
  return placed;
}

std::vector<PlacedFigure> PlacedFigure::all_of(const Marks& marks, const Box& domain,
                                               std::span<const PlacedFigure> earlier) {
  std::vector<PlacedFigure> all;
  const auto add = [&](const auto& figure, auto Works::* source, const auto& place) {
    const auto known = std::ranges::find_if(earlier, [&](const PlacedFigure& each) {
      return (*each.works_).*source == figure && each.works_->domain == domain;
    });
    all.push_back(known != earlier.end() ? *known : place());
  };
  for (const Curve& curve : marks.along) {
    add(curve, &Works::curve, [&] { return PlacedFigure(curve, domain); });
  }
  for (const Region& region : marks.inside) {
    add(region, &Works::region, [&] { return inside(region, domain); });
  }
  return all;
}

bool PlacedFigure::marks(const Box& box) const {
  const Works& works = *works_;
  if (works.border) {
    return works.border->passes(box, works.sides()) ||
           (works.ring && works.ring->encloses_corner(box));
  }
  const auto parts = works.ellipse->parts_of(box);
  return parts.inside && (parts.outside || works.region);
}

bool PlacedFigure::covers(const Box& box) const {
  const Works& works = *works_;
  if (works.curve) return false;
  if (works.ellipse) return !works.ellipse->parts_of(box).outside;
  return works.ring->encloses_corner(box) && !works.border->passes(box, works.sides());
}

Rational PlacedFigure::reach(Axis axis, const Box& window) const {
  const Works& works = *works_;
  return length_of_union(works.border ? works.border->ranges_within(window, axis, works.sides())
                                      : works.ellipse->ranges_within(window, axis));
}

Rational PlacedFigure::reach(Axis axis) const { return reach(axis, works_->domain); }

bool operator==(const PlacedFigure& a, const PlacedFigure& b) {
  const auto& first = *a.works_;
  const auto& second = *b.works_;
  return &first == &second || (first.curve == second.curve && first.region == second.region &&
                               first.domain == second.domain);
}

}  // namespace eglr
