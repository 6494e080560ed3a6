#include <fmt/format.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <sstream>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/text/files.hpp"
#include "tests/support/meshes.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;
using conformance::Flag;
using conformance::Vector;

namespace {

const std::vector<Vector>& committed() {
  static const auto suite = conformance::read_suite(source_path("tests/vectors"));
  return suite;
}

/// The cases of version 1 as they are committed, and those of version 2.
const std::vector<Vector>& whole_suite() {
  static const auto suite = [] {
    std::vector<Vector> all = committed();
    for (const auto& question : conformance::version_2_cases()) all.push_back(solve(question));
    return all;
  }();
  return suite;
}

const Vector& case_named(const std::string& id) {
  const auto found = std::ranges::find(whole_suite(), id, &Vector::id);
  REQUIRE(found != whole_suite().end());
  return *found;
}

std::string committed_bytes(const std::string& id) {
  return read_bytes(source_path("tests/vectors/" + id + ".json"));
}

std::string bytes_of(const Vector& vector) {
  std::ostringstream out;
  write_vector(out, vector);
  return out.str();
}

std::string with_first(std::string text, const std::string& old, const std::string& replacement) {
  REQUIRE_THAT(text, Contains(old));
  return text.replace(text.find(old), old.size(), replacement);
}

}  // namespace

TEST_CASE("tests/vectors is what eglr vectors writes") {
  INFO("to renew it: rm -r tests/vectors && scripts/run vectors -o tests/vectors");
  Shell shell;
  CHECK_THAT(shell.output("eglr vectors -o new/suite"), Contains("cases in new/suite"));
  CHECK_NOTHROW(shell.output(R"(diff -rq new/suite "$EGLR_SOURCE/tests/vectors")"));
  CHECK(std::stoi(shell.output("cat new/suite/* | wc -c")) < 5'000'000);
}

TEST_CASE("vectors refuses a folder that it cannot write, and loses nothing") {
  Shell shell;
  shell.write("file", "mine");
  for (const std::string folder : {"file", "file/below", "-", "''"}) {
    CHECK(shell.run("eglr vectors -o " + folder).status == 2);
  }
  CHECK(shell.read("file") == "mine");

  shell.output("mkdir -p out/suite.json && echo old > out/root-p1q1.json");
  CHECK_THROWS_WITH(conformance::write_suite(shell.path("out"), {case_named("root-p1q1")}),
                    Contains("suite.json: cannot write"));
  CHECK(shell.output("ls -A out; cat out/root-p1q1.json") == "root-p1q1.json\nsuite.json\nold\n");
}

TEST_CASE("the suite has 150 sequences, and several cases for each flag") {
  CHECK(std::ranges::count_if(committed(), [](const Vector& one) { return !!one.sequence; }) >=
        150);
  const std::string manual = read_bytes(source_path("docs/conformance.md"));
  for (const Flag flag : every<Flag>()) {
    INFO(name_of(flag));
    CHECK(std::ranges::count_if(whole_suite(),
                                [&](const Vector& one) { return one.flags.contains(flag); }) >= 3);
    CHECK(manual.find(fmt::format("`{}`", name_of(flag))) != std::string::npos);
  }
  CHECK(case_named("deep-corner-p1q1").flags.contains(Flag::beyond_double));
  CHECK_FALSE(case_named("deep-origin-p1q1").flags.contains(Flag::beyond_double));
  CHECK(case_named("shadow-direction-p2q2").flags.contains(Flag::shadow_turned));
  CHECK_FALSE(case_named("one-step-p2q2").flags.contains(Flag::shadow_turned));
}

TEST_CASE("the suite agrees with counts and verdicts that were known before it") {
  const auto [id, boxes, functions,
              failing] = GENERATE(table<std::string, std::size_t, std::size_t, std::string>({
      {"diagonal-p1q1", 160, 171, ""},
      {"diagonal-p2q2", 210, 254, ""},
      {"diagonal-p3q3", 238, 325, ""},
      {"third-p2q2", 115, 133, ""},
      {"bottom-left-p2q2", 64, 90, ""},
      {"shadow-direction-p2q2", 25, 45, ""},
      {"a2-p2q2", 218, 232, ""},
      {"a2-p2q2-printed", 217, 229, "a2 nesting "},
      {"thirds-p2q2", 256, 244, ""},
      {"double-line-p2q2", 156, 185, ""},
      {"triple-lines-p3q2", 151, 229, ""},
      {"made-with-shadow-turned", 23, 39,
       "n2s cover partition-of-unity local-independence nesting "},
      {"lr-dependent", 61, 82, "n2s cover partition-of-unity local-independence independence a1 "},
      {"lr-short-line", 26, 49, "no-spurious-lines "},
      {"tensor-at-bounds", 2, 6, ""},
      {"tensor-stretched", 2, 12, "a1 "},
      {"function-weight", 32, 60, "basis "},
  }));
  INFO(id);
  const Vector& vector = case_named(id);
  CHECK(vector.space.mesh().box_count() == boxes);
  CHECK(vector.space.function_list().size() == functions);
  std::string failed;
  for (const auto& [claim, outcome] : vector.findings.verdicts) {
    if (outcome == Outcome::fails) failed += std::string(name_of(claim)) + ' ';
  }
  CHECK(failed == failing);
  CHECK(vector.flags.contains(Flag::invalid) == !failing.empty());
}

