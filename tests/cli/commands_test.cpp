#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;
using nlohmann::json;

TEST_CASE("the README's first command") {
  Shell shell;
  const Finished run =
      shell.run("eglr refine --along diagonal --steps 14 --check -o mesh.svg -o mesh.json");
  CHECK(run.status == 0);
  CHECK_THAT(run.out, Contains("3044 boxes, 2780 functions") && Contains("every verdict holds"));
  CHECK(run.err.empty());
  CHECK(shell.files() == std::vector<std::string>{"mesh.json", "mesh.svg"});

  const json report = json::parse(shell.output("eglr check mesh.json --json"));
  CHECK(report["boxes"] == 3044);
  CHECK(report["functions"] == 2780);
  CHECK(report["dimension"] == 2780);
  CHECK(report["rank"] == 2780);
  CHECK(report["verdicts"].size() == 11);
  for (const json& verdict : report["verdicts"])
    CHECK(verdict == json{{"holds", true}, {"witness", nullptr}});
}

TEST_CASE("a failed claim is exit 1, with its witness") {
  Shell shell;
  const Finished text = shell.run("eglr check examples/dependent.json -o witness.svg");
  CHECK(text.status == 1);
  CHECK_THAT(text.out,
             Contains("- 720 B[2 3 6 8; 1 2 4 6]") && Contains("6 of 11 verdicts failed"));
  CHECK_THAT(shell.read("witness.svg"), Contains("highlight"));

  const json report = json::parse(
      shell.run("eglr check - --json --only independence,nesting < examples/dependent.json").out);
  CHECK(report["verdicts"].size() == 2);
  CHECK(report["verdicts"]["independence"]["holds"] == false);
  CHECK(report["verdicts"]["independence"]["witness"]["coefficients"].size() == 8);
  CHECK(report["verdicts"]["nesting"]["holds"].is_null());
  CHECK(report["dimension"] == 81);
  CHECK(shell.run("eglr check examples/dependent.json --only 'basis, nesting'").status == 0);
}

TEST_CASE("flags override a sequence, and add steps after its own") {
  Shell shell;
  const auto boxes = [&](const std::string& arguments) {
    return json::parse(shell.output("eglr refine --json " + arguments))["boxes"];
  };
  CHECK(boxes("examples/printed-breaks-a2.json") == 217);
  CHECK(boxes("examples/printed-breaks-a2.json --grader nested") == 218);
  CHECK(boxes("examples/x.json --steps 8") == 210);
  CHECK(boxes("examples/x.json --steps 8 --degree 1 --variant vertical") == 160);
  CHECK(boxes("--steps 0 --roots 3,2") == 6);
  CHECK(boxes("--along diagonal --steps 4 --strategy structured") == 160);
  CHECK(boxes("--along segment:-1,-1,1,1 --steps 8") == 210);
  CHECK(boxes("--along circle:.5,.5,5/16 --steps 9") == boxes("--along circle --steps 9"));
  CHECK(boxes("--along polygon:1/4,5/16,3/4,5/16,1/2,13/16 --steps 9") ==
        boxes("--along triangle --steps 9"));
  shell.write("ten.json", R"({"steps": [{"along": "diagonal", "repeat": 10}]})");
  CHECK(boxes("ten.json --along antidiagonal --steps 4") == 2614);
}

TEST_CASE("standard output holds the mesh alone, the same from either engine or a saved mesh") {
  Shell shell;
  const std::string refine = "eglr refine --at 1/3,1 --variant vertical -o - ";
  const std::string whole = shell.output(refine + "--steps 9 --engine reference");
  CHECK(json::parse(whole)["format"] == "eglr-mesh");
  CHECK(shell.output(refine + "--steps 9 --engine fast --check") == whole);
  CHECK(shell.output(refine + "--steps 6 | eglr refine - --at 1/3,1 --steps 3 -o -") == whole);
}

TEST_CASE("refining a saved surface carries its control points along") {
  Shell shell;
  shell.output("eglr refine --at 0,0 --steps 3 -o coarse.lr");
  shell.output(R"(sed -E '/^[0-9]+:/s/\] [^][]+ \(1\)$/] 7 8 (1)/' coarse.lr > flat.lr)");
  CHECK(shell.output(
            "eglr refine flat.lr --at 0,0 --steps 2 -o fine.lr; grep -c '] 7 8 (1)' fine.lr") ==
        "25 boxes, 45 functions, bidegree (2, 2)\n45\n");
}

TEST_CASE("the paper's examples run") {
  Shell shell;
  const std::string name = GENERATE("triangle-circle-square", "bean-horizontal", "bean-vertical");
  CHECK_THAT(shell.output("eglr check examples/" + name + ".json --only n2s,a2"),
             Contains("no failure, but only 2 of the 11 verdicts were checked"));
}

