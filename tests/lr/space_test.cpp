#include <algorithm>

#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

BSpline spline(const std::string& x, const std::string& y) { return {knots(x), knots(y)}; }

bool has(const Space& space, const BSpline& wanted) {
  return std::ranges::count(space.functions(), wanted, &Function::spline) == 1;
}

Space ten_by_ten() {
  return Space(Mesh::tensor({2, 2}, {knots("0 2 4 6 8 10"), knots("2 4 6 8 10 12")}));
}

}  // namespace

// The figures' coordinates are scaled to whole numbers.

TEST_CASE("figure 1: a B-spline without minimal support is two that have it") {
  const Mesh mesh = Mesh::tensor({2, 2}, {knots("0 2 4 6 8 10 12"), knots("0 2 4 6 8 10 12")});
  const BSpline wide = spline("2 4 8 10", "4 6 8 10");
  const auto missing = missing_knot(wide, mesh);
  REQUIRE(missing);
  CHECK(missing->axis == Axis::x);
  CHECK(missing->at == 6);
  CHECK(split_to_minimal_support({{wide}}, mesh) ==
        std::vector<Function>{{spline("2 4 6 8", "4 6 8 10"), {2, 3}},
                              {spline("4 6 8 10", "4 6 8 10"), {2, 3}}});
  CHECK_REFUSED(insert_knot({wide}, Axis::x, 10), InputError, "not inside the support");
  CHECK_REFUSED(insert_knot({wide}, Axis::y, 4), InputError, "not inside the support");
}

TEST_CASE("figure 2: one B-spline becomes three") {
  Space space = ten_by_ten();
  const BSpline original = spline("2 4 6 8", "4 6 8 10");
  space.insert_line(Axis::x, 5, {2, 8});
  CHECK(has(space, original));

  space.insert_line(Axis::y, 7, {2, 8});
  CHECK_FALSE(has(space, original));
  const std::vector<Function> parts = split_to_minimal_support({{original}}, space.mesh());
  CHECK(parts == std::vector<Function>{{spline("2 4 5 6", "4 6 7 8"), {9, 16}},
                                       {spline("2 4 6 8", "6 7 8 10"), {3, 4}},
                                       {spline("4 5 6 8", "4 6 7 8"), {9, 16}}});
  for (const Function& part : parts) CHECK(has(space, part.spline));
}

TEST_CASE("figure 3: nestedness counts multiplicities on shared edges") {
  const BSpline b1 = spline("0 2 4 6", "0 2 4 6");
  const BSpline b2 = spline("0 2 3 4", "0 2 3 4");
  const BSpline b3 = spline("0 0 2 3", "0 2 3 4");
  CHECK(is_nested_in(b2, b1));
  CHECK_FALSE(is_nested_in(b1, b2));
  CHECK_FALSE(is_nested_in(b3, b1));
  CHECK_FALSE(is_nested_in(b3, b2));
  CHECK_FALSE(is_nested_in(b1, b1));
  CHECK_FALSE(is_nested_in(spline("0 2 3 4", "2 4 6 6"), b1));
  CHECK(is_nested_in(spline("1 1 2 3", "0 2 3 4"), b1));
}

TEST_CASE("R1 raises a whole line, up to full multiplicity") {
  Space space = ten_by_ten();
  space.insert_line(Axis::x, 5, {2, 8});
  const std::size_t before = space.functions().size();
  space.raise_multiplicity(Axis::x, 5, {2, 8});
  space.raise_multiplicity(Axis::x, 5, {2, 8});
  CHECK(space.functions().size() == before + 6);
  CHECK(has(space, spline("4 5 5 5", "2 4 6 8")));
  CHECK(check(space, Claim::basis).holds());
  CHECK_REFUSED(space.raise_multiplicity(Axis::x, 5, {2, 8}), InputError, "C2");
}

