#include <catch2/catch.hpp>
#include <cmath>
#include <random>

#include "eglr/numerics/exact_value.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

using fast::exact_value;

namespace {

/// Corners, points on edges and inner points of boxes of every size, and the domain's far corner.
std::vector<RealPoint> sample_points(const Mesh& mesh, int count) {
  const std::vector<Box> boxes = mesh.boxes();
  std::mt19937 random(7);
  const auto within = [&](const Interval& side) {
    const auto kind = random() % 4;
    const Rational share = kind < 2 ? Rational(kind) : Rational(random() % 1000, 1000);
    return (side.low + (share * side.length())).to_double();
  };
  const Box& domain = mesh.domain();
  std::vector<RealPoint> points{
      {Rational(domain.x.high).to_double(), Rational(domain.y.high).to_double()}};
  while (std::ssize(points) < count) {
    const Box& chosen = boxes[random() % boxes.size()];
    points.push_back({within(chosen.x), within(chosen.y)});
  }
  return points;
}

/// A derivative's error is measured against the size that its box gives it.
void require_close_to_exact(const Space& space, int total_order, int count) {
  const FastEvaluator evaluator(space);
  const std::vector<Box> boxes = space.mesh().boxes();
  const Box& domain = space.mesh().domain();
  const std::vector<RealPoint> points = sample_points(space.mesh(), count);
  const BasisValues found = evaluator.evaluate(points, total_order);
  REQUIRE(found.starts.size() == points.size() + 1);

  for (std::size_t k = 0; k < points.size(); ++k) {
    const Point point{exact_value(points[k].x), exact_value(points[k].y)};
    CAPTURE(to_string(point));
    const Box& home = boxes.at(evaluator.locate(points[k]));
    REQUIRE(holds(home, point, domain));
    const auto scale = [&](Axis axis, int order) {
      return std::pow(space.mesh().degree()[axis] / Rational(home[axis].length()).to_double(),
                      order);
    };

    std::vector<std::size_t> listed;
    double worst = 0;
    for (std::size_t entry = found.starts[k]; entry < found.starts[k + 1]; ++entry) {
      listed.push_back(found.functions[entry]);
      const auto& [spline, weight] = space.functions().at(listed.back());
      for (int i = 0; i <= total_order; ++i) {
        for (int j = 0; i + j <= total_order; ++j) {
          const Rational exact = weight * evaluate(spline, domain, point, {i, j});
          const double error = (exact_value(found.value(entry, {i, j})) - exact).to_double();
          worst = std::max(worst, std::abs(error) / scale(Axis::x, i) / scale(Axis::y, j));
        }
      }
    }
    REQUIRE(listed == functions_at(space, point));
    REQUIRE(worst < 1e-14);
  }
}

Space refined_space(const Settings& settings, const Marks& marks, int steps) {
  FastRefinement engine(settings);
  for (int step = 0; step < steps; ++step) engine.step(marks);
  return engine.space();
}

}  // namespace

TEST_CASE("doubles agree with the exact values on EG meshes") {
  const Marks diagonal{.along = {Shape::diagonal}};
  require_close_to_exact(refined_space({}, diagonal, 9), 3, 60);
  const Settings odd{.degree = {3, 1}, .domain = {{-5, dyadic("1/8")}, dyadic("3/4"), {3, 2}}};
  require_close_to_exact(refined_space(odd, diagonal, 6), 2, 40);
  require_close_to_exact(refined_space({.degree = {8, 7}}, diagonal, 7), 1, 5);
}

TEST_CASE("doubles agree with the exact values up to the highest degree") {
  const int degree = GENERATE(9, 20, max_degree);
  require_close_to_exact(refined_space({.degree = {degree, 1}}, {.points = {{0, 0}}}, 2), 1, 3);
}

TEST_CASE("doubles agree with the exact values down to boxes as narrow as a double's last bit") {
  require_close_to_exact(refined_space({}, {.points = {{1, 1}}}, 106), 1, 60);
  require_close_to_exact(refined_space({.degree = {1, 1}}, {.points = {{0, 0}}}, 400), 1, 30);
}

