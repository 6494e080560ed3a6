#include <map>

#include "tests/support/catch.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

namespace {

using Catch::Contains;

Witness witness_of(const Space& space, Claim claim) {
  const Verdict verdict = check(space, claim);
  REQUIRE(verdict.fails());
  return verdict.witness;
}

/// A sound space with its functions tampered with.
template <class Change>
Space tampered(const Change& change) {
  const Space sound = along(Shape::diagonal, 4).space();
  std::vector<Function> functions = sound.functions();
  change(functions);
  return {sound.mesh(), functions};
}

Space tensor_with(const Degree& degree, const std::string& x, const std::string& y,
                  const std::vector<Meshline>& lines = {}) {
  return Space(Mesh::tensor(degree, {knots(x), knots(y)}).with(lines));
}

}  // namespace

TEST_CASE("the dependent mesh has the known relation") {
  const Space space = dependent_space();
  CHECK(space == example_mesh("dependent"));
  CHECK(space.mesh().box_count() == 61);
  CHECK(space.functions().size() == 82);

  const Report report = check(space);
  CHECK(report.rank == 81);
  CHECK(report.dimension == dimension_by_brute_force(space.mesh()));
  CHECK(report.failures() == std::vector{Claim::n2s, Claim::cover, Claim::partition_of_unity,
                                         Claim::local_independence, Claim::independence,
                                         Claim::a1});
  const Witness& witness = report.verdicts.at(Claim::independence).witness;
  std::map<std::string, Rational> relation;
  for (std::size_t i = 0; i < witness.functions.size(); ++i) {
    relation[to_string(witness.functions[i])] = witness.coefficients.at(i);
  }
  CHECK(relation == std::map<std::string, Rational>{{"B[2 3 6 8; 1 2 4 6]", -720},
                                                    {"B[5 6 7 8; 2 3 4 6]", 108},
                                                    {"B[2 3 5 6; 2 4 5 6]", 135},
                                                    {"B[3 5 6 7; 3 4 5 6]", 108},
                                                    {"B[3 4 5 6; 2 3 4 5]", 268},
                                                    {"B[4 5 6 7; 2 3 4 5]", 324},
                                                    {"B[2 3 4 6; 1 2 4 5]", 360},
                                                    {"B[3 4 6 8; 1 2 3 4]", 384}});
}

TEST_CASE("the witnesses of Theorem 2.1 bear checking") {
  const Space space = dependent_space();
  const Witness nested = witness_of(space, Claim::n2s);
  CHECK(is_nested_in(nested.functions.at(0), nested.functions.at(1)));

  const Witness overloaded = witness_of(space, Claim::cover);
  CHECK(overloaded.functions.size() == 10);
  CHECK(functions_at(space, centre(overloaded.boxes.at(0))).size() == 10);

  CHECK_THAT(witness_of(space, Claim::partition_of_unity).summary,
             Contains("3073/3072 at (9/4, 5/4)"));

  const Witness local = witness_of(space, Claim::local_independence);
  REQUIRE_FALSE(local.functions.empty());
  Rational sum;
  for (std::size_t i = 0; i < local.functions.size(); ++i) {
    sum += local.coefficients.at(i) *
           evaluate(local.functions[i], space.mesh().domain(), centre(local.boxes.at(0)));
  }
  CHECK(sum == 0);
}

TEST_CASE("a dropped function") {
  const bool is_last = GENERATE(false, true);
  const Space space =
      tampered([&](auto& all) { all.erase(is_last ? all.end() - 1 : all.begin() + 14); });
  const Report report = check(space);
  CHECK(report.failures() ==
        std::vector{Claim::basis, Claim::cover, Claim::partition_of_unity, Claim::dimension});
  CHECK_THAT(witness_of(space, Claim::basis).summary, Contains("is missing"));
  CHECK(report.dimension == 36);
  CHECK(report.rank == 35);
}

TEST_CASE("a wrong weight fails the basis alone") {
  const Space space = tampered([](auto& all) { all[7].weight = {1, 2}; });
  CHECK(check(space).failures() == std::vector{Claim::basis});
  CHECK_THAT(witness_of(space, Claim::basis).summary,
             Contains("weight 1/2, but knot insertion gives 1"));
}

TEST_CASE("a function listed twice") {
  const Space space = tampered([](auto& all) { all.push_back(all.back()); });
  CHECK_THAT(witness_of(space, Claim::basis).summary, Contains("listed twice"));
  CHECK(witness_of(space, Claim::independence).coefficients == std::vector<Rational>{1, -1});
  CHECK(check(space, Claim::dimension).holds());
}

TEST_CASE("a count that is right does not hide a dependence") {
  const Space space = tampered([](auto& all) { all[1] = all[0]; });
  CHECK(witness_of(space, Claim::local_independence).boxes == std::vector{box("0 1/4 0 1/4")});
  CHECK(check(space).rank == 35);
}

TEST_CASE("a knot that is on no line") {
  const Space space = tampered([](auto& all) { all[14].spline.x[1] = dyadic("3/16"); });
  CHECK_THAT(witness_of(space, Claim::basis).summary,
             Contains("does not come from knot insertion"));
  CHECK(check(space, Claim::partition_of_unity).fails());
  CHECK(check(space, Claim::cover).holds());
  CHECK(check(space, Claim::independence).holds());
}

TEST_CASE("the functions of a finer mesh are judged on the parts of each box") {
  const Space space(along(Shape::diagonal, 2).space().mesh(),
                    along(Shape::diagonal, 4).space().functions());
  CHECK(check(space).failures() == std::vector{Claim::basis, Claim::cover, Claim::dimension});
}

