#include <catch2/catch.hpp>

#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

std::vector<Space> assorted_spaces() {
  return {dependent_space(), along(Shape::diagonal, 5, {.degree = {3, 1}}).space(),
          Space(Mesh::tensor({2, 4}, {knots("0 1 1 1 3 4"), knots("-1 0 0 5")}))};
}

std::vector<Point> points_in(const Box& box) {
  std::vector<Point> points;
  for (const Rational& s : {Rational(0), Rational(2, 7), Rational(5, 11), Rational(1)}) {
    for (const Rational& t : {Rational(1, 3), Rational(3, 5), Rational(1)}) {
      points.push_back({box.x.low + (s * box.x.length()), box.y.low + (t * box.y.length())});
    }
  }
  return points;
}

ControlPoints uneven_points(const Space& space, bool is_rational) {
  ControlPoints control{.is_rational = is_rational};
  for (std::size_t i = 0; i < space.functions().size(); ++i) {
    control.points.push_back({Rational(i * i % 17, 3), Rational(1 + (i % 5), 7)});
  }
  return control;
}

}  // namespace

TEST_CASE("connectivity lists just the functions that do not vanish on a box") {
  const Space space = GENERATE(from_range(assorted_spaces()));
  std::vector<Box> boxes;
  for (const auto& [box, functions] : connectivity(space)) {
    boxes.push_back(box);
    CHECK(functions == functions_at(space, centre(box)));
  }
  CHECK(boxes == space.mesh().boxes());
}

TEST_CASE("the uniform quadratic B-spline has its known Bezier form") {
  const Function function{{knots("0 1 2 3"), knots("0 0 1")}, 2};
  CHECK(bezier_coefficients(function, box("1 2 0 1")) == std::vector<Rational>{1, 2, 1, 0, 0, 0});
  CHECK(bezier_coefficients(function, box("3 4 0 1")) == std::vector<Rational>(6));
  CHECK_THROWS_WITH(bezier_coefficients(function, box("0 2 0 1")),
                    Catch::Contains("not one polynomial"));
}

TEST_CASE("Bezier extraction gives the functions' values, and their integrals") {
  const Space space = GENERATE(from_range(assorted_spaces()));
  const Degree& degree = space.mesh().degree();
  std::vector<Rational> integrals(space.functions().size());
  for (const Element& element : connectivity(space)) {
    const Box& cell = element.box;
    const Point point = points_in(cell)[4];
    // bernstein_basis() runs through y fastest, and extraction through x.
    std::vector<Rational> bernstein;
    for (const Function& function : bernstein_basis(transposed(degree), transposed(cell))) {
      bernstein.push_back(evaluate(transposed(function.spline), cell, point));
    }
    const auto rows = bezier_extraction(space, element);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const auto& [spline, weight] = space.functions()[element.functions[i]];
      Rational value;
      for (std::size_t k = 0; k < bernstein.size(); ++k) {
        value += rows[i].at(k) * bernstein[k];
        integrals[element.functions[i]] += rows[i][k] * area(cell) / bernstein.size();
      }
      CHECK(value == weight * evaluate(spline, space.mesh().domain(), point));
    }
  }
  Rational total;
  for (std::size_t i = 0; i < integrals.size(); ++i) {
    CHECK(integral(space.functions()[i]) == integrals[i]);
    total += integrals[i];
  }
  CHECK(total == area(space.mesh().domain()));
}

TEST_CASE("the columns of the extraction matrix sum to one") {
  const SparseMatrix matrix = extraction_matrix(dependent_space());
  CHECK(matrix.rows == 82);
  std::vector<Rational> sums(matrix.columns);
  for (const auto& [row, column, value] : matrix.entries) sums.at(column) += value;
  CHECK(sums == std::vector<Rational>(std::size_t{61} * 9, 1));
}

TEST_CASE("a Greville point is the mean of the inner knots") {
  CHECK(greville_point({knots("0 0 1 3 4"), knots("1 2 4")}) == Point{Rational(4, 3), 2});
}

