// Bytes as the choices of a walk, in the plane or in a volume: every verdict holds after every step
// of the reference engine.

#include <sstream>

#include "eglr/campaigns.hpp"
#include "expect.hpp"

namespace {

template <std::size_t Axes>
void judge_walk(eglr::Choices& choices) {
  eglr::BasicWalk<Axes> walk(
      choices, {.boxes = 400, .any_start = choices.one_in(2), .edge_cases = choices.one_in(2)});
  eglr::BasicTrial<Axes> trial(walk.sequence().settings, {.engines = eglr::Engines::reference});
  while (const auto marks = walk.next(trial.space().mesh())) {
    for (const auto& [name, witness] : trial.step(*marks)) {
      std::ostringstream sequence;
      eglr::write_sequence_json(sequence, walk.sequence(), witness.summary);
      eglr::fuzz::expect(false, name + " after\n" + sequence.str());
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  eglr::Choices choices({data, size});
  (choices.one_in(3) ? judge_walk<3> : judge_walk<2>)(choices);
  return 0;
}
