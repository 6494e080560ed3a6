// Bytes as the choices of a walk: every verdict holds after every step of the reference engine.

#include <sstream>

#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "expect.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  eglr::Choices choices({data, size});
  eglr::Walk walk(choices, {.boxes = 400, .any_start = choices.one_in(2)});
  eglr::Trial trial(walk.sequence().settings, {.engines = eglr::Engines::reference});
  while (const auto marks = walk.next(trial.space().mesh())) {
    for (const auto& [name, witness] : trial.step(*marks)) {
      std::ostringstream sequence;
      write_sequence_json(sequence, walk.sequence(), witness.summary);
      eglr::fuzz::expect(false, name + " after\n" + sequence.str());
    }
  }
  return 0;
}
