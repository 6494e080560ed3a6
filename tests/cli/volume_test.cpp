#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

TEST_CASE("refine builds and checks a volume") {
  Shell shell;
  const auto [marks, counts] = GENERATE(table<std::string, std::string>(
      {{"--degree 2,2,2 --along diagonal --steps 9", "464 boxes, 824 functions, degree (2, 2, 2)"},
       {"--degree 2,2,2 --along segment:0,0,0,1,1,1 --steps 9", "464 boxes, 824 functions"},
       {"--degree 1,1,1 --at 1/3,1/3,1/3 --steps 9 --engine reference", "161 boxes, 206 functions"},
       {"--roots 1,1,1 --degree 1 --inside box:0,1,0,1,0,1 --steps 6", "64 boxes, 125 functions"},
       {"--degree 1,1,1 --inside sphere:0,0,0,2 --steps 3", "8 boxes, 27 functions"},
       {"--degree 1,1,1 --along sphere:0.5,0.5,0.5,0.4 --steps 4", "16 boxes, 45 functions"},
       {"--degree 1,1,1 --along plane:1,0,0,0.5 --steps 4", "16 boxes, 45 functions"},
       {"--degree 1,1,1 --along triangle:1,0,0,0,1,0,0,0,1 --steps 2", "4 boxes, 18 functions"},
       {"--domain 0,1,0,0.1,0,3 --roots 3,1,1 --steps 0", "3 boxes, 45 functions"}}));
  CHECK_THAT(shell.output("eglr refine --check " + marks),
             Contains(counts) && Contains("every verdict holds"));
  CHECK_THAT(shell.output("eglr refine " + marks), Contains(counts));
}

TEST_CASE("a volume's control fails with witnesses") {
  Shell shell;
  const Finished run = shell.run(
      "eglr refine --degree 2,2,2 --strategy structured --at 1/3,1/3,1/3 --steps 3 --check --json "
      "-o control.lr");
  CHECK(run.status == 1);
  CHECK_THAT(run.out, Contains(R"("degree": [2, 2, 2])") && Contains(R"("n2s": {"holds": false)") &&
                          Contains(R"("z": [)"));
  CHECK_THAT(shell.read("control.lr"), Contains("# Elements:"));
}

TEST_CASE("a volume is written for LRsplines and ParaView") {
  Shell shell;
  shell.output("eglr refine --degree 1,1,1 --at 0,0,0 -o half.lr -o half.vtu");
  CHECK_THAT(shell.read("half.lr"),
             Contains("\t2\t2\t2\t12\t7\t2\t3\t0\n") &&
                 Contains("1: [0 0 1 ] x [0 0 1 ] x [0 0.5 1 ] 0 0 0.5 (1)\n") &&
                 Contains("[0, 1] x [0, 1] x [0.5, 0.5] (1)\n") &&
                 Contains("1 [3] : (0, 0, 0.5) x (1, 1, 1)    {1, 2, 4, 5, 7, 8, 10, 11}\n"));
  CHECK_THAT(shell.read("half.vtu"), Contains(R"(NumberOfPoints="12" NumberOfCells="2")") &&
                                         Contains("\n0 1 2 3 4 5 6 7 4 5 6 7 8 9 10 11\n") &&
                                         Contains("\n1 1\n") && Contains("\n8 8\n"));
}

TEST_CASE("a volume's bad options are named") {
  Shell shell;
  const auto [options, message] = GENERATE(table<std::string, std::string>(
      {{"--at 0,0", "--at: expected X,Y,Z in a volume"},
       {"--at 0,0,2", "--at: the point (0, 0, 2) is outside"},
       {"--along bean", "--along: unknown shape in a volume"},
       {"--along diagonal:1", "takes no numbers"},
       {"--inside box:0,1,1,0,0,1", "--inside: each low end"},
       {"--at 0,0,0 --roots 2,2", "--roots: expected one number or three"},
       {"--at 0,0,0 --steps 6 --roots 5,1,1 -o cube.g2",
        "cube.g2: a .g2 file holds only tensor volumes"},
       {"--at 0,0,0 -o cube.svg --slice w=1", "--slice: expected x=AT, y=AT or z=AT"},
       {"--at 0,0,0 -o cube.svg --slice y=2", "the slice y = 2 misses the domain"},
       {"--at 0,0,0 examples/x.json", "--at: expected a point X,Y,"},
       {"", "nothing to refine"}}));
  const Finished run = shell.run("eglr refine --degree 2,2,2 " + options);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains(message));
}

}  // namespace eglr::test
