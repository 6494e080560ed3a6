#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

const Settings rival{.strategy = Strategy::n2s2};

Marks with_equal_knots(const Space& space) {
  Marks marks;
  for (const Function& function : space.functions()) {
    if (function.spline.x == function.spline.y) marks.functions.push_back(function.spline);
  }
  return marks;
}

}  // namespace

TEST_CASE("N2S2 gives the known answers, by functions and along the diagonal") {
  Control by_functions(rival);
  Control by_boxes(rival);
  for (const std::size_t count : {16U, 36U, 86U, 208U, 450U, 932U, 1894U}) {
    by_functions.step(with_equal_knots(by_functions.space()));
    by_boxes.step({.along = {Shape::diagonal}});
    CHECK(by_functions.function_count() == count);
    CHECK(by_boxes.space() == by_functions.space());
  }
  CHECK(check(by_functions.space(), Claim::n2s).holds());
  CHECK(check(by_functions.space(), Claim::a2).fails());
}

TEST_CASE("N2S2 halves every knot span, and extends lines with their multiplicity") {
  CHECK(halving_lines({knots("0 2 3"), knots("0 0 4")}) ==
        std::vector{Meshline::vertical(1, {0, 4}), Meshline::vertical(dyadic("5/2"), {0, 4}),
                    Meshline::horizontal(2, {0, 3})});
  Space space(Mesh::tensor({1, 1}, {knots("0 4 8 12"), knots("0 4 8 12")}));
  CHECK(extension_lines(space, Axis::x).empty());
  space.add_lines(std::vector{Meshline::vertical(2, {0, 4}, 2), Meshline::horizontal(2, {0, 4})});
  CHECK(check(space, Claim::n2s).fails());
  CHECK(extension_lines(space, Axis::x) == std::vector{Meshline::vertical(2, {0, 8}, 2)});
  CHECK(extension_lines(space, Axis::y) == std::vector{Meshline::horizontal(2, {0, 8})});
}

TEST_CASE("N2S2 extends lines across the largest supports first") {
  Space space(Mesh::tensor({1, 1}, {knots("0 4 8 12 20 28"), knots("0 4 8")}));
  space.add_lines(halving_lines({knots("0 0 4"), knots("0 0 4")}));
  space.add_lines(halving_lines({knots("20 28 28"), knots("0 0 4")}));
  const std::vector first = extension_lines(space, Axis::x);
  CHECK(first == std::vector{Meshline::vertical(24, {0, 8})});
  space.add_lines(first);
  CHECK(extension_lines(space, Axis::x) == std::vector{Meshline::vertical(2, {0, 8})});
}

TEST_CASE("the direction of N2S2 changes with each step that marks something") {
  Control control({.degree = {1, 1}, .domain = {.roots = {3, 3}}, .strategy = Strategy::n2s2});
  control.step({});
  CHECK(control.variant() == Variant::horizontal);
  control.step({.functions = {{knots("0 0 1"), knots("0 0 1")}}});
  CHECK(control.space().mesh().multiplicity(Axis::y, dyadic("1/2"), {0, 2}) == 1);
  CHECK(control.space().mesh().multiplicity(Axis::x, dyadic("1/2"), {0, 2}) == 0);
  CHECK(onward_settings(rival, control).variant == Variant::vertical);
}

TEST_CASE("only a function of the mesh can be marked, and only where functions are refined") {
  const Marks corner{.functions = {{knots("0 0 0 1"), knots("0 0 0 1")}}};
  for (const Strategy strategy : every<Strategy>()) {
    const auto refiner = make_refiner({.strategy = strategy});
    if (!refines_functions(strategy)) {
      CHECK_REFUSED(refiner->step(corner), InputError, "refines boxes, not functions");
      continue;
    }
    refiner->step(corner);
    CHECK_REFUSED(refiner->step(corner), InputError, "the nearest is B[0 0 0 1/2; 0 0 0 1/2]");
    CHECK_REFUSED(refiner->step({.functions = {{}}}), InputError, "degree 2 needs 4");
    CHECK(refiner->box_count() == 4);
  }
  CHECK_REFUSED(ReferenceRefinement(Settings()).step(corner), InputError, "refines boxes");
  CHECK_REFUSED(Control(rival, {.max_level = 0}).step(corner), LimitError, "level");
  CHECK_REFUSED(Control(rival, {.max_boxes = 3}).step(corner), LimitError, "limit of 3");
}