TEST_CASE("eval gives exact values and derivatives") {
  Shell shell;
  shell.output("eglr refine --degree 2,1 --steps 0 -o one.json");
  const json values =
      json::parse(shell.output("eglr eval one.json --at 1/3,1 --derivatives 2 --json"));
  CHECK(values["sum"] == "1");
  REQUIRE(values["functions"].size() == 6);
  // The second function is (1 − x)²·y.
  CHECK(values["functions"][1]["value"] == "4/9");
  std::vector<std::string> derivatives;
  for (const json& derivative : values["functions"][1]["derivatives"])
    derivatives.push_back(derivative["value"]);
  CHECK(derivatives == std::vector<std::string>{"-4/3", "4/9", "2", "-4/3", "0"});
  CHECK_THAT(shell.output("eglr eval examples/dependent.json --at 4.1,3 --derivatives 1"),
             Contains("(41/10, 3), with sum 1") && Contains("dx^0 dy^1 = "));
}

TEST_CASE("bad input is exit 2 with the place and the cause, and writes nothing") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"eglr", "Usage"},
      {"eglr refin", "did you mean \"refine\""},
      {"eglr refine -o out.json", "nothing to refine"},
      {"eglr refine --step 3", "--step"},
      {"eglr refine --at 0,0 --degree 0 -o out.json", "--degree: degree 0 is outside"},
      {"eglr refine --at 0,0 --degree 1,2,3,4", "one or two numbers"},
      {"eglr refine --at -1/2,0 -o out.json", "--at: the point (-1/2, 0) is outside"},
      {"eglr refine --at 1", "--at: expected a point X,Y"},
      {"eglr refine --at 0,0 --steps -1", "--steps: \"-1\" is below the limit of 0"},
      {"eglr refine --at 0,0 --steps 100000 -o out.json", "limit of 4096"},
      {"eglr refine --along diagonal --steps 60 -o out.json", "limit of 20000000 (--max-boxes)"},
      {"eglr refine --along diagonal --steps 8 --max-boxes 209 -o out.json", "limit of 209"},
      {"eglr refine --along circle:1,2", "--along: expected segment:"},
      {"eglr refine --at 0,0 --roots 100000", "--roots: this needs at least"},
      {"eglr refine --at 0,0 --grader printed --engine fast", "the fast engine needs"},
      {"eglr refine --at 0,0 -o out.json -o absent/out.svg", "absent/out.svg: cannot write"},
      {"eglr refine --at 0,0 -o out.json -o out.png", "out.png: unknown extension"},
      {"eglr refine --at 0,0 --json -o -", "both want standard output"},
      {"eglr refine --at 0,0 --json > /dev/full", "cannot write to standard output"},
      {limit_on_files(200) + "eglr refine --along diagonal --steps 14 -o out.json",
       "out.json: cannot write: File too large"},
      {"eglr refine absent.json", "absent.json: cannot read: No such file"},
      {"eglr refine given.json -o out.json", "given.json: steps[1]: [0, 1] x [0, 1] is not a leaf"},
      {"eglr refine given.json -o ./given.json", "would overwrite the input"},
      {"eglr refine examples/dependent.json --at 1,1", "no EG mesh"},
      {"eglr refine examples/dependent.json --at 1,1 --degree 3", "of a saved mesh cannot change"},
      {"eglr refine examples/dependent.json --at 1,1 --engine fast", "this is no EG mesh"},
      {"eglr refine examples/leaf-graded.json --at 1,1 --engine fast", "only the reference engine"},
      {"head -c 300 examples/dependent.json | eglr check -", "standard input: line 7, column"},
      {"eglr check examples/dependent.json --only n2z", "did you mean \"n2s\""},
      {"eglr check examples/dependent.json -o out.json", "expected a picture"},
      {"eglr eval examples/dependent.json --at 11,0", "--at: the point (11, 0) is outside"},
      {"eglr eval examples/dependent.json", "--at is required"},
  }));
  Shell shell;
  shell.write("given.json", R"({"steps": [{"points": [[0, 0]]}, {"boxes": [[0, 1, 0, 1]]}]})");
  const Finished run = shell.run(command);
  INFO(command);
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains(message));
  CHECK(shell.files() == std::vector<std::string>{"given.json"});
}

TEST_CASE("help and version") {
  Shell shell;
  CHECK_THAT(shell.output("eglr --version"), Catch::Matches("eglr \\d+\\.\\d+\\.\\d+\n"));
  const std::string command =
      GENERATE("", "refine", "check", "eval", "convert", "diff", "export", "draw", "campaign",
               "merge", "search", "vectors", "conform", "explore");
  CHECK_THAT(shell.output("eglr " + command + " --help"), Contains("Examples:\n  eglr " + command));
}

TEST_CASE("progress shows on a terminal") {
  Shell shell;
  CHECK_THAT(shell.output("script -qec 'eglr campaign --seconds 0.5 --boxes 50' /dev/null"),
             Contains("kinds of failure\r\x1b[K"));
}

}  // namespace eglr::test