TEST_CASE("each verdict both holds and fails somewhere in the suite") {
  for (const Claim claim : all_claims) {
    for (const Outcome outcome : {Outcome::holds, Outcome::fails}) {
      CHECK(std::ranges::any_of(committed(), [&](const Vector& one) {
        return one.findings.verdicts.at(claim) == outcome;
      }));
    }
  }
}

// The suite is written with the reference engine.
TEST_CASE("the fast engine gives the vectors' steps and bytes") {
  for (const Vector& vector : committed()) {
    if (!vector.sequence || !FastRefinement::applies_to(vector.sequence->settings)) continue;
    INFO(vector.id);
    const auto refiner = make_refiner(vector.sequence->settings, {}, Engine::fast);
    std::size_t done = 0;
    apply_steps(vector.sequence->steps, *refiner, [&] {
      CHECK(refiner->box_count() == vector.steps.at(done).boxes);
      CHECK(refiner->function_count() == vector.steps.at(done).functions);
      CHECK((refiner->space().mesh() == mesh_after(vector, ++done)));
    });
    std::ostringstream mesh;
    write_mesh_json(mesh, refiner->space());
    const auto without_newline = mesh.view().substr(0, mesh.view().size() - 1);
    CHECK(committed_bytes(vector.id).find(without_newline) != std::string::npos);
  }
}

TEST_CASE("reading a vector loses nothing") {
  for (const Vector& vector : committed()) {
    INFO(vector.id);
    CHECK((bytes_of(vector) == committed_bytes(vector.id)));
  }
}

TEST_CASE("just the cases that are asked for need version 2, and they read back") {
  for (const Vector& vector : whole_suite()) {
    INFO(vector.id);
    const std::string bytes = bytes_of(vector);
    const bool is_default = std::ranges::count(committed(), vector.id, &Vector::id) == 1;
    CHECK((bytes.find(R"("version": 2)") == std::string::npos) == is_default);
    CHECK(vector.flags.contains(Flag::version_2) != is_default);
    if (!is_default) CHECK((bytes_of(conformance::parse_vector(bytes)) == bytes));
  }
  const Shell shell;
  conformance::write_suite(shell.path("both"),
                           {case_named("root-p1q1"), case_named("thirds-p2q2")});
  CHECK_THAT(shell.output("eglr conform --vectors both --list"), !Contains("thirds"));
  CHECK_THAT(shell.output("eglr conform --vectors both --list --version-2"), Contains("thirds"));
  CHECK_THAT(shell.run("eglr conform --only start --list").err, Contains("--version-2"));
}

TEST_CASE("a vector reads alike as editors save it") {
  const std::string plain = committed_bytes("one-step-p2q2");
  std::string windows = "\xef\xbb\xbf\r\n";
  std::string utf16 = "\xff\xfe";
  for (const char letter : plain) {
    windows += letter == '\n' ? " \r\n\r\n" : std::string(1, letter);
    utf16 += {letter, '\0'};
  }
  CHECK(bytes_of(conformance::parse_vector(windows)) == plain);
  CHECK(bytes_of(conformance::parse_vector(utf16)) == plain);
}

TEST_CASE("a faulty vector is refused with the place and the cause") {
  const auto [old, replacement, message] = GENERATE(table<std::string, std::string, std::string>({
      {R"("version": 1)", R"("version": 3)", "line 1, version: this release reads"},
      {"one-step-p2q2", "../up", "line 1, id: \"../up\" is no id"},
      {"other-variant", "other-varient", "line 3, flags[0]"},
      {R"(]]})", R"(]], "repeat": 2})", "line 9, steps: 1 results for a sequence of 2 steps"},
      {R"([{"y": "1/2")", R"([{"y": "1/4")", "steps: the new lines do not add up"},
      {R"("boxes": 2)", R"("boxes": -2)", "steps[0].boxes: a count cannot be negative"},
      {R"("weight": "1")", R"("weight": "one")", "mesh.functions[0].weight"},
      {R"("n2s": true)", R"("n2s": "yes")", "verdicts.n2s: expected true or false"},
      {R"("n2s": true, )", "", "a vector needs every verdict"},
      {R"("n2s": true)", R"("a1": true)", "\"a1\" is given twice"},
      {R"("axis": "x")", R"("axis": "z")", "shadows[0]"},
      {R"("function": 0)", R"("function": 12)", "values[0]: the mesh has no such function"},
  }));
  const std::string faulty = with_first(committed_bytes("one-step-p2q2"), old, replacement);
  CHECK_THROWS_WITH(conformance::parse_vector(faulty), Contains(message));
}

TEST_CASE("a faulty index is refused") {
  using conformance::parse_index;
  CHECK(parse_index(R"({"cases": ["a", "b-1"]})") == std::vector<std::string>{"a", "b-1"});
  CHECK_THROWS_WITH(parse_index(R"({"cases": []})"), Contains("no cases"));
  CHECK_THROWS_WITH(parse_index(R"({"cases": ["a", "a"]})"), Contains("listed twice"));
  CHECK_THROWS_WITH(parse_index(R"({"cases": ["a/b"]})"), Contains("cases[0]: \"a/b\" is no id"));
}

}  // namespace eglr::test
