#include <nlohmann/json.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test::interchange {

using Catch::Contains;

TEST_CASE("every command takes every format") {
  Shell shell;
  shell.output("eglr refine --along diagonal --steps 6 -o m.json -o m.lr -o m.g2");
  const std::string file = GENERATE("m.lr", "m.g2");
  CHECK(shell.output("eglr check " + file) == shell.output("eglr check m.json"));
  CHECK_THAT(shell.output("eglr diff m.json - < " + file), Catch::StartsWith("equal: "));
  CHECK(shell.output("eglr convert " + file + " -o -") == shell.read("m.json"));
  CHECK(shell.output("eglr convert " + file + " --format g2 -o -") == shell.read("m.g2"));
  CHECK_THAT(
      shell.output("eglr eval " + file + " --at 1/3,0.1 --derivatives 1"),
      Catch::EndsWith("surface = (1/3, 1/10)\n    dx^1 dy^0 = (1, 0)\n    dx^0 dy^1 = (0, 1)\n"));
}

TEST_CASE("check fails a file with a wrong weight or element list") {
  Shell shell;
  shell.write("good.lr", two_boxes_lr);
  CHECK(shell.run("eglr check good.lr --only basis").status == 0);
  const auto [old, with, place] = GENERATE(table<std::string, std::string, std::string>(
      {{"5 (1)", "5 (0.5)", "bad.lr: line 9: the weight"},
       {"1, 2, 5}", "1, 2}", "bad.lr: line 19: the element"}}));
  shell.write("bad.lr", replaced(two_boxes_lr, old, with));
  const Finished finished = shell.run("eglr check bad.lr --only basis");
  CHECK(finished.status == 1);
  CHECK_THAT(finished.err, Contains(place));
}

TEST_CASE("writing a mesh too deep for the peers warns, and loses nothing") {
  Shell shell;
  const Finished finished =
      shell.run("eglr refine --degree 1 --at 1/3,1/3 --steps 112 -o a.lr -o b.g2");
  CHECK(finished.status == 0);
  CHECK_THAT(finished.err, Contains("a.lr: a double cannot hold") && Contains("b.g2: two knots"));
  CHECK(shell.run("eglr diff a.lr b.g2").status == 0);
}

TEST_CASE("diff names the first differences and draws them") {
  Shell shell;
  shell.output("eglr refine --steps 0 -o a.lr && eglr refine --at 0,0 -o 'b<&.g2'");
  const Finished finished = shell.run("eglr diff a.lr b* --first 1 -o d.svg");
  CHECK(finished.status == 1);
  CHECK_THAT(finished.out, Contains("only in a.lr: box [0, 1] x [0, 1]\n") &&
                               Contains("only in b<&.g2: box [0, 1] x [0, 1/2] (and 1 more)\n") &&
                               Contains("line y = 1/2, x in [0, 1], multiplicity 1\n"));
  CHECK_THAT(shell.read("d.svg"), Contains("stroke-dasharray") && Contains("b&#60;&#38;.g2"));

  const auto json = nlohmann::json::parse(shell.run("eglr diff a.lr b* --first 1 --json").out);
  CHECK(json["equal"] == false);
  CHECK(json["boxes"]["second"]["count"] == 2);
  CHECK(json["boxes"]["second"]["shown"].size() == 1);
  CHECK(nlohmann::json::parse(shell.output("eglr diff a.lr a.lr --json"))["equal"] == true);
}

TEST_CASE("check --only computes no dimension unasked at a high degree") {
  Shell shell;
  shell.output("eglr refine --degree 9,1 --at 0,0 -o high.json");
  shell.output("eglr refine --degree 8,1 --at 0,0 -o low.json");
  CHECK_THAT(shell.output("eglr check high.json --only a1 --json"), !Contains("rank"));
  CHECK_THAT(shell.output("eglr check low.json --only a1 --json"), Contains("rank"));
}

TEST_CASE("bad usage is refused and leaves no file") {
  Shell shell;
  shell.write("m.lr", two_boxes_lr);
  shell.write("cut.g2", two_boxes_g2.substr(0, 190));
  const std::vector<std::string> before = shell.files();
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"convert m.lr", "give -o"},
      {"convert m.lr -o m.lr", "overwrite the input"},
      {"convert m.lr -o a.g2 -o a.stl", "a.stl"},
      {"convert m.lr -o a.g2 --format lr", "--format is for -o -"},
      {"convert cut.g2 -o a.lr", "cut.g2: line"},
      {"convert m.lr --onto examples/dependent.json -o a.lr",
       "dependent.json: the coarse mesh has bidegree"},
      {"refine - --at 0,0 -o m.lr < m.lr", "overwrite the input"},
      {"check m.lr -o a.png", "a.png: expected a picture: .svg, .tikz or .tex"},
      {"draw m.lr -o - --format png", "--format: expected a picture"},
      {"diff - -", "only one file"},
      {"diff m.lr m.lr -o a.json", "expected a picture"},
      {"draw m.lr --function 6 -o a.svg", "--function: there is no function 6"},
      {"draw m.lr --at 9,9 -o a.svg", "outside the domain"},
      {"draw m.lr --at 1,1 --function 0 -o a.svg", "only one of"},
      {"draw m.lr --step 1 -o a.svg", "needs a sequence"},
      {"draw examples/x.json --step 99 -o a.svg", "there is no step 99"},
      {"draw examples/x.json --step 1 --iteration 2 -o a.svg", "there is no iteration 2"},
      {"draw examples/x.json --step 1 -o -", "needs a file name"},
  }));
  const Finished finished = shell.run("eglr " + command);
  CHECK(finished.status == 2);
  CHECK(finished.out.empty());
  CHECK_THAT(finished.err, Contains(message));
  CHECK(shell.files() == before);
}

}  // namespace eglr::test::interchange
