#include <nlohmann/json.hpp>
#include <set>

#include "eglr/campaigns.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/volumes.hpp"

namespace eglr::test {

namespace {

std::vector<volumes::Box> least_image_of(std::vector<volumes::Box> boxes) {
  std::vector<volumes::Box> least = boxes;
  for (const Axis axis : {Axis::x, Axis::y, Axis::x, Axis::z, Axis::x, Axis::y, Axis::x}) {
    for (volumes::Box& box : boxes) box[axis] = {1 - box[axis].high, 1 - box[axis].low};
    std::ranges::sort(boxes);
    least = std::min(least, boxes);
  }
  return least;
}

}  // namespace

TEST_CASE("a campaign of volumes is quiet, and is another plan") {
  const Shell shell;
  const std::string campaign = "eglr campaign --boxes 80 --cases 4 -o run --engine both ";
  CHECK_THAT(shell.output(campaign + "--volumes --any-start --edge-cases"),
             Catch::EndsWith("every verdict holds\n"));
  const auto report = nlohmann::json::parse(shell.read("run/report.json"));
  CHECK(report["version"] == 2);
  CHECK(report["distinct_meshes"] >= 4);
  for (const auto& [degree, cases] : report["spread"]["degree"].items()) CHECK(degree.size() == 5);
  CHECK_THAT(shell.run(campaign + "--any-start --edge-cases").err,
             Catch::Contains("another seed, shard or plan"));
  CHECK_THAT(shell.run("eglr campaign --volumes --strategy hlr").err,
             Catch::Contains("--strategy: a volume has the strategies"));
  CHECK_THAT(shell.run("eglr campaign --volumes --degree 1,2").err, Catch::Contains("--degree: "));
}

TEST_CASE("a volume's failure is shrunk, saved and replayed, and survives shards and resuming") {
  const Shell shell;
  const std::string campaign =
      "eglr campaign --degree 1,1,1 --strategy structured --only n2s --boxes 300 ";
  const Finished whole = shell.run(campaign + "--cases 4 -o whole");
  CHECK(whole.status == 1);
  const std::size_t start = whole.out.find("eglr refine whole/structured-n2s-volume-");
  REQUIRE(start != std::string::npos);
  CHECK_THAT(shell.run(whole.out.substr(start)).out, Catch::Contains("n2s                 FAILS"));
  CHECK_THAT(shell.output("cat whole/*.svg"), Catch::Contains("n2s fails"));

  shell.run(campaign + "--cases 2 --shard 0/2 -o even");
  shell.run(campaign + "--cases 4 --shard 0/2 -o even");
  shell.run(campaign + "--cases 4 --shard 1/2 -o odd");
  CHECK(shell.run("eglr merge even odd -o merged").status == 1);
  const Tally tally = load_campaign(shell.path("merged")).tally;
  CHECK((tally == load_campaign(shell.path("whole")).tally));
  CHECK(tally.findings.at("n2s").volume.value().length() <= 4);
  CHECK(shell.output("cat merged/structured*") == shell.output("cat whole/structured*"));
}

TEST_CASE("a volume's sequence shrinks to a few plain marks") {
  const volumes::Sequence sequence{
      {.degree = {2, 1, 1},
       .variant = Variant::vertical,
       .start = {knots("0 1/3 1/3 1"), knots("-1 2"), knots("0 1/10")}},
      {{{.along = {volumes::Diagonal()}}, 2}, {{.points = {point3("1/7 1/5 1/30")}}, 3}}};
  const volumes::Sequence shrunk = shrink(sequence, [](const volumes::Sequence& each) {
    return depth_of(refine(each).space().mesh(), each.settings) >= 2;
  });
  CHECK((shrunk.settings == volumes::Settings{{1, 1, 1}}));
  REQUIRE(shrunk.steps.size() == 2);
  for (const volumes::Step& step : shrunk.steps) {
    CHECK((step == volumes::Step{{.points = {point3("0 0 0")}}}));
  }
}

TEST_CASE("the search of volumes counts what a plain search without symmetries finds") {
  // Up to six marks every volume is a tensor mesh.
  const volumes::Sequence start{{{1, 1, 1}}, {{{.along = {volumes::Diagonal()}}, 6}}};
  const volumes::Refinement parent = refine(start);
  std::set<std::vector<volumes::Box>> meshes;
  std::set<std::vector<volumes::Box>> classes;
  for (const volumes::Box& mark : parent.space().mesh().boxes()) {
    volumes::Refinement child = parent;
    child.step({.boxes = {mark}});
    meshes.insert(child.space().mesh().boxes());
    classes.insert(least_image_of(child.space().mesh().boxes()));
  }
  const volumes::Exploration seen = explore(start, 1, {Claim::a2}, 2);
  CHECK(seen.layers == std::vector<std::size_t>{1, classes.size()});
  CHECK(classes.size() > 1);
  CHECK(classes.size() < meshes.size());
  CHECK(seen.failures.empty());
}

TEST_CASE("the search finds the mark with which the printed grader breaks N2S in a volume") {
  const Shell shell;
  shell.write("seven.json", R"({"degree": [1, 1, 1], "grader": "printed",
                                "steps": [{"points": [[0, 1, 0]], "repeat": 7}]})");
  CHECK_THAT(shell.run("eglr search seven.json --marks 1 --only n2s -o found --json").out,
             Catch::Contains(R"({"fails": "n2s", "marks": 1)"));
  CHECK(shell.run("eglr check found/printed-n2s-horizontal-degree111-*.json").status == 1);
}

TEST_CASE("the search command takes volumes") {
  const Shell shell;
  const std::string report = shell.output("eglr search --degree 1,1,1 --marks 4");
  CHECK_THAT(report,
             Catch::Contains("complete up to 4 marks") && Catch::Contains("every verdict holds"));
  CHECK(shell.output("eglr search --volumes --degree 1 --marks 4") == report);
  shell.write("two.json", R"({"degree": [1, 1, 1], "steps": [],
                              "domain": {"knots": [[0, 1], [0, 1], [0, 1, 2]]}})");
  CHECK_THAT(shell.run("eglr search two.json --marks 1").err,
             Catch::Contains("two.json: the exhaustive search needs a single root"));
}

}  // namespace eglr::test
