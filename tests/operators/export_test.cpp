#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "eglr/formats/operators_file.hpp"
#include "tests/support/meshes.hpp"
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

TEST_CASE("export gives decimals on request, and version 2 for what version 1 cannot say") {
  using nlohmann::json;
  Shell shell;
  shell.output(make_two_meshes + " && eglr refine --domain 0,0.1,0,1 --steps 0 -o tenth.json");
  const json plain =
      json::parse(shell.output("eglr export fine.json --from coarse.json --decimals"));
  CHECK(plain["version"] == 2);
  CHECK(plain["functions"][1]["integral"] == 0.25);
  CHECK(plain["elements"][1]["box"] == json::parse("[0, 1, 0.5, 1]"));
  CHECK(plain["refinement"][2] == json::parse("[1, 1, 0.5]"));
  CHECK(json::parse(shell.output("eglr export fine.json"))["version"] == 1);
  CHECK(json::parse(shell.output("eglr export tenth.json"))["version"] == 2);
}

TEST_CASE("a line of a Matrix Market file keeps to 1,024 characters") {
  std::ostringstream out;
  write_matrix_market(out, {1, 2, {{0, 0, Coordinate(1, -30)}, {0, 1, Coordinate(-1, -2000)}}});
  CHECK_THAT(out.str(),
             Catch::EndsWith("1 1 9.31322574615478515625e-10\n1 2 -8.7098098162172167e-603\n"));
}

TEST_CASE("the streamed extraction matrix is that of each function on each box") {
  const Domain thirds = Domain::divided(box("0 1 0 1"), {3, 2});
  const Space space = GENERATE_COPY(
      dependent_space(), along(Shape::circle, 4, {.degree = {3, 2}, .domain = thirds}).space());
  SparseMatrix expected{.rows = space.table().size()};
  for (const Element& element : connectivity(space)) {
    const auto rows = bezier_extraction(space, element);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      for (std::size_t j = 0; j < rows[k].size(); ++j) {
        if (rows[k][j] != 0)
          expected.entries.push_back({element.functions[k], expected.columns + j, rows[k][j]});
      }
    }
    expected.columns += rows.front().size();
  }
  std::ranges::sort(expected.entries);
  CHECK(extraction_matrix(space) == expected);
  std::ostringstream streamed;
  std::ostringstream whole;
  write_extraction_market(streamed, space);
  write_matrix_market(whole, expected);
  CHECK(streamed.str() == whole.str());
}

TEST_CASE("export says what it leaves out, and fails if its output is cut") {
  Shell shell;
  shell.output(make_two_meshes + " && eglr refine --along diagonal --steps 8 -o large.json");
  CHECK_THAT(shell.run("eglr export fine.json --from coarse.json --only greville").err,
             Catch::Contains("no effect"));
  CHECK_THAT(shell.run("eglr export fine.json --only extraction,greville -o c.mtx").err,
             Catch::Contains("holds only the extraction matrix"));
  CHECK(shell.run(limit_on_files(50) + "eglr export large.json > o.json").status == 2);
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
