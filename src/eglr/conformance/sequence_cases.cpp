#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>

#include "eglr/conformance.hpp"

namespace eglr::conformance {

namespace {

Coordinate exactly(std::string_view text) { return Coordinate(Rational::parse(text)); }

Point point(std::string_view x, std::string_view y) {
  return {Rational::parse(x), Rational::parse(y)};
}

Step at(std::string_view x, std::string_view y, int repeat = 1) {
  return {{.points = {point(x, y)}}, repeat};
}

Step along(const Curve& curve, int repeat) { return {{.along = {curve}}, repeat}; }

/// One point a step, each on a grid of 64ths and near the last, so that refined regions collide.
std::vector<Step> wandering(unsigned seed, int steps) {
  // The standard fixes this generator's numbers, but not those of its distributions.
  std::mt19937 random(seed);
  PerAxis<int> place{static_cast<int>(random() % 64), static_cast<int>(random() % 64)};
  std::vector<Step> walk;
  for (int step = 0; step < steps; ++step) {
    for (const Axis axis : both_axes) {
      place[axis] = std::clamp(place[axis] + static_cast<int>(random() % 33) - 16, 0, 64);
    }
    walk.push_back({{.points = {{Rational(place.x, 64), Rational(place.y, 64)}}}});
  }
  return walk;
}

Settings from(std::initializer_list<std::string_view> x, std::initializer_list<std::string_view> y,
              const Degree& degree, Variant variant = {}, Grader grader = {}) {
  Start start;
  for (const std::string_view knot : x) start.x.push_back(exactly(knot));
  for (const std::string_view knot : y) start.y.push_back(exactly(knot));
  return {degree, variant, grader, Domain::of_knots(start)};
}

constexpr Variant vertical = Variant::vertical;

class Catalogue {
 public:
  void add_version_1() {
    add_degrees();
    add_boundaries();
    add_marks();
    add_curves();
    add_domains();
    add_paper();
    add_counterexamples();
    add_rare_walks();
    add_walks();
    add_depths();
    add_touching();
    add_joint_marks();
  }

  void add_version_2() {
    add_starts();
    add_multiple_lines();
    add_regions();
  }

  std::vector<Case> cases;

 private:
  /// The id ends in the settings, as in "third-p2q1-vertical".
  void add(std::string_view name, std::string comment, Flags flags, const Settings& settings,
           std::vector<Step> steps) {
    cases.push_back({fmt::format("{}-p{}q{}{}{}", name, settings.degree.x, settings.degree.y,
                                 settings.variant == vertical ? "-vertical" : "",
                                 settings.grader == Grader::printed ? "-printed" : ""),
                     std::move(comment), std::move(flags), Sequence{settings, std::move(steps)}});
  }

  void add_degrees() {
    for (const Degree degree : {Degree{1, 1}, {2, 2}, {3, 1}}) {
      add("root", "No steps: the Bernstein polynomials on one box.", {}, {degree}, {});
    }
    for (const Variant variant : every<Variant>()) {
      add("one-step", "The first line shows the variant.", {}, {{2, 2}, variant},
          {at("1/3", "1/3")});
      for (int steps = 2; steps <= 6; ++steps) {
        add(fmt::format("start-{}", steps), "Few enough boxes to follow by hand.", {},
            {{1, 1}, variant}, {at("1/5", "1/5", steps)});
      }
      for (const Degree degree :
           {Degree{1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 3}, {3, 1}, {2, 3}, {3, 2}, {3, 3}}) {
        add("third", "A point that no meshline ever meets.", {}, {degree, variant},
            {at("1/3", "1/3", 8)});
      }
    }
    for (const Degree degree : {Degree{4, 4}, {5, 2}, {1, 6}, {7, 3}, {8, 1}, {2, 8}}) {
      add("wide", "Supports and shadows that span much of the domain.", {}, {degree},
          {at("1/17", "1/19", 8)});
    }
    add("wide", "The highest degree.", {}, {{8, 8}}, {at("1/17", "1/19", 4)});
  }

