#include <set>
#include <sstream>

#include "eglr/base/shell_word.hpp"
#include "eglr/campaigns.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

std::vector<Box> least_mirror_image(std::vector<Box> boxes) {
  std::vector<Box> least = boxes;
  for (const Axis axis : {Axis::x, Axis::y, Axis::x}) {
    for (Box& box : boxes) box[axis] = {1 - box[axis].high, 1 - box[axis].low};
    std::ranges::sort(boxes);
    least = std::min(least, boxes);
  }
  return least;
}

}  // namespace

TEST_CASE("the search counts what a plain search without symmetries finds") {
  const Settings settings{GENERATE(Degree{1, 1}, Degree{2, 1})};
  std::vector<Refinement> layer{Refinement(settings)};
  std::set<std::vector<Box>> meshes;
  std::set<std::vector<Box>> classes;
  std::vector<std::size_t> expected{1};
  while (expected.size() <= 5) {
    const std::size_t before = classes.size();
    for (const Refinement& parent : std::exchange(layer, {})) {
      for (const Box& mark : parent.space().mesh().boxes()) {
        Refinement child = parent;
        child.step({.boxes = {mark}});
        if (meshes.insert(child.space().mesh().boxes()).second) layer.push_back(child);
        classes.insert(least_mirror_image(child.space().mesh().boxes()));
      }
    }
    expected.push_back(classes.size() - before);
  }
  const Exploration seen =
      explore({settings}, 5, {all_claims.begin(), all_claims.end()}, GENERATE(1U, 3U));
  CHECK(seen.layers == expected);
  CHECK(seen.meshes == classes.size() + 1);
  CHECK(seen.meshes < meshes.size());
  CHECK(seen.failures.empty());
  CHECK_REFUSED(explore({{.domain = {.roots = {2, 1}}}}, 1, {}, 1), InputError, "single root");
}

TEST_CASE("the search command reports its bound") {
  Shell shell;
  CHECK_THAT(shell.output("eglr search --degree 1 --marks 4"),
             Catch::Contains("complete up to 4 marks") && Catch::Contains("every verdict holds"));
  CHECK_THAT(shell.output("eglr search --seconds 0.1 --json"),
             Catch::Contains(R"("layers": [1, 1)"));
}

TEST_CASE("the search finds the last mark of the counterexample") {
  const Shell shell;
  std::ostringstream nine;
  nine << example_sequence("printed-breaks-a2").first(9);
  shell.write("nine.json", nine.str());
  const Finished run = shell.run("eglr search nine.json --marks 1 --only a2,nesting -o found");
  CHECK(run.status == 1);
  CHECK_THAT(run.out, Catch::Contains("a2 FAILS after 1 marks") &&
                          Catch::Contains("nesting FAILS after 0 marks"));
  CHECK(shell.run("eglr check found/printed-a2-*.json --only a2").status == 1);
  CHECK_THAT(shell.run("eglr search nine.json --marks 0 --json").out,
             Catch::Contains(R"({"fails": "nesting", "marks": 0)"));
  CHECK(shell.run("eglr search examples/dependent.json --marks 0").status == 2);
}

TEST_CASE("a search from a saved failure leaves that file as it is") {
  const Shell shell;
  const std::string stem = "printed-a2-horizontal-degree22-shortest";
  shell.output("cp examples/printed-breaks-a2.json " + stem + ".json");
  const Finished run = shell.run("eglr search " + stem + ".json --marks 0 --only a2 -o .");
  CHECK_THAT(run.out, Catch::Contains(stem + "-2.json"));
  CHECK(shell.read(stem + ".json") == shell.read("examples/printed-breaks-a2.json"));
  CHECK(shell.run("eglr check " + stem + "-2.json --only a2").status == 1);
}

TEST_CASE("the search names the file of a start that it cannot use") {
  const Shell shell;
  shell.write("start.json", GENERATE(R"({"domain": {"roots": [2, 1]}, "steps": []})",
                                     R"({"strategy": "hlr", "steps": []})",
                                     R"({"steps": [{"boxes": [[0, 1, 0, 0.5]]}]})"));
  const Finished run = shell.run("eglr search start.json --marks 1 -o found");
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Catch::StartsWith("eglr: start.json: "));
  CHECK(shell.files() == std::vector<std::string>{"start.json"});
}

TEST_CASE("a long sequence shrinks to a few plain marks") {
  const Sequence sequence{{{3, 2}, Variant::vertical, Grader::nested, {{1, -2}, 3, {2, 1}}},
                          {{{.boxes = {box("1 4 -2 1")}}},
                           {{.along = {Shape::circle}}, 2},
                           {{.points = {{{7, 3}, {1, 7}}, {6, 0}}}, 3}}};
  const Sequence shrunk =
      shrink(sequence, [](const Sequence& each) { return refine(each).tree().depth() >= 3; });
  CHECK(shrunk.settings == Settings{{1, 1}});
  REQUIRE(shrunk.steps.size() == 3);
  for (const Step& step : shrunk.steps) {
    REQUIRE(step.marks.points.size() == 1);
    CHECK(step.marks.points[0].x.is_integer());
  }
}

TEST_CASE("a shell word reaches a program as it was") {
  const std::string text = GENERATE("", "a/b-1.json", "it's", "a b", "$HOME;*", "\\\n\"");
  CHECK(Shell().output("printf '<%s>' first " + shell_word(text)) == "<first><" + text + '>');
}

TEST_CASE("a failure is saved only if it fails") {
  const Shell shell;
  CHECK_REFUSED(save_failure(shell.path("f.json"), example_sequence("printed-breaks-a2"), "n2s",
                             Engines::automatic),
                InputError, "does not fail");
  CHECK(replay_command("-f.json", "a2", Engines::reference) ==
        "eglr refine ./-f.json --engine reference --check");
  CHECK_THAT(replay_command("f.json", "engines", Engines::both), Catch::StartsWith("eglr diff <("));
}

}  // namespace eglr::test
