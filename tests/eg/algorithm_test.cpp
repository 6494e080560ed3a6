#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

void halve(BoxTree& tree, const std::vector<std::string>& boxes) {
  for (const std::string& text : boxes) tree.halve(tree.find(box(text)).value());
}

bool is_leaf(const BoxTree& tree, const std::string& text) {
  const auto id = tree.find(box(text));
  return id && tree.is_leaf(*id);
}

class Recorder final : public Observer {
 public:
  void on_supports(const BoxTree&, std::span<const BoxId>,
                   std::span<const BSpline> splines) override {
    supports.push_back(splines.size());
  }
  void on_shadow(const BoxTree&, BoxId, std::span<const BoxId> shadow) override {
    last_shadow.assign(shadow.begin(), shadow.end());
  }
  void on_refined(const BoxTree&, BoxId) override { ++refined; }
  void on_graded(const BoxTree& tree, BoxId halved) override {
    CHECK(std::ranges::count(last_shadow, halved) == 1);
    graded.push_back(tree.box(halved));
  }
  void on_iteration(const BoxTree&, const Space&) override { ++iterations; }

  std::vector<std::size_t> supports;
  std::vector<BoxId> last_shadow;
  std::size_t refined = 0;
  std::vector<Box> graded;
  std::size_t iterations = 0;
};

}  // namespace

TEST_CASE("the shadows in the figure of Remark 3.2") {
  const std::vector small{box("4 4.5 0 0.5"), box("4 4.5 0.5 1")};
  const Dyadic half = dyadic("0.5");
  const Mesh a = Mesh::tensor({2, 2}, {knots("0 2 4 4.5"), knots("0 1")})
                     .with(std::vector{Meshline::horizontal(half, {4, dyadic("4.5")})});
  CHECK(shadow(a, small, Axis::x) == a.boxes());
  CHECK(shadow(a, small, Axis::y) == small);

  const Mesh b =
      a.with(std::vector{Meshline::horizontal(half, {2, 4}), Meshline::vertical(3, {0, 1})});
  std::vector<Box> right_of_two = b.boxes();
  std::erase(right_of_two, box("0 2 0 1"));
  CHECK(shadow(b, small, Axis::x) == right_of_two);
  CHECK_REFUSED(shadow(b, std::vector{box("2 4 0 1")}, Axis::x), InputError,
                "not a box of the mesh");
}

TEST_CASE("Remark 3.2: halving the closest box first spares the far one") {
  BoxTree tree({.side = 2, .roots = {3, 1}});
  halve(tree, {"0 2 0 2", "2 4 0 2", "4 6 0 2", "4 6 0 1", "4 5 0 1", "4 5 0 0.5", "4 5 0.5 1"});
  Recorder recorder;
  eg_grader(tree, {2, 2}, GENERATE(Grader::nested, Grader::printed), recorder);
  CHECK(recorder.graded.at(0) == box("2 4 0 1"));
  CHECK(is_leaf(tree, "2 3 0 0.5"));
  CHECK(is_leaf(tree, "3 4 0.5 1"));
  CHECK(is_leaf(tree, "0 2 0 1"));
}

TEST_CASE("a multiple line shortens a shadow") {
  const Mesh mesh = Mesh::tensor({2, 1}, {knots("0 1 2 2 3 4 5 6 7"), knots("0 1")});
  CHECK(shadow(mesh, std::vector{box("3 4 0 1")}, Axis::x) ==
        std::vector{box("2 3 0 1"), box("3 4 0 1"), box("4 5 0 1"), box("5 6 0 1")});
}

TEST_CASE("an observer sees every halving") {
  Refinement refinement = at({0, 0}, 9);
  const std::size_t before = refinement.box_count();
  Recorder recorder;
  refinement.step({.points = {{{1, 8}, {1, 16}}}}, recorder);
  CHECK(recorder.supports == std::vector<std::size_t>(recorder.iterations, 9));
  CHECK(recorder.refined > 0);
  CHECK_FALSE(recorder.graded.empty());
  CHECK(before + recorder.refined + recorder.graded.size() == refinement.box_count());
}