  void add_boundaries() {
    constexpr std::array<std::array<std::string_view, 3>, 8> places{{{"bottom-left", "0", "0"},
                                                                     {"bottom-right", "1", "0"},
                                                                     {"top-left", "0", "1"},
                                                                     {"top-right", "1", "1"},
                                                                     {"left", "0", "2/5"},
                                                                     {"right", "1", "2/5"},
                                                                     {"bottom", "2/5", "0"},
                                                                     {"top", "2/5", "1"}}};
    for (const auto& [name, x, y] : places) {
      for (const Settings& settings : {Settings{{1, 1}}, {{2, 2}}, {{2, 1}, vertical}}) {
        add(name, fmt::format("The point ({}, {}) of the closed domain.", x, y), {Flag::boundary},
            settings, {at(x, y, 8)});
      }
    }
  }

  void add_marks() {
    const Coordinate half(1, -1);
    const Coordinate quarter(1, -2);
    for (const Settings& settings : {Settings{{1, 1}}, {{2, 2}}}) {
      add("on-vertex", "A point on a vertex marks only the box above it and to its right.",
          {Flag::on_line}, settings, {at("1/2", "1/2", 8)});
      add("on-vertical-line", "A point on a vertical line marks the box to its right.",
          {Flag::on_line}, settings, {at("3/4", "1/3", 8)});
      add("on-horizontal-line", "A point on a horizontal line marks the box above it.",
          {Flag::on_line}, settings, {at("1/3", "1/4", 8)});
      add("two-points", "Two marks in each step.", {Flag::marks}, settings,
          {{{.points = {point("1/7", "1/7"), point("5/7", "6/7")}}, 7}});
      add("two-sizes", "One step marks a small and a large box: the largest cells go first.",
          {Flag::marks}, settings,
          {at("1/9", "1/9", 7), {{.points = {point("1/9", "1/9"), point("8/9", "8/9")}}}});
      add("boxes", "Marks given as boxes x0, x1, y0, y1.", {Flag::marks}, settings,
          {{{.boxes = {{{0, 1}, {0, 1}}}}},
           {{.boxes = {{{0, 1}, {0, half}}}}},
           {{.boxes = {{{0, half}, {0, half}}}}},
           {{.boxes = {{{0, half}, {0, quarter}}, {{0, half}, {quarter, half}}}}}});
    }
    const Settings linear{{1, 1}};
    add("same-box-twice", "A box that is marked twice is halved once.", {Flag::marks}, linear,
        {{{.points = {point("1/3", "1/3"), point("1/3", "1/3")}}, 6}});
    add("idle-steps", "A step without marks, or repeated no times, changes nothing.", {Flag::marks},
        linear, {at("1/5", "1/5", 3), {}, at("4/5", "4/5", 0), at("1/5", "1/5", 3)});
    add("point-and-curves", "One step has a point and two curves.", {Flag::marks}, linear,
        {{{.points = {point("9/10", "1/10")},
           .along = {Segment{point("0", "1"), point("1/5", "4/5")},
                     Circle{point("1/10", "1/10"), Rational(1, 20)}}},
          7}});
  }

  void add_curves() {
    const Settings linear{{1, 1}};
    for (const Settings& settings : {linear, {{2, 1}, vertical}}) {
      add("along-line", "A segment on a meshline marks the boxes on both sides.", {Flag::on_line},
          settings, {along(Segment{point("1/2", "1/4"), point("1/2", "1/2")}, 7)});
      add("along-boundary", "A segment on the boundary marks the boxes inside.", {Flag::boundary},
          settings, {along(Segment{point("0", "1"), point("1/2", "1")}, 7)});
      add("through-vertices", "A segment does not mark boxes that it touches at a corner.",
          {Flag::on_line}, settings, {along(Segment{point("0", "1/4"), point("1/2", "1/2")}, 7)});
      add("tangent-circle", "A circle does not mark boxes that it only touches.", {Flag::on_line},
          settings, {along(Circle{point("3/8", "3/8"), Rational(1, 8)}, 7)});
      add("polygon", "A polygon is closed, and marks nothing inside itself.", {}, settings,
          {along(Polygon{{point("1/10", "1/10"), point("3/5", "1/5"), point("1/5", "2/3")}}, 7)});
    }
    add("leaving-circle", "A circle that leaves the domain.", {Flag::boundary}, linear,
        {along(Circle{point("1", "0"), Rational(2, 5)}, 8)});
    add("antidiagonal", "From (0, 1) to (1, 0).", {}, {{1, 2}}, {along(Shape::antidiagonal, 7)});
    add("circle", "The named circle.", {}, linear, {along(Shape::circle, 7)});
    add("square", "The named square.", {}, linear, {along(Shape::square, 7)});
  }

