#include "properties/generators.hpp"
#include "properties/property.hpp"

namespace eglr::test {

TEST_CASE("N2S2 keeps its promise after every step") {
  check_property(12, [] {
    const Sequence sequence = *on_either_start({.strategy = Strategy::n2s2, .boxes = 200});
    Trial trial(sequence.settings, {{n2s2_claims.begin(), n2s2_claims.end()}});
    std::size_t functions = 0;
    for (const Step& step : sequence.steps) {
      functions += step.marks.functions.size();
      RC_ASSERT(trial.step(step.marks).empty());
    }
    RC_CLASSIFY(functions > 0, "marks functions");
  });
}

TEST_CASE("there are lines to extend, in either direction, just if N2S fails") {
  check_property(40, [] {
    const Space space = (*line_walks()).space;
    const bool has_n2s = check(space, Claim::n2s).holds();
    RC_CLASSIFY(!has_n2s, "N2S fails");
    for (const Axis axis : both_axes) RC_ASSERT(extension_lines(space, axis).empty() == has_n2s);
  });
}

}  // namespace eglr::test
