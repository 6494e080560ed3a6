#include <sstream>

#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/lockstep.hpp"

namespace eglr::test {

namespace {

std::string mesh_file_of(const Refiner& refiner) {
  std::ostringstream out;
  write_space(out, OutputFormat::json, refiner.space());
  return std::move(out).str();
}

}  // namespace

TEST_CASE("the engines agree after every step, and write the same bytes") {
  check_property(50, [] {
    const Sequence sequence = *on_either_start({.boxes = 1200});
    Lockstep engines(sequence.settings);
    for (const Step& step : sequence.steps) {
      RC_ASSERT(engines.step(step.marks).empty());
      RC_ASSERT(engines.agree());
    }
    RC_ASSERT(mesh_file_of(engines.fast) == mesh_file_of(engines.reference));
    tag_depth(engines.fast.space(), sequence.settings);
  });
}

TEST_CASE("the fast engine goes on from a mesh that was saved after any step") {
  check_property(50, [] {
    const Sequence sequence = *on_either_start({.boxes = 600});
    const std::size_t saved_after = *rc::gen::inRange<std::size_t>(0, sequence.steps.size() + 1);
    const Refinement saved = refine(sequence.first(saved_after));
    auto resumed = FastRefinement::resumed(saved.space().mesh(), sequence.settings);
    for (const Step& step : std::span(sequence.steps).subspan(saved_after))
      resumed.step(step.marks);
    RC_ASSERT(resumed.space() == refine(sequence, {}, Engine::reference).space());
  });
}

TEST_CASE("the fast engine takes a mesh of halved boxes just if it is nested") {
  check_property(200, [] {
    const Settings settings = (*on_either_start({.boxes = 4})).settings;
    const Degree& degree = settings.degree;
    BoxTree tree(settings.domain);
    const auto picks = rc::gen::inRange<std::size_t>(0, 1000);
    for (const std::size_t pick : *rc::gen::container<std::vector<std::size_t>>(6, picks)) {
      const std::vector<BoxId> leaves = tree.leaves();
      tree.halve(pick % 4 == 0 ? std::ranges::max(leaves) : leaves[pick % leaves.size()]);
    }
    const Space space(tree.mesh(degree));
    // A mesh of squares alone is nested if it is so in either variant.
    bool is_taken = false;
    for (const Variant variant : every<Variant>()) {
      refusal_of([&] {
        RC_ASSERT(FastRefinement::resumed(space.mesh(), {.variant = variant}).space() == space);
        is_taken = true;
      });
    }
    RC_ASSERT(is_taken == check(space, Claim::nesting).holds());
    RC_TAG(is_taken ? "nested" : "not nested");
  });
}

TEST_CASE("a start that is found for a bare mesh makes it nested, with every verdict holding") {
  check_property(100, [] {
    const Space made = refine(*sequences({.boxes = 600, .any_start = true})).space();
    Mesh bare(made.mesh().degree(), made.mesh().lines());
    const std::optional<Start> start = infer_start(bare);
    const Settings settings = settings_of(bare);
    const bool is_fast =
        refusal_of([&] { return FastRefinement::resumed(bare, settings); }).empty();
    RC_TAG(start ? "found" : is_fast ? "a tensor mesh, or of squares" : "not found");
    if (!start) return;
    RC_ASSERT(FastRefinement::resumed(bare, settings).space() == made);
    bare.set_start(*start);
    const Report report = check(Space(bare));
    RC_ASSERT(report.all_hold() && report.verdicts.at(Claim::nesting).holds());
  });
}

TEST_CASE("the engines meet a limit at the same place, and go on alike") {
  check_property(40, [] {
    const Sequence sequence = *on_either_start({.boxes = 600});
    const Limits limits{*rc::gen::inRange<std::size_t>(16, 400), *rc::gen::inRange(0, 24)};
    Lockstep engines(sequence.settings, limits);
    bool was_refused = false;
    for (const Step& step : sequence.steps) {
      was_refused = !engines.step(step.marks).empty() || was_refused;
      RC_ASSERT(engines.agree());
    }
    RC_TAG(was_refused ? "past a limit" : "within the limits");
  });
}

TEST_CASE("the engines agree on domains whose numbers are of any size") {
  check_property(40, [] {
    const Dyadic side = *rc::gen::suchThat(dyadics(), [](const Dyadic& size) { return size != 0; });
    Lockstep engines({.degree = {*rc::gen::inRange(1, 4), *rc::gen::inRange(1, 4)},
                      .domain = {{*dyadics(), *dyadics()}, side * side.sign(), {2, 1}}});
    const auto ages = rc::gen::inRange<std::size_t>(0, 40);
    for (const std::size_t age : *rc::gen::container<std::vector<std::size_t>>(10, ages)) {
      RC_ASSERT(engines.step({.boxes = {engines.leaf(age)}}).empty());
    }
    RC_ASSERT(engines.agree());
  });
}

}  // namespace eglr::test
