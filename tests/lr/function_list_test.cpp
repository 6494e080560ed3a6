#include <catch2/catch.hpp>
#include <functional>
#include <future>

#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

/// The six functions of bidegree (1, 1) on two boxes side by side.
CompactBasis two_box_table() {
  return {{1, 1}, {knots("0 1/2 1"), knots("0 1")}, {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 1,
                                                     0, 1, 2, 0, 0, 1, 0, 1, 2, 0, 1, 1,
                                                     1, 2, 2, 0, 0, 1, 1, 2, 2, 0, 1, 1}};
}

Mesh two_box_mesh() { return Mesh::tensor({1, 1}, {knots("0 1/2 1"), knots("0 1")}); }

}  // namespace

TEST_CASE("a table reads as the functions that it stands for") {
  const Space derived(two_box_mesh());
  const Space tabled = Space::from_table(two_box_mesh(), two_box_table());
  CHECK(tabled == derived);
  for (const Space* space : {&derived, &tabled}) {
    const FunctionList& list = space->function_list();
    REQUIRE(list.size() == 6);
    CHECK(list[3] == Function{{knots("0 1/2 1"), knots("0 1 1")}, 1});
    CHECK(list.knot(3, Axis::x, 1) == dyadic("1/2"));
    CHECK(list.knot(3, Axis::y, 1) == 1);
    CHECK(list.weight(3) == 1);
    CHECK(list.support(4) == box("1/2 1 0 1"));
  }
  CHECK(tabled.functions() == derived.functions());
}

TEST_CASE("a table differs from other functions") {
  const Space tabled = Space::from_table(two_box_mesh(), two_box_table());
  std::vector<Function> functions = tabled.functions();
  functions.back().weight = 2;
  CHECK(tabled != Space(two_box_mesh(), functions));
  functions.pop_back();
  CHECK(tabled != Space(two_box_mesh(), functions));
}

TEST_CASE("a copy of a tabled space is refined apart from the original") {
  const Space original = Space::from_table(two_box_mesh(), two_box_table());
  Space copy = original;
  CHECK(copy.function_list().table() == original.function_list().table());
  const std::vector<Function>& functions = copy.functions();
  copy.insert_line(Axis::y, dyadic("1/2"), {0, 1});
  CHECK(functions.size() == 9);
  CHECK(copy == Space(copy.mesh()));
  CHECK(original == Space(two_box_mesh()));
  copy = original;
  CHECK(copy.functions() == original.functions());
}

TEST_CASE("threads may ask for the vector of one table at once") {
  FastRefinement engine;
  for (int step = 0; step < 14; ++step) engine.step({.along = {Shape::diagonal}});
  const Space& space = engine.space();
  const auto last = [&] { return &space.functions().at(2779); };
  auto other = std::async(std::launch::async, last);
  const Function* own = last();
  CHECK(other.get() == own);
  CHECK(*own == space.function_list()[2779]);
}

TEST_CASE("a faulty table is refused") {
  using Fault = std::function<void(CompactBasis&)>;
  const std::vector<std::pair<Fault, std::string>> faults{
      {[](CompactBasis& basis) { basis.degree.y = 2; }, "whole rows of bidegree (1, 1)"},
      {[](CompactBasis& basis) { basis.table.pop_back(); }, "whole rows"},
      {[](CompactBasis& basis) { basis.coordinates.x[1] = 0; }, "x coordinates must increase"},
      {[](CompactBasis& basis) { basis.coordinates.y[1] = 2; }, "within [0, 1]"},
      {[](CompactBasis& basis) { basis.table[2] = 0; }, "row 0 of the table is no B-spline in x"},
      {[](CompactBasis& basis) { basis.table[1] = 2; }, "row 0 of the table is no B-spline in x"},
      {[](CompactBasis& basis) { basis.table[11] = 2; }, "row 1 of the table is no B-spline in y"},
      {[](CompactBasis& basis) { basis.table[2] = 2; }, "row 1 of the table is out of order"}};
  for (const auto& [plant, message] : faults) {
    CompactBasis basis = two_box_table();
    plant(basis);
    CHECK_THROWS_WITH(Space::from_table(two_box_mesh(), basis), Catch::Contains(message));
  }
}

TEST_CASE("boxes in ticks count the further coordinates too") {
  const Mesh mesh = two_box_mesh();
  const PerAxis<Ticks> ticks = mesh.ticks({knots("3/4 1/4 1/2"), {}});
  CHECK((mesh.boxes_in(ticks) == std::vector<TickBox>{{{0, 2}, {0, 1}}, {{2, 4}, {0, 1}}}));
  CHECK((ticks_of(box("1/4 1 0 1"), ticks) == TickBox{{1, 4}, {0, 1}}));
  CHECK(!ticks_of(box("0 1 0 1/2"), ticks));
}

}  // namespace eglr::test
