#include "eglr/conformance/mistakes.hpp"

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/reference.hpp"

namespace eglr::conformance {

namespace {

template <class AnySettings>
AnySettings misread(AnySettings settings, Flag mistake) {
  if (mistake == Flag::other_grader) {
    settings.grader = settings.grader == Grader::nested ? Grader::printed : Grader::nested;
  }
  if (mistake == Flag::other_variant) {
    settings.variant =
        settings.variant == Variant::horizontal ? Variant::vertical : Variant::horizontal;
  }
  return settings;
}

/// Whether the mistaken refinement takes every step, with `agrees` true after each.
template <std::size_t Axes, class Agrees>
bool keeps_agreeing(Mistaken<Axes>& mistaken, const BasicSequence<Axes>& sequence,
                    const Agrees& agrees) {
  try {
    std::size_t done = 0;
    for (const auto& step : sequence.steps) {
      for (int i = 0; i < step.length(); ++i) {
        mistaken.step(step.marks);
        if (!agrees(done++)) return false;
      }
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

template <std::size_t Axes>
Axis next_axis(Axis axis) {
  return static_cast<Axis>((static_cast<std::size_t>(axis) + 1) % Axes);
}

}  // namespace

template <std::size_t Axes>
Mistaken<Axes>::Mistaken(Flag mistake, const SettingsOf<Axes>& settings, const Limits& limits)
    : mistake_(mistake), state_(misread(settings, mistake), limits) {}

template <std::size_t Axes>
void Mistaken<Axes>::step(const BasicMarks<Axes>& marks) {
  const std::vector<BoxId> omega = state_.marked(marks);
  if (mistake_ == Flag::marked_only) return halve_only(omega);
  if (mistake_ == Flag::one_at_a_time) return refine_one_at_a_time(omega);
  if (mistake_ == Flag::one_iteration) return refine_one_iteration(omega);
  refine(omega);
}

template <std::size_t Axes>
void Mistaken<Axes>::refine(const std::vector<BoxId>& omega, BasicObserver<Axes>& observer) {
  eg_strategy(
      state_.tree, state_.space, omega, [&](BasicBoxTree<Axes>& /*tree*/) { grade(); }, observer);
}

/// In the order of their coordinates.
template <std::size_t Axes>
void Mistaken<Axes>::refine_one_at_a_time(std::vector<BoxId> omega) {
  std::ranges::sort(omega, {}, [&](BoxId id) { return state_.tree.box(id); });
  for (const BoxId id : omega) {
    if (state_.tree.is_leaf(id)) refine({id});
  }
}

template <std::size_t Axes>
void Mistaken<Axes>::refine_one_iteration(const std::vector<BoxId>& omega) {
  struct Stop final : BasicObserver<Axes> {
    void on_iteration(const BasicBoxTree<Axes>& /*tree*/, const SpaceOf<Axes>& /*space*/) override {
      throw Stop();
    }
  } stop;
  try {
    refine(omega, stop);
  } catch (const Stop&) {
    return;
  }
}

template <std::size_t Axes>
void Mistaken<Axes>::halve_only(const std::vector<BoxId>& omega) {
  const std::size_t earlier_size = state_.tree.size();
  for (const BoxId leaf : omega) state_.tree.halve(leaf);
  grade();
  Shapes<Axes>::add(state_.space, state_.tree.lines_since(earlier_size));
}

/// The closest first.
template <std::size_t Axes>
std::vector<BoxId> Mistaken<Axes>::too_large_for(BoxId beta) const {
  const int parent_level = state_.tree.level(beta) - 1;
  Axis axis = state_.tree.halving_axis(parent_level);
  if (mistake_ == Flag::shadow_turned) axis = next_axis<Axes>(axis);
  int length =
      state_.settings.degree[mistake_ == Flag::degrees_swapped ? next_axis<Axes>(axis) : axis];
  if (mistake_ == Flag::shadow_short) --length;
  if (mistake_ == Flag::shadow_long) ++length;

  std::vector<BoxId> boxes = shadow(state_.tree, beta, axis, length);
  std::erase_if(boxes, [&](BoxId id) { return state_.tree.level(id) >= parent_level; });
  const Interval& own = state_.tree.box(beta)[axis];
  std::ranges::sort(boxes, {}, [&](BoxId id) {
    const Interval& its = state_.tree.box(id)[axis];
    return std::pair(std::max(its.low - own.high, own.low - its.high), id);
  });
  return boxes;
}

template <std::size_t Axes>
void Mistaken<Axes>::clear_shadow_of(BoxId beta) {
  for (auto boxes = too_large_for(beta); !boxes.empty(); boxes = too_large_for(beta)) {
    if (mistake_ != Flag::all_at_once) boxes.resize(1);
    for (const BoxId id : boxes) state_.tree.halve(id);
  }
}

template <std::size_t Axes>
void Mistaken<Axes>::grade() {
  if (mistake_ == Flag::no_grading) return;
  const int depth = state_.tree.depth();
  for (int done = 0; done < depth - 1; ++done) {
    const int level = mistake_ == Flag::largest_first ? 2 + done : depth - done;
    const std::vector<BoxId> same_size = state_.settings.grader == Grader::printed
                                             ? state_.tree.leaves_of_level(level)
                                             : state_.tree.boxes_of_level(level);
    for (const BoxId beta : same_size) clear_shadow_of(beta);
  }
}

template <std::size_t Axes>
Flags mistakes_exposed_by(const BasicSequence<Axes>& sequence,
                          const std::vector<MeshOf<Axes>>& meshes) {
  const auto& degree = sequence.settings.degree;
  const bool has_one_degree =
      on_every_axis<Axes>([&](Axis axis) { return degree[axis] == degree[Axis::x]; });
  Flags exposed;
  for (const Flag mistake : every<Flag>()) {
    if (!is_mistake(mistake) || (mistake == Flag::degrees_swapped && has_one_degree)) continue;
    Mistaken<Axes> mistaken(mistake, sequence.settings);
    const auto agrees = [&](std::size_t step) { return mistaken.space().mesh() == meshes[step]; };
    if (!keeps_agreeing(mistaken, sequence.first(meshes.size()), agrees)) exposed.insert(mistake);
  }
  return exposed;
}

template <std::size_t Axes>
Flags mistakes_that_give(const BasicSequence<Axes>& sequence, const MeshOf<Axes>& mesh) {
  const std::size_t boxes = mesh.box_count();
  Flags found;
  for (const Flag mistake : every<Flag>()) {
    if (!is_mistake(mistake)) continue;
    Mistaken<Axes> mistaken(mistake, sequence.settings);
    const auto still_fits = [&](std::size_t /*step*/) { return mistaken.box_count() <= boxes; };
    if (keeps_agreeing(mistaken, sequence, still_fits) && mistaken.space().mesh() == mesh) {
      found.insert(mistake);
    }
  }
  return found;
}

template class Mistaken<2>;
template class Mistaken<3>;
template Flags mistakes_exposed_by<2>(const BasicSequence<2>&, const std::vector<MeshOf<2>>&);
template Flags mistakes_exposed_by<3>(const BasicSequence<3>&, const std::vector<MeshOf<3>>&);
template Flags mistakes_that_give<2>(const BasicSequence<2>&, const MeshOf<2>&);
template Flags mistakes_that_give<3>(const BasicSequence<3>&, const MeshOf<3>&);

}  // namespace eglr::conformance
