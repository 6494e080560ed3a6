#include <sstream>

#include "eglr/lr/start.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

using Catch::Contains;

/// The same refinement without levels: the boxes are chosen here, and marked by name.
template <std::size_t Axes>
SpaceOf<Axes> by_hand(const BasicSequence<Axes>& sequence, const nd::Start<Axes>& start) {
  const auto refiner = make_refiner(sequence.settings);
  apply_steps({sequence.steps.front()}, *refiner);
  BasicMarks<Axes> marks = sequence.steps.back().marks;
  const int level = std::exchange(marks.to_level, {}).value();
  while (true) {
    auto boxes = marked_boxes(refiner->space().mesh(), marks);
    std::erase_if(boxes,
                  [&](const auto& box) { return BasicRoots<Axes>(start).level_of(box) >= level; });
    if (boxes.empty()) return refiner->space();
    refiner->step({.boxes = boxes});
  }
}

}  // namespace

TEST_CASE("marks with a level halve just the coarser boxes, with every strategy") {
  const Strategy strategy = GENERATE(from_range(every<Strategy>()));
  const Settings settings{
      .degree = {2, 1}, .domain = Domain::of_knots({{0, 1, 1, 9}, {0, 1}}), .strategy = strategy};
  const Sequence sequence{settings,
                          {{{.points = {{1, 0}}}, 4},
                           {{.along = {Shape::antidiagonal}, .to_level = 5}, until_unmarked}}};
  CAPTURE(name_of(strategy));
  const Space expected = by_hand<2>(sequence, settings.domain.start());
  CHECK(model_of(Contents{sequence}).space == expected);
  if (strategy == Strategy::eg) CHECK(refine(sequence, {}, Engine::reference).space() == expected);
}

TEST_CASE("marks with a level halve just the coarser boxes of a volume") {
  const auto [strategy, engine] =
      GENERATE(table<Strategy, Engine>({{Strategy::eg, Engine::fast},
                                        {Strategy::eg, Engine::reference},
                                        {Strategy::structured, Engine::reference}}));
  const volumes::Sequence sequence{
      {.degree = {1, 1, 1}, .strategy = strategy},
      {{{.points = {{0, 0, 0}}}, 7},
       {{.along = {volumes::Diagonal()}, .to_level = 6}, until_unmarked}}};
  CHECK(refine(sequence, {}, engine).space() == by_hand<3>(sequence, sequence.settings.start));
}

TEST_CASE("a mesh alone does not tell levels") {
  const Mesh mesh = Refinement().space().mesh();
  CHECK_REFUSED(marked_boxes(mesh, {.points = {{0, 0}}, .to_level = 1}), InputError, "start");
}

TEST_CASE("the examples have the paper's curves at one level") {
  const auto [name, boxes] =
      GENERATE(table<std::string, std::size_t>({{"x", 5384}, {"triangle-circle-square", 7456}}));
  const Sequence sequence = example_sequence(name);
  const Mesh mesh = refine(sequence).space().mesh();
  CHECK(mesh.box_count() == boxes);
  CHECK(depth_of(mesh, sequence.settings) == 14);
  for (const Step& step : sequence.steps) {
    CHECK(
        marked_boxes(mesh, {.along = step.marks.along, .to_level = 14}, Domain().start()).empty());
  }
}

TEST_CASE("a sequence with a level is of version 3, and reads back") {
  const Step step = GENERATE(Step{{.points = {{0, 0}}, .to_level = 3}, until_unmarked},
                             Step{{.points = {{0, 0}}, .to_level = 3}, 1},
                             Step{{.boxes = {box("0 1 0 1")}, .to_level = 3}, 1},
                             Step{{.to_level = 0}, until_unmarked});
  const Sequence sequence{{}, {step}};
  std::ostringstream text;
  write_sequence_json(text, sequence);
  CHECK_THAT(text.str(), Contains(R"("version": 3)"));
  CHECK(std::get<Sequence>(parse_document(text.str())) == sequence);
}

TEST_CASE("refine --to-level repeats its marks, or caps the steps that are asked for") {
  const Shell shell;
  const std::string diagonal = "eglr refine --along diagonal ";
  CHECK_THAT(shell.output(diagonal + "--to-level 8"), Contains("210 boxes"));
  CHECK_THAT(shell.output(diagonal + "--to-level 8 --steps 1000000"), Contains("210 boxes"));
  CHECK_THAT(shell.output(diagonal + "--to-level 99 --steps 8"), Contains("210 boxes"));
  CHECK_THAT(shell.output(diagonal + "--to-level 0"), Contains("1 box,"));
  shell.output(diagonal + "--steps 14 -o stripe.json");
  shell.output("eglr refine stripe.json --along antidiagonal --to-level 14 -o x.json");
  shell.output("eglr diff x.json examples/x.json");
  CHECK_THAT(shell.output("echo 0,1,0,1 | eglr refine --marks - --to-level 5"),
             Contains("2 boxes"));

  const auto [flags, cause] = GENERATE(table<std::string, std::string>({
      {"examples/x.json --to-level 3", "--to-level needs marks"},
      {"--at 0,0 --to-level -1", "--to-level"},
      {"--at 0,0 --to-level 5000", "5000 levels"},
      {"--along diagonal --to-level 90", "boxes, past the limit"},
      {"--strategy n2s2 --function 0 --to-level 3", "marked functions"},
      {"--at 0,0 --marks - --to-level 3", "two steps"},
  }));
  const Finished refused = shell.run("echo 0,1,0,1 | eglr refine " + flags);
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains(cause));
}

}  // namespace eglr::test
