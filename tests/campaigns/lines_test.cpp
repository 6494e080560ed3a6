#include <algorithm>
#include <cstdint>
#include <string>

#include "eglr/campaigns.hpp"
#include "eglr/check.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

const std::string lines_campaign = "eglr campaign --keep-running --jobs 1 --lines ";

/// The words that run the example library with one edit.
std::string library_with(const Shell& shell, const std::string& edit) {
  shell.output("sed '" + edit + "' examples/python/lr.py > lr.py");
  return " -- python3 lr.py --keep-running";
}

LineWalk two_by_two() { return LineWalk::from(Mesh::tensor({1, 1}, {{0, 2, 4}, {0, 2, 4}})); }

bool breaks_c1(const LineWalk& walk) {
  const Mesh& mesh = walk.space.mesh();
  return std::ranges::any_of(mesh.lines(), [&](const Meshline& line) {
    return mesh.lines_meeting(line.axis, line.at, line.span).size() > 1;
  });
}

}  // namespace

TEST_CASE("a line is inserted only if that is LR refinement") {
  LineWalk walk = LineWalk::from(Mesh::tensor({1, 1}, {{0, 4}, {0, 1, 2, 3}}));
  CHECK_FALSE(walk.insert(Meshline::vertical(1, {0, Coordinate::of("1/2")})));
  CHECK_FALSE(walk.insert(Meshline::vertical(1, {1, 2})));
  CHECK(walk.insert(Meshline::vertical(1, {0, 1}, 2)));
  CHECK_FALSE(walk.insert(Meshline::vertical(1, {0, 3})));
  CHECK_FALSE(walk.insert(Meshline::vertical(1, {1, 3}), false));
  CHECK(walk.insert(Meshline::vertical(1, {1, 3})));
  CHECK(walk.inserted.size() == 2);
}

TEST_CASE("each gait gives the lines that it names, and a file that reads back") {
  const LineGait gait = GENERATE(from_range(every<LineGait>()));
  CAPTURE(name_of(gait));
  const Shell shell;
  bool has_multiple = false;
  bool has_steps = false;
  std::int64_t places = 0;
  for (std::uint64_t index = 0; index < 3; ++index) {
    Choices choices(1, index);
    const WalkOptions options{.degree = Degree{1, 1}, .depth = gait == LineGait::deep ? 20 : 5};
    const LineWalk walk = walk_in_gait(choices, gait, options, [&](const LineWalk& so_far) {
      has_multiple |= so_far.inserted.back().multiplicity > 1;
      has_steps |= breaks_c1(so_far);
      places = std::max(places, -so_far.inserted.back().at.twos());
      return true;
    });
    shell.write("walk.json", line_file_of(walk));
    CHECK(read_line_walk(shell.path("walk.json")) == walk);
    CHECK(std::get<Space>(read_document(shell.path("walk.json"))) == walk.space);
    if (gait == LineGait::eg) CHECK(check(walk.space).all_hold());
  }
  CHECK(has_multiple == (gait == LineGait::multiple || gait == LineGait::stepped));
  CHECK(has_steps == (gait == LineGait::stepped));
  if (gait != LineGait::eg) CHECK(places == (gait == LineGait::deep ? 10 : 2));
}

TEST_CASE("shrinking lines does not break C1 where it held") {
  LineWalk walk = two_by_two();
  REQUIRE(walk.insert(Meshline::vertical(1, {0, 2}, 2)));
  REQUIRE(walk.insert(Meshline::vertical(1, {2, 4}, 2)));
  CHECK(shrink(walk, breaks_c1) == walk);
  REQUIRE(walk.insert(Meshline::horizontal(2, {0, 2}, 2)));
  const LineWalk least = shrink(walk, breaks_c1);
  CHECK(least.inserted.size() == 1);
  CHECK(least.space.mesh().domain() == Box{{0, 2}, {0, 2}});
}

TEST_CASE("a library that computes in doubles passes, and its cases can be run again") {
  const Shell shell;
  const std::string right = library_with(shell, "");
  CHECK_THAT(shell.output(lines_campaign +
                          "all --degree 2,1 --boxes 25 --cases 6 --save-passed -o run" + right),
             Catch::EndsWith("\nprogram: no failure\n"));
  shell.output("eglr refine --at 1/3,1/3 --steps 5 --degree 1 -o eg.json");
  CHECK(shell.output("eglr conform --lines run --lines eg.json --keep-running" + right) ==
        "7 cases: 7 passed, 0 failed, 0 skipped\n");
}

