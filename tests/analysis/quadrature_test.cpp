#include <cmath>
#include <numbers>
#include <sstream>

#include "tests/analysis/spaces.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

auto near(double value) { return Approx(value).epsilon(1e-12).margin(1e-12); }

Space uneven_plane(Strategy strategy = Strategy::eg) {
  const auto mesh = make_refiner(
      {.degree = {3, 2}, .domain = Domain::of_knots({{0, 1, 1, 3}, {0, 2}}), .strategy = strategy});
  for (int step = 0; step < 5; ++step) mesh->step({.points = {{Rational(1, 3), Rational(1, 3)}}});
  return mesh->space();
}

volumes::Space corner_volume() {
  return volumes::refine({{.degree = {2, 1, 2}}, {{{.points = {{0, 0, 0}}}, 7}}}).space();
}

Eigen::VectorXd coordinate_of(const ControlPoints& control, std::size_t k) {
  Eigen::VectorXd values(std::ssize(control.points));
  for (std::size_t i = 0; i < control.points.size(); ++i)
    values.data()[i] = control.points[i][k].to_double();
  return values;
}

Rational binomial(std::size_t n, std::size_t k) {
  return k == 0 ? 1 : binomial(n - 1, k - 1) * Rational(n, k);
}

/// ∫ bᵢ·bⱼ over [0, 1], for Bernstein polynomials.
Rational bernstein_product(std::size_t degree, std::size_t i, std::size_t j) {
  return binomial(degree, i) * binomial(degree, j) / binomial(2 * degree, i + j) /
         ((2 * degree) + 1);
}

}  // namespace

TEST_CASE("a Gauss rule is exact up to its degree, and no further") {
  const int count = GENERATE(1, 2, 5);
  const GaussRule rule(count);
  for (int power = 0; power <= 2 * count; ++power) {
    double sum = 0;
    for (std::size_t k = 0; k < rule.nodes.size(); ++k)
      sum += rule.weights[k] * std::pow(rule.nodes[k], power);
    CHECK((sum == near(1.0 / (power + 1))) == (power < 2 * count));
  }
  CHECK_THROWS_AS(GaussRule(0), LimitError);
}

TEST_CASE("the largest Gauss rule is accurate") {
  const GaussRule rule(100);
  for (const int power : {0, 1, 20, 199}) {
    double sum = 0;
    for (std::size_t k = 0; k < rule.nodes.size(); ++k)
      sum += rule.weights[k] * std::pow(rule.nodes[k], power);
    CHECK(std::abs(sum - (1.0 / (power + 1))) < 1e-14);
  }
  CHECK_THROWS_AS(GaussRule(101), LimitError);
}

TEST_CASE("the mass matrix is accurate at the highest degree") {
  const Space space = refined_at({0, 0}, 0, {.degree = {max_degree, 1}});
  const RealSparse mass = Quadrature(space).mass();
  for (std::size_t j = 0; j <= max_degree; j += 4) {
    const double exact = bernstein_product(max_degree, 20, j).to_double() / 3;
    CHECK(mass.coeff(40, static_cast<Eigen::Index>(2 * j)) / exact == near(1));
  }
}

TEST_CASE("the mass matrix and the load are those of the exact operators") {
  const Space space = uneven_plane(GENERATE(Strategy::eg, Strategy::minimum_span));
  const Quadrature rule(space);
  const Eigen::VectorXd load =
      rule.load(std::vector(static_cast<std::size_t>(rule.weights().size()), 1.0));
  for (std::size_t i = 0; i < space.table().size(); ++i)
    CHECK(load.data()[i] == near(integral(space.function(i)).to_double()));

  // One row, from the exact Bézier coefficients.
  constexpr std::size_t row = 9;
  std::vector<Rational> exact(space.table().size());
  for (const auto& [box, functions] : connectivity(space)) {
    const auto own = bezier_coefficients(space.function(row), box);
    for (const std::size_t column : overlaps(support(space.function(row).spline), box)
                                        ? functions
                                        : std::vector<std::size_t>()) {
      const auto theirs = bezier_coefficients(space.function(column), box);
      for (std::size_t k = 0; k < own.size() * own.size(); ++k) {
        const std::size_t a = k / own.size();
        const std::size_t b = k % own.size();
        exact[column] += own[a] * theirs[b] * area(box) * bernstein_product(3, a % 4, b % 4) *
                         bernstein_product(2, a / 4, b / 4);
      }
    }
  }
  const RealSparse mass = rule.mass();
  for (std::size_t column = 0; column < exact.size(); ++column)
    CHECK(mass.coeff(row, static_cast<Eigen::Index>(column)) == near(exact[column].to_double()));
}