  void add_domains() {
    const auto on = [](const Domain& domain, const Degree& degree, Variant variant = {}) {
      return Settings{degree, variant, Grader::nested, domain};
    };
    for (const Variant variant : every<Variant>()) {
      add("two-roots", "Shadows cross from one root box into the next.", {},
          on({.roots = {2, 1}}, {2, 2}, variant), {at("9/10", "1/3", 6)});
      add("many-roots", "Supports span several root boxes from the start.", {},
          on({.roots = {5, 4}}, {1, 2}, variant), {at("7/3", "5/3", 5)});
    }
    add("root-grid", "No steps: a tensor mesh.", {}, on({.roots = {4, 3}}, {2, 3}), {});
    add("negative", "Negative coordinates.", {}, on({{-3, -1}, 2, {2, 1}}, {2, 1}),
        {at("-4/3", "-1/5", 6)});
    add("odd-side", "A side that is no power of two.", {},
        on({{Coordinate(1, -2), 0}, Coordinate(3, -3), {1, 2}}, {2, 2}), {at("1/3", "1/3", 6)});
    add("stretched-shape", "A named shape is stretched to the domain.", {},
        on({.roots = {1, 3}}, {1, 1}), {along(Shape::diagonal, 5)});
  }

  void add_paper() {
    for (const Settings& settings : {Settings{{1, 1}}, {{2, 2}}, {{3, 3}}, {{2, 2}, vertical}}) {
      add("diagonal", "The diagonal, with 4 levels in each direction.", {Flag::paper}, settings,
          {along(Shape::diagonal, 8)});
    }
    for (const Variant variant : every<Variant>()) {
      add("bean", "The two variants differ on the bean curve.", {Flag::paper}, {{2, 2}, variant},
          {along(Shape::bean, 9)});
    }
    add("x", "One diagonal, then the other.", {Flag::paper}, {},
        {along(Shape::diagonal, 8), along(Shape::antidiagonal, 2)});
    add("triangle-circle-square", "A triangle, its circumscribed circle, then the square.",
        {Flag::paper}, {},
        {along(Shape::triangle, 7), along(Shape::circle, 1), along(Shape::square, 1)});
  }

  void add_counterexamples() {
    add("shadow-direction",
        "With the shadow's direction as worded in section 3.1, a box lies in 11 supports.",
        {Flag::counterexample, Flag::boundary}, {}, {at("0", "0", 5)});
    std::vector steps{at("1/2", "1/2"),     at("1/2", "3/4"),     at("3/4", "1/4"),
                      at("1/4", "7/8"),     at("3/8", "7/8"),     at("7/8", "7/16"),
                      at("11/16", "11/16"), at("11/16", "17/32"), at("27/32", "17/32"),
                      at("27/32", "25/64")};
    for (const Variant variant : every<Variant>()) {
      for (const Grader grader : every<Grader>()) {
        add("a2", "The printed grader ends in a mesh that breaks A2; the nested one does not.",
            {Flag::counterexample, Flag::on_line}, {{2, 2}, variant, grader}, steps);
      }
      for (Step& step : steps) step.marks.points.front() = transposed(step.marks.points.front());
    }
  }

  /// The graders seldom differ. These seeds come from a search for walks on which they do.
  void add_rare_walks() {
    const auto add_both = [&](const Degree& degree, Variant variant, unsigned seed) {
      for (const Grader grader : every<Grader>()) {
        add("graders", "A halved box's shadow holds a leaf that is too large.",
            {Flag::counterexample, Flag::on_line}, {degree, variant, grader}, wandering(seed, 13));
      }
    };
    add_both({2, 1}, Variant::horizontal, 170);
    add_both({1, 2}, Variant::horizontal, 132);
    add_both({1, 2}, vertical, 211);
    add_both({2, 2}, Variant::horizontal, 118);
  }

  void add_walks() {
    unsigned seed = 0;
    for (const Degree degree : {Degree{1, 1}, {1, 2}, {2, 1}, {2, 2}, {3, 1}, {2, 3}}) {
      for (const Variant variant : every<Variant>()) {
        for (const Grader grader : every<Grader>()) {
          add("walk", "A wandering point, so that refined regions collide.", {Flag::on_line},
              {degree, variant, grader}, wandering(++seed, 10));
        }
      }
    }
  }

