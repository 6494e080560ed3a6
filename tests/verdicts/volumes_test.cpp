#include "tests/support/volumes.hpp"

#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

volumes::Mesh grid_of(const std::string& axis, int degree = 1) {
  return volumes::Mesh::tensor({degree, degree, degree}, {knots(axis), knots(axis), knots(axis)});
}

std::vector<volumes::Function> functions_of(const volumes::Space& space) {
  std::vector<volumes::Function> functions;
  functions.reserve(space.table().size());
  for (std::size_t i = 0; i < space.table().size(); ++i) functions.push_back(space.function(i));
  return functions;
}

/// A planar mesh, drawn out along z.
volumes::Space extruded(const Mesh& planar) {
  const Box& base = planar.domain();
  const volumes::Mesh block = volumes::Mesh::tensor(
      {planar.degree().x, planar.degree().y, 1},
      {Knots{base.x.low, base.x.high}, Knots{base.y.low, base.y.high}, knots("0 1")});
  std::vector<volumes::Rectangle> walls;
  for (const Meshline& line : planar.lines()) {
    walls.push_back(
        {line.axis, {line.extent().x, line.extent().y, Interval{0, 1}}, line.multiplicity});
  }
  return volumes::Space(block.with(walls));
}

std::string why(const volumes::Space& space, Claim claim) {
  const volumes::Verdict verdict = check(space, claim);
  return verdict.fails() ? verdict.witness.summary : "it does not fail";
}

}  // namespace

TEST_CASE("a dependent planar mesh fails the same verdicts when it is drawn out") {
  const volumes::Space space = extruded(dependent_space().mesh());
  const volumes::Report report = check(space);
  CHECK(space.table().size() == std::size_t{2} * 82);
  CHECK(report.rank == 2 * 81);
  CHECK(report.dimension == 2 * check(dependent_space()).dimension.value());
  CHECK(report.verdicts.at(Claim::basis).holds());
  CHECK_THAT(why(space, Claim::n2s), Catch::Contains("is nested in"));
  CHECK_THAT(why(space, Claim::cover), Catch::EndsWith("supports, not 18"));
  CHECK_THAT(why(space, Claim::partition_of_unity), Catch::Contains("sum to"));
  CHECK_THAT(why(space, Claim::local_independence), Catch::Contains("have rank 18"));
  CHECK(report.verdicts.at(Claim::independence).witness.functions.size() == 8);
}

TEST_CASE("wrong functions on a volume are named") {
  const volumes::Space space(grid_of("0 1 2"));
  std::vector<volumes::Function> functions = functions_of(space);
  functions[13].weight = 2;
  CHECK(why({space.mesh(), functions}, Claim::basis) ==
        "B[0 1 2; 0 1 2; 0 1 2] has weight 2, but knot insertion gives 1");
  functions[13].spline[Axis::z] = knots("0 1/2 2");
  CHECK_THAT(why({space.mesh(), functions}, Claim::dimension),
             Catch::Contains("is not in the spline space: it needs z = 1/2"));
  functions.erase(functions.begin() + 13);
  CHECK_THAT(why({space.mesh(), functions}, Claim::basis), Catch::EndsWith("but is missing"));
  CHECK(why({space.mesh(), functions}, Claim::dimension) ==
        "the spline space has dimension 27, but the functions span 26");
}

TEST_CASE("a rectangle or a multiplicity that no function has is spurious") {
  const volumes::Mesh grid = grid_of("0 1 2 3");
  const auto inner = rectangle("3/2 3/2 1 2 1 2");
  CHECK(
      check(volumes::Space(grid.with(std::array{inner})), Claim::no_spurious_lines).witness.lines ==
      std::vector{inner});
  CHECK_THAT(why(volumes::Space(grid.with(std::array{rectangle("1 2 1 2 1 1", 2)})),
                 Claim::no_spurious_lines),
             Catch::Contains("has multiplicity 2, but at most 1"));
}

TEST_CASE("the grading of a volume has its bounds") {
  const auto slabs = [](const std::string& z) {
    return volumes::Space(volumes::Mesh::tensor({1, 1, 1}, {knots("0 1"), knots("0 1"), knots(z)}));
  };
  CHECK(check(slabs("0 2 3"), Claim::a1).holds());
  CHECK_THAT(why(slabs("0 2.1 3"), Claim::a1),
             Catch::EndsWith("longest/shortest side = 21/10, above 2"));
  CHECK(check(slabs("0 1 9"), Claim::a2).holds());
  CHECK_THAT(why(slabs("0 1 10"), Claim::a2), Catch::EndsWith("volume ratio 9, above 8"));

  BasicBoxTree<3> tree(volumes::Settings().start, Variant::horizontal, {});
  while (tree.depth() < 5) tree.halve(tree.size() - 1);
  CHECK_THAT(why(volumes::Space(tree.mesh({2, 2, 2})), Claim::nesting),
             Catch::Contains("lies inside a larger box"));
  CHECK(check(slabs("0 1/3 1"), Claim::nesting).outcome == Outcome::does_not_apply);
}

TEST_CASE("a hole in a plane takes its polynomials from the dimension") {
  std::vector<volumes::Rectangle> ring;
  for (const std::string sides : {"1 6 1 3", "1 6 4 6", "1 3 1 6", "4 6 1 6"})
    ring.push_back(rectangle("1/2 1/2 " + sides));
  const Knots seven = knots("0 1 2 3 4 5 6 7");
  const volumes::Mesh mesh =
      volumes::Mesh::tensor({1, 1, 1}, {knots("0 1"), seven, seven}).with(ring);
  CHECK(spline_space_dimension(mesh) == dimension_by_brute_force(mesh));
  CHECK(spline_space_dimension(mesh) == (2 * 64) + 12);
}

TEST_CASE("structured refinement of a volume is an LR mesh without N2S") {
  const volumes::Sequence sequence{{.degree = {2, 2, 1}, .strategy = Strategy::structured},
                                   {{{.points = {point3("0.4 0.4 0.4")}}, 5}}};
  const volumes::Report report = check(refine(sequence).space());
  CHECK(report.verdicts.at(Claim::basis).holds());
  CHECK(report.verdicts.at(Claim::n2s).fails());
}

}  // namespace eglr::test