TEST_CASE("a volume is tabulated as its exact values say") {
  const volumes::Space space = corner_volume();
  const Quadrature rule(space, {}, 1);
  const RealSparse on_boxes = rule.tabulate(std::vector{1, 0, 1});
  const RealSparse at_points = basis_matrix(BasicFastEvaluator<3>(space), rule.points(), {1, 0, 1});
  const volumes::Box box = space.mesh().boxes()[3];
  const auto centre = per_axis<3>([&](Axis axis) { return Rational(midpoint(box[axis])); });
  for (const auto& [index, function, jet] : evaluation_at(space, {}, centre, 2).functions) {
    const auto& [order, exact] = jet.derivatives[BasicBasisValues<3>::place_of({1, 0, 1}) - 1];
    REQUIRE(order == volumes::Degree{1, 0, 1});
    CHECK(on_boxes.coeff(3, static_cast<Eigen::Index>(index)) == near(exact.to_double()));
    CHECK(at_points.coeff(3, static_cast<Eigen::Index>(index)) == near(exact.to_double()));
  }

  // The energy of x²·z on the unit cube is 4/9 + 1/5.
  const auto coefficients = quasi_interpolant(
      space, [](const volumes::Point& at) { return at[Axis::x] * at[Axis::x] * at[Axis::z]; });
  Eigen::VectorXd u(std::ssize(coefficients));
  for (std::size_t i = 0; i < coefficients.size(); ++i) u.data()[i] = coefficients[i].to_double();
  CHECK(u.dot(Quadrature(space).stiffness() * u) == near(29.0 / 45));
  CHECK(rule.field(listed(u)).laplacians[3] == near(2 * centre[Axis::z].to_double()));
}

TEST_CASE("a rational map gives the area, gradients and Laplacians of a quarter ring") {
  const Model ring = quarter_ring(5);
  const Space& space = ring.space;
  const Quadrature rule(space, RealMap::of(ring.control_points.value()), 10);
  CHECK(rule.weights().sum() == near(3 * std::numbers::pi / 4));
  CHECK(rule.mass().sum() == near(3 * std::numbers::pi / 4));

  // The second parameter is r − 1.
  const Eigen::VectorXd u = coordinate_of(identity_map(space), 1);
  const Quadrature::Field field = rule.field(listed(u));
  const double radius = rule.points().row(17).norm();
  CHECK(field.values[17] == near(radius - 1));
  CHECK(field.gradients(17, 1) == near(rule.points()(17, 1) / radius));
  CHECK(field.laplacians[17] == near(1 / radius));
  CHECK(u.dot(rule.stiffness(listed(field.laplacians)) * u) == near(std::numbers::pi / 2));
}

TEST_CASE("quadrature refuses what does not fit") {
  const Space space = uneven_plane();
  const std::size_t count = space.table().size();
  CHECK_REFUSED(Quadrature(space, RealMap{std::vector(2 * count, 0.0), 2}), InputError,
                "singular inside box 0");
  CHECK_REFUSED(Quadrature(space, RealMap{std::vector(count, 1.0), 1}), InputError,
                "at least 2 coordinates");
  CHECK_REFUSED(Quadrature(space).load(std::vector{1.0}), InputError, "Gauss points, found 1");
  CHECK_REFUSED(Quadrature(space).tabulate(std::vector{1, -1}), InputError, "negative");
  CHECK_REFUSED(basis_matrix(FastEvaluator(space), RealMatrix(1, 3)), InputError,
                "2 coordinates, not 3");
}

TEST_CASE("the boundary's functions are those with a value there") {
  const Space space = uneven_plane();
  std::vector<std::size_t> expected;
  for (std::size_t i = 0; i < space.table().size(); ++i) {
    const BSpline spline = space.table().spline(i);
    if (evaluate(spline, space.mesh().domain(), {3, midpoint(support(spline).y)}) != 0)
      expected.push_back(i);
  }
  CHECK(boundary_functions(space, Axis::x, Side::high) == expected);
  CHECK(boundary_functions(volumes::refine({}).space(), Axis::z, Side::low).size() == 9);
  CHECK_THROWS_AS(boundary_functions(space, Axis::z, Side::low), InputError);
}

TEST_CASE("Dörfler's rule takes the fewest boxes") {
  using Boxes = std::vector<std::size_t>;
  const std::vector<double> indicators{1, 5, 0, 4};
  CHECK(dorfler_marks(indicators, 0).empty());
  CHECK(dorfler_marks(indicators, 0.5) == Boxes{1});
  CHECK(dorfler_marks(indicators, 0.6) == Boxes{1, 3});
  CHECK(dorfler_marks(indicators, 1) == Boxes{0, 1, 3});
  CHECK(dorfler_marks(std::vector(30, 1.0), 0.1).size() == 3);
  CHECK(dorfler_marks(std::vector(8, 1e308), 0.5).size() == 4);
  CHECK(dorfler_marks(std::vector{1e300, 5e-324}, 1).size() == 2);
  CHECK(dorfler_marks(std::vector(4, 5e-324), 0.25).size() == 1);
  CHECK_THROWS_AS(dorfler_marks(indicators, 2), InputError);
  CHECK_REFUSED(dorfler_marks(std::vector{1, std::nan("")}, 0.5), InputError, "box 1");
}

}  // namespace eglr::test
