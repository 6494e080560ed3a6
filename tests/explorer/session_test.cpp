#include "eglr/explorer/session.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

using Catch::Contains;
using nlohmann::json;

/// The page's side. Its screen is 800 pixels square, and the domain fills 753 of them.
struct Visitor {
  explicit Visitor(const Limits& limits = {}) : session(limits) {}

  json ask(const std::string& action, const std::string& members = "") {
    return json::parse(
        session.answer(R"({"do": ")" + action + (members.empty() ? "\"" : "\", ") + members + '}'));
  }
  json open(const std::string& text) {
    std::istringstream in(text);
    session.open("typed", parse_any_contents(in));
    return ask("look");
  }
  json example(const std::string& name) {
    session.open(name, read_any_contents(source_path("examples/" + name)));
    return ask("look");
  }
  json click(int x, int y, bool refines = true) {
    return ask("mark", fmt::format(R"("at": [{}, {}], "refine": {})", x, y, refines));
  }
  json decided(bool all = false) {
    ask("decide", fmt::format(R"("all": {})", all));
    return ask("look");
  }
  json inspect(int x, int y) { return ask("inspect", fmt::format(R"("at": [{}, {}])", x, y)); }
  std::string mesh() { return ask("save", R"("format": ".json")")["text"]; }

  /// A mark of each kind.
  void scribble() {
    click(100, 100);
    ask("refine");
    ask("mark", R"("line": [[100, 700], [300, 650]], "refine": false)");
    ask("mark", R"("rectangle": [[700, 200], [650, 100]], "refine": true)");
    ask("mark", R"("curve": "diagonal", "refine": true)");
  }

  explorer::Session session;
};

json boxes(const json& frame, std::size_t pane = 0) { return frame["panes"][pane]["boxes"]; }
json overlay(const json& frame, const std::string& name, std::size_t pane = 0) {
  return frame["panes"][pane]["overlays"][name];
}
json outcome(const json& frame, Claim claim, std::size_t pane = 0) {
  return frame["panes"][pane]["verdicts"][static_cast<std::size_t>(claim)]["outcome"];
}
std::size_t boxes_drawn(const json& frame) {
  std::size_t numbers = 0;
  for (const json& level : frame["panes"][0]["levels"]) numbers += level["boxes"].size();
  return numbers / 4;
}

constexpr const char* cube = R"({"degree": [1, 1, 1], "steps": []})";

}  // namespace

TEST_CASE("clicks refine, and undo and redo go through them all") {
  Visitor page;
  std::vector<json> counts{boxes(page.ask("look"))};
  for (int click = 0; click < 12; ++click) counts.push_back(boxes(page.click(25, 25)));
  CHECK(counts[5] == 25);
  for (std::size_t step = 12; step-- > 0;) CHECK(boxes(page.ask("undo")) == counts[step]);
  CHECK(page.ask("undo")["canUndo"] == false);
  CHECK(boxes(page.ask("redo")) == 2);
  CHECK(boxes(page.ask("refine")) == counts[2]);
  CHECK(page.ask("redo")["steps"] == 2);
}

TEST_CASE("marks gather, and a second click takes one back") {
  Visitor page;
  page.open(R"({"domain": {"roots": [2, 2]}, "steps": []})");
  CHECK(overlay(page.click(100, 100, false), "marked") == json{24, 24, 376, 376});
  CHECK(overlay(page.click(700, 700, false), "marked").size() == 8);
  CHECK(overlay(page.click(200, 200, false), "marked") == json{400, 400, 376, 376});
  CHECK(page.ask("mark", R"("curve": "circle", "refine": false)")["marks"] == 2);
  CHECK(page.ask("undo")["marks"] == 1);
  CHECK(page.ask("unmark")["marks"] == 0);
  CHECK_REFUSED(page.ask("refine"), InputError, "mark some boxes first");
}

