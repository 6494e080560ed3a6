#include <algorithm>
#include <optional>

#include "eglr/reference.hpp"

namespace eglr {

namespace {

/// E_d. This is the only place where the two graders differ.
std::vector<BoxId> boxes_to_visit(const BoxTree& tree, int level, Grader grader) {
  return grader == Grader::printed ? tree.leaves_of_level(level) : tree.boxes_of_level(level);
}

Coordinate gap(const Interval& a, const Interval& b) {
  return std::max(a.low - b.high, b.low - a.high);
}

/// Of the boxes β′ in S β with diam(β′) > s·diam(β), the closest to β.
std::optional<BoxId> closest_too_large(const BoxTree& tree, BoxId beta, const Degree& degree,
                                       Observer& observer) {
  const int parent_level = tree.level(beta) - 1;
  // The shadow runs across the line that made β, as in the figure of Remark 3.2.
  const Axis axis = tree.halving_axis(parent_level);
  std::vector<BoxId> candidates = shadow(tree, beta, axis, degree[axis]);
  observer.on_shadow(tree, beta, candidates);

  std::erase_if(candidates, [&](BoxId id) { return tree.level(id) >= parent_level; });
  if (candidates.empty()) return std::nullopt;
  return std::ranges::min(candidates, {},
                          [&](BoxId id) { return gap(tree.box(id)[axis], tree.box(beta)[axis]); });
}

}  // namespace

void eg_grader(BoxTree& tree, const Degree& degree, Grader grader, Observer& observer,
               const VisitingOrder& order) {
  // while E ≠ ∅: d = min diam(β). Nothing is too large for the boxes of levels 0 and 1.
  for (int level = tree.depth(); level >= 2; --level) {
    // E_d = {β ∈ E : diam(β) = d}
    std::vector<BoxId> same_size = boxes_to_visit(tree, level, grader);
    if (order) order(same_size);
    // for all β ∈ E_d
    for (const BoxId beta : same_size) {
      // while ∃ β′ ∈ S β with diam(β′) > s·d
      while (const auto too_large = closest_too_large(tree, beta, degree, observer)) {
        // halve the closest such β′ to β; update E and S β
        tree.halve(*too_large);
        observer.on_graded(tree, *too_large);
      }
    }
    // E ← E \ E_d
  }
}

}  // namespace eglr
