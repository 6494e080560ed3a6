#include <sstream>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

conformance::BasicVector<3> volume_vector(const std::string& id) {
  const auto cases = conformance::volume_cases();
  const auto found = std::ranges::find(cases, id, &conformance::BasicCase<3>::id);
  REQUIRE(found != cases.end());
  return solve(*found);
}

}  // namespace

TEST_CASE("a volume's vector has the known answer, tells the mistakes, and reads back") {
  using conformance::Flag;
  const auto vector = volume_vector("volume-third-p1q1r1");
  CHECK(vector.steps.back().boxes == 161);
  CHECK(vector.steps.back().functions == 206);
  for (const Flag flag : {Flag::marked_only, Flag::other_variant, Flag::version_2}) {
    CHECK(vector.flags.contains(flag));
  }
  CHECK(vector.shadows.size() == 6);
  // The functions add up to 1, so their derivatives to 0, at each of three points.
  std::vector<Rational> sums(10);
  for (const auto& sample : vector.values) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += sample.derivatives.at(k);
  }
  CHECK(sums == std::vector<Rational>{3, 0, 0, 0, 0, 0, 0, 0, 0, 0});

  std::ostringstream first;
  std::ostringstream second;
  write_vector(first, vector);
  write_vector(second, conformance::parse_vector<3>(first.str()));
  CHECK(second.str() == first.str());
  CHECK_REFUSED(conformance::parse_vector(first.str()), InputError, "this case is a volume");
}

TEST_CASE("in a volume the printed grader breaks N2S, where the nested one does not") {
  const auto printed = volume_vector("volume-n2s-p1q1r1-printed");
  CHECK(printed.steps.back().boxes == 75);
  CHECK(printed.findings.verdicts.at(Claim::n2s) == Outcome::fails);
  CHECK(printed.flags.contains(conformance::Flag::other_grader));
  CHECK_FALSE(volume_vector("volume-n2s-p1q1r1").flags.contains(conformance::Flag::invalid));
}

TEST_CASE("volumes are asked for by a flag, of refiners and of checkers") {
  const Shell shell;
  CHECK_THAT(
      shell.output("eglr conform --volumes --case '*-box-*,*-uneven-*' -- eglr refine - -o -"),
      Catch::Contains("3 passed, 0 failed"));
  CHECK_THAT(shell.output("eglr conform --volumes --case '*-stretched,*-short-*,*-marked-only' "
                          "--only invalid --verdicts -- eglr check - --json"),
             Catch::Contains("3 passed, 0 failed"));
  CHECK_THAT(shell.run("eglr conform --version-2 --case 'volume-*' --list").err,
             Catch::Contains("no id matches"));
  CHECK_THAT(shell
                 .run("eglr conform --volumes --case volume-root-* -o out -- eglr refine "
                      "--steps 0 -o -")
                 .out,
             Catch::Contains("this is no volume"));
}

TEST_CASE("a wrong volume is diagnosed") {
  const Shell shell;
  const Finished run = shell.run(
      "eglr conform --volumes --case volume-on-vertex-* -o out --json "
      "-- eglr refine - --variant vertical -o -");
  CHECK_THAT(run.out, Catch::Contains("first differs at step 1 of 1") &&
                          Catch::Contains(R"("box": [")") && Catch::Contains("other-variant"));
  CHECK_THAT(shell.output("cat out/*.svg"), Catch::Contains("only in yours"));
}

TEST_CASE("a user's sequences and meshes become cases") {
  const Shell shell;
  shell.write("My (1st).json", R"({"steps": [{"along": "diagonal", "repeat": 3}]})");
  shell.output("cp My* suite.json; eglr refine suite.json -o mesh.lr");
  CHECK(shell.output("eglr vectors My* suite.json mesh.lr -o out") == "3 cases in out\n");
  CHECK(shell.output("ls out") == "case.json\nmesh.json\nmy-1st.json\nsuite.json\n");
  CHECK_THAT(shell.output("eglr conform --vectors out -- eglr refine - -o -"),
             Catch::Contains("2 passed"));
}

TEST_CASE("files that make no suite are refused") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"vectors a.json cube.json -o out", "cube.json: a suite is of the plane or of volumes"},
      {"vectors a.json ./a.json -o out", "another file gives the id \"a\""},
      {"vectors a.json -o .", "the cases could replace a.json"},
      {"vectors empty -o out", "empty: this folder has no sequences"},
      {"vectors hlr.json -o out", "hlr.json: a case must be of the strategy eg"},
      {"vectors idle.json -o out", "at most 10000 steps"},
      {"vectors cube.json -o v; eglr conform --vectors v -- true", "this case is a volume"},
      {"vectors a.json -o v; eglr conform --vectors v --volumes -- true", "this case is no volume"},
      {"vectors high.json -o v; eglr conform --vectors v -- true", "every case needs --version-2"},
      {"conform --sequence a.json --vectors v -- true", "not both"},
      {"conform --holds n2s --verdicts -- true", "--holds is for a program that refines"},
  }));
  const Shell shell;
  shell.write("a.json", R"({"steps": []})");
  shell.write("high.json", R"({"degree": [9, 1], "steps": []})");
  shell.write("cube.json", R"({"degree": [1, 1, 1], "steps": []})");
  shell.write("hlr.json", R"({"strategy": "hlr", "steps": []})");
  shell.write("idle.json", R"({"steps": [{"points": [], "repeat": 20000}]})");
  const Finished run = shell.run("mkdir empty; eglr " + command);
  CAPTURE(command);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Catch::Contains(message));
}

}  // namespace eglr::test
