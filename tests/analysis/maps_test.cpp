#include <cmath>
#include <numbers>

#include "eglr/numerics/exact_value.hpp"
#include "tests/analysis/spaces.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

using Image = std::function<Coordinates(const Point&)>;

Quadrature rule_through(const Space& space, const Image& image, bool is_rational = false,
                        std::optional<int> points = {}) {
  ControlPoints control = map_on(space, image);
  control.is_rational = is_rational;
  return Quadrature(space, RealMap::of(control), points);
}

/// Compares the weight, and the gradient and Laplacian of a spline, with exact ones at the last
/// Gauss point of the box that holds `point`.
void check_against_exact(const Space& space, const ControlPoints& control, const RealPoint& point) {
  const std::size_t position = FastEvaluator(space).locate(point);
  const Box box = space.mesh().boxes()[position];
  const auto row = static_cast<Eigen::Index>((4 * position) + 3);
  const Rational node = fast::exact_value(GaussRule(2).nodes[1]);
  const Point at{box.x.low + (node * box.x.length()), box.y.low + (node * box.y.length())};

  // The spline is far from zero, and changes by about 1 over a box.
  ControlPoints spline;
  std::vector<double> coefficients;
  for (std::size_t i = 0; i < space.table().size(); ++i) {
    coefficients.push_back(1e12 + static_cast<double>(i * i % 7));
    spline.points.push_back({fast::exact_value(coefficients.back())});
  }
  const auto f = surface_derivatives(space, control, at, 2);
  const auto u = surface_derivatives(space, spline, at, 2);
  const Rational determinant = (f[1][0][0] * f[0][1][1]) - (f[0][1][0] * f[1][0][1]);
  const Coordinates s{f[0][1][1] / determinant, -f[0][1][0] / determinant};
  const Coordinates t{-f[1][0][1] / determinant, f[1][0][0] / determinant};
  Coordinates gradient(2);
  add_multiple(gradient, u[1][0][0], s);
  add_multiple(gradient, u[0][1][0], t);
  const auto dot = [](const Coordinates& a, const Coordinates& b) {
    return (a[0] * b[0]) + (a[1] * b[1]);
  };
  const auto second = [&](std::size_t i, std::size_t j) {
    return u[i][j][0] - dot(gradient, f[i][j]);
  };
  const Rational laplacian =
      (dot(s, s) * second(2, 0)) + (2 * dot(s, t) * second(1, 1)) + (dot(t, t) * second(0, 2));
  const double over_width = std::sqrt(std::max(dot(s, s) / (box.x.length() * box.x.length()),
                                               dot(t, t) / (box.y.length() * box.y.length()))
                                          .to_double());

  const Quadrature rule(space, RealMap::of(control), 2);
  const Quadrature::Field field = rule.field(coefficients);
  const double weight = std::abs((determinant * area(box)).to_double()) / 4;
  CHECK(rule.weights()[row] / weight == Approx(1).epsilon(1e-9));
  CHECK(std::abs(field.gradients(row, 0) - gradient[0].to_double()) < 1e-9 * over_width);
  CHECK(std::abs(field.gradients(row, 1) - gradient[1].to_double()) < 1e-9 * over_width);
  CHECK(std::abs(field.laplacians[row] - laplacian.to_double()) < 1e-9 * over_width * over_width);
}

}  // namespace

TEST_CASE("Jacobians and fields are those of the exact map at any depth") {
  const Model deep = quarter_ring(GENERATE(4, 60, 100), {Rational(3, 10), Rational(2, 5)});
  check_against_exact(deep.space, deep.control_points.value(), {0.3, 0.4});
}

TEST_CASE("Jacobians are exact where even two doubles would not hold the control points") {
  const Model deep = quarter_ring(186);
  check_against_exact(deep.space, deep.control_points.value(), {0, 0});
}

TEST_CASE("Jacobians and fields are those of the exact map far from the origin") {
  const Space space = refined_at({0, 0}, 12, {.degree = GENERATE(Degree{2, 2}, Degree{9, 2})});
  const ControlPoints control = map_on(space, [](const Point& at) {
    return Coordinates{Rational(5'970'001, 10) + (at.x / 3),
                       6'643'000 + (at.y / 7) + (at.x * at.x)};
  });
  check_against_exact(space, control, {0, 0});
}