  void add_depths() {
    const Settings linear{{1, 1}};
    add("deep-origin", "Boxes of side 2^-35, which doubles hold but tolerances do not.",
        {Flag::boundary}, linear, {at("0", "0", 70)});
    add("deep-corner", "The knot 1 - 2^-55 is 1 as a double.", {Flag::boundary}, linear,
        {at("1", "1", 110)});
    add("deep-edge", "Knots within 2^-55 of 1/3.", {Flag::boundary}, {{1, 1}, vertical},
        {at("1/3", "0", 110)});
    for (const int bits : {52, 64, 128}) {
      const Coordinate far(1, bits);
      const Point third{Rational(far) + Rational(1, 3), Rational(1, 3)};
      add(fmt::format("far-{}", bits), fmt::format("The unit square, moved to x = 2^{}.", bits), {},
          {.domain = {.corner = {far, 0}}}, {{{.points = {third}}, 7}});
    }
  }

  /// Grading hides most stray marks. In each of these, the wrong rule changes the mesh.
  void add_touching() {
    const auto add_curve = [&](std::string_view name, std::string comment, const Curve& curve,
                               Flags flags = {Flag::on_line}) {
      add(name, std::move(comment), std::move(flags), {{1, 1}}, {along(curve, 7)});
    };
    add_curve("circle-through-corner",
              "A circle marks no box that it touches at a corner, from inside or outside.",
              Circle{point("1/8", "0"), Rational(5, 8)}, {Flag::on_line, Flag::boundary});
    add_curve("circle-past-corner",
              "A circle does not mark a box outside it that it touches at a corner.",
              Circle{point("7/20", "3/10"), Rational(1, 4)});
    add_curve("circle-in-box",
              "A circle marks the box that holds it, and none whose edge it touches.",
              Circle{point("2/5", "2/5"), Rational(1, 10)});
    add_curve("along-horizontal-line", "A segment on a meshline marks the boxes above and below.",
              Segment{point("1/4", "1/2"), point("1/2", "1/2")});
    add_curve("ending-on-line", "A segment does not mark the box on whose edge it ends.",
              Segment{point("1/3", "1/3"), point("1/2", "1/3")});
    add_curve("starting-on-line", "A segment does not mark the box on whose edge it starts.",
              Segment{point("1/3", "1/2"), point("1/3", "2/3")});
    add_curve("past-vertex", "A falling segment does not mark boxes that it touches at a corner.",
              Segment{point("1/5", "3/10"), point("3/10", "1/5")});
    add_curve("leaving-segment", "The part of a segment outside the domain marks nothing.",
              Segment{point("-1", "-1/3"), point("1/3", "1/3")}, {Flag::boundary});
    add_curve("polygon-on-lines",
              "Edges on meshlines mark both sides; the first corner is repeated.",
              Polygon{{point("1/4", "1/4"), point("1/2", "1/4"), point("1/2", "1/2"),
                       point("1/4", "1/2"), point("1/4", "1/4")}});
    add_curve("polygon-closing", "The edge from the last corner to the first marks too.",
              Polygon{{point("1/10", "1/10"), point("9/10", "1/10"), point("9/10", "9/10")}}, {});
  }

  void add_joint_marks() {
    const std::string comment = "The largest cells are taken over all the marks together.";
    add("joint-marks", comment, {Flag::marks}, {{1, 1}},
        {{{.points = {point("1/3", "2/9"), point("5/9", "2/9")}}, 6}});
    add("joint-marks", comment, {Flag::marks}, {{1, 1}, vertical},
        {{{.points = {point("2/9", "1/3"), point("2/9", "5/9")}}, 6}});
  }

