#include "eglr/conformance/mistakes.hpp"

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/reference.hpp"

namespace eglr::conformance {

namespace {

Settings misread(Settings settings, Flag mistake) {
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
template <class Agrees>
bool keeps_agreeing(MistakenRefinement& mistaken, const Sequence& sequence, const Agrees& agrees) {
  try {
    std::size_t done = 0;
    for (const Step& step : sequence.steps) {
      for (int i = 0; i < step.repeat; ++i) {
        mistaken.step(step.marks);
        if (!agrees(done++)) return false;
      }
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

MistakenRefinement::MistakenRefinement(Flag mistake, const Settings& settings, const Limits& limits)
    : mistake_(mistake),
      settings_(misread(settings, mistake)),
      tree_(settings_.domain, settings_.variant, limits),
      space_(tree_.mesh(settings_.degree)) {}

void MistakenRefinement::step(const Marks& marks) {
  const std::vector<BoxId> omega = marked_leaves(tree_, marks);
  if (mistake_ == Flag::marked_only) return halve_only(omega);
  if (mistake_ == Flag::one_at_a_time) return refine_one_at_a_time(omega);
  if (mistake_ == Flag::one_iteration) return refine_one_iteration(omega);
  refine(omega);
}

void MistakenRefinement::refine(const std::vector<BoxId>& omega, Observer& observer) {
  eg_strategy(tree_, space_, omega, [&](BoxTree& /*tree_*/) { grade(); }, observer);
}

/// In the order of their coordinates.
void MistakenRefinement::refine_one_at_a_time(std::vector<BoxId> omega) {
  std::ranges::sort(omega, {}, [&](BoxId id) { return tree_.box(id); });
  for (const BoxId id : omega) {
    if (tree_.is_leaf(id)) refine({id});
  }
}

void MistakenRefinement::refine_one_iteration(const std::vector<BoxId>& omega) {
  struct Stop final : Observer {
    void on_iteration(const BoxTree& /*tree*/, const Space& /*space*/) override { throw Stop(); }
  } stop;
  try {
    refine(omega, stop);
  } catch (const Stop&) {
    return;
  }
}

void MistakenRefinement::halve_only(const std::vector<BoxId>& omega) {
  const std::size_t earlier_size = tree_.size();
  for (const BoxId leaf : omega) tree_.halve(leaf);
  grade();
  space_.add_lines(tree_.lines_since(earlier_size));
}

/// The closest first.
std::vector<BoxId> MistakenRefinement::too_large_for(BoxId beta) const {
  const int parent_level = tree_.level(beta) - 1;
  Axis axis = tree_.halving_axis(parent_level);
  if (mistake_ == Flag::shadow_turned) axis = other(axis);
  int length = settings_.degree[mistake_ == Flag::degrees_swapped ? other(axis) : axis];
  if (mistake_ == Flag::shadow_short) --length;
  if (mistake_ == Flag::shadow_long) ++length;

  std::vector<BoxId> boxes = shadow(tree_, beta, axis, length);
  std::erase_if(boxes, [&](BoxId id) { return tree_.level(id) >= parent_level; });
  const Interval& own = tree_.box(beta)[axis];
  std::ranges::sort(boxes, {}, [&](BoxId id) {
    const Interval& its = tree_.box(id)[axis];
    return std::pair(std::max(its.low - own.high, own.low - its.high), id);
  });
  return boxes;
}

void MistakenRefinement::clear_shadow_of(BoxId beta) {
  for (auto boxes = too_large_for(beta); !boxes.empty(); boxes = too_large_for(beta)) {
    if (mistake_ != Flag::all_at_once) boxes.resize(1);
    for (const BoxId id : boxes) tree_.halve(id);
  }
}

void MistakenRefinement::grade() {
  if (mistake_ == Flag::no_grading) return;
  const int depth = tree_.depth();
  for (int done = 0; done < depth - 1; ++done) {
    const int level = mistake_ == Flag::largest_first ? 2 + done : depth - done;
    const std::vector<BoxId> same_size = settings_.grader == Grader::printed
                                             ? tree_.leaves_of_level(level)
                                             : tree_.boxes_of_level(level);
    for (const BoxId beta : same_size) clear_shadow_of(beta);
  }
}

Flags mistakes_exposed_by(const Sequence& sequence, const std::vector<Mesh>& meshes) {
  const Degree& degree = sequence.settings.degree;
  Flags exposed;
  for (const Flag mistake : every<Flag>()) {
    if (!is_mistake(mistake) || (mistake == Flag::degrees_swapped && degree.x == degree.y))
      continue;
    MistakenRefinement mistaken(mistake, sequence.settings);
    const auto agrees = [&](std::size_t step) { return mistaken.space().mesh() == meshes[step]; };
    if (!keeps_agreeing(mistaken, sequence.first(meshes.size()), agrees)) exposed.insert(mistake);
  }
  return exposed;
}

Flags mistakes_that_give(const Sequence& sequence, const Mesh& mesh) {
  const std::size_t boxes = mesh.box_count();
  Flags found;
  for (const Flag mistake : every<Flag>()) {
    if (!is_mistake(mistake)) continue;
    MistakenRefinement mistaken(mistake, sequence.settings);
    const auto still_fits = [&](std::size_t /*step*/) { return mistaken.box_count() <= boxes; };
    if (keeps_agreeing(mistaken, sequence, still_fits) && mistaken.space().mesh() == mesh) {
      found.insert(mistake);
    }
  }
  return found;
}

}  // namespace eglr::conformance