TEST_CASE("a shear costs no accuracy") {
  const Rational shear = Rational::parse(GENERATE("1e-4", "1e-7", "1e-20"));
  const Space space = refined_at({0, 0}, 3);
  const ControlPoints control = map_on(space, [&](const Point& at) {
    return Coordinates{at.x + at.y, at.x + ((1 + shear) * at.y)};
  });
  check_against_exact(space, control, {0, 0});

  // The gradient of the second parameter is (−1, 1) / shear.
  Eigen::VectorXd u(std::ssize(control.points));
  for (std::size_t i = 0; i < control.points.size(); ++i)
    u.data()[i] = greville_point(space.table().spline(i)).y.to_double();
  const Quadrature rule(space, RealMap::of(control));
  CHECK(rule.mass().sum() / shear.to_double() == Approx(1).epsilon(1e-9));
  CHECK(u.dot(rule.stiffness() * u) * shear.to_double() == Approx(2).epsilon(1e-9));
}

TEST_CASE("a sheared volume and a sheared shell are not singular") {
  const Rational shear(1, 10'000);
  const volumes::Space cube = volumes::refine({}).space();
  const ControlPoints control = map_on(cube, [&](const volumes::Point& at) {
    return Coordinates{at[Axis::x] + at[Axis::y] + at[Axis::z], shear * at[Axis::y],
                       shear * at[Axis::z]};
  });
  CHECK(Quadrature(cube, RealMap::of(control)).weights().sum() * 1e8 == Approx(1).epsilon(1e-9));

  const Quadrature shell = rule_through(refined_at({0, 0}, 2), [&](const Point& at) {
    return Coordinates{3 * (at.x + at.y), shear * shear * at.y, 4 * (at.x + at.y)};
  });
  CHECK(shell.weights().sum() * 1e8 == Approx(5).epsilon(1e-9));
}

TEST_CASE("a map that was changed after rounding counts as it now is") {
  const Model deep = quarter_ring(40);
  RealMap map = RealMap::of(deep.control_points.value());
  for (std::size_t k = 0; k < map.points.size(); k += 3) map.points[k] *= 2;
  const RealMap plain{map.points, map.width, map.is_rational};
  CHECK(Quadrature(deep.space, map).weights() == Quadrature(deep.space, plain).weights());
}

TEST_CASE("a map that folds is refused") {
  const Space space = refined_at({0, 0}, GENERATE(0, 6));
  const auto points = GENERATE(std::optional<int>(), std::optional<int>(1));
  const auto fold = [](const Rational& t, const Rational& at) { return (t - at) * (t - at); };
  const Rational crease = GENERATE(Rational(2, 5), Rational(49, 50));
  const auto refusal = [&](const Image& image) {
    CHECK_THROWS_WITH(rule_through(space, image, false, points),
                      Catch::Contains("the map folds") && Catch::Contains("box"));
  };
  refusal([&](const Point& at) { return Coordinates{fold(at.x, crease), at.y}; });
  refusal([&](const Point& at) { return Coordinates{fold(at.x, crease), at.y, 2 * at.y}; });
  refusal([&](const Point& at) { return Coordinates{fold(at.x, crease), at.y, at.y * at.y}; });
}

TEST_CASE("a fold along a knot line is refused, also in a volume") {
  const Space hat = refined_at({0, 0}, 2, {.degree = {1, 1}});
  const auto tent = [](const Rational& t) { return std::min(t, 1 - t); };
  CHECK_REFUSED(
      rule_through(hat, [&](const Point& at) { return Coordinates{tent(at.x), at.y, 1}; }),
      InputError, "is opposite to that in box 0");
  const volumes::Space cube = volumes::refine({}).space();
  const ControlPoints control = map_on(cube, [](const volumes::Point& at) {
    return Coordinates{at[Axis::x], at[Axis::y], at[Axis::z] * (at[Axis::x] - Rational(1, 20))};
  });
  CHECK_REFUSED(Quadrature(cube, RealMap::of(control)), InputError, "changes inside box 0");
}

TEST_CASE("a denominator that changes sign or vanishes is refused") {
  const Space space = refined_at({0, 0}, GENERATE(0, 6));
  const auto over = [&](const Rational& root) {
    return rule_through(
        space, [&](const Point& at) { return Coordinates{at.x, at.y, at.x - root}; }, true);
  };
  CHECK_REFUSED(over(Rational(2, 5)), InputError, "denominator changes sign");
  CHECK_REFUSED(over(Rational(999, 1000)), InputError, "denominator changes sign");
  CHECK_REFUSED(over(1), InputError, "denominator is zero in box");
  CHECK(over(10).weights().sum() == Approx(19.0 / 1620));
}

TEST_CASE("mirrored maps, collapsed sides, pinch points and tight bends are accepted") {
  const Space space = refined_at({0, 0}, GENERATE(0, 44), {.degree = {3, 1}});
  const auto area_of = [&](const Image& image) {
    return rule_through(space, image).weights().sum();
  };
  CHECK(area_of([](const Point& at) { return Coordinates{at.y, at.x}; }) == Approx(1));
  CHECK(area_of([](const Point& at) { return Coordinates{1 + at.x, 1 + (at.x * at.y)}; }) ==
        Approx(0.5));
  // Whitney's umbrella, whose normal jumps at one point.
  CHECK(area_of([](const Point& at) {
          const Rational s = at.x - Rational(2, 5);
          return Coordinates{s * s, at.y, s * at.y};
        }) > 0);
  // A sharper one, beside which the normal turns within a far shorter distance.
  const auto cusp = [](const Point& at) {
    const Rational s = (2 * at.x) - 1;
    const Rational t = (2 * at.y) - 1;
    return Coordinates{s * ((s * s) - (t * t)), t, (t * t) - (s * s)};
  };
  CHECK(rule_through(refined_at({0, 0}, 0, {.degree = {3, 2}}), cusp, false, 20).weights().sum() >
        4);
  // A hairpin, whose normal turns by nearly 180 degrees within a thousandth of the domain.
  CHECK(area_of([](const Point& at) {
          const Rational t = at.x - Rational(2, 5);
          return Coordinates{t * t, at.y, t / 1000};
        }) == Approx(0.52).epsilon(0.1));
}

TEST_CASE("quadrature refuses numbers that doubles cannot hold") {
  CHECK_REFUSED(Quadrature(refined_at({0, 0}, 1040, {.degree = {1, 1}})), InputError,
                "does not fit a double");
  const Space space = refined_at({0, 0}, 0, {.degree = {1, 1}});
  const auto scaled = [&](const char* factor) {
    return rule_through(space, [&](const Point& at) {
      return Coordinates{at.x * Rational::parse(factor), at.y * Rational::parse(factor)};
    });
  };
  CHECK(scaled("1e-150").stiffness().coeff(0, 0) == Approx(2.0 / 3));
  CHECK(scaled("1e150").stiffness().coeff(0, 0) == Approx(2.0 / 3));
  CHECK_REFUSED(scaled("1e-170"), InputError, "does not fit a double");
  const volumes::Space cube = volumes::refine({{.degree = {1, 1, 1}}, {}}).space();
  const auto volume_at = [&](double side) {
    RealMap map = RealMap::of(identity_map(cube));
    for (double& coordinate : map.points) coordinate *= side;
    return Quadrature(cube, map).weights().sum();
  };
  CHECK(volume_at(1e-100) * 1e300 == Approx(1));
  CHECK(volume_at(1e100) / 1e300 == Approx(1));
  CHECK_REFUSED(volume_at(1e110), InputError, "does not fit a double");
  const std::vector<double> values{1, 1, std::nan(""), 1};
  CHECK_REFUSED(Quadrature(space).load(values), InputError, "found nan at position 2");
  CHECK_REFUSED(Quadrature(space).field(values), InputError, "found nan at position 2");
  CHECK_REFUSED(Quadrature(space, RealMap{std::vector(8, HUGE_VAL), 2}), InputError, "finite");
}

}  // namespace eglr::test
