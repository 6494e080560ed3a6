#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

TEST_CASE("where no thread can start, one does all the work") {
  const Shell shell;
  shell.output("eglr refine --along diagonal --steps 16 -o mesh.json");
  const std::string starved = "ulimit -v 4000000; ulimit -s 8000000; ";
  for (const std::string command :
       {"eglr check mesh.json", "eglr campaign --cases 3 --boxes 20 --jobs 2",
        "eglr export mesh.json -o m.mtx && cksum m.mtx"}) {
    CHECK(shell.output(starved + command) == shell.output(command));
  }
}

TEST_CASE("out of memory, the command says so and leaves no draft") {
  const Shell shell;
  // The least memory, in steps of 2 MB, in which the command starts at all.
  const int least =
      std::stoi(shell.output("m=8000; until (ulimit -v $m; eglr refine --steps 0) >/dev/null 2>&1; "
                             "do m=$((m + 2000)); done; echo $m"));
  const int more = GENERATE(1000, 3000, 6000, 10000);
  const Finished starved = shell.run("ulimit -v " + std::to_string(least + more) +
                                     "; eglr refine --at 1/3,1/3 --steps 4000 --check -o mesh.lr");
  CHECK(starved.status == 2);
  CHECK(starved.err == "eglr: out of memory\n");
  CHECK(shell.files().empty());
}

}  // namespace eglr::test
