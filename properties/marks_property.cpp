#include <algorithm>
#include <set>

#include "eglr/engines/forecast.hpp"
#include "properties/generators.hpp"
#include "properties/property.hpp"

namespace eglr::test {

namespace {

std::vector<Segment> sides_of(const Polygon& polygon) {
  std::vector<Segment> sides;
  for (std::size_t k = 0; k < polygon.corners.size(); ++k) {
    const Segment side{polygon.corners[k], polygon.corners[(k + 1) % polygon.corners.size()]};
    if (side.from != side.to) sides.push_back(side);
  }
  return sides;
}

/// Whether more than one of its points is in the closed box, by clipping its parameter.
bool has_chord_in(const Segment& segment, const Box& box) {
  BasicInterval<Rational> inside{0, 1};
  for (const Axis axis : both_axes) {
    const Rational speed = segment.to[axis] - segment.from[axis];
    const Rational low = box[axis].low - segment.from[axis];
    const Rational high = box[axis].high - segment.from[axis];
    if (speed == 0 && (low > 0 || high < 0)) return false;
    if (speed == 0) continue;
    inside = intersection(
        inside, {std::min(low / speed, high / speed), std::max(low / speed, high / speed)});
  }
  return inside.low < inside.high;
}

/// The area of a polygon in a box. Between two crossings, the height inside it is linear in x.
Rational area_within(const Polygon& polygon, const Box& box) {
  struct Line {
    Rational slope;
    Rational offset;
    BasicInterval<Rational> x;
  };
  std::vector<Line> lines{{0, box.y.low, {}}, {0, box.y.high, {}}};
  std::set<Rational> breaks{box.x.low, box.x.high};
  for (const auto& [from, to] : sides_of(polygon)) {
    breaks.insert(from.x);
    if (from.x == to.x) continue;
    const Rational slope = (to.y - from.y) / (to.x - from.x);
    const Line line{
        slope, from.y - (slope * from.x), {std::min(from.x, to.x), std::max(from.x, to.x)}};
    for (const Line& other : lines) {
      if (other.slope != slope) breaks.insert((other.offset - line.offset) / (slope - other.slope));
    }
    lines.push_back(line);
  }
  Rational total;
  for (auto left = breaks.find(box.x.low); *left != box.x.high; ++left) {
    const Rational width = *std::next(left) - *left;
    const Rational x = *left + (width / 2);
    std::vector<Rational> heights;
    for (const Line& line : lines) {
      if (line.x.low < x && x < line.x.high) {
        heights.push_back(
            std::clamp<Rational>((line.slope * x) + line.offset, box.y.low, box.y.high));
      }
    }
    std::ranges::sort(heights);
    for (std::size_t k = 0; k < heights.size(); k += 2)
      total += width * (heights[k + 1] - heights[k]);
  }
  return total;
}

/// Numbers on a coarse grid, so that edges often overlap, cross at corners and touch boxes; some
/// are off it by a hair.
struct GridOfChoices {
  explicit GridOfChoices(Choices& source)
      : choices(&source),
        unit(source.among(
            std::array<Rational, 4>{1, {1, 3}, Coordinate(1, -70), Rational::parse("1e20")})),
        origin(source.among(std::array<Rational, 3>{0, -2 * unit, {50'000'001, 10}})),
        hair(source.one_in(4) ? unit * Coordinate(1, -source.between(25, 80)) : 0) {}

  [[nodiscard]] Rational number() const {
    return origin + (unit * choices->between(0, 6)) + (hair * choices->between(-1, 1));
  }
  [[nodiscard]] Point point() const { return {number(), number()}; }
  [[nodiscard]] Interval side() const {
    const Rational low = number() + (unit * Rational(choices->between(-1, 0), 3));
    return {Coordinate(low),
            Coordinate(low + (unit * Rational(choices->between(1, 3), choices->between(1, 6))))};
  }
  [[nodiscard]] Box domain() const {
    const Interval all{Coordinate(origin - unit), Coordinate(origin + (10 * unit))};
    return {all, all};
  }

