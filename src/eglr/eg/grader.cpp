#include <algorithm>
#include <optional>

#include "eglr/reference.hpp"

namespace eglr {

namespace {

/// E_d. This is the only place where the two graders differ.
template <std::size_t Axes>
std::vector<BoxId> boxes_to_visit(const BasicBoxTree<Axes>& tree, int level, Grader grader) {
  return grader == Grader::printed ? tree.leaves_of_level(level) : tree.boxes_of_level(level);
}

Coordinate gap(const Interval& a, const Interval& b) {
  return std::max(a.low - b.high, b.low - a.high);
}

/// Of the boxes β′ in S β with diam(β′) > s·diam(β), the closest to β.
template <std::size_t Axes>
std::optional<BoxId> closest_too_large(const BasicBoxTree<Axes>& tree, BoxId beta,
                                       const PerAxis<int, Axes>& degree,
                                       BasicObserver<Axes>& observer) {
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

template <std::size_t Axes>
void eg_grader(BasicBoxTree<Axes>& tree, const PerAxis<int, Axes>& degree, Grader grader,
               BasicObserver<Axes>& observer, const VisitingOrder& order) {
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

template void eg_grader(BasicBoxTree<2>&, const PerAxis<int, 2>&, Grader, BasicObserver<2>&,
                        const VisitingOrder&);
template void eg_grader(BasicBoxTree<3>&, const PerAxis<int, 3>&, Grader, BasicObserver<3>&,
                        const VisitingOrder&);

}  // namespace eglr
