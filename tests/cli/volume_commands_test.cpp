// What the commands make of volumes that are damaged, unusual or unequal.

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

namespace {

struct Expectation {
  std::string command;
  int status = 0;
  /// Somewhere in the output or the messages.
  std::string words;
};

/// half.* is the trilinear cube, halved once. ring.g2 is rational, with the weight 1 + x.
void expect_all(const std::vector<Expectation>& expectations) {
  Shell shell;
  shell.write("ring.g2",
              "700 1 0 0\n3 1\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n"
              "0 0 0 1  2 0 0 2  0 1 0 1  2 2 0 2  0 0 1 1  2 0 2 2  0 1 1 1  2 2 2 2\n");
  shell.output("eglr refine --degree 1,1,1 --at 0,0,0 -o half.json -o half.lr");
  for (const auto& [command, status, words] : expectations) {
    INFO(command);
    const Finished run = shell.run(command);
    CHECK(run.status == status);
    CHECK_THAT(run.out + run.err, Contains(words));
  }
}

}  // namespace

TEST_CASE("diff names each kind of difference between volumes") {
  const std::string against = " | eglr diff half.json - ";
  const std::string other =
      "eglr refine --degree 2,1,1 --domain 0,2,0,1,0,1 --at 0,0,0 --steps 4 -o -";
  const std::string heavy = R"(sed 's/"weight": "1"/"weight": "2"/' half.json)";
  expect_all({
      {other + against + "-o d.svg", 1,
       "degree: (1, 1, 1) in half.json, (2, 1, 1) in standard input"},
      {other + against + "--json", 1,
       R"("domain": {"first": ["0", "1", "0", "1", "0", "1"], "second")"},
      {heavy + against + "-o d.svg", 1, "weight of B[0 0 1; 0 0 1; 0 0 1/2]: 1 in half.json, 2 in"},
      {heavy + against + "--json", 1, R"("z": ["0", "0", "1/2"], "first": "1", "second": "2")"},
      {"sed 17d half.json" + against + "-o -", 1,
       "only in half.json: function B[0 0 1; 0 0 1; 0 1/2 1]"},
      {"sed 17d half.json | eglr diff - half.json -o d.tex", 1, "only in half.json: function"},
      {R"(sed 's/"multiplicity": 1/"multiplicity": 2/' half.json)" + against + "-o d.svg", 1,
       "rectangle z = 1/2, x in [0, 1], y in [0, 1], multiplicity 2"},
      {"eglr diff half.json half.lr --slice y=1/3 -o -", 0,
       "half.json equals half.lr; slice y = 1/3"},
      {"eglr diff half.json half.lr --json", 0, R"("equal": true)"},
      {"eglr diff examples/x.json half.lr", 2, "half.lr: this is a volume"},
  });
}