TEST_CASE("mistakes planted in a library are found and shrunk") {
  const auto [gait, edit, size] = GENERATE(table<std::string, std::string, std::string>({
      {"eg", "s/weights.get(half, 0) + //", "0 lines"},
      {"simple", "s/ and piece.low <= reach/ and piece.low <= across[0]/", "2 lines"},
      {"multiple", "s/multiplicity > known/multiplicity > known and not known/", "0 lines"},
      {"stepped", "s/== line.:2./& and each[4] == line[4]/", "2 lines"},
      {"deep", "s/float(Fraction(text))/round(&, 2)/", "0 lines"},
  }));
  const Shell shell;
  const Finished run = shell.run(lines_campaign + gait + " --degree 1 --boxes 40 --cases 30" +
                                 " --fail-fast" + library_with(shell, edit));
  CHECK_THAT(run.out, Catch::Contains("program-differs-" + gait + " FAILS") &&
                          Catch::Contains("shrinks to " + size));
}

TEST_CASE("a finding of lines is resumed, merged and replayed") {
  const Shell shell;
  const std::string campaign = "eglr campaign --lines simple --degree 1 -o run --cases ";
  shell.run(campaign + "1 -- false");
  const std::string report = shell.run(campaign + "2 -- false").out;
  REQUIRE_THAT(report, Catch::Contains("program-crash-simple FAILS in 2 cases"));
  CHECK(shell.run("TMPDIR=. " + report.substr(report.rfind("eglr conform --lines"))).status == 1);
  CHECK(shell.run("eglr merge run -o merged").status == 1);
  CHECK(shell.output("cat merged/lines-*") == shell.output("cat run/lines-*"));
}

TEST_CASE("the cases on which other libraries go wrong have the manual's answers") {
  const auto [name, lines, functions, member] =
      GENERATE(table<std::string, std::size_t, std::size_t, std::string>({
          {"lrsplines-joined-line", 2, 10, "B[0 0 1; 0 1 2]"},
          {"lrsplines-lost-line", 3, 12, "B[0 0 1; 0 1 2]"},
          {"lrsplines-close-knots", 1, 6, "B[0 0 1; 1 17179869185/17179869184 2]"},
          {"gotools-two-double-knots", 1, 16, "B[0 1 1 2 2; 0 0 1]"},
          {"gotools-lengthened-line", 2, 11, "B[1 3 3; 0 1 2]"},
          {"gotools-close-knots", 1, 8, "B[0 0 1; 0 1 134217729/134217728]"},
          {"gotools-short-line", 1, 7, "B[0 0 2; 268435457/2097152 129 129]"},
      }));
  CAPTURE(name);
  const LineWalk walk = read_line_walk(source_path("examples/peers/" + name + ".json"));
  CHECK(walk.inserted.size() == lines);
  CHECK(walk.space.functions().size() == functions);
  std::string listed;
  for (const Function& function : walk.space.functions()) listed += to_string(function.spline);
  CHECK_THAT(listed, Catch::Contains(member));
  CHECK(check(walk.space, Claim::basis).outcome == Outcome::holds);
}

TEST_CASE("what does not fit --lines is refused") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"campaign --lines all", "--lines needs a program"},
      {"campaign --lines bent -- true", "--lines: "},
      {"campaign --lines all --holds n2s -- true", "--holds does not go with --lines"},
      {"campaign --lines all --degree 1,1,1 -- true", "for the plane"},
      {"conform --lines examples/volume.json -- true", "for the plane"},
      {"conform --lines examples/x.json -- true", "\"lines\" is missing"},
      {"conform --lines idle.json -- true", "x = 1, y in [1, 2] cannot be inserted"},
  }));
  const Shell shell;
  LineWalk idle = LineWalk::from(Mesh::tensor({1, 1}, {{0, 2}, {0, 1, 2, 3}}));
  idle.inserted = {Meshline::vertical(1, {1, 2})};
  shell.write("idle.json", line_file_of(idle));
  const Finished run = shell.run("eglr " + command);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Catch::Contains(message));
  CHECK_THROWS_AS(require_valid(Plan{.walk = {.lines = {LineGait::eg}}}), InputError);
}

}  // namespace eglr::test
