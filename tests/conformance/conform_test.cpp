#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

namespace {

constexpr std::string_view conform = R"(eglr conform --vectors "$EGLR_SOURCE/tests/vectors" )";

Finished run_conform(Shell& shell, const std::string& arguments) {
  return shell.run("TMPDIR=$PWD " + std::string(conform) + arguments);
}

/// The JSON result of one case, on which a shell script must fail.
nlohmann::json failure_of(const std::string& script, const std::string& options) {
  Shell shell;
  shell.write("program.sh", script);
  const Finished finished = run_conform(shell, options + " --json -- sh program.sh");
  INFO(finished.err);
  REQUIRE(finished.status == 1);
  return nlohmann::json::parse(finished.out).at("results").at(0);
}

/// Waits for the process in the file `pid` to be gone or a zombie, and fails if it stays.
constexpr std::string_view await_its_end = R"sh(
  for _ in $(seq 300); do
    grep -qs '^State:.[^Z]' "/proc/$(cat pid)/status" || exit 0
    sleep 0.1
  done
  exit 1)sh";

}  // namespace

TEST_CASE("eglr conforms to its built-in suite", "[.][large]") {
  Shell shell;
  CHECK_THAT(shell.output("eglr conform --version-2 -- eglr refine - -o -"),
             Catch::Matches("1[89][0-9] cases: 1[89][0-9] passed, 0 failed, 0 skipped\n"));
  CHECK(shell.files().empty());
}

TEST_CASE("a program's status is read even if SIGCHLD was ignored") {
  Shell shell;
  const std::string start = "env --ignore-signal=CHLD eglr conform --case root-p1q1 -o out -- ";
  CHECK_THAT(shell.output(start + "eglr refine - -o -"), Contains("1 passed"));
  CHECK_THAT(shell.run(start + "false").out, Contains("exited with status 1"));
}

TEST_CASE("the mesh may come in any format") {
  Shell shell;
  for (const std::string format : {"lr", "g2"}) {
    shell.write("program.sh", "eglr refine - -o - | eglr convert - -o - --format " + format);
    const auto finished = run_conform(shell, "--case 'third-p2*,odd-side*' -- sh program.sh");
    CHECK(finished.out == "7 cases: 7 passed, 0 failed, 0 skipped\n");
  }
}

TEST_CASE("a program runs once a case, and gets its words untouched by any shell") {
  Shell shell;
  shell.write("program.sh", "printf '<%s>' \"$@\" >> words; eglr refine - -o -");
  const auto finished = run_conform(
      shell, "--case root-p1q1,third-p1q1 -- sh program.sh '$(touch x)' '' '[a,b]' --help -- ++");
  CHECK(finished.status == 0);
  const std::string words = "<$(touch x)><><[a,b]><--help><--><++>";
  CHECK(shell.read("words") == words + words);
}

TEST_CASE("the first wrong step and box are found, with a picture and the input") {
  Shell shell;
  const auto finished =
      run_conform(shell, "--case a2-p2q2 -o out/new -- eglr refine - --grader printed -o -");
  CHECK(finished.status == 1);
  CHECK_THAT(finished.out, Contains("FAILED a2-p2q2: first differs at step 9 of 10, in [3/4, 1] x "
                                    "[0, 1/8]") &&
                               Contains("picture: out/new/a2-p2q2.svg") &&
                               Contains("(other-grader)"));
  CHECK_THAT(shell.read("out/new/a2-p2q2.svg"), Contains("only in yours: box [3/4, 1] x [0, 1/8]"));
  CHECK(nlohmann::json::parse(shell.read("out/new/a2-p2q2.input.json"))["steps"].size() == 9);
}

TEST_CASE("each kind of difference is placed") {
  const std::string third = "--case third-p1q1";
  CHECK(failure_of("eglr refine - --degree 2 -o -", third)["step"] == 0);
  CHECK(failure_of("eglr refine - --steps 5 -o -", third)["step"] == 6);

  const auto transposed = failure_of("eglr refine - --variant vertical -o -", third);
  CHECK(transposed["step"] == 1);
  CHECK(transposed["box"] == nlohmann::json{"0", "1", "0", "1/2"});
  CHECK(transposed["mistakes"] == nlohmann::json{"other-variant"});

  const auto reweighted = failure_of(
      R"(eglr refine - -o - | sed 's|1/2"\], "weight": "1"|1/2"], "weight": "2"|')", third);
  CHECK(reweighted["step"] == 1);
  CHECK_THAT(reweighted["details"][0], Contains("1 in the reference, 2 in yours"));

  const auto erratic =
      failure_of("[ -e ran ] && exit 9; touch ran; eglr refine - --steps 5 -o -", third);
  CHECK(erratic["message"] == "differs in the end, and on the first 0 steps: exited with status 9");
}

