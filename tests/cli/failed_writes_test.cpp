// Every command that writes, under every fault that writing can meet.

#include <fmt/format.h>

#include <csignal>
#include <sstream>

#include "eglr/base/shell_word.hpp"
#include "eglr/text/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

using Catch::Contains;

struct Writing {
  std::string command;
  /// The first file that it writes.
  std::string file;
};

const std::vector<Writing>& writings() {
  static const std::vector<Writing> all{
      {"refine mesh.json --at 0,0 -o out/a.json -o out/b.svg", "out/a.json"},
      {"check mesh.json -o out/a.svg", "out/a.svg"},
      {"convert mesh.json -o out/a.lr -o out/b.g2 -o out/c.vtu", "out/a.lr"},
      {"diff mesh.json mesh.json -o out/a.tikz", "out/a.tikz"},
      {"export mesh.json -o out/a.json", "out/a.json"},
      {"export mesh.json -o out/a.mtx", "out/a.mtx"},
      {"fit examples/heights.csv -o out/a.lr -o out/b.svg", "out/a.lr"},
      {"draw mesh.json -o out/a.tex", "out/a.tex"},
      {"draw examples/x.json --step 2 -o out/a.svg", "out/a-01.svg"},
      {"campaign --cases 1 --boxes 20 -o out", "out/report.json"},
      {"campaign --cases 1 --boxes 40 --strategy minimum-span --only n2s -o out",
       "out/minimum-span-n2s-seed1-case0.json"},
      {"merge run -o out", "out/report.json"},
      {"search examples/printed-breaks-a2.json --marks 0 --only a2 -o out",
       "out/printed-a2-horizontal-degree22-shortest.json"},
      {"conform --case root-p1q1 --junit out/a.xml -- eglr refine - -o -", "out/a.xml"},
      {"conform --case root-p1q1 -o out -- false", "out/root-p1q1.input.json"},
      {"vectors -o out", "out/root-p1q1.json"},
  };
  return all;
}

const std::vector<std::string>& printings() {
  static const std::vector<std::string> all{"--help",
                                            "--version",
                                            "refine --help",
                                            "refine --at 0,0",
                                            "refine --along diagonal --steps 10 -o -",
                                            "check mesh.json",
                                            "check examples/dependent.json --json",
                                            "eval mesh.json --at 0,0",
                                            "convert mesh.json --format lr -o -",
                                            "diff mesh.json examples/dependent.json",
                                            "export mesh.json",
                                            "draw mesh.json -o -",
                                            "draw examples/x.json --step 2 -o series.svg",
                                            "campaign --cases 1 --boxes 20",
                                            "merge run --json",
                                            "search --marks 1",
                                            "conform --case root-p1q1 --list",
                                            "conform --case root-p1q1 -- eglr refine - -o -"};
  return all;
}

void make_inputs(const Shell& shell) {
  shell.output(
      "eglr refine --at 0,0 --steps 4 -o mesh.json && eglr campaign --cases 1 --boxes 20 -o run");
}

/// Runs the command after `fault`, and expects the folder to hold just what it held.
Finished run_losing_nothing(const Shell& shell, const std::string& fault, const Writing& writing) {
  // A report must be one that can be resumed; it serves as well as any other old content.
  shell.output("rm -rf out; mkdir out; cp run/report.json " + writing.file);
  const std::string contents = "ls -A out; stat -c %i out/*; cat out/*";
  const std::string before = shell.output(contents);
  // Through a pipe, which no limit on files applies to.
  Finished finished = shell.run(fmt::format("({} eglr {}) 2>&1 | cat", fault, writing.command));
  CHECK(shell.output(contents) == before);
  return finished;
}

std::string on_faulty_disk() { return "LD_PRELOAD=" + shell_word(EGLR_FAULTY_DISK); }

}  // namespace

TEST_CASE("a file that cannot be written or synced ends with 2, and the old one stays") {
  const Shell shell;
  make_inputs(shell);
  for (const Writing& writing : writings()) {
    INFO(writing.command);
    const Finished cut = run_losing_nothing(shell, "ulimit -f 0;", writing);
    CHECK(cut.status == 2);
    CHECK_THAT(cut.out, Contains("cannot write") && Contains("File too large"));

    const Finished unsynced = run_losing_nothing(shell, on_faulty_disk(), writing);
    CHECK(unsynced.status == 2);
    CHECK_THAT(unsynced.out, Contains(writing.file + ": cannot write: Input/output error"));
  }
}

TEST_CASE("a signal leaves no draft") {
  const Shell shell;
  make_inputs(shell);
  for (const Writing& writing : writings()) {
    const bool is_long_run =
        writing.command.starts_with("campaign") || writing.command.starts_with("search");
    for (const int signal : {SIGHUP, SIGINT, SIGTERM, SIGPIPE}) {
      INFO(writing.command << " under signal " << signal);
      const std::string fault =
          fmt::format("env --default-signal SIGNAL_AT_SYNC={} {}", signal, on_faulty_disk());
      if (is_long_run && (signal == SIGINT || signal == SIGTERM)) {
        // The first of these only asks it to stop.
        shell.run(fmt::format("rm -rf out; {} eglr {}", fault, writing.command));
        CHECK_THAT(shell.output("ls -A out"), !Contains(".eglr-"));
      } else {
        CHECK(run_losing_nothing(shell, fault, writing).status == 128 + signal);
      }
    }
  }
}

