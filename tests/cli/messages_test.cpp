#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

TEST_CASE("a refusal gives the hint that fits, and makes nothing") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"eglr campaign --cases 1 -o -", "-o: expected a folder, not standard output"},
      {"eglr search --marks 1 -o -", "-o: expected a folder, not standard output"},
      {"eglr merge run -o -", "-o: expected a folder, not standard output"},
      {"eglr vectors -o -", "-o: expected a folder, not standard output"},
      {"eglr conform -o - -- true", "-o: expected a folder, not standard output"},
      {"eglr refine --at 0,0 --steps -1", "--steps: \"-1\" is below the limit of 0\n"},
      {"eglr refine --at 0,0 --steps 1e30", "--steps: \"1e30\" is far too large\n"},
      {"eglr refine --at 0,0 --roots -1e30", "--roots: \"-1e30\" is far too low\n"},
      {"eglr campaign --jobs 0", "--jobs: \"0\" is outside the limits 1 to 4096\n"},
      {"eglr campaign --seconds 0", "--seconds: expected a positive time"},
      {"eglr REFINE", "did you mean \"refine\"?"},
      {"eglr refine --along DIAGONAL", "did you mean \"diagonal\"?"},
      {"eglr refine --at 0,0 --STEPS=2", "did you mean \"--steps\"?"},
      {R"(echo '{"STEPS": []}' | eglr refine -)", "did you mean \"steps\"?"},
      {R"(echo '{"steps": [{"points": [[NaN, 0]]}]}' | eglr refine -)", "a finite number"},
      {R"(echo '{"steps": [{"points": [[0, -Infinity]]}]}' | eglr refine -)", "a finite number"},
      {R"(echo '{"steps": [{"points": [[0, nan]]}]}' | eglr refine -)", "a finite number"},
      {R"(echo '{"steps": [] /* none */}' | eglr refine -)", "JSON has no comments"},
      {R"(printf '{\n# none\n"steps": []}' | eglr refine -)", "JSON has no comments"},
      {R"(printf '// none\n{"steps": []}' | eglr refine -)", "JSON has no comments"},
      {R"(echo '{"steps": [{"points": [[1/3, 0]]}]}' | eglr refine -)", "a fraction needs quotes"},
      {R"(echo '{"rational": True}' | eglr check -)", "in lower case"},
      {R"(echo "{'steps': []}" | eglr refine -)", "strings take double quotes"},
  }));
  INFO(command);
  const Shell shell;
  const Finished finished = shell.run(command);
  CHECK(finished.status == 2);
  CHECK_THAT(finished.err, Contains(message));
  CHECK(shell.files().empty());
}

TEST_CASE("an option without effect is warned of") {
  const auto [command, warning] = GENERATE(table<std::string, std::string>({
      {"refine --at 0,0 --strategy structured --grader printed",
       "--grader has no effect with the strategy structured"},
      {"refine --at 0,0 --strategy full-span --variant vertical",
       "--variant has no effect with the strategy full-span"},
      {"campaign --cases 0 --strategy hlr --grader printed",
       "--grader has no effect with the strategy hlr"},
      {"conform --list --case root-p1q1 --junit j.xml", "--junit has no effect with --list"},
      {"refine --at 0,0 --strategy hlr --variant vertical", ""},
      {"refine --at 0,0 --grader printed --variant vertical", ""},
  }));
  INFO(command);
  const Finished finished = Shell().run("eglr " + command);
  CHECK(finished.status == 0);
  CHECK(finished.err == (warning.empty() ? "" : "eglr: warning: " + warning + '\n'));
}

TEST_CASE("a long run in a read-only folder says so before it starts") {
  const std::string command =
      GENERATE("campaign --cases 1 --boxes 20", "campaign --cases 1 --boxes 20 -o new",
               "search --marks 1", "search --marks 1 -o .");
  INFO(command);
  // Root may write anywhere, unless it gives that right up.
  const Finished finished = Shell().run(
      "mkdir -m 555 locked; cd locked; ((EUID)) || as='setpriv --bounding-set -dac_override'; "
      "$as eglr " +
      command);
  CHECK(finished.status == 2);
  CHECK(finished.out.empty());
  CHECK_THAT(finished.err, Contains("cannot write there: Permission denied"));
}

TEST_CASE("a run under --only says what it checked") {
  const Shell shell;
  const std::string said = "no failure, but only 2 of the 11 verdicts were checked: n2s, a2\n";
  CHECK_THAT(shell.output("eglr campaign --cases 1 --boxes 20 --only a2,n2s -o run"),
             Catch::EndsWith(said));
  CHECK_THAT(shell.output("eglr merge run"), Catch::EndsWith(said));
  CHECK_THAT(shell.output("eglr search --marks 1 --only a2,n2s"), Catch::EndsWith(said));
  CHECK_THAT(shell.output("eglr search --marks 1 --only a2,n2s --json"),
             Contains(R"("verdicts": ["n2s", "a2"])"));
}

}  // namespace eglr::test
