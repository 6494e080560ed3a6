#include "eglr/campaigns.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

const std::string brief_campaign = "eglr campaign --boxes 40 --depth 3 --jobs 2 ";

/// The last line of a report is the replay of its last failure.
Finished replay_last(const Shell& shell, const std::string& report) {
  return shell.run("TMPDIR=. " + report.substr(report.rfind("eglr conform --sequence")));
}

/// Answers a sequence a line, noting each start in the file "starts".
void write_server(const Shell& shell, const std::string& after_answer) {
  shell.write("server", R"(echo >> starts
                           while read -r line; do
                             echo "$line" | eglr refine - -o - 2> /dev/null; echo end
                           )" +
                            after_answer + "\ndone");
}

}  // namespace

TEST_CASE("a right program passes a campaign, whose sequences then make a suite") {
  const Shell shell;
  const std::string where = GENERATE("", "--volumes ");
  CHECK_THAT(
      shell.output(brief_campaign + where + "--cases 2 --save-passed -o run -- eglr refine - -o -"),
      Catch::EndsWith("\nprogram: no failure\n"));
  CHECK(shell.output("eglr vectors run -o suite") == "2 cases in suite\n");
  CHECK(shell.output("eglr conform --vectors suite " + where + "-- eglr refine - -o -") ==
        "2 cases: 2 passed, 0 failed, 0 skipped\n");
  CHECK_THAT(shell.run(brief_campaign + where + "-o run -- eglr refine - -o - --check").err,
             Catch::Contains("another seed, shard or plan"));
}

TEST_CASE("a program's difference is shrunk, diagnosed, merged and replayed") {
  const Shell shell;
  const std::string wrong = " -- eglr refine - --variant vertical -o -";
  const Finished run = shell.run(brief_campaign + "--skip vertical --fail-fast -o run" + wrong);
  CHECK(run.status == 1);
  CHECK_THAT(run.out, Catch::StartsWith("1 case; ") &&
                          Catch::Contains("program-differs FAILS in 1 case") &&
                          Catch::Contains("first differs at step 1 of 1") &&
                          Catch::Contains("squares are halved the wrong way"));
  CHECK_THAT(replay_last(shell, run.out).out, Catch::Contains("1 failed"));
  CHECK(shell.run("PATH=$(dirname \"$(command -v eglr)\") eglr merge run -o merged").status == 1);
  CHECK(shell.output("cat merged/nested*") == shell.output("cat run/nested*"));
  CHECK_THAT(shell.output("cat merged/*.svg"), Catch::Contains("only in yours"));
}

TEST_CASE("a program's crash, silence or garbage is a failure of its own kind") {
  const auto [options, failure] = GENERATE(table<std::string, std::string>({
      {"-- sh -c 'echo oh >&2; exit 3'", "program-crash"},
      {"--keep-running -- sh -c 'kill -9 $$'", "program-crash"},
      {"--keep-running --timeout 0.02 -- sleep 100", "program-timeout"},
      {"--keep-running -- printf 'end\\r\\n'", "program-garbage"},
      {"--holds all -- eglr refine --degree 1,1,1 --steps 0 --format json -o -", "program-garbage"},
      {"--holds n2s -- eglr refine --degree 7 --steps 0 -o -", "program-differs"},
  }));
  const Shell shell;
  const Finished run = shell.run(brief_campaign + "--degree 1 --skip domain --cases 1 " + options);
  CAPTURE(options, run.err);
  CHECK_THAT(run.out, Catch::Contains(failure + " FAILS") && Catch::Contains("shrinks to 1 step"));
  CHECK(replay_last(shell, run.out).status == 1);
}

TEST_CASE("a program with a strategy of its own is judged by verdicts") {
  const Shell shell;
  const std::string campaign = "eglr campaign --degree 1 --boxes 100 --cases 3 --holds ";
  const std::string rival = " -- eglr refine - --strategy full-span -o -";
  CHECK(shell.run(campaign + "basis --version-2" + rival).status == 0);
  const Finished run = shell.run(campaign + "basis,n2s --fail-fast" + rival);
  CHECK_THAT(run.out, Catch::Contains("program-n2s FAILS") && Catch::Contains("--holds basis,n2s"));
  CHECK_THAT(replay_last(shell, run.out).out, Catch::Contains("    n2s: "));
}

TEST_CASE("one process answers many cases, and is started again if it leaves") {
  const Shell shell;
  const bool leaves = GENERATE(false, true);
  write_server(shell, leaves ? "exit" : "");
  const std::string report =
      shell.output("eglr campaign --depth 2 --cases 2 --jobs 1 --keep-running -- sh server");
  CHECK_THAT(report, Catch::EndsWith("program: no failure\n"));
  CHECK((shell.read("starts").size() > 1) == leaves);
}

TEST_CASE("a signal ends a campaign's program, and keeps the report") {
  const Shell shell;
  const Finished run = shell.run(
      "eglr campaign --jobs 1 --timeout 300 -o run -- sh -c 'echo $$ > pid; exec sleep 300' &\n"
      "until [ -s pid ] || ! kill -0 $!; do sleep 0.02; done; kill -TERM $!; wait $!");
  CHECK(run.out == "0 cases; nothing was checked\n");
  CHECK(shell.run("kill -0 $(cat pid)").status != 0);
  CHECK(load_campaign(shell.path("run")).plan.oracle.conjectures.size() == 1);
}

TEST_CASE("options that do not fit a program are refused") {
  const auto [options, message] = GENERATE(table<std::string, std::string>({
      {"--holds n2s", "--holds needs a program"},
      {"--only n2s -- true", "chosen by --holds"},
      {"--strategy hlr -- true", "judged by --holds"},
      {"--skip curves -- true", "--skip: "},
      {"-- ./absent", "cannot run"},
  }));
  const Finished run = Shell().run("eglr campaign " + options);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Catch::Contains(message));
}

}  // namespace eglr::test