  void add_starts() {
    const std::initializer_list<std::string_view> thirds{"0", "1/3", "2/3", "1"};
    add("thirds", "Equal squares whose side is not dyadic.", {Flag::on_line},
        from(thirds, thirds, {2, 2}), {at("1/2", "1/2", 8)});
    add("uneven-start", "No steps: a tensor mesh on uneven knots.", {},
        from({"-1", "0.1", "1/3", "7"}, {"0", "0.3", "1"}, {2, 3}), {});
    for (const Variant variant : every<Variant>()) {
      add("long-root", "The level, not the shape of a box, says which way it is halved.", {},
          from({"0", "8"}, {"0", "1"}, {2, 2}, variant), {at("8/3", "1/3", 7)});
      add("uneven", "The largest cells are those of the lowest level, whatever their diameter.", {},
          from({"0", "1/16", "1", "9"}, {"0", "4", "9/2"}, {2, 1}, variant),
          {at("1/17", "21/5", 6)});
      add("decimal", "Decimal knots are exact, and a point on one marks the box beyond it.",
          {Flag::on_line}, from({"0", "0.1", "0.3", "1"}, {"0", "0.7", "1"}, {1, 2}, variant),
          {at("0.3", "0.7", 6)});
    }
    add("uneven-shape", "A named shape is stretched to the domain, not to its roots.", {},
        from({"0", "1/5", "1"}, {"1", "2", "5"}, {1, 1}), {along(Shape::circle, 5)});
    add("uneven-boxes", "Marks given as boxes that are not dyadic.", {Flag::marks},
        from({"0", "1/3", "1"}, {"0", "1"}, {1, 1}),
        {{{.boxes = {{{0, exactly("1/3")}, {0, 1}}}}},
         {{.boxes = {{{0, exactly("1/3")}, {0, exactly("1/2")}}}}}});
    add("wide", "A degree above 8.", {}, {{9, 1}}, {at("1/17", "1/19", 8)});
  }

  void add_regions() {
    const auto add_region = [&](std::string_view name, std::string comment, const Region& region,
                                Flags flags = {}, const Settings& settings = {{1, 1}}) {
      add(name, std::move(comment), std::move(flags), settings, {{{.inside = {region}}, 7}});
    };
    add_region("inside-rectangle", "A region does not mark boxes that only touch its outline.",
               Box{{exactly("1/4"), exactly("1/2")}, {exactly("1/4"), exactly("1/2")}},
               {Flag::on_line});
    add_region("inside-circle", "A disc marks the boxes within it, and none that it only touches.",
               Circle{point("1/8", "0"), Rational(5, 8)}, {Flag::on_line, Flag::boundary});
    add_region("inside-polygon", "A polygon that is not convex, with an edge through vertices.",
               Polygon{{point("0", "0"), point("1", "0"), point("1/4", "1/4"), point("0", "1")}},
               {Flag::on_line, Flag::boundary});
    add_region("inside-crossing", "Where a polygon winds twice is outside it.",
               Polygon{{point("-2", "-1"), point("9/10", "1/20"), point("9/10", "9/10"),
                        point("1/20", "9/10"), point("-1", "-2"), point("3", "-1"), point("3", "3"),
                        point("-2", "3")}},
               {Flag::boundary});
    add_region("inside-shape", "A named shape is stretched to the domain.", Shape::triangle, {},
               from({"0", "3"}, {"0", "0.1"}, {2, 1}, vertical));
  }

  void add_multiple_lines() {
    add("double-line", "A shadow counts a double line twice.", {},
        from({"0", "1/3", "1/3", "2/3", "1"}, {"0", "1/10"}, {2, 2}), {at("3/10", "1/30", 8)});
    add("triple-lines", "Lines of multiplicity p in x, and p + 1 in y.", {Flag::on_line},
        from({"0", "1", "1", "1", "2", "5"}, {"0", "1/2", "1/2", "1/2", "2"}, {3, 2}),
        {at("1", "1/2", 8)});
    add("full-line", "Nothing is refined across a line of multiplicity p + 1.", {},
        from({"0", "1", "1", "2"}, {"0", "1"}, {1, 1}), {at("0.99", "1/3", 8)});
    for (const Grader grader : every<Grader>()) {
      add("kink", "A curve across a line of multiplicity p.", {},
          from({"0", "1"}, {"0", "2/5", "2/5", "1"}, {1, 2}, vertical, grader),
          {along(Shape::antidiagonal, 5)});
    }
  }
};

}  // namespace

std::vector<Case> sequence_cases() {
  Catalogue catalogue;
  catalogue.add_version_1();
  return std::move(catalogue.cases);
}

std::vector<Case> version_2_cases() {
  Catalogue catalogue;
  catalogue.add_version_2();
  return std::move(catalogue.cases);
}

}  // namespace eglr::conformance