TEST_CASE("no functions at all") {
  const Report report = check(tampered([](auto& all) { all.clear(); }));
  CHECK(report.failures() == std::vector{Claim::basis, Claim::no_spurious_lines, Claim::cover,
                                         Claim::partition_of_unity, Claim::dimension});
}

TEST_CASE("a line that traverses no support is spurious") {
  const Axis axis = GENERATE(Axis::x, Axis::y);
  const std::string grid = "0 2 4 6 8 10 12 14 16";
  const Meshline used{axis, 5, {0, 4}};
  const Meshline stub{axis, 5, {8, 10}};
  const Meshline used_later{axis, 5, {12, 16}};
  for (const auto& lines :
       {std::vector{stub}, std::vector{used, stub}, std::vector{stub, used_later}}) {
    CHECK(witness_of(tensor_with({2, 2}, grid, grid, lines), Claim::no_spurious_lines).lines ==
          std::vector{stub});
  }
  CHECK(check(tensor_with({2, 2}, grid, grid, {used}), Claim::no_spurious_lines).holds());
}

TEST_CASE("A1 and A2 hold up to their bounds and no further") {
  CHECK(check(tensor_with({1, 1}, "0 2", "0 1"), Claim::a1).holds());
  CHECK(witness_of(tensor_with({1, 1}, "0 1", "0 1 3073/1024"), Claim::a1).boxes ==
        std::vector{box("0 1 1 3073/1024")});

  CHECK(check(tensor_with({1, 1}, "0 1 5", "0 1"), Claim::a2).holds());
  CHECK(witness_of(tensor_with({1, 1}, "0 1 5121/1024", "0 1"), Claim::a2).boxes ==
        std::vector{box("1 5121/1024 0 1"), box("0 1 0 1")});
  CHECK(witness_of(tensor_with({1, 1}, "0 1", "0 5 6"), Claim::a2).boxes ==
        std::vector{box("0 1 0 5"), box("0 1 5 6")});

  const Space diagonal_pair = tensor_with({1, 1}, "0 1 5", "0 1 5");
  CHECK(check(diagonal_pair, Claim::a2).holds());
  CHECK(uneven_at_a_corner(diagonal_pair.mesh()));
}

TEST_CASE("nesting fails before grading and holds after, and grading again changes nothing") {
  const Degree degree = GENERATE(Degree{1, 3}, Degree{3, 1});
  BoxTree tree({{1, -1}, 3, {2, 3}}, GENERATE(Variant::horizontal, Variant::vertical));
  for (int level = 0; level < 6; ++level)
    tree.halve(marked_leaves(tree, {.points = {{3, 3}}}).front());
  const Witness witness = witness_of(Space(tree.mesh(degree)), Claim::nesting);
  CHECK_FALSE(tree.is_leaf(tree.find(witness.boxes.at(0)).value()));
  CHECK_FALSE(tree.find(witness.boxes.at(1)));

  eg_grader(tree, degree, Grader::nested);
  CHECK(check(Space(tree.mesh(degree)), Claim::nesting).holds());
  const std::size_t size = tree.size();
  eg_grader(tree, degree, Grader::nested);
  CHECK(tree.size() == size);
}

TEST_CASE("nesting reaches exactly p boxes") {
  const Mesh mesh = at({{1, 3}, {1, 3}}, 10, {{2, 2}}).space().mesh();
  const Degree degree = GENERATE(Degree{2, 2}, Degree{3, 2}, Degree{2, 3});
  const Mesh same_boxes = tree_of(mesh, Variant::horizontal).mesh(degree);
  CHECK(check(Space(same_boxes), Claim::nesting).holds() == (degree == Degree{2, 2}));
}

TEST_CASE("nesting does not apply to other meshes") {
  const Space space =
      GENERATE(dependent_space(), tensor_with({2, 2}, "0 1", "0 0.5 0.5 1"),
               tensor_with({1, 1}, "0 3 4", "0 4"), tensor_with({1, 1}, "0 1 2 3 4", "0 4"),
               tensor_with({1, 1}, "0 3", "0 1"));
  CHECK(check(space, Claim::nesting).outcome == Outcome::does_not_apply);
}

TEST_CASE("the dimension where four short lines lean on one another") {
  const std::string grid = "0 1 2 5 6 7";
  const Dyadic right = dyadic(GENERATE("4", "4.25"));
  const Space pinwheel =
      tensor_with({2, 2}, grid, grid,
                  {Meshline::horizontal(3, {1, right}), Meshline::vertical(right, {1, 4}),
                   Meshline::horizontal(4, {3, 6}), Meshline::vertical(3, {3, 6})});
  CHECK(spline_space_dimension(pinwheel.mesh()) == 49);
  CHECK(dimension_by_brute_force(pinwheel.mesh()) == 49);

  // These are the knot grid of one more B-spline, which knot insertion never reaches.
  const Space noughts_and_crosses =
      tensor_with({2, 2}, grid, grid,
                  {Meshline::horizontal(3, {2, 5}), Meshline::vertical(right, {2, 5}),
                   Meshline::horizontal(4, {2, 5}), Meshline::vertical(3, {2, 5})});
  CHECK(dimension_by_brute_force(noughts_and_crosses.mesh()) == 50);
  CHECK(witness_of(noughts_and_crosses, Claim::dimension).summary ==
        "the spline space has dimension 50, but the functions span 49");
}

}  // namespace eglr::test