TEST_CASE("refine replays the steps") {
  Shell shell;
  Visitor page;
  const auto [start, name] = GENERATE(table<std::string, std::string>(
      {{"", "sequence.json"},
       {"--domain -1,0.1,0,1 --roots 3,2 --steps 0", "sequence.json"},
       {"--degree 1,1,1 --steps 0", "sequence.json"},
       {"--domain -1,0,-1,0 --at=-1,-1 --steps 4", "replay.sh"},
       {"--degree 1,1,1 --at 0,0,0 --steps 7", "replay.sh"}}));
  const std::string other = start.starts_with("--degree") ? "structured" : "n2s2";
  const std::string strategy = GENERATE(true, false) ? "eg" : other;
  CAPTURE(start, strategy);
  if (!start.empty()) {
    shell.output("eglr refine -o start.json " + start);
    page.open(shell.read("start.json"));
  }
  page.ask("choose", R"("strategy": ")" + strategy + '"');
  page.scribble();
  const json saved = page.ask("save");
  REQUIRE(saved["name"] == name);
  shell.write(name, saved["text"]);
  CHECK(shell.output(name == "replay.sh" ? "sh replay.sh start.json"
                                         : "eglr refine sequence.json -o -") == page.mesh());
}

TEST_CASE("other settings take the same steps again") {
  Visitor page;
  page.scribble();
  const json frame =
      page.ask("choose", R"("degree": [3, "1"], "variant": "vertical", "grader": "printed")");
  const auto sequence = std::get<Sequence>(parse_document(page.ask("save")["text"]));
  CHECK(sequence.settings == Settings{{3, 1}, Variant::vertical, Grader::printed});
  CHECK(sequence.length() == 4);
  CHECK(boxes(frame) == refine(sequence).box_count());
  CHECK(frame["names"]["strategy"].size() == every<Strategy>().size());
}

