#include <catch2/catch.hpp>

#include "tests/support/lockstep.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

bool is_fast(const std::unique_ptr<Refiner>& refiner) {
  return dynamic_cast<const FastRefinement*>(refiner.get()) != nullptr;
}

/// Halved boxes, of which one is halved too close to a larger one.
Mesh mesh_that_is_not_nested() {
  BoxTree tree;
  for (int level = 0; level < 4; ++level) tree.halve(tree.size() - 1);
  return tree.mesh({2, 2});
}

}  // namespace

TEST_CASE("a saved nested mesh goes on in the fast engine as if it had never been saved") {
  const Settings settings{.degree = {3, 2},
                          .variant = GENERATE(Variant::horizontal, Variant::vertical),
                          .domain = {{dyadic("-3/4"), 5}, dyadic("3/8"), {3, 2}}};
  Refinement whole = along(Shape::diagonal, 5, settings);
  const auto resumed = resume_refiner(whole.space().mesh(), {.variant = settings.variant});
  CHECK(is_fast(resumed));
  CHECK(resumed->space() == whole.space());
  whole.step({.along = {Shape::circle}});
  resumed->step({.along = {Shape::circle}});
  CHECK(resumed->space() == whole.space());
}

TEST_CASE("the reference engine takes the saved meshes that the fast one cannot") {
  const Mesh nested = along(Shape::diagonal, 5).space().mesh();
  CHECK(!is_fast(resume_refiner(nested, {}, {}, Engine::reference)));
  CHECK(!is_fast(resume_refiner(nested, {.grader = Grader::printed})));

  const Mesh mesh = mesh_that_is_not_nested();
  REQUIRE(check(Space(mesh), Claim::nesting).fails());
  CHECK(!is_fast(resume_refiner(mesh, {})));
  CHECK(resume_refiner(mesh, {})->space().mesh() == mesh);
  CHECK_THROWS_WITH(resume_refiner(mesh, {}, {}, Engine::fast), Catch::Contains("not nested"));
}

TEST_CASE("a saved mesh that neither engine takes is refused with the cause") {
  const Mesh mesh = along(Shape::diagonal, 5).space().mesh();
  CHECK_THROWS_WITH(resume_refiner(mesh, {.variant = Variant::vertical}),
                    Catch::Contains("no EG mesh of the vertical variant"));
  CHECK_THROWS_AS(resume_refiner(mesh, {}, {.max_boxes = 10}), LimitError);
  const Meshline doubled = Meshline::vertical(dyadic("1/2"), {0, dyadic("1/2")}, 2);
  CHECK_THROWS_WITH(resume_refiner(mesh.with({&doubled, 1}), {}),
                    Catch::Contains("multiple inner line"));
}

}  // namespace eglr::test