TEST_CASE("a volume is evaluated and exported in every form") {
  const std::string deep = "eglr refine ring.g2 --at 1,1,1 --steps 165 -o deep.json && ";
  expect_all({
      {"eglr eval ring.g2 --at 1,0,0 --derivatives 2 --json", 0,
       R"({"order": [2, 0, 0], "value": ["-1/2", "0", "0"]})"},
      {"eglr eval ring.g2 --at 1/2,0,1 --decimals", 0, "volume = (0.66666666666666667, 0, 1)"},
      {"eglr eval half.json --at 0,0,0 --json --decimals", 0,
       R"("z": [0, 0, 0.5], "weight": 1, "value": 1)"},
      {R"(sed 's/"weight": "1"/"weight": "2"/' half.json | eglr eval - --at 0,0,0)", 0,
       "#0 2 B[0 0 1;"},
      {"echo 1,0,0 | eglr eval ring.g2 --points - --derivatives 1", 0,
       "\n1,0,0,1,0,0,0.5,0,0,0,1,0,0,0,1\n"},
      {"echo '[[1, 0, 0.5]]' | eglr eval half.json --points - --derivatives 1", 0,
       "\n1,0,0.5,1,0,0.5,1,0,0,0,1,0,0,0,1\n"},
      {deep + "echo 1,0,0 | eglr eval deep.json --points - --derivatives 1", 0,
       "\n1,0,0,1,0,0,0.5,0,0,0,1,0,0,0,1\n"},
      {"echo 0,0,2 | eglr eval half.json --points -", 2, "line 1: the point (0, 0, 2) is outside"},
      {R"(echo '[{"x": 0, "y": 0}]' | eglr eval half.json --points -)", 2,
       R"(the keys "x", "y" and "z")"},
      {"sed 's/^0 0 0 1/0 0 0 0/' ring.g2 > zero.g2; eglr eval zero.g2 --at 0,0,0", 2,
       "rational volume has the denominator 0"},
      {"echo 0,0,0 | eglr eval zero.g2 --points -", 2, "line 1: the map has no finite value"},
      {"eglr convert zero.g2 -o zero.vtu", 2, "the denominator 0 at a corner"},
      {"eglr refine ring.g2 --at 0,0,0 --steps 2 --format vtu -o -", 0, R"(Name="volume")"},
      {"eglr convert ring.g2 --format g2 -o -", 0, "700 1 0 0\n3 1\n"},
      {"eglr convert ring.g2 -o ring.json; eglr convert ring.json -o ring.lr", 0,
       "does not divide a rational volume"},
      {"eglr convert ring.lr -o -", 0, R"("rational": true)"},
      {"eglr export half.json --only greville,integrals --decimals", 0,
       R"("greville": [0, 0, 0], "integral": 0.0625)"},
      {"eglr export half.json --only connectivity", 0,
       R"("0", "1/2"], "functions": [0, 1, 3, 4, 6, 7, 9, 10]})"},
      {"eglr export half.json -o c.mtx; cat c.mtx", 0, "\n12 16 16\n"},
      {"eglr export half.json --from ring.g2 -o r.mtx; cat r.mtx", 0,
       "\n12 8 16\n1 1 1\n2 1 0.5\n"},
      {"eglr export examples/volume.json --from half.json", 2,
       "has degree (1, 1, 1) and the fine one (2, 1, 1)"},
      {"eglr draw half.json --function 0 --function 1 -o -", 0, "the supports of 2 functions"},
      {"eglr draw half.json --function 12 -o -", 2, "there is no function 12"},
  });
}

TEST_CASE("a volume's .lr file is held against itself") {
  const auto edited = [](const std::string& script, const std::string& command = "check -") {
    return "sed '" + script + "' half.lr | eglr " + command;
  };
  expect_all({
      {edited("5s/(1)/(2)/", "check - -o w.svg"), 1,
       "line 5: the weight 2 is off by more than round-off"},
      {edited("5s/(1)/(0.9999999999999)/"), 0, "every verdict holds"},
      {edited("5s/0 0 0.5 ]/0 0 2 ]/"), 2, "line 5: "},
      {edited("5s/0 0 0.5 ]/0 0 0.25 ]/"), 1, "does not come from knot insertion"},
      {edited("5s/^0:/40:/; s/{0, /{40, /"), 0, "every verdict holds"},
      {edited("5s/^0:/40:/; s/{0, /{40, 41, /; s/{1, /{1, 1, /"), 1, "omits function 0"},
      {edited("s/{0, /{0, 0, /"), 1, "lists function 0 twice"},
      {edited("s/{0, /{0, 2, /"), 1, "whose support does not reach it"},
      {edited("s/10}/10, 12}/"), 1, "but they run from 0 to 11"},
      {edited("s/(1, 1, 0.5)/(1, 1, 1)/"), 1, "is not a box that the rectangles make"},
      {edited("$d; 26p"), 1, "is listed twice"},
      {edited("3s/12/0/; 5,16d"), 0, "12 functions"},
      {edited("3s/0$/2/"), 2, "the rational flag must be 0 or 1"},
      {edited("1a# eglr start-z 0 1/3 1"), 0, "the notes of eglr are ignored"},
      {edited("1a# eglr variant vertical", "convert - -o -"), 0, R"("variant": "vertical")"},
      {edited("3s/3\t0$/4\t0/; 5,16s/ (1)/ 2 (1)/; 5s/ 2 (1)/ 1 (1)/"), 0, "give --nurbs"},
      {edited("3s/3\t0$/4\t0/; 5,16s/ (1)/ 2 (1)/", "eval - --nurbs --at 1,1,1"), 0,
       "volume = (1/2, 1/2, 1/2)"},
      {"cat half.lr half.lr | eglr check - --patch 2 --json", 0, R"("functions": 12)"},
      {"cat ring.g2 ring.g2 | eglr convert - --format g2 -o - | eglr check - --patch 2", 0,
       "8 functions"},
      {"sed '4s/0 0 1 1/0 1 0 1/' ring.g2 | eglr check -", 2, "the x knots must not decrease"},
      {"sed '2s/3/0/' ring.g2 | eglr check -", 2, "a volume needs a dimension"},
  });
}

