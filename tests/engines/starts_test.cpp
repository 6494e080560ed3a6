#include <set>
#include <sstream>

#include "eglr/formats/mesh_json.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

Domain on(const std::string& x, const std::string& y) {
  return Domain::of_knots({knots(x), knots(y)});
}

Point point(const std::string& text) { return {knots(text).at(0), knots(text).at(1)}; }

std::string file_of(const Space& space) {
  std::ostringstream out;
  write_mesh_json(out, space);
  return out.str();
}

/// Slender roots of unequal sizes, with a double line.
Settings uneven() { return {.domain = on("0 1/3 1/3 2/3 2", "0 0.1")}; }

}  // namespace

TEST_CASE("both engines give the known answers on other starts") {
  using Counts = std::array<std::size_t, 6>;
  const auto [degree, x, y, mark, expected] =
      GENERATE(table<Degree, std::string, std::string, std::string, Counts>({
          {{2, 2}, "0 1/3 2/3 1", "0 1/3 2/3 1", "1/2 1/2", {89, 113, 256, 244, 520, 448}},
          {{2, 2}, "0 1/3 1/3 2/3 1", "0 1/10", "3/10 1/30", {34, 66, 156, 185, 396, 377}},
          {{3, 2}, "0 1 1 1 2 5", "0 1/2 1/2 1/2 2", "1 1/2", {42, 105, 151, 229, 361, 430}},
      }));
  Refinement mesh({.degree = degree, .domain = on(x, y)}, {},
                  GENERATE(Engine::reference, Engine::fast));
  std::vector<std::size_t> counts;
  for (int step = 1; step <= 14; ++step) {
    mesh.step({.points = {point(mark)}});
    if (step == 4 || step == 8 || step == 14)
      counts.insert(counts.end(), {mesh.box_count(), mesh.function_count()});
  }
  CHECK(std::ranges::equal(counts, expected));
  const Report report = check(mesh.space());
  CHECK(report.all_hold());
  CHECK(report.verdicts.at(Claim::nesting).holds());
}

TEST_CASE("knots of equal squares are the paper's domain, and record no start") {
  const Domain thirds = on("0 0 0 1/3 2/3 1 1 1", "0 1/3");
  CHECK(thirds == Domain{{0, 0}, Coordinate::of("1/3"), {3, 1}});
  CHECK(thirds == Domain::divided(box("0 1 0 1/3"), {3, 1}));
  const Space space = at({0, 0}, 5, {.domain = thirds}).space();
  CHECK_FALSE(space.mesh().start());
  CHECK(check(space).all_hold());
  CHECK(check(space).measures.empty());
  CHECK(Domain::divided(box("0 1 0 1"), {3, 1}) == on("0 1/3 2/3 1", "0 1"));
}

TEST_CASE("the grading is judged against the start's own ratios") {
  const Space space = at(point("2/3 0"), 6, uneven()).space();
  const Report report = check(space);
  CHECK(report.all_hold());
  // The longest root is 40/3 times as wide as high, and 4 times its neighbour.
  CHECK(report.measures.at(Claim::a1) == Measure{Rational(6409, 240), Rational(6409, 240)});
  CHECK(report.measures.at(Claim::a2).bound == 16);
  CHECK_THAT(report_text(report), Catch::Contains("; the start allows 6409/240)"));
  CHECK_THAT(json_members(report), Catch::Contains(R"("bound": "16")"));

  const Space bare(Mesh(space.mesh().degree(), space.mesh().lines()));
  CHECK(bare == space);
  CHECK(check(bare, Claim::a1).fails());
}

TEST_CASE("the verdicts still reject on a start") {
  const Settings settings = uneven();
  BoxTree tree(settings.domain);
  for (BoxId box = 2; tree.depth() < 7; box = tree.size() - 2) tree.halve(box);
  const Space lopsided(tree.mesh(settings.degree));
  CHECK_THAT(check(lopsided, Claim::nesting).witness.summary, Catch::Contains("is halved, but"));

  Space sliced = Refinement(settings).space();
  sliced.insert_line(Axis::y, Coordinate::of("0.025"), {0, 2});
  CHECK_THAT(check(sliced, Claim::a1).witness.summary, Catch::EndsWith("above 6409/240"));
  CHECK(check(sliced, Claim::nesting).outcome == Outcome::does_not_apply);
  sliced.insert_line(Axis::x, Coordinate::of("1.99"), {0, Coordinate::of("0.1")});
  CHECK_THAT(check(sliced, Claim::a2).witness.summary, Catch::EndsWith("ratio 397/3, above 16"));

  Space doubled = Refinement(settings).space();
  doubled.raise_multiplicity(Axis::x, Coordinate::of("2/3"), {0, Coordinate::of("0.1")});
  CHECK_THAT(check(doubled, Claim::nesting).witness.summary, Catch::Contains("its start lacks"));
}

TEST_CASE("no grading reaches across a line of full multiplicity") {
  const Space space = at({1, 0}, 12, {.domain = on("0 1 1 2", "0 1")}).space();
  CHECK(check(space).all_hold());
  CHECK(std::ranges::count(space.mesh().boxes(), box("0 1 0 1")) == 0);
  const Space linear =
      at({1, 0}, 12, {.degree = {1, 1}, .domain = on("0 1 1 2", "0 1 1 2")}).space();
  CHECK(std::ranges::count(linear.mesh().boxes(), box("0 1 0 1")) == 1);
  CHECK(check(linear).all_hold());
}

