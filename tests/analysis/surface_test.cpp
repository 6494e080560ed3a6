#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "eglr/numbers/decimal.hpp"
#include "eglr/numerics/exact_value.hpp"
#include "eglr/operators/map_values.hpp"
#include "tests/analysis/spaces.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

namespace {

/// For a map of about the size 1 on the unit square or cube. The points come ever closer to
/// `centre`.
template <AnySpace S>
void check_surface(const S& space, const ControlPoints& control, double centre, int total_order,
                   const std::vector<int>& distances) {
  const BasicFastSurface<S::axes> surface(space, control);
  for (const int halvings : distances) {
    CAPTURE(halvings);
    const auto point = per_axis<S::axes>([&](Axis axis) {
      return centre + std::ldexp(0.31 + (0.1 * static_cast<int>(axis)), -halvings);
    });
    const auto at = fast::exact_point(point);
    const std::vector<double> found = surface.evaluate({&point, 1}, total_order);
    auto next = found.begin();
    double worst = 0;
    for (const Coordinates& derivative :
         nd::map_derivatives(space, control, functions_at(space, at), at, total_order)) {
      for (const Rational& exact : derivative) {
        REQUIRE(std::isfinite(*next));
        const double value = exact.to_double();
        worst = std::max(worst, std::abs(*next++ - value) / std::max(1.0, std::abs(value)));
      }
    }
    CHECK(worst < 1e-9);
  }
}

}  // namespace

TEST_CASE("a surface has the exact derivatives at any depth") {
  const Model ring = quarter_ring(100, {Rational(3, 10), Rational(3, 10)});
  for (const int order : {0, 1, 2, 4})
    check_surface(ring.space, *ring.control_points, 0.3, order, {0, 4, 8, 12, 16, 20, 30, 40, 50});
}

TEST_CASE("a surface has derivatives where those of its functions overflow") {
  const Model ring = quarter_ring(440);
  check_surface(ring.space, *ring.control_points, 0, 6, {220});
  const std::vector<RealPoint> corner{{0, 0}};
  CHECK_REFUSED(FastEvaluator(refined_at({0, 0}, 440, {.degree = {3, 3}})).evaluate(corner, 6),
                InputError, "order 6 do not fit a double");
}

TEST_CASE("a surface has the exact derivatives far from the origin, at any degree") {
  const auto [degree, steps] = GENERATE(std::pair(2, 30), std::pair(9, 8), std::pair(40, 0));
  const Space space = refined_at({0, 0}, steps, {.degree = {degree, 1}});
  ControlPoints control = identity_map(space);
  for (Coordinates& point : control.points)
    point = {Rational(5'970'001, 10) + point[0], 6'643'000 + (point[1] / 3) + point[0] * point[1]};
  check_surface(space, control, 0, GENERATE(1, 3), {steps / 2});
}

TEST_CASE("a volume has the exact derivatives at any depth") {
  const volumes::Space space =
      volumes::refine({{.degree = {2, 1, 1}}, {{{.points = {{0, 0, 0}}}, 90}}}).space();
  ControlPoints control = identity_map(space);
  for (Coordinates& point : control.points) point[0] += Rational(1, 3) + (point[1] * point[2]);
  check_surface(space, control, 0, GENERATE(1, 2), {0, 10, 30});
}

TEST_CASE("functions that do not sum to 1 are not taken to") {
  const Space sound = refined_at({0, 0}, 4);
  std::vector<Function> functions = sound.functions();
  functions.front().weight = Rational::parse("1.000000000001");
  ControlPoints control = identity_map(sound);
  for (Coordinates& point : control.points) point[0] += 1'000'000'000;
  check_surface(Space(sound.mesh(), functions), control, 0, 1, {4});
}

TEST_CASE("a rational becomes its nearest double, and a double its shortest decimal") {
  for (const char* text : {"0.1", "6643000.123456789012345", "9007199254740993", "1e-300",
                           "9007199254740993.000000000000000001", "1.7976931348623157e308"}) {
    const Rational value = Rational::parse(text);
    CHECK(fast::exact_value(value.to_double()) == nearest_double(value));
    CHECK(decimal_of(value.to_double()).to_double() == value.to_double());
  }
  CHECK(decimal_of(0.1) == Rational(1, 10));
  CHECK(decimal_of(5e-324) == Rational::parse("5e-324"));
  CHECK_THROWS_AS(decimal_of(HUGE_VAL), InputError);
}

TEST_CASE("a control point may underflow beside ordinary ones") {
  const auto rounded = [](const char* a, const char* b, bool is_rational) {
    return RealMap::of({{{Rational::parse(a), Rational::parse(b)}}, is_rational}).points;
  };
  CHECK(rounded("1", "1e-400", false) == std::vector{1.0, 0.0});
  CHECK_REFUSED(rounded("1", "1e-400", true), InputError, "does not fit a double");
  CHECK_REFUSED(rounded("1e-317", "1e-400", false), InputError, "does not fit a double");
  CHECK_REFUSED(rounded("1", "1e400", false), InputError, "does not fit a double");
}

TEST_CASE("a mapped picture and a .vtu file are right on a deep mesh far from the origin") {
  Model ring = quarter_ring(60);
  for (Coordinates& point : ring.control_points->points) point[1] += 6'643'000 * point[2];
  const Picture picture =
      as_viewed(picture_of(ring.space), ring, {.is_mapped = true, .look = Look()});
  const double near = std::ldexp(1, -30);
  const double exact =
      surface_at(ring.space, *ring.control_points, fast::exact_point(RealPoint{near, near}))[1]
          .to_double();
  CHECK(picture.geometry({near, near})[Axis::y] == Approx(exact).epsilon(1e-15));
  std::ostringstream file;
  write_vtu(file, ring.space, ring.control_points, true);
  CHECK_THAT(file.str(), Contains(fmt::format(" {} 0\n", exact)));
}

TEST_CASE("eval --points agrees with --at on a deep mesh") {
  Shell shell;
  const std::string steps = GENERATE("60", "100");
  shell.output("eglr refine examples/ring.g2 --at 0.3,0.4 -o deep.json --steps " + steps);
  CHECK_THAT(
      shell.output("echo 0.3,0.4 | eglr eval deep.json --points - --derivatives 2 | cut -d, -f9"),
      Contains("f1_xx\n-3.15668606648963"));
}

TEST_CASE("eval and export warn of options without effect") {
  Shell shell;
  CHECK_THAT(shell.run("echo 0,0 | eglr eval examples/ring.g2 --points - --decimals").err,
             Contains("--decimals has no effect"));
  CHECK_THAT(shell.run("eglr export examples/ring.g2 --nurbs").err,
             Contains("--nurbs has no effect"));
  CHECK_REFUSED(evaluation_at(refined_at({0, 0}, 0), {}, {0, 0}, -1), InputError, "negative");
}

}  // namespace eglr::test