TEST_CASE("a refused request loses nothing") {
  Visitor page({.max_boxes = 30});
  for (int click = 0; click < 5; ++click) page.click(25, 25);
  const json before = page.ask("look");
  const auto [action, members, words] = GENERATE(table<std::string, std::string, std::string>(
      {{"refine", "", "past the limit of 30"},
       {"zom", "", "zoom"},
       {"mark", R"("at": [1, 1], "refine": false)", "outside the domain"},
       {"mark", R"("at": [1], "refine": true)", "[x, y]"},
       {"choose", R"("degree": [2, 41])", "40"},
       {"choose", R"("degree": [2, 2, 2])", "a degree for each axis"},
       {"step", R"("to": 6)", "0 to 5"},
       {"step", R"("to": -1)", "0 to 5"},
       {"zoom", R"("at": [0, 0], "by": 0)", "positive"},
       {"look", R"("size": [0, 9])", "pixels"},
       {"look", R"("size": [9, 99999])", "pixels"},
       {"slice", R"("axis": "x", "at": "0")", "only a volume"},
       {"witness", R"("claim": "n2s")", "no witness"},
       {"inspect", R"("at": [9, 9], "pane": 1)", "0 to 0"},
       {"trace", R"("picture": 99)", "expected 0 to"},
       {"compare", R"("with": "{\"steps\": []}")", "before any step"},
       {"save", R"("format": "/etc/mesh.json")", "extension"}}));
  CHECK_REFUSED(page.ask(action, members), InputError, words);
  CHECK(page.ask("look") == before);
  CHECK(boxes(page.ask("step", R"("to": 2)")) == 4);
}

TEST_CASE("the printed grader stands beside the repaired one, with its witness") {
  Visitor page;
  page.example("printed-breaks-a2.json");
  CHECK(outcome(page.ask("compare", R"("on": true)"), Claim::a2) == "due");
  json frame = page.decided();
  CHECK(boxes(frame, 0) == 217);
  CHECK(boxes(frame, 1) == 218);
  CHECK(outcome(frame, Claim::a2, 0) == "fails");
  CHECK(outcome(frame, Claim::a2, 1) == "holds");
  // [3/4, 1] × [0, 1/8], which only the repaired grader halves.
  CHECK(overlay(frame, "solid", 0) == json{588, 24, 188, 94});
  CHECK(overlay(frame, "own", 0) == overlay(frame, "solid", 0));
  CHECK(overlay(frame, "own", 1).size() == 8);
  CHECK(overlay(frame, "solid", 1).empty());
  CHECK(page.ask("witness", R"("claim": "nesting")")["panes"][0]["witness"] == "nesting");
  CHECK_REFUSED(page.ask("witness", R"("claim": "a2", "pane": 1)"), InputError, "no witness");

  page.ask("step", R"("to": 9)");
  CHECK(outcome(page.decided(), Claim::a2) == "holds");
  CHECK(boxes(page.ask("step", R"("to": 10)"), 1) == 218);
  CHECK(boxes(page.ask("choose", R"("grader": "nested")"), 1) == 217);
  CHECK(page.ask("compare", R"("on": false)")["panes"].size() == 1);
}

TEST_CASE("a mesh stands beside another") {
  Visitor page;
  page.example("worded-shadow.json");
  CHECK_REFUSED(
      page.ask("compare", R"("with": "{\"domain\": {\"roots\": [2, 1]}, \"steps\": []}")"),
      InputError, "one domain");
  page.ask("compare", R"("with": "{\"steps\": [{\"points\": [[0, 0]], \"repeat\": 5}]}")");
  const json frame = page.ask("choose", R"("strategy": "full-span")");
  CHECK(boxes(frame, 0) == 23);
  CHECK(boxes(frame, 1) == 25);
  page.ask("choose", R"("strategy": "hlr")");
  page.click(100, 100);
  CHECK_THAT(page.ask("save")["text"], Contains("--strategy hlr"));
  page.click(700, 700);
  CHECK_REFUSED(page.ask("save"), InputError, "remembers");
}

TEST_CASE("a saved mesh is judged and written as it is, and goes on by a strategy that fits") {
  Visitor page;
  page.example("dependent.json");
  CHECK(outcome(page.decided(), Claim::nesting) == "does not apply");
  CHECK_FALSE(overlay(page.ask("witness", R"("claim": "independence")"), "outline").empty());
  CHECK(std::get<Space>(parse_document(page.mesh())) ==
        std::get<Space>(read_document(source_path("examples/dependent.json"))));
  CHECK_REFUSED(page.ask("choose", R"("degree": [3, 3])"), InputError, "cannot change");
  CHECK_REFUSED(page.click(400, 400), InputError, "structured");
  page.ask("choose", R"("strategy": "full-span")");
  CHECK(page.click(400, 400)["step"] == 1);
  CHECK(page.inspect(400, 400)["axis"] == "");
}

TEST_CASE("costly verdicts wait to be asked for") {
  Visitor page;
  page.open(R"({"degree": [40, 40], "domain": {"roots": [6, 3]}, "steps": []})");
  CHECK(outcome(page.ask("look"), Claim::independence) == "waits");
  CHECK(outcome(page.ask("look"), Claim::a2) == "due");
  const json details = page.inspect(400, 400);
  CHECK(details["count"] == 41 * 41);
  CHECK(details["functions"].size() == 216);
}

TEST_CASE("a box shows its functions and its shadow") {
  Visitor page;
  page.open(R"({"degree": [1, 2], "domain": {"roots": [8, 8]}, "steps": []})");
  json details = page.inspect(410, 410);
  CHECK(details["text"] == "[4, 5] x [4, 5]");
  CHECK(details["functions"].size() == 6);
  CHECK(details["functions"][0]["knots"] == "B[3 4 5; 2 3 4 5]");
  CHECK(details["functions"][0]["support"] == json{306, 212, 188, 282});
  // Eight roots a side count as level 6, whose boxes a vertical line has made.
  CHECK(details["shadow"] == json{306, 400, 94, 94, 494, 400, 94, 94});
  page.click(410, 410);
  details = page.inspect(410, 410);
  CHECK(details["axis"] == "y");
  CHECK(details["shadow"].size() / 4 == 4);
  CHECK(page.inspect(1, 1).is_null());
}

TEST_CASE("the view is exact at any depth, and sends only what can be seen") {
  Visitor page;
  const json whole =
      page.open(R"({"degree": [1, 1], "steps": [{"points": [[0, 0]], "repeat": 2200}]})");
  CHECK(boxes_drawn(whole) < 100);
  // Far below the least double.
  const json close = page.ask("finest");
  CHECK(close["depth"] > 1090);
  CHECK(boxes_drawn(close) < 100);
  const json finest = close["panes"][0]["levels"].back()["boxes"];
  const int x = finest[0].get<int>() + 5;
  const int y = finest[1].get<int>() + 5;
  CHECK(page.inspect(x, y)["level"] == 2200);
  CHECK(page.click(x, y)["panes"][0]["levels"].back()["level"] == 2201);
  CHECK(page.ask("whole")["depth"] == 0);
}

TEST_CASE("a zoom keeps the point under the pointer, and the mesh cannot be lost") {
  explorer::Window window;
  const auto point = window.point_at({123, 456});
  window.zoom({123, 456}, Rational(73, 10));
  CHECK(std::abs(window.position_of(Axis::x, point.x) - 123) <= 4);
  const int y = window.position_of(Axis::y, point.y);
  window.pan({0, -50});
  CHECK(window.position_of(Axis::y, point.y) == y - 50);
  window.resize({400, 1000});
  CHECK(window.position_of(Axis::y, point.y) == y + 50);

  Visitor page;
  CHECK(page.ask("zoom", R"("at": [400, 400], "by": 1e-99)")["depth"] == -2);
  CHECK(page.ask("pan", R"("by": [2000000000, 0], "size": [50, 50])")["centre"]
            .get<std::string>()
            .starts_with("0, "));
  CHECK(page.ask("zoom", R"("at": [0, 0], "by": "1e9999")")["depth"] == 8192);
}

TEST_CASE("a step is shown picture by picture") {
  Visitor page;
  CHECK_REFUSED(page.ask("trace", R"("picture": 0)"), InputError, "no step");
  page.open(R"({"steps": [{"points": []}]})");
  CHECK_REFUSED(page.ask("trace", R"("picture": 0)"), InputError, "marks nothing");
  page.example("printed-breaks-a2.json");
  if (GENERATE(false, true)) {
    page.open(page.mesh());
    page.click(700, 320);
  }
  const json first = page.ask("trace", R"("picture": 0)");
  CHECK(first["trace"]["title"] == "iteration 1: the marked boxes");
  CHECK(overlay(first, "solid").size() == 4);
  CHECK(overlay(page.ask("trace", R"("picture": 1)"), "outline").size() / 4 == 9);
  CHECK(page.inspect(400, 400).is_null());
  CHECK_REFUSED(page.click(400, 400), InputError, "close the pictures");
  CHECK_FALSE(page.ask("trace").contains("trace"));
}

TEST_CASE("a volume is marked and inspected in its slice") {
  Visitor page;
  CHECK(page.open(cube)["slice"]["at"] == "1/2");
  page.ask("slice", R"("axis": "y", "share": "1")");
  for (int click = 0; click < 7; ++click) {
    page.ask("mark", R"("rectangle": [[30, 760], [40, 770]], "refine": true)");
  }
  const json details = page.inspect(30, 770);
  CHECK(details["text"] == "[0, 1/4] x [3/4, 1] x [7/8, 1]");
  CHECK(details["count"] == 8);
  CHECK(details["axis"] == "z");
  CHECK(details["shadow"].size() == 4);

  const json top = page.click(30, 770, false);
  const json bottom = page.ask("slice", R"("axis": "y", "at": "0.1")");
  CHECK(boxes_drawn(bottom) < boxes_drawn(top));
  CHECK(overlay(top, "marked").size() == 4);
  CHECK(overlay(bottom, "marked").empty());
  CHECK(page.click(30, 770, false)["marks"] == 2);
  CHECK_THAT(page.ask("save", R"("format": ".svg")")["text"], Contains("slice y = 0.1"));
  CHECK_REFUSED(page.ask("slice", R"("axis": "x", "at": "2")"), InputError, "[0, 1]");
  CHECK_REFUSED(page.ask("mark", R"("curve": "bean", "refine": true)"), InputError, "diagonal");
  CHECK_REFUSED(page.ask("trace", R"("picture": 0)"), InputError, "volume");
}

TEST_CASE("the slice of a volume moves to a witness") {
  Visitor page;
  page.open(R"({"degree": [1, 1, 1], "strategy": "structured",
                "steps": [{"points": [["1/10", "1/10", "1/10"]], "repeat": 5}]})");
  const json frame = page.decided(true);
  const std::string claim = frame["panes"][0]["witness"];
  const json moved = page.ask("witness", R"("claim": ")" + claim + '"');
  CHECK(moved["slice"]["at"] != frame["slice"]["at"]);
  CHECK_FALSE(overlay(moved, "solid").empty());
}

}  // namespace eglr::test