TEST_CASE("doubles agree with the exact values with weights, overloads and jumps") {
  require_close_to_exact(dependent_space(), 2, 40);
  const Mesh jumps = Mesh::tensor({2, 1}, {knots("0 1 1 1 3 3 7"), knots("0 2 2 5")});
  require_close_to_exact(Space(jumps), 4, 40);
}

TEST_CASE("the double nearest to a rational knot counts as that knot") {
  const Knots x{0, Coordinate::of("0.1"), Coordinate::of("1/3"), Coordinate::of("0.7")};
  const Space space(Mesh::tensor({1, 2}, {x, knots("0 1")}));
  const FastEvaluator evaluator(space);
  for (const Coordinate& knot : x) {
    const Point point{knot, {1, 4}};
    const BasisValues found =
        evaluator.evaluate(std::vector<RealPoint>{{point.x.to_double(), 0.25}}, 1);
    REQUIRE(found.functions == functions_at(space, point));
    for (std::size_t entry = 0; entry < found.functions.size(); ++entry) {
      const BSpline spline = space.table().spline(found.functions[entry]);
      const Rational slope = evaluate(spline, space.mesh().domain(), point, {1, 0});
      CHECK(found.value(entry, {1, 0}) == Approx(slope.to_double()).epsilon(1e-14));
    }
  }
  const Space deep =
      refined_space({.domain = Domain::of_knots({x, x})}, {.points = {{x[2], x[2]}}}, 120);
  CHECK_THROWS_WITH(FastEvaluator(deep), Catch::Contains("does not fit a double"));
}

TEST_CASE("a surface in doubles has the exact one's derivatives") {
  const Space space = refined_space({.degree = {2, 3}}, {.along = {Shape::diagonal}}, 3);
  ControlPoints control{.is_rational = GENERATE(false, true)};
  for (std::size_t i = 0; i < space.table().size(); ++i) {
    control.points.push_back({Rational(i % 7, 3), Rational(i % 4), 1 + Rational(i % 5, 8)});
  }
  const FastSurface surface(space, control);
  const std::vector<RealPoint> points = sample_points(space.mesh(), 6);
  const std::vector<double> found = surface.evaluate(points, 3);
  REQUIRE(found.size() == points.size() * 10 * surface.dimension());
  auto next = found.begin();
  for (const auto& [x, y] : points) {
    const auto exact = surface_derivatives(space, control, {exact_value(x), exact_value(y)}, 3);
    for (std::size_t total = 0; total <= 3; ++total) {
      for (std::size_t j = 0; j <= total; ++j) {
        for (const Rational& value : exact[total - j][j]) {
          CHECK(*next++ == Approx(value.to_double()).epsilon(1e-11).margin(1e-10));
        }
      }
    }
  }
}

TEST_CASE("a batch may be empty, and its memory may be used again") {
  const FastEvaluator evaluator(Refinement({.degree = {1, 1}}).space());
  const std::vector<RealPoint> points{{0.25, 0.5}, {1, 0}};
  BasisValues values = evaluator.evaluate(points, 2);
  evaluator.evaluate(std::span(points).first(1), 0, values);
  CHECK(values.starts == std::vector<std::size_t>{0, 4});
  CHECK(values.values == std::vector{0.375, 0.375, 0.125, 0.125});
  CHECK(evaluator.evaluate({}).starts == std::vector<std::size_t>{0});
}

TEST_CASE("evaluation in doubles refuses what it cannot answer") {
  const Space unit = Refinement({.degree = {1, 1}}).space();
  const FastEvaluator evaluator(unit);
  for (const double bad : {-1e-300, std::nextafter(1.0, 2.0), std::nan(""), HUGE_VAL}) {
    CHECK_THROWS_WITH(evaluator.locate({0, bad}), Catch::Contains("outside the domain"));
  }
  CHECK_THROWS_AS(evaluator.evaluate({}, -1), InputError);
  CHECK_THROWS_AS(evaluator.evaluate({}, (2 * max_degree) + 1), InputError);

  CHECK_THROWS_WITH(FastEvaluator(refined_space({}, {.points = {{1, 1}}}, 107)),
                    Catch::Contains("does not fit a double"));
  const Space stray(unit.mesh(), {Function{{knots("0 1/2 1"), knots("0 0 1")}}});
  CHECK_THROWS_WITH(FastEvaluator(stray), Catch::Contains("has a knot inside the box"));
}

}  // namespace eglr::test
