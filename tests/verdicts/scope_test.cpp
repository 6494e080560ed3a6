#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("a2 says that it leaves out the lines of full multiplicity") {
  const Point beside{Rational::parse("0.99999"), Rational::parse("0.05")};
  const auto report_on = [&](const Knots& x) {
    const Domain domain = Domain::of_knots({x, {0, Coordinate::of("0.1")}});
    return check(at(beside, 12, {.degree = {1, 1}, .domain = domain}).space());
  };
  const Report parted = report_on({0, 1, 1, 2});
  CHECK(parted.measures.at(Claim::a2).worst == 4);
  CHECK(parted.a2_left_out == 4096);
  CHECK_THAT(report_text(parted), Catch::Contains("left out; across them the worst is 4096"));
  CHECK_THAT(json_members(parted), Catch::Contains(R"("worst_left_out": "4096")"));
  CHECK_FALSE(report_on({0, 1, 2}).a2_left_out);
}

TEST_CASE("a tensor box of high degree is judged axis by axis, and still can fail") {
  const volumes::Space space = volumes::Refinement({.degree = {26, 26, 26}}).space();
  const volumes::Report report = check(space);
  CHECK(report.all_hold());
  CHECK(report.rank == 27 * 27 * 27);

  const Mesh mesh = Mesh::tensor({24, 24}, {{0, 1, 2}, {0, 1}});
  std::vector<Function> functions = Space(mesh).functions();
  functions.push_back(bernstein_basis(mesh.degree(), mesh.domain())[300]);
  CHECK(check(Space(mesh, functions), Claim::n2s).fails());
  functions.back() = functions[40];
  CHECK(check(Space(mesh, functions), Claim::n2s).holds());
}

}  // namespace eglr::test