TEST_CASE("an illegal line is refused and leaves the space as it was") {
  Space space = ten_by_ten();
  space.insert_line(Axis::x, 5, {2, 8});
  space.raise_multiplicity(Axis::x, 5, {2, 8});
  const Space before = space;
  CHECK_REFUSED(space.insert_line(Axis::x, 3, {6, 8}), InputError, "traverses no support");
  CHECK_REFUSED(space.insert_line(Axis::x, 3, {2, 9}), InputError, "ends at (3, 9)");
  CHECK_REFUSED(space.insert_line(Axis::x, 11, {2, 12}), InputError, "leaves the domain");
  CHECK_REFUSED(space.insert_line(Axis::x, 4, {2, 12}), InputError, "on the mesh already");
  CHECK_REFUSED(space.insert_line(Axis::x, 5, {8, 12}), InputError, "C1");
  CHECK_REFUSED(space.raise_multiplicity(Axis::x, 4, {2, 8}), InputError, "C1");
  CHECK_REFUSED(space.raise_multiplicity(Axis::x, 3, {2, 8}), InputError, "not on the mesh");
  CHECK(space == before);
}

TEST_CASE("claimed functions must be B-splines in the domain") {
  const Mesh mesh = Mesh::tensor({1, 1}, {knots("0 1"), knots("0 1")});
  CHECK_REFUSED(Space(mesh, {{spline("0 1", "0 0 1")}}), InputError, "degree 1 needs 3");
  CHECK_REFUSED(Space(mesh, {{spline("0 0 1", "1 1 1")}}), InputError, "the y knots");
  CHECK_REFUSED(Space(mesh, {{spline("0 1 0.5", "0 0 1")}}), InputError, "the x knots");
  CHECK_REFUSED(Space(mesh, {{spline("0 1 2", "0 0 1")}}), InputError, "leaves the domain");
}

TEST_CASE("values and derivatives are exact") {
  const Box domain = box("0 3 0 1");
  // On [1, 2] this is (−2x² + 6x − 3)/2 · y.
  const BSpline bump = spline("0 1 2 3", "0 1 1");
  const Point point{{4, 3}, {1, 10}};
  CHECK(evaluate(bump, domain, point) == Rational(13, 180));
  CHECK(evaluate(bump, domain, point, {1, 0}) == Rational(1, 30));
  CHECK(evaluate(bump, domain, point, {2, 1}) == -2);
  CHECK(evaluate(bump, domain, point, {3, 0}) == 0);
  CHECK(evaluate(bump, domain, point, {0, 1000}) == 0);

  SECTION("from the right on a knot, and from inside on the boundary") {
    CHECK(evaluate(bump, domain, {1, 1}, {2, 0}) == -2);
    CHECK(evaluate(bump, domain, {3, 1}, {2, 0}) == 1);
    CHECK(evaluate(bump, domain, {0, 1}, {2, 1}) == 1);
    CHECK(evaluate(bump, box("0 4 0 1"), {3, 1}, {2, 0}) == 0);
  }
  SECTION("not outside") {
    CHECK_REFUSED(evaluate(bump, domain, {4, 0}), InputError, "(4, 0) is outside the domain");
    CHECK_REFUSED(evaluate(bump, domain, point, {-1, 0}), InputError, "negative");
    CHECK_REFUSED(taylor_coefficients(knots("1"), 0, Side::low), InputError, "two knots");
  }
}

TEST_CASE("weighted functions sum to 1 on the closed domain") {
  const Space space = dependent_space();
  const Point point = GENERATE(Point{0, 0}, Point{10, 8}, Point{10, 3}, Point{4, 8}, Point{5, 3},
                               Point{{13, 3}, {22, 7}});
  Rational sum;
  for (const std::size_t index : functions_at(space, point)) {
    const Function& function = space.functions()[index];
    sum += function.weight * evaluate(function.spline, space.mesh().domain(), point);
  }
  CHECK(sum == 1);
}

}  // namespace eglr::test