  Choices* choices;
  Rational unit;
  Rational origin;
  Rational hair;
};

Point point_within(const Box& domain, Choices& choices) {
  return {domain.x.low + (Rational(choices.between(0, 26), 26) * domain.x.length()),
          domain.y.low + (Rational(choices.between(0, 26), 26) * domain.y.length())};
}

}  // namespace

TEST_CASE("a polygon marks what clipping and areas say") {
  check_property(150, [] {
    Choices choices(*seeds(), 0);
    const GridOfChoices grid(choices);
    Polygon polygon;
    for (int count = choices.between(3, 20); count > 0; --count) {
      const bool goes_back = polygon.corners.size() > 1 && choices.one_in(5);
      polygon.corners.push_back(goes_back ? polygon.corners[polygon.corners.size() - 2]
                                          : grid.point());
    }
    RC_PRE(area_within(polygon, grid.domain()) > 0);
    const PlacedFigure outline(polygon, grid.domain());
    const PlacedFigure region = PlacedFigure::inside(polygon, grid.domain());
    for (int trial = 0; trial < 20; ++trial) {
      const Box box{grid.side(), grid.side()};
      const Rational within = area_within(polygon, box);
      RC_ASSERT(region.marks(box) == (within > 0));
      RC_ASSERT(region.covers(box) == (within == area(box)));
      RC_ASSERT(outline.marks(box) ==
                std::ranges::any_of(sides_of(polygon),
                                    [&](const Segment& side) { return has_chord_in(side, box); }));
    }
  });
}

TEST_CASE("a circle marks by the nearest and the farthest point of a box") {
  check_property(100, [] {
    Choices choices(*seeds(), 0);
    const GridOfChoices grid(choices);
    const Circle circle{grid.point(), grid.unit * Rational(choices.between(1, 15), 3)};
    const PlacedFigure outline(circle, grid.domain());
    const PlacedFigure region = PlacedFigure::inside(circle, grid.domain());
    const auto side_of = [&](const Rational& x, const Rational& y) {
      const Point to{x - circle.centre.x, y - circle.centre.y};
      return ((to.x * to.x) + (to.y * to.y) - (circle.radius * circle.radius)).sign();
    };
    for (int trial = 0; trial < 20; ++trial) {
      const auto [x, y] = Box{grid.side(), grid.side()};
      const bool has_inside = side_of(std::clamp<Rational>(circle.centre.x, x.low, x.high),
                                      std::clamp<Rational>(circle.centre.y, y.low, y.high)) < 0;
      const bool has_outside = std::max({side_of(x.low, y.low), side_of(x.low, y.high),
                                         side_of(x.high, y.low), side_of(x.high, y.high)}) > 0;
      RC_ASSERT(region.marks({x, y}) == has_inside);
      RC_ASSERT(region.covers({x, y}) == !has_outside);
      RC_ASSERT(outline.marks({x, y}) == (has_inside && has_outside));
    }
  });
}

TEST_CASE("the forecast is never above the true number of boxes") {
  check_property(30, [] {
    Settings settings = (*on_either_start({.boxes = 1})).settings;
    Choices choices(*seeds(), 0);
    const bool is_eg = !choices.one_in(4);
    if (!is_eg) settings.strategy = choices.among(every<Strategy>());
    const Box domain = settings.domain.box();
    const Polygon triangle{{point_within(domain, choices), point_within(domain, choices),
                            point_within(domain, choices)}};
    RC_PRE(area_within(triangle, domain) > 0);
    const Circle circle{triangle.corners[0],
                        std::min(domain.x.length(), domain.y.length()) / choices.between(3, 40)};
    const Marks marks = choices.among(
        std::array<Marks, 5>{{{.inside = {triangle}},
                              {.inside = {circle}},
                              {.along = {triangle}},
                              {.along = {circle}},
                              {.along = {Segment{triangle.corners[0], triangle.corners[1]}}}}});
    const auto refiner = make_refiner(settings);
    Integer forecast;
    for (int steps = 1; refiner->box_count() < (is_eg ? 20'000U : 100U); ++steps) {
      refiner->step(marks);
      forecast = fewest_boxes_after({marks, steps}, settings);
      RC_ASSERT(forecast <= Integer(refiner->box_count()));
    }
    RC_CLASSIFY(4 * forecast > refiner->box_count(), "within a factor of 4");
  });
}

TEST_CASE("the forecast is never above the boxes that a level gives after other steps") {
  check_property(30, [] {
    Sequence sequence = *on_either_start({.boxes = 300});
    Choices choices(*seeds(), 0);
    const Step step{{.along = {choices.among(every<Shape>())}, .to_level = choices.between(0, 14)},
                    until_unmarked};
    sequence.steps.push_back(step);
    RC_ASSERT((fewest_boxes_after(step, sequence.settings) <= refine(sequence).box_count()));
  });
}

// The forecast rests on this.
TEST_CASE("a strategy that refines functions gains a level a step, from the longest roots") {
  check_property(40, [] {
    Settings settings = (*on_either_start({.boxes = 1})).settings;
    Choices choices(*seeds(), 0);
    settings.strategy = choices.one_in(2) ? Strategy::n2s2 : Strategy::structured;
    const Box domain = settings.domain.box();
    const Circle circle{point_within(domain, choices), domain.x.length() / choices.between(1, 60)};
    const auto refiner = make_refiner(settings);
    const auto largest = [&](const Marks& marks) {
      return area(std::ranges::max(marked_boxes(refiner->space().mesh(), marks), {}, area));
    };
    const Coordinate root = largest({.inside = {domain}});
    for (int steps = 1; refiner->box_count() < 600; ++steps) {
      refiner->step({.inside = {circle}});
      RC_ASSERT((largest({.inside = {circle}}) <= root.shifted(-steps)));
    }
  });
}

TEST_CASE("the refinement matrix is that of splitting each function alone") {
  check_property(60, [] {
    const LineWalk walk = *line_walks();
    const Space coarse(walk.start);
    const std::vector<Function>& fine = walk.space.functions();
    SparseMatrix expected{fine.size(), coarse.functions().size()};
    for (std::size_t column = 0; column < expected.columns; ++column) {
      for (const Function& part :
           split_to_minimal_support({coarse.functions()[column]}, walk.space.mesh())) {
        const auto row = std::ranges::find(fine, part.spline, &Function::spline);
        RC_ASSERT((row != fine.end()));
        expected.entries.push_back(
            {static_cast<std::size_t>(row - fine.begin()), column, part.weight / row->weight});
      }
    }
    std::ranges::sort(expected.entries);
    RC_ASSERT((refinement_matrix(coarse, walk.space) == expected));
    RC_ASSERT((transfer(identity_map(coarse), coarse, walk.space) == identity_map(walk.space)));
  });
}

}  // namespace eglr::test
