#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

/// A hat in x with its kink at one tenth, on a mesh that is fine around that.
void write_hat(const Shell& shell, int steps) {
  shell.write(
      "start.json",
      R"({"degree": 1, "domain": {"knots": [["0", "0.1", "0.3"], ["0", "1"]]}, "steps": []})");
  auto mesh = nlohmann::json::parse(shell.output("eglr refine start.json -o -"));
  mesh["control_points"] = nlohmann::json::parse("[[0], [0], [1], [1], [0], [0]]");
  shell.write("coarse.json", mesh.dump());
  shell.output("eglr refine coarse.json --at 0.1,0.5 -o hat.json --steps " + std::to_string(steps));
}

}  // namespace

TEST_CASE("marks from a file are those of the command line") {
  Shell shell;
  shell.write("points.csv", "x;y\n0,1;0,1\n0,9;0,7\n");
  shell.write("corners.csv", "0.1 0.1\n0.6 0.2\n0.2 0.7\n");
  const auto [first, second] = GENERATE(table<std::string, std::string>({
      {"--marks points.csv --steps 6", "--at 0.1,0.1 --at 0.9,0.7 --steps 6"},
      {"--marks - --at 0,1 --steps 6 < points.csv", "--at 0.1,0.1 --at 0.9,0.7 --at 0,1 --steps 6"},
      {"--along polygon:@corners.csv --steps 8",
       "--along polygon:0.1,0.1,0.6,0.2,0.2,0.7 --steps 8"},
      {"--inside polygon:@- --steps 8 < corners.csv",
       "--inside polygon:0.1,0.1,0.6,0.2,0.2,0.7 --steps 8 --engine reference"},
      {"--inside square --steps 7", "--inside rectangle:3/16,13/16,3/16,13/16 --steps 7"},
      {"--inside circle:0,0,2 --steps 6", "--domain 0,1,0,1 --roots 8 --steps 0"},
      {"--marks /dev/null", "--steps 0"},
  }));
  CHECK(shell.output("eglr refine -o - " + first) == shell.output("eglr refine -o - " + second));
}

TEST_CASE("a solver's rounded boxes go on from a saved mesh") {
  Shell shell;
  shell.output("eglr refine --domain 0,1,0,1 --roots 3 --at 0,0 --steps 2 -o mesh.json");
  CHECK(shell.output("echo 0.166667,0.333333,0,0.166667 | eglr refine mesh.json --marks - -o -") ==
        shell.output("eglr refine mesh.json --at 0.2,0.1 -o -"));
}

TEST_CASE("bad marks are refused with their place") {
  Shell shell;
  shell.write("box.csv", "x0,x1,y0,y1\n0,0.5,0,1\n");
  shell.write("marks.json", "[[0, 0]]");
  shell.output("eglr refine --steps 0 -o mesh.json");
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"refine --marks box.csv", "box.csv: line 2: [0, 0.5] x [0, 1] is not a box of the mesh"},
      {"refine --marks box.csv --steps 2", "cannot be marked in several --steps"},
      {"refine --marks absent.csv", "absent.csv: "},
      {"refine - --marks - < mesh.json", "only one file can be standard input"},
      {"refine --marks marks.json -o marks.json", "overwrite the input"},
      {"refine --inside diagonal", "--inside: the diagonal is not closed"},
      {"refine --inside rectangle:2,3,0,1 --along diagonal",
       "--inside: the region misses the domain"},
      {"refine --inside circle:1,2", "--inside: expected rectangle:X0,X1,Y0,Y1"},
      {"refine --inside polygon:@box.csv", "--inside: box.csv: line 2"},
      {"refine --inside circle --steps 30", "past the limit"},
      {"eval mesh.json --points marks.json --at 0,0", "not both"},
      {"eval mesh.json --points marks.json --json", "--points writes CSV"},
  }));
  const Finished finished = shell.run("eglr " + arguments);
  CHECK(finished.status == 2);
  CHECK(finished.out.empty());
  CHECK_THAT(finished.err, Catch::Contains(message));
}

TEST_CASE("eval --points gives the identity where there is no map") {
  Shell shell;
  shell.output("eglr refine --steps 0 -o mesh.json");
  CHECK(shell.output("echo 1/4 1 | eglr eval mesh.json --points -") ==
        "x,y,f1,f2\n0.25,1,0.25,1\n");
  CHECK(shell.output("echo 0.1,0 | eglr eval mesh.json --points - --derivatives 1") ==
        "x,y,f1,f2,f1_x,f2_x,f1_y,f2_y\n0.1,0,0.1,0,1,0,0,1\n");
  const Finished outside = shell.run(R"(printf '0,0\n0,1.5\n' | eglr eval mesh.json --points -)");
  CHECK(outside.out.empty());
  CHECK_THAT(outside.err, Catch::Contains("standard input: line 2: the point (0, 1.5) is outside"));
}

TEST_CASE("eval --points takes the limit from the right on a knot, at any depth") {
  Shell shell;
  write_hat(shell, GENERATE(0, 130));
  shell.write("points.csv", "0,0.5\n0.1,0.5\n0.3,1\n");
  CHECK(shell.output("eglr eval hat.json --points points.csv --derivatives 1") ==
        "x,y,f1,f1_x,f1_y\n0,0.5,0,10,0\n0.1,0.5,1,-5,0\n0.3,1,0,-5,0\n");
}

TEST_CASE("eval gives decimals on request") {
  Shell shell;
  write_hat(shell, 0);
  CHECK_THAT(shell.output("eglr eval hat.json --at 1/30,0 --decimals"),
             Catch::Contains("surface = (0.33333333333333333)"));
  const auto result =
      nlohmann::json::parse(shell.output("eglr eval hat.json --at 0.2,0 --decimals --json"));
  CHECK(result["surface"]["value"][0] == 0.5);
}

}  // namespace eglr::test
