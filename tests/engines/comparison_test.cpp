#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("each span strategy draws its own cross") {
  const Space space(
      Mesh::tensor({2, 2}, {knots("0 2 4 6 8 10 12 14"), knots("0 2 4 6 8 10 12 14")}));
  const std::vector marked{box("6 8 6 8")};
  CHECK(full_span_lines(space, marked) ==
        std::vector{Meshline::vertical(7, {2, 12}), Meshline::horizontal(7, {2, 12})});
  CHECK(minimum_span_lines(space, marked) ==
        std::vector{Meshline::vertical(7, {4, 10}), Meshline::horizontal(7, {4, 10})});
  CHECK(structured_lines(space, marked) ==
        structured_lines({knots("4 6 8 10"), knots("4 6 8 10")}));
  CHECK(structured_lines({knots("0 2 3"), knots("0 0 4")}) ==
        std::vector{Meshline::vertical(1, {0, 4}), Meshline::horizontal(2, {0, 3})});
  CHECK_REFUSED(full_span_lines(space, std::vector{box("20 21 0 1")}), InputError, "no function");
}

TEST_CASE("HLR, given the regions of an EG mesh, gives that mesh") {
  const Refinement eg = along(Shape::circle, 9);
  std::vector<std::vector<Box>> regions(9);
  for (BoxId id = 0; id < eg.tree().size(); ++id) {
    if (eg.tree().is_leaf(id)) continue;
    regions.at(static_cast<std::size_t>(eg.tree().level(id))).push_back(eg.tree().box(id));
  }
  Space space = Refinement().space();
  space.add_lines(hlr_lines(space.mesh().boxes(), regions, Axis::y));
  CHECK(space == eg.space());
}

TEST_CASE("every control breaks N2S, which EG keeps on the same marks") {
  const std::vector<Step> steps{{{.points = {{{1, 3}, {1, 3}}}}, 10},
                                {{.along = {Shape::circle}}, 2}};
  Control control({.strategy = GENERATE(Strategy::structured, Strategy::full_span,
                                        Strategy::minimum_span, Strategy::hlr)});
  apply_steps(steps, control);
  CHECK(check(control.space(), Claim::basis).holds());
  CHECK(check(control.space(), Claim::n2s).fails());
  CHECK(check(refine({{}, steps}).space(), Claim::n2s).holds());
}

TEST_CASE("controls refuse what EG refuses") {
  Control control({.strategy = Strategy::full_span}, {.max_boxes = 10});
  CHECK_REFUSED(control.step({.boxes = {box("0 1 0 1/2")}}), InputError, "not a box of the mesh");
  CHECK_REFUSED(apply_steps({{{.along = {Shape::diagonal}}, 2}}, control), LimitError,
                "limit of 10");
  CHECK(control.box_count() == 4);
  CHECK_REFUSED(Control(Settings()), InputError, "not a control");
  CHECK_REFUSED(ReferenceRefinement({.strategy = Strategy::hlr}), InputError, "strategy hlr");
}

}  // namespace eglr::test
