// What the reader of tables chooses where a file leaves doubt, and that it says so.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "eglr/fit.hpp"
#include "eglr/marks_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

/// The samples as "x y z; x y z", and the warnings, a line each.
std::pair<std::string, std::string> samples_and_warnings(const std::string& text) {
  std::istringstream in(text);
  Warnings warnings;
  std::vector<std::string> rows;
  for (const auto& [point, value] : read_samples_with_warnings(in, warnings)) {
    rows.push_back(fmt::format("{} {} {}", point.x, point.y, value));
  }
  return {fmt::format("{}", fmt::join(rows, "; ")), fmt::format("{}", fmt::join(warnings, "\n"))};
}

}  // namespace

TEST_CASE("each guess gives the likelier numbers, and a warning with its line") {
  const auto [text, samples, warning] = GENERATE(table<std::string, std::string, std::string>({
      // Which columns
      {"x,y,σz,height\n0,0,1,100\n", "0 0 100",
       R"(line 1: the numbers are taken from "x", "y", "height", and not from "σz")"},
      {"Δx,x,y,z²,z\n1,2,3,4,5\n", "2 3 5",
       R"(line 1: the numbers are taken from "x", "y", "z", and not from "Δx", "z²")"},
      {"Run 7\nu,v,x,y,z\n1,2,3,4,5\n", "3 4 5",
       R"(line 2: the numbers are taken from "x", "y", "z", and not from "u", "v")"},
      {"x,y,,z\n1,2,,4\n5,6,7,8\n", "1 2 4; 5 6 8",
       R"(line 1: the numbers are taken from "x", "y", "z", and not from column 3)"},
      {"Hoch;Rechts;Höhe\n1;2;3\n", "1 2 3",
       R"(line 1: "Hoch;Rechts;Höhe" is not a header that eglr knows, so the columns are taken as x,y,z)"},
      {"# t x z\n1 2 3\n", "1 2 3",
       R"(line 1: "# t x z" is not a header that eglr knows, so the columns are taken as x,y,z)"},
      {"# y x z in metres\n1 2 3\n", "1 2 3",
       R"(line 1: "# y x z in metres" is not a header that eglr knows, so the columns are taken as x,y,z)"},
      // Which decimal mark
      {"10,5 200,5 300\n20,5 200,5 310\n", "10.5 200.5 300; 20.5 200.5 310",
       R"(line 1: "10,5 200,5 300" is read with decimal commas, though they may separate the numbers; a header leaves no doubt)"},
      {"x,y,z\n10,5 200,5 300\n", "10 5200 5300",
       R"(line 2: "10,5 200,5 300" is split at its commas, though they may be decimal marks; semicolons between the numbers leave no doubt)"},
      {"1;2;3\n1,234;2;3\n", "1 2 3; 1.234 2 3",
       R"(line 2: the comma in "1,234" is taken to mark decimals, though it may mark thousands)"},
      {"1.234;2;3\n", "1.234 2 3",
       R"(line 1: the point in "1.234" is taken to mark decimals, though it may mark thousands)"},
      // Which lines are rows
      {"id,x,y,z\nA1,0,0,1\n#3,0,1,9\n", "0 0 1; 0 1 9",
       R"(line 3: "#3,0,1,9" is read as a row, though it begins as a comment does)"},
      {"colour,x,y,z\n#ff0000,0,0,1\n#00ff00,0,1,9\n", "0 0 1; 0 1 9",
       R"(line 2: "#ff0000,0,0,1" is read as a row, though it begins as a comment does (and 1 more like it))"},
      {"id,x,y,z\n#1,0,1,9\n2,0,0,1\n", "0 0 1",
       R"(line 2: "#1,0,1,9" looks like data, but is skipped as a comment)"},
      {"id,x,y,z\nA1,0,0,1\n#A2,0,1,9\n", "0 0 1",
       R"(line 3: "#A2,0,1,9" looks like data, but is skipped as a comment)"},
      {"1 2 3\n% 4 5 6\n#7 8 9\n", "1 2 3",
       R"(line 2: "% 4 5 6" looks like data, but is skipped as a comment (and 1 more like it))"},
      {"# x y z\n1 2 3\n# y x z\n4 5 6\n", "1 2 3; 4 5 6",
       R"(line 3: "# y x z" is skipped as a comment, though it has the header's names in another order)"},
      {"x,y,z\n1m,2m,3m\n4,5,6\n", "4 5 6",
       R"(line 2: "1m,2m,3m" looks like data, but is skipped as a title)"},
      {"A,1,2,3\nid,x,y,z\nB,4,5,6\n", "4 5 6",
       R"(line 1: "A,1,2,3" looks like data, but is skipped as a title)"},
      {"3\n1 2 3\n4 5 6\n", "1 2 3; 4 5 6",
       R"(line 1: "3" is skipped, though it is not the number of rows, 2)"},
      {"0,1,2\n5120,540,410\n5121,540,412\n5120,541,415\n",
       "5120 540 410; 5121 540 412; 5120 541 415",
       R"(line 1: "0,1,2" is skipped as the column numbers that pandas writes; a header with names leaves no doubt)"},
      {",0,1,2\n0,0.5,1,2\n1,0,1,2\n", "0.5 1 2; 0 1 2",
       R"(line 1: ",0,1,2" is skipped as the column numbers that pandas writes; a header with names leaves no doubt)"},
      {"0,1,2\n0,0,1\n1,0,3\n1,1,2\n", "0 1 2; 0 0 1; 1 0 3; 1 1 2",
       R"(line 1: "0,1,2" is read as data, though it may be the column numbers that pandas writes; a header with names leaves no doubt)"},
  }));
  CAPTURE(text);
  const auto [found, warnings] = samples_and_warnings(text);
  CHECK(found == samples);
  CHECK(warnings == warning);
}

TEST_CASE("a table that leaves no doubt is read without a word") {
  const std::string text = GENERATE(
      as<std::string>(), "10.5,200.5,300\n", "10.5 ,200.5 ,300\n", "10.5 200.5 300\n",
      "10,5;200,5;300\n", "10,5\t200,5\t300\n", "10,50 200,50 300,0\n", "x y z\n10,5 200,5 300\n",
      "x,y,σz\n10.5,200.5,300\n", "lat°,lon°,height (m)\n200.5,10.5,300\n",
      ",x,y,z\n0,10.5,200.5,300\n", "id,x,y,z,remark\n7,10.5,200.5,300,wet\n",
      "id,x,y,z\n\"#7\",10.5,200.5,300\n", "1\n10.5 200.5 300\n",
      "Survey of 2024\nRun,7\nx,y,z\nm,m,m\n10.5,200.5,300\n# end of run 7\n",
      "# heights in metres\n10.5 200.5 300\n", "y,x,z\n# with x y z in metres\n200.5,10.5,300\n");
  CAPTURE(text);
  const auto [found, warnings] = samples_and_warnings(text);
  CHECK(found == "10.5 200.5 300");
  CHECK(warnings.empty());
}

TEST_CASE("a later row shows whether blanks or commas separate the numbers") {
  const auto [text, samples] = GENERATE(table<std::string, std::string>({
      {"10,5 200,5 300\n1,5 2,5 3\n", "10.5 200.5 300; 1.5 2.5 3"},
      {"10,5 200,5 300\n1,2,3\n", "10 5200 5300; 1 2 3"},
      {"1  ,2  ,3\n", "1 2 3"},
  }));
  CAPTURE(text);
  CHECK(samples_and_warnings(text) == std::pair<std::string, std::string>(samples, ""));
}

TEST_CASE("marks are read with the same guesses") {
  const auto [text, count] = GENERATE(table<std::string, std::size_t>({
      {"0,1\n", 0},
      {"η,ξ\n1,0\n", 0},
      {R"([{"id": 7, "x": 0, "y": 1}])", 0},
      {"Δx,x,y\n5,0,1\n", 1},
      {R"([{"x": 0, "y": 1, "z": 5}])", 1},
  }));
  CAPTURE(text);
  std::istringstream in(text);
  Warnings warnings;
  CHECK(read_marks_with_warnings(in, warnings).marks == Marks{.points = {{0, 1}}});
  CHECK(warnings.size() == count);
}

TEST_CASE("every command that reads a table prints the reader's warnings") {
  Shell shell;
  shell.output("eglr refine --at 0,0 --steps 2 -o mesh.json");
  shell.write("t.csv", "x,y,value,t\n0,0,1,5\n1,0,2,5\n0,1,3,5\n1,1,4,5\n");
  for (const std::string command :
       {"fit t.csv", "refine --marks t.csv", "refine --inside polygon:@t.csv",
        "eval mesh.json --points t.csv", "draw mesh.json --values t.csv -o t.svg"}) {
    CAPTURE(command);
    const Finished finished = shell.run("eglr " + command);
    CHECK(finished.status == 0);
    CHECK_THAT(
        finished.err,
        Catch::StartsWith(R"(eglr: warning: t.csv: line 1: the numbers are taken from "x")"));
  }
}

}  // namespace eglr::test