TEST_CASE("a crash, a hang or garbage is a failed case") {
  const auto [script, cause, message] = GENERATE(table<std::string, std::string, std::string>({
      {"ulimit -c 0; kill -SEGV $$", "crash", "ended by signal 11"},
      {"eglr refine - -o -; exit 3", "crash", "exited with status 3"},
      {"true", "garbage", "nothing on standard output"},
      {"cat", "garbage", "this is a sequence, not a mesh"},
      {"echo hello", "garbage", "standard output: this is plain text"},
      {"echo '{hello'", "garbage", "standard output: line 1"},
      {"printf '\\377\\000\\001'", "garbage", "standard output: "},
      {"eglr refine - -o - | head -n 5", "garbage", "truncated"},
      {"yes", "garbage", "more than 33554432 bytes"},
      {"eglr refine --roots 110 --degree 1 --steps 0 -o -", "garbage", "limit"},
      {"sleep 600", "timeout", "no answer within 0.2 s"},
      {"exec >&- 2>&-; sleep 600", "timeout", "no answer within 0.2 s"},
      {"yes >&2", "timeout", "no answer within 0.2 s"},
  }));
  INFO(script);
  const auto failure = failure_of(
      script, cause == "timeout" ? "--case root-p1q1 --timeout 0.2" : "--case root-p1q1");
  CHECK(failure["cause"] == cause);
  CHECK_THAT(failure["message"], Contains(message));
}

TEST_CASE("no process outlives its case, or an interrupted run") {
  Shell shell;
  shell.write("leaves.sh", "sleep 600 & echo $! > pid; eglr refine - -o -");
  CHECK(run_conform(shell, "--case root-p1q1 -- sh leaves.sh").status == 0);
  CHECK(shell.run(std::string(await_its_end)).status == 0);

  shell.write("interrupts.sh", "echo $$ > pid; kill -TERM $PPID; exec sleep 600");
  CHECK(run_conform(shell, "--case root-p1q1 -- sh interrupts.sh; echo $?").out == "143\n");
  CHECK(shell.run(std::string(await_its_end)).status == 0);
}

TEST_CASE("cases are chosen and skipped") {
  Shell shell;
  const std::string ours = " -- eglr refine - -o -";
  CHECK(run_conform(shell, "--case 'far-*,root-p*' --skip beyond-double" + ours).out ==
        "6 cases: 3 passed, 0 failed, 3 skipped\n");
  CHECK(run_conform(shell, "--case 'a2-*' --only printed" + ours).out ==
        "2 cases: 2 passed, 0 failed, 0 skipped\n");
  CHECK_THAT(run_conform(shell, "--case 'root-p*' --fail-fast -- false").out,
             Contains("3 cases: 0 passed, 1 failed, 2 skipped"));
  CHECK_THAT(run_conform(shell, "--list --case 'x-*'").out, Catch::Matches("x-p2q2 +One .*\n"));
}

TEST_CASE("a checker is tested on its verdicts") {
  Shell shell;
  CHECK(
      run_conform(shell, "--verdicts --only invalid,multiplicity -- eglr check - --json").status ==
      0);
  const std::string approves = R"(echo '{"verdicts": {"n2s": true}, "rank": 82}')";
  CHECK(failure_of(approves, "--verdicts --case lr-dependent")["details"] ==
        nlohmann::json{"n2s: false in the reference, true in yours",
                       "rank: 81 in the reference, 82 in yours"});
  CHECK(failure_of(R"(echo '{"verdicts": {}}')", "--verdicts --case root-p1q1")["cause"] ==
        "garbage");
}

TEST_CASE("conform refuses bad usage before it runs anything") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"", "nothing to test"},
      {"--", "nothing to test"},
      {"touch ran", "a command goes after --"},
      {"--case root-p1q1 -- ./absent", "\"./absent\": cannot run"},
      {"--case third -- touch ran", "--case: no id matches \"third\""},
      {"--case lr-dependent -- touch ran", "they are for --verdicts"},
      {"--case 'far-*' --skip domain -- touch ran", "--skip: no case is left"},
      {"--case 'far-*' --only curve -- touch ran", "--only: no case"},
      {"--skip beyond-doubel -- touch ran", "beyond-double"},
      {"--timeout 0 -- touch ran", "--timeout: expected"},
      {"--junit absent/results.xml -- touch ran", "absent/results.xml: cannot write"},
      {"-o examples/x.json/out -- touch ran", "examples/x.json/out: cannot write"},
      {"--vectors absent -- touch ran", "absent/suite.json: cannot read"},
  }));
  Shell shell;
  const Finished finished = shell.run("eglr conform " + arguments);
  CHECK(finished.status == 2);
  CHECK_THAT(finished.err, Contains(message));
  CHECK(shell.files().empty());
}

TEST_CASE("a damaged suite is bad input, not a failed case") {
  Shell shell;
  shell.write("suite.json", R"({"cases": ["renamed"]})");
  shell.output(R"(cp "$EGLR_SOURCE/tests/vectors/root-p1q1.json" renamed.json)");
  const Finished finished = shell.run("eglr conform --vectors . -- true");
  CHECK(finished.status == 2);
  CHECK_THAT(finished.err, Contains("renamed.json: the id \"root-p1q1\" is not the file's name"));
}

}  // namespace eglr::test
