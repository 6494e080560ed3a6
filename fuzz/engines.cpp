// Bytes as the choices of a walk, in the plane or in a volume, with tight limits and bad marks
// among them: the two engines give the same refusals, and the same space after every step.

#include <sstream>

#include "../tests/fast/lockstep.hpp"
#include "eglr/campaigns.hpp"
#include "expect.hpp"

namespace {

using eglr::fuzz::expect;

/// A leaf whose edges may have moved, so that it is another box of the tree or none at all.
template <std::size_t Axes>
auto doubtful_box(eglr::Choices& choices, const eglr::MeshOf<Axes>& mesh) {
  auto box = choices.among(mesh.boxes());
  for (const eglr::Axis axis : eglr::all_axes<Axes>) {
    const eglr::Coordinate length = box[axis].length();
    box[axis] = {box[axis].low - (length * choices.between(0, 2)),
                 box[axis].high + (length * choices.between(0, 1))};
  }
  return box;
}

template <std::size_t Axes>
void compare_engines(eglr::Choices& choices) {
  eglr::Limits limits;
  // No start has more roots than this.
  if (choices.one_in(3)) limits.max_boxes = (Axes == 2 ? 16 : 27) + choices.below(256);
  if (choices.one_in(3)) limits.max_level = choices.between(0, 16);
  eglr::BasicWalk<Axes> walk(
      choices, {.boxes = 400, .any_start = choices.one_in(2), .edge_cases = choices.one_in(2)});
  eglr::SequenceOf<Axes> taken{walk.sequence().settings, {}};
  const auto reference = make_refiner(taken.settings, limits, eglr::Engine::reference);
  const auto fast = make_refiner(taken.settings, limits, eglr::Engine::fast);

  while (auto marks = walk.next(reference->space().mesh())) {
    if (choices.one_in(8)) {
      marks->boxes.push_back(doubtful_box<Axes>(choices, reference->space().mesh()));
    }
    taken.steps.push_back({*marks});
    const std::string refusal = eglr::test::refusal_of([&] { reference->step(*marks); });
    if (refusal == eglr::test::refusal_of([&] { fast->step(*marks); }) &&
        fast->box_count() == reference->box_count() &&
        fast->function_count() == reference->function_count() &&
        fast->space() == reference->space()) {
      continue;
    }
    std::ostringstream sequence;
    eglr::write_sequence_json(sequence, taken, refusal);
    expect(false, "equal refusals and spaces after\n" + sequence.str());
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  eglr::Choices choices({data, size});
  (choices.one_in(3) ? compare_engines<3> : compare_engines<2>)(choices);
  return 0;
}