TEST_CASE("the identity map is one, even where functions are nested") {
  const Space space = GENERATE(from_range(assorted_spaces()));
  const ControlPoints identity = identity_map(space);
  for (const Point& point : points_in(space.mesh().domain())) {
    CHECK(surface_at(space, identity, point) == Coordinates{point.x, point.y});
    CHECK(surface_at(space, identity, point, {0, 1}) == Coordinates{0, 1});
  }
}

TEST_CASE("a rational surface has the derivatives of a quotient") {
  // xy / (1 + x)
  const Space space(Mesh::tensor({1, 1}, {knots("0 1"), knots("0 1")}));
  ControlPoints control{{{0, 1}, {0, 1}, {0, 2}, {1, 2}}, true};
  const Point point{Rational(1, 2), Rational(1, 3)};
  CHECK(surface_at(space, control, point) == Coordinates{Rational(1, 9)});
  CHECK(surface_at(space, control, point, {1, 1}) == Coordinates{Rational(4, 9)});
  CHECK(surface_at(space, control, point, {3, 0}) == Coordinates{Rational(32, 81)});
  CHECK_THROWS_AS(surface_at(space, control, point, {-1, 1}), InputError);
  control.points[0][1] = 0;
  CHECK_THROWS_WITH(surface_at(space, control, {0, 0}), Catch::Contains("denominator 0"));
  control.points.pop_back();
  CHECK_THROWS_WITH(surface_at(space, control, point), Catch::Contains("3 control points for 4"));
}

TEST_CASE("transfer to a finer mesh keeps the surface") {
  const auto [coarse, fine] = GENERATE(table<Space, Space>({
      {Space(Mesh::tensor({2, 2}, {knots("0 3 10"), knots("0 4 8")})), dependent_space()},
      {dependent_space(),
       Space(dependent_space().mesh().with(std::vector{Meshline::horizontal(4, {0, 10}, 2)}))},
      {along(Shape::diagonal, 3, {.degree = {3, 2}}).space(),
       along(Shape::diagonal, 7, {.degree = {3, 2}}).space()},
  }));
  const ControlPoints control = uneven_points(coarse, GENERATE(false, true));
  const ControlPoints moved = transfer(control, coarse, fine);
  for (const Point& point : points_in(coarse.mesh().domain())) {
    CHECK(surface_derivatives(fine, moved, point, 2) ==
          surface_derivatives(coarse, control, point, 2));
  }
  CHECK(transfer(identity_map(coarse), coarse, fine) == identity_map(fine));
}

TEST_CASE("a refinement matrix needs a finer mesh with its functions") {
  const Space coarse = at({0, 0}, 5).space();
  const auto refusal = [&](const Space& fine, const std::string& cause) {
    CHECK_THROWS_WITH(refinement_matrix(coarse, fine), Catch::Contains(cause));
  };
  refusal(at({0, 0}, 4).space(), "lacks the coarse line");
  refusal(at({0, 0}, 6, {.degree = {2, 3}}).space(), "bidegree");
  refusal(dependent_space(), "domain");
  refusal(Space(coarse.mesh(), {coarse.functions().begin() + 1, coarse.functions().end()}),
          "lacks B[");
  CHECK(refinement_matrix(coarse, coarse).entries.size() == coarse.functions().size());
}

TEST_CASE("a difference holds what only one side has") {
  const Space space = at({0, 0}, 2).space();
  CHECK(difference(space, space).empty());

  std::vector<Function> functions = space.functions();
  functions[3].weight = Rational(1, 2);
  functions.pop_back();
  const Difference found = difference(Space(space.mesh(), functions), space);
  CHECK(found == Difference{.functions = {{}, {space.functions().back().spline}},
                            .weights = {{functions[3].spline, {Rational(1, 2), 1}}}});

  const Difference apart =
      difference(space.mesh(), Mesh::tensor({1, 2}, {knots("0 2"), knots("0 1")}));
  CHECK(apart.boxes.second == std::vector{box("0 2 0 1")});
  const std::vector<std::string> rows = describe(apart, {"a", "b"});
  CHECK(rows.at(0) == "bidegree: (2, 2) in a, (1, 2) in b");
  CHECK(rows.at(1) == "domain: [0, 1] x [0, 1] in a, [0, 2] x [0, 1] in b");
}

}  // namespace eglr::test