TEST_CASE("a volume's JSON is read in each form, or refused with its place") {
  const auto sequence = [](const std::string& members) {
    return "echo '{" + members +
           R"(, "steps": [{"points": [[0, 0, 0]]}]}' | eglr refine - --check -o -)";
  };
  expect_all({
      {"sed '2,5d; 15,$d; 14s/,/}/' half.json | eglr check -", 0, "12 functions"},
      {"sed 3p half.json | eglr check -", 2,
       "boxes[1]: [0, 1] x [0, 1] x [0, 1/2] is listed twice"},
      {"sed 3d half.json | eglr check -", 2,
       "the rectangles make the box [0, 1] x [0, 1] x [0, 1/2]"},
      {"sed 6,14d half.json | eglr check -", 2, R"(the key "rectangles" is missing)"},
      {R"(sed '17s/"z": \[/&"0", /' half.json | eglr check -)", 2, "functions[1]: "},
      {R"(sed '3s/"0", "1.2"/"1", "0"/' half.json | eglr check -)", 2, "y0 < y1 and z0 < z1"},
      {R"(sed '1s/$/ "start": {"knots": [[0, 1], [0, 1], [0, 0.25, 1]]},/' half.json | eglr check -)",
       2, "lacks its start's plane"},
      {sequence(R"("domain": {"roots": [1, 1, 2]}, "degree": 1, "variant": "vertical")"), 0,
       "4 boxes"},
      {sequence(R"("degree": [1, 1, 5], "domain": {"side": 2})"), 0, "every verdict holds"},
      {sequence(R"("domain": {"roots": [0, 1, 1]})"), 2, "line 1, domain: "},
      {sequence(R"("degree": [1, 1, 1], "domain": {"knots": [[0, 1], [0, 1]]})"), 2, "[z0, ...]"},
      {sequence(R"("degree": [1, 1, 1], "strategy": "hlr")"), 2, "eg and structured, not hlr"},
      {R"(echo '{"degree": [1, 1, 1], "steps": [{}]}' | eglr refine -)", 2, "a step needs"},
      {"eglr refine examples/volume.json --roots 1,2,1 --steps 0", 0, "2 boxes"},
      {"eglr refine half.json --degree 2 --at 0,0,0", 2, "cannot change"},
      {"eglr refine half.json --variant vertical --at 0,0,0", 2,
       "no EG mesh of the vertical variant"},
      {"eglr refine half.json --grader printed --engine fast --at 0,0,0", 2,
       "the fast engine needs"},
      {"eglr refine half.lr --engine reference --inside box:0,1,0,1,0,1 --along "
       "segment:0,0,0,1,1,1",
       0, "4 boxes"},
      {"eglr refine half.lr --along triangle:1,0,0,0,1,0,0,0,1 --inside sphere:0,0,0,1 --strategy "
       "structured",
       0, "boxes"},
      {"echo 0,1,0,1,0,0.25 | eglr refine half.json --marks -", 2,
       "the box at its centre is [0, 1] x [0, 1] x [0, 0.5]"},
      {"echo 0,1,0,1,2,3 | eglr refine half.json --marks -", 2, "outside the domain"},
      {"echo 0,1,0,1,1,0 | eglr refine half.json --marks -", 2, "six numbers are a box"},
  });
}

TEST_CASE("a volume's flags are those of the plane, and an error names the right one") {
  const Shell shell;
  CHECK(shell.output("eglr refine --inside box:0,0.1,0,0.1 --steps 5") ==
        shell.output("eglr refine --inside rectangle:0,0.1,0,0.1 --steps 5"));
  const std::string cube = "eglr refine --degree 1,1,1 ";
  CHECK(shell.output(cube + "--inside rectangle:0,0.1,0,0.1,0,0.1 --steps 5") ==
        shell.output(cube + "--inside box:0,0.1,0,0.1,0,0.1 --steps 5"));
  CHECK(shell.output(cube + "--strategy structured --function 0,0,1:0,0,1:0,1,1") ==
        "8 boxes, 27 functions, degree (1, 1, 1)\n");
  CHECK_THAT(shell.run(cube + "--at 0,0,0 --strategy n2s2").err,
             Catch::StartsWith("eglr: --strategy: "));
}

}  // namespace eglr::test
