#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

const std::string make_two_meshes =
    "eglr refine --degree 1 --steps 0 -o coarse.json && eglr refine --degree 1 --at 0,0 -o "
    "fine.json";

}  // namespace

TEST_CASE("export writes the operators as JSON") {
  using nlohmann::json;
  Shell shell;
  shell.output(make_two_meshes);
  const json all = json::parse(shell.output("eglr export fine.json --from coarse.json"));
  CHECK(all["functions"][1] == json::parse(R"({"x": ["0", "0", "1"], "y": ["0", "1/2", "1"],
      "weight": "1", "greville": ["0", "1/2"], "integral": "1/4"})"));
  CHECK(all["elements"][1] ==
        json::parse(R"({"box": ["0", "1", "1/2", "1"], "functions": [1, 2, 4, 5],
      "extraction": [["1", "0", "0", "0"], ["0", "0", "1", "0"], ["0", "1", "0", "0"], ["0", "0", "0", "1"]]})"));
  CHECK(all["coarse_functions"].size() == 4);
  CHECK(all["refinement"][2] == json::parse(R"([1, 1, "1/2"])"));

  const json some = json::parse(shell.output("eglr export fine.json --only connectivity"));
  CHECK(some["functions"][0].size() == 3);
  CHECK(some["elements"][0].size() == 2);
  CHECK_FALSE(some.contains("refinement"));
}

TEST_CASE("export writes one matrix in the Matrix Market format") {
  Shell shell;
  shell.output(make_two_meshes);
  shell.output(
      "eglr export fine.json --from coarse.json -o r.mtx && eglr export fine.json -o c.mtx");
  CHECK(shell.read("r.mtx") ==
        "%%MatrixMarket matrix coordinate real general\n6 4 8\n"
        "1 1 1\n2 1 0.5\n2 2 0.5\n3 2 1\n4 3 1\n5 3 0.5\n5 4 0.5\n6 4 1\n");
  CHECK_THAT(shell.read("c.mtx"), Catch::Contains("\n6 8 8\n1 1 1\n2 3 1\n2 5 1\n"));
}

TEST_CASE("convert carries a surface onto a finer mesh") {
  Shell shell;
  shell.output(make_two_meshes);
  auto mesh = nlohmann::json::parse(shell.read("coarse.json"));
  mesh["control_points"] = nlohmann::json::parse("[[0], [0], [0], [6]]");
  shell.write("surface.json", mesh.dump());
  shell.output(
      "eglr convert surface.json --onto fine.json -o fine.g2 && eglr diff fine.g2 fine.json");
  const auto result = nlohmann::json::parse(shell.output("eglr eval fine.g2 --at 1/3,5/7 --json"));
  CHECK(result["surface"]["value"][0] == "10/7");
}

TEST_CASE("export refuses what it cannot give, and writes nothing") {
  Shell shell;
  shell.output(make_two_meshes);
  const std::vector<std::string> before = shell.files();
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"coarse.json --from fine.json", "coarse.json: the fine mesh lacks the coarse line y = 1/2"},
      {"coarse.json --from fine.json -o r.json", "lacks the coarse line"},
      {"fine.json --only refinement", "needs --from"},
      {"fine.json --only grevile", "greville"},
      {"fine.json --only greville -o g.mtx", "an .mtx file holds"},
      {"fine.json -o a.csv", ".mtx"},
      {"fine.json --from coarse.json -o coarse.json", "overwrite the input"},
  }));
  const Finished finished = shell.run("eglr export " + arguments);
  CHECK(finished.status == 2);
  CHECK(finished.out.empty());
  CHECK_THAT(finished.err, Catch::Contains(message));
  CHECK(shell.files() == before);
}

}  // namespace eglr::test