TEST_CASE("a file is of version 2 just if version 1 cannot say it, and reads back") {
  const auto [settings, version] =
      GENERATE(table<Settings, int>({{Settings(), 1},
                                     {Settings{.domain = {.side = dyadic("3/8")}}, 1},
                                     {Settings{.domain = {.side = Coordinate::of("0.1")}}, 2},
                                     {Settings{.degree = {9, 1}}, 2},
                                     {Settings{.domain = on("0 2", "0 1 3")}, 2},
                                     {uneven(), 2}}));
  const Sequence sequence{settings, {{{.points = {{0, 0}}}, 3}}};
  std::ostringstream out;
  write_sequence_json(out, sequence);
  const std::string stamp = R"("version": )" + std::to_string(version);
  CHECK_THAT(out.str(), Catch::Contains(stamp));
  CHECK(std::get<Sequence>(parse_document(out.str())) == sequence);

  const Space space = refine(sequence).space();
  CHECK_THAT(file_of(space), Catch::Contains(stamp));
  CHECK(file_of(std::get<Space>(parse_document(file_of(space)))) == file_of(space));
}

TEST_CASE("a tensor mesh is its own start, and a start that was not recorded is found") {
  const Mesh tensor = Mesh::tensor({2, 2}, uneven().domain.knots);
  CHECK(roots_of(tensor) == uneven().domain);
  CHECK_FALSE(infer_start(tensor));
  CHECK_FALSE(infer_start(at({0, 0}, 7).space().mesh()));
  CHECK_FALSE(infer_start(dependent_space().mesh()));

  Settings settings = uneven();
  settings.variant = GENERATE(Variant::horizontal, Variant::vertical);
  const Refinement whole = at(point("0.3 0.01"), 7, settings);
  const Mesh bare({2, 2}, whole.space().mesh().lines());
  REQUIRE(infer_start(bare));
  const auto resumed = resume_refiner(bare, settings_of(bare));
  CHECK(resumed->space() == whole.space());
  resumed->step({.along = {Shape::diagonal}});
  CHECK(check(resumed->space()).all_hold());
  CHECK(check(resumed->space(), Claim::nesting).holds());
}

TEST_CASE("the controls go on from a mesh that EG cannot, and EG says so") {
  const Mesh mesh = dependent_space().mesh();
  CHECK_REFUSED(resume_refiner(mesh, {}), InputError, "neither a box nor halved");
  CHECK_REFUSED(resume_refiner(mesh, {}), InputError, "choose another strategy");
  const Strategy strategy =
      GENERATE(Strategy::structured, Strategy::full_span, Strategy::minimum_span, Strategy::hlr);
  const auto control = resume_refiner(mesh, {.strategy = strategy});
  control->step({.points = {{9, 1}}});
  CHECK(control->box_count() > mesh.box_count());
  CHECK(control->space().mesh().with(mesh.lines()) == control->space().mesh());
  CHECK(check(control->space(), Claim::basis).holds());
}

TEST_CASE("a control that was saved goes on as if it had not been") {
  const Settings settings{.strategy = GENERATE(Strategy::structured, Strategy::hlr)};
  Control whole(settings);
  for (int step = 0; step < 4; ++step) whole.step({.along = {Shape::diagonal}});
  Control resumed(whole.space().mesh(), settings);
  for (Control* control : {&whole, &resumed}) control->step({.along = {Shape::diagonal}});
  CHECK(resumed.space() == whole.space());
}

TEST_CASE("the tree of a refinement follows its steps, and has the boxes of the reference engine") {
  Refinement lazy(uneven(), {.max_boxes = 400});
  ReferenceRefinement eager(uneven(), {.max_boxes = 400});
  for (Refiner* refiner : std::array<Refiner*, 2>{&lazy, &eager}) {
    for (int step = 0; step < 5; ++step) refiner->step({.points = {{1, 0}}});
    CHECK_THROWS_AS(refiner->step({.points = {{9, 0}}}), InputError);
  }
  const BoxTree& tree = lazy.tree();
  for (Refiner* refiner : std::array<Refiner*, 2>{&lazy, &eager})
    refiner->step({.points = {{0, 0}}});
  REQUIRE(tree.size() == eager.tree().size());
  std::set<Box> boxes;
  for (BoxId id = 0; id < tree.size(); ++id) boxes.insert(tree.box(id));
  for (BoxId id = 0; id < tree.size(); ++id) CHECK(boxes.contains(eager.tree().box(id)));
  CHECK(lazy.space() == eager.space());
  CHECK(lazy.box_at({1, 0}) == eager.box_at({1, 0}));
}

TEST_CASE("the command starts anywhere, and a saved mesh goes on as it was made") {
  Shell shell;
  CHECK_THAT(
      shell.output("eglr refine --domain 0,1,0,1 --roots 3 --at 1/2,1/2 --steps 8 --check"),
      Catch::StartsWith("256 boxes, 244 functions") && Catch::EndsWith("every verdict holds\n"));
  const std::string options = GENERATE("--variant vertical", "--grader printed",
                                       "--domain 0,1,0,0.1 --roots 3,1 --variant vertical");
  shell.output("eglr refine " + options + " --at 0,0 --steps 2 -o saved.json");
  CHECK(shell.output("eglr refine saved.json --at 0,0 -o -") ==
        shell.output("eglr refine " + options + " --at 0,0 --steps 3 -o -"));
  CHECK_THAT(shell.run("eglr refine saved.json --at 0,0 --domain 0,2,0,2").err,
             Catch::Contains("cannot change a saved mesh"));
  CHECK_THAT(shell.run("eglr refine --at 0,0 --domain 0,0,1,1").err,
             Catch::Contains("--domain: expected X0,X1,Y0,Y1"));
}

TEST_CASE("a step that marks nothing may be repeated any number of times") {
  CHECK(refine({{}, {{{}, 2'000'000'000}}}).box_count() == 1);
}

}  // namespace eglr::test
