// Bytes as the choices of a walk, with tight limits and bad marks among them: the two engines give
// the same refusals, and the same space after every step.

#include <sstream>

#include "../tests/fast/lockstep.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "expect.hpp"

namespace {

/// A leaf whose edges may have moved, so that it is another box of the tree or none at all.
eglr::Box doubtful_box(eglr::Choices& choices, const eglr::test::Lockstep& engines) {
  eglr::Box box = engines.leaf(choices.below(256));
  for (const eglr::Axis axis : eglr::both_axes) {
    const eglr::Dyadic length = box[axis].length();
    box[axis] = {box[axis].low - (length * choices.between(0, 2)),
                 box[axis].high + (length * choices.between(0, 1))};
  }
  return box;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  eglr::Choices choices({data, size});
  eglr::Limits limits;
  if (choices.one_in(3)) limits.max_boxes = 16 + choices.below(256);
  if (choices.one_in(3)) limits.max_level = choices.between(0, 16);
  eglr::Walk walk(choices, {.boxes = 400, .any_start = choices.one_in(2)});
  eglr::test::Lockstep engines(walk.sequence().settings, limits);

  eglr::Sequence taken{walk.sequence().settings, {}};
  while (auto marks = walk.next(engines.reference.space().mesh())) {
    if (choices.one_in(8)) marks->boxes.push_back(doubtful_box(choices, engines));
    taken.steps.push_back({*marks});
    engines.step(*marks);
    if (engines.agree()) continue;
    std::ostringstream sequence;
    write_sequence_json(sequence, taken);
    eglr::fuzz::expect(false, "equal spaces after\n" + sequence.str());
  }
  return 0;
}