TEST_CASE("a sequence file keeps marked functions, in version 2") {
  const Marks marks{.functions = {{knots("0 0 0 1"), knots("0 0 1 1")}}};
  for (const Sequence& sequence :
       {Sequence{rival}, Sequence{{.strategy = Strategy::structured}, {{marks}}}}) {
    std::ostringstream file;
    write_sequence_json(file, sequence);
    CHECK_THAT(file.str(), Catch::Contains(R"("version": 2)"));
    CHECK(std::get<Sequence>(parse_document(file.str())) == sequence);
  }
  CHECK_REFUSED(parse_document(R"({"steps": [{"functions": [{"x": [0, 0, 1]}]}]})"), InputError,
                "steps[0].functions[0]");
}

TEST_CASE("N2S2 goes on from a saved mesh as if it had not stopped") {
  Shell shell;
  const std::string more = " --strategy n2s2 --at 1/3,1/5 --steps ";
  shell.output("eglr refine --degree 1" + more + "5 -o whole.json");
  shell.output("eglr refine --degree 1" + more + "3 -o part.json -o part.lr");
  shell.write("steps.json", R"({"degree": 1, "strategy": "n2s2",
                                "steps": [{"points": [["1/3", "1/5"]], "repeat": 3}]})");
  CHECK(shell.output("eglr convert steps.json -o -") == shell.read("part.json"));
  CHECK(shell.output("eglr refine part.json" + more + "2 -o -") == shell.read("whole.json"));
  const std::string compared = more + "2 -o - | eglr diff - whole.json";
  CHECK(shell.run("eglr refine part.lr" + compared).status == 0);
  CHECK(shell.run("eglr refine part.lr --variant horizontal" + compared).status == 1);
}

TEST_CASE("the command marks a function by its knots or by its index") {
  Shell shell;
  const std::string refine = "eglr refine --strategy n2s2 --degree 1 --roots 3 -o - --function ";
  const std::string mesh = shell.output(refine + "0,0,1:0,1,2");
  CHECK(shell.output(refine + "'B[0 0 1; 0 1 2]'") == mesh);
  CHECK(shell.output(refine + "1") == mesh);
  CHECK(shell.output(refine + "2") != mesh);
  for (const auto& [command, message] : std::vector<std::pair<std::string, std::string>>{
           {refine + "16", "--function: there is no function 16; the last is 15"},
           {refine + "0,0,1", "--function: expected the knots"},
           {refine + "0,0,1:0,1", "has 2 knots in y"},
           {refine + "0,0,1:0,1,3", "is not a function of the mesh"},
           {refine + "1 --steps 2", "--function: a function is gone once it is refined"},
           {"eglr refine --function 0", "--function: the strategy eg refines boxes"},
           {"eglr refine --degree 1,1,1 --function 0", "the strategy eg refines boxes"},
           {"eglr refine --degree 1,1,1 --strategy n2s2 --at 0,0,0", "structured, not n2s2"}}) {
    const Finished run = shell.run(command);
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Catch::Contains(message));
  }
}

TEST_CASE("a campaign holds N2S2 to its promise, and to more if it is asked") {
  Shell shell;
  const std::string campaign = "eglr campaign --strategy n2s2 --cases 4 --degree 1 --boxes 120 ";
  shell.output(campaign + "--save-passed -o all && grep -q '\"functions\"' all/passed/*");
  CHECK_THAT(shell.read("all/report.json"),
             Catch::Contains(R"("version": 2)") && Catch::Contains("local-independence"));
  shell.output(campaign + "--save-passed --skip curve -o few && ! grep functions few/passed/*");
  CHECK_THAT(shell.run(campaign + "--only a2").out, Catch::Contains("a2 FAILS"));
}

TEST_CASE("a sequence of marked functions shrinks to one that marks a function") {
  Sequence sequence{{.variant = Variant::vertical,
                     .domain = {.side = 2, .roots = {2, 2}},
                     .strategy = Strategy::n2s2}};
  Control control(sequence.settings);
  for (int step = 0; step < 2; ++step) {
    const FunctionTable& table = control.space().table();
    sequence.steps.push_back({{.boxes = {control.space().mesh().boxes().back()},
                               .functions = {table.spline(0), table.spline(1)}}});
    control.step(sequence.steps.back().marks);
  }
  const Sequence least = shrink(sequence, [](const Sequence& simpler) {
    Control replay(simpler.settings);
    apply_steps(simpler.steps, replay);
    return !simpler.steps.empty() && !simpler.steps.back().marks.functions.empty();
  });
  CHECK(least.settings == Settings{.degree = {1, 1}, .strategy = Strategy::n2s2});
  REQUIRE(least.steps.size() == 1);
  CHECK(least.steps[0].marks.functions.size() == 1);
}

}  // namespace eglr::test