TEST_CASE("the tree finds only its own boxes") {
  BoxTree tree({.roots = {2, 2}}, Variant::vertical);
  halve(tree, {"1 2 1 2"});
  CHECK(is_leaf(tree, "1.5 2 1 2"));
  const std::string stranger = GENERATE("1 2 1 1.5", "0 2 0 2", "2 3 0 1", "2 2 0 1", "1 1 1 2");
  CHECK_FALSE(tree.find(box(stranger)));
  CHECK_REFUSED(halve(tree, {"1 2 1 2"}), InputError, "halved already");
  CHECK_REFUSED(BoxTree({.side = 0}), InputError, "must be positive");
  CHECK_REFUSED(BoxTree({.roots = {1, 0}}), InputError, "at least 1 x 1");
}

TEST_CASE("a limit leaves a sound mesh") {
  const Limits limits = GENERATE(Limits{.max_boxes = 100}, Limits{.max_level = 6});
  ReferenceRefinement refinement({}, limits);
  CHECK_REFUSED(apply_steps({{{.along = {Shape::diagonal}}, 8}}, refinement), LimitError,
                "steps[0]: ");
  CHECK(refinement.tree().mesh({2, 2}) == refinement.space().mesh());
  CHECK(refinement.space() == along(Shape::diagonal, 6).space());
}

TEST_CASE("a hopeless request is refused before any work") {
  const Curve curve =
      GENERATE(Curve(Shape::diagonal), Curve(Shape::bean), Curve(Circle{{0, 0}, {1, 2}}));
  CHECK_REFUSED(refine({{}, {{{.along = {curve}}, 60}}}), LimitError, "limit of 20000000");
  CHECK_REFUSED(refine({{}, {{{.along = {curve}}, 600}}}), LimitError, "at least 2^");
  CHECK_REFUSED(at({0, 0}, 5000), LimitError, "limit of 4096");
  CHECK_REFUSED(at({0, 0}, -1), InputError, "cannot repeat");

  // The forecast is a lower bound, so a request that just fits is granted.
  const Sequence fitting{{{1, 1}}, {{{.along = {curve}}, 7}}};
  CHECK_NOTHROW(require_feasible(fitting, {.max_boxes = refine(fitting).box_count()}));
}

TEST_CASE("Algorithm 1 reports a state that the paper does not provide for") {
  BoxTree tree;
  const auto no_grader = [](BoxTree&) {};
  SECTION("cells that are no boxes of the tree") {
    Space space(Mesh::tensor({1, 1}, {knots("0 3/4 1"), knots("0 1")}));
    CHECK_REFUSED(eg_strategy(tree, space, {0}, no_grader), AlgorithmError, "no box of the tree");
  }
  SECTION("cells that are all halved") {
    Space space(tree.mesh({1, 1}));
    tree.halve(0);
    CHECK_REFUSED(eg_strategy(tree, space, {1}, no_grader), AlgorithmError, "never end");
  }
}

TEST_CASE("a saved mesh refines on as if it had never been saved") {
  const Variant variant = GENERATE(Variant::horizontal, Variant::vertical);
  const Domain domain = GENERATE(Domain{}, Domain{{-1, 2}, 3, {2, 2}}, Domain{.roots = {3, 2}});
  const Settings settings{{2, 1}, variant, Grader::nested, domain};
  const Mesh saved = along(Shape::antidiagonal, 5, settings).space().mesh();
  REQUIRE(variant_of(saved) == variant);
  Refinement resumed(saved, {.variant = variant}, {}, Engine::reference);
  resumed.step({.along = {Shape::antidiagonal}});
  CHECK(resumed.space() == along(Shape::antidiagonal, 6, settings).space());
}

TEST_CASE("only EG meshes refine on") {
  CHECK_REFUSED(Refinement(dependent_space().mesh(), {}), InputError, "neither a box nor halved");
  const Meshline doubled = Meshline::horizontal(dyadic("1/2"), {0, dyadic("1/2")}, 2);
  const Mesh quarters = along(Shape::diagonal, 2).space().mesh();
  CHECK_REFUSED(tree_of(quarters.with({&doubled, 1}), Variant::horizontal), InputError,
                "multiple inner line");
}

}  // namespace eglr::test