TEST_CASE("a signal that was ignored stays so") {
  const Shell shell;
  shell.output(fmt::format("trap '' HUP; SIGNAL_AT_SYNC={} {} eglr refine --at 0,0 -o mesh.json",
                           SIGHUP, on_faulty_disk()));
  CHECK(shell.files() == std::vector<std::string>{"mesh.json"});
}

TEST_CASE("standard output that fails ends with 2") {
  const Shell shell;
  make_inputs(shell);
  // A file with room for five more bytes, and a pipe whose reader has gone.
  const std::string nearly_full = "head -c 1048571 /dev/zero > log;" + limit_on_files(1024);
  const std::string unread = "rm -f p; mkfifo p; exec 3<>p 4>p 3<&-; trap '' PIPE;";
  const auto [before, after, cause] = GENERATE_REF(table<std::string, std::string, std::string>({
      {"", "> /dev/full", "No space left on device"},
      {"", ">&-", "Bad file descriptor"},
      {nearly_full, ">> log", "File too large"},
      {unread, ">&4", "Broken pipe"},
  }));
  for (const std::string& command : printings()) {
    INFO(command << ' ' << after);
    const Finished finished = shell.run(fmt::format("{} eglr {} {}", before, command, after));
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, Contains("cannot write to standard output: " + cause));
  }
}

TEST_CASE("no command writes over its input, named or redirected") {
  const std::string command =
      GENERATE("refine % --at 0,0 -o in.json", "convert % -o in.json", "export % -o in.json",
               "convert mesh.json --onto % -o in.json", "export mesh.json --from % -o in.json",
               "check % -o link.svg", "draw % -o link.svg", "diff mesh.json % -o link.svg");
  const Shell shell;
  shell.output("eglr refine --at 0,0 -o mesh.json -o in.json; ln -s in.json link.svg");
  for (const std::string input : {"in.json", "-"}) {
    const std::string line = std::string(command).replace(command.find('%'), 1, input);
    INFO(line);
    const Finished finished = shell.run("eglr " + line + " < in.json");
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, Contains("overwrite the input"));
    CHECK(shell.read("in.json") == shell.read("mesh.json"));
  }
}

TEST_CASE("closed standard streams put nothing into a file") {
  const Shell shell;
  make_inputs(shell);
  std::vector<Writing> all = writings();
  // In place of vectors, which is slow and has no warnings.
  all.back() = {"refine --at 1/3,1/3 --degree 1 --steps 70 -o out/warned.lr", "out/warned.lr"};
  for (const Writing& writing : all) {
    INFO(writing.command);
    const auto files_after = [&](const std::string& closed) {
      shell.run(fmt::format("rm -rf out; mkdir out; eglr {} {}", writing.command, closed));
      return shell.output("cat out/* " + writing.file + " | cksum");
    };
    const std::string expected = files_after("");
    CHECK(files_after("2>&-") == expected);
    CHECK(files_after("<&- >&- 2>&-") == expected);
  }
  CHECK_THAT(shell.run("eglr check - <&-").err, Contains("standard input: cannot read"));
}

TEST_CASE("a file that names an open descriptor is written through it") {
  const Shell shell;
  const std::string conform = "eglr conform --case root-p1q1 --junit ";
  const std::string program = " -- eglr refine - -o - ";
  for (const auto& [name, redirection] : {std::pair{"/dev/stdout", ">> log"},
                                          {"/dev/stderr", "2>> log"},
                                          {"/dev/fd/7", "7>> log"},
                                          {"/proc/self/fd/1", ">> log"}}) {
    INFO(name);
    shell.write("log", "earlier\n");
    shell.output(fmt::format("{}{}{}{}", conform, name, program, redirection));
    CHECK_THAT(shell.read("log"), Catch::StartsWith("earlier\n<?xml") && Contains("</testsuites>"));
  }
  CHECK_THAT(shell.output(conform + "/dev/stdout" + program),
             Catch::EndsWith("</testsuites>\n1 case: 1 passed, 0 failed, 0 skipped\n"));

  shell.write("mine", "mine");
  CHECK(shell.run(conform + "/dev/stdin" + program + "< mine").status == 2);
  CHECK(shell.run(conform + "/dev/stdout" + program + ">&-").status == 2);
  CHECK(shell.read("mine") == "mine");
}

TEST_CASE("a draft is private until it is whole") {
  const Shell shell;
  shell.output("touch old plain; chmod 664 old");
  for (const std::string name : {"old", "new"}) {
    write_file(shell.path(name), [&](std::ostream& out) {
      out << "half" << std::flush;
      CHECK(shell.output("stat -c '%a %s' .eglr-*") == "600 4\n");
    });
  }
  CHECK(shell.output("stat -c %a old") == "664\n");
  CHECK(shell.output("stat -c %a new") == shell.output("stat -c %a plain"));
}

TEST_CASE("a copy of a stream that is cut short is a failed write") {
  // The stream itself reports no failure once a first character has been copied.
  std::istringstream source(std::string(200'000, 'x'));
  CHECK_REFUSED(write_file("/dev/full", [&](std::ostream& out) { out << source.rdbuf(); }),
                InputError, "No space left on device");
}

}  // namespace eglr::test
