// The largest cells of a function of level ℓ are the boxes of its whole columns, so an iteration of
// Algorithm 1 deals with the lowest level in L_ω, and leaves no function of that level over ω.
// Nesting keeps the leaves in such a support within the levels ℓ to ℓ + the number of axes.

#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "eglr/core/band.hpp"
#include "eglr/core/grading.hpp"

namespace eglr::core {

/// Collects the leaves among the largest cells of the functions of one level over marked leaves.
template <std::size_t Axes>
class LargestCells {
 public:
  explicit LargestCells(const Tree<Axes>& tree) : tree_(&tree) { recent_.fill(absent); }

  /// Needs a leaf under no function of a lower level. Then every window over it is in the tree.
  [[gnu::flatten]] void add_over(NodeId leaf, int level) {
    NodeId own = leaf;
    NodeId half = absent;
    while (tree_->level(own) > level) own = tree_->parent(half = own);
    if (half != absent && (tree_->is_cleared(half) || (!halves_.empty() && halves_.back() == half)))
      return;
    (half == absent ? marked_ : halves_).push_back(half == absent ? own : half);
    own_half_ = half == tree_->child(own, Side::low) ? Side::low : Side::high;
    Band<Axes> band{tree_, tree_->halving_axis(own)};
    band.rows[band.along] = 1;
    add_in_bands<0>(band, own);
  }

  /// Halves the cells and grades.
  void refine(Tree<Axes>& tree) const {
    halve_and_grade(tree, leaves_);
    for (const NodeId half : halves_) tree.note_cleared(half);
    for (const NodeId own : marked_) {
      for (const Side side : both_sides) tree.note_cleared(tree.child(own, side));
    }
  }

 private:
  /// On each axis in turn, takes the p + 1 windows that hold this box.
  template <std::size_t Depth>
  void add_in_bands(Band<Axes>& band, NodeId id) {
    if constexpr (Depth == Axes) {
      add_in_band(band, id);
    } else if (constexpr auto axis = static_cast<Axis>(Depth); axis == band.along) {
      add_in_bands<Depth + 1>(band, id);
    } else {
      const int degree = tree_->grid(axis).degree();
      for (int below = 0; below <= degree; ++below) {
        band.rows[axis] = 1;
        const NodeId lowest = farthest(id, axis, Side::low, below, band.rows[axis]);
        farthest(id, axis, Side::high, degree - below, band.rows[axis]);
        add_in_bands<Depth + 1>(band, lowest);
      }
    }
  }

  /// The last box within so many knot intervals. Adds those on the way to `rows`.
  NodeId farthest(NodeId id, Axis axis, Side side, int intervals,
                  int& rows) const {  // NOLINT(modernize-use-nodiscard)
    walk(*tree_, id, axis, side, intervals, [&](NodeId from) {
      const NodeId next = tree_->beside(from, axis, side);
      EGLR_ASSERT(next != absent);
      if (is_box(next)) {
        id = next;
        ++rows;
      }
      return next;
    });
    return id;
  }

  /// The windows over one knot interval reach p intervals further on each side.
  void add_in_band(const Band<Axes>& band, NodeId own) {
    const bool is_split = visit(band, own) == Column::split;
    for (const Side side : both_sides) {
      int intervals = tree_->grid(band.along).degree() - (is_split && side != own_half_ ? 1 : 0);
      for (NodeId id = own; (intervals -= tree_->repeats_at(id, band.along, side)) > 0;) {
        id = tree_->beside(id, band.along, side);
        if (id == outside) break;
        intervals -= visit(band, id) == Column::split ? 2 : 1;
      }
    }
  }

  Column visit(const Band<Axes>& band, NodeId id) {
    Column column = Column::split;
    const bool is_in_tree = band.for_each_in(id, [&](NodeId box) {
      if (!tree_->is_leaf(box)) return;
      column = Column::whole;
      if (std::exchange(recent_[box % recent_.size()], box) != box) leaves_.push_back(box);
    });
    if (!is_in_tree) throw AlgorithmError("a knot cell is no box of the tree");
    return column;
  }

  const Tree<Axes>* tree_;
  Side own_half_ = Side::low;
  std::vector<NodeId> leaves_;
  std::vector<NodeId> marked_;
  std::vector<NodeId> halves_;
  // Each leaf is met some dozen times in short order. Repeats do no harm but take memory.
  std::array<NodeId, 256> recent_{};
};

/// Algorithm 1 with the nested grader: the same iterations as eg_strategy, but L_ω is read off the
/// tree around ω. Costs in proportion to ω and the halvings, and keeps no functions.
/// If it throws, the tree is as the last whole iteration left it.
template <std::size_t Axes>
void direct_strategy(Tree<Axes>& tree, std::vector<NodeId> omega) {
  constexpr auto levels_under_a_function = static_cast<int>(Axes);
  const auto by_level = [&](NodeId id) { return std::pair(tree.level(id), id); };
  if (!std::ranges::is_sorted(omega, {}, by_level)) std::ranges::sort(omega, {}, by_level);
  auto first = omega.begin();
  for (int level = 0; first != omega.end(); ++level) {
    level = std::max(level, tree.level(*first) - levels_under_a_function);
    LargestCells<Axes> cells(tree);
    for (auto leaf = first;
         leaf != omega.end() && tree.level(*leaf) <= level + levels_under_a_function; ++leaf) {
      cells.add_over(*leaf, level);
    }
    cells.refine(tree);
    // The marked leaves of this level were among the cells; grading halves only larger boxes.
    for (; first != omega.end() && tree.level(*first) == level; ++first) {
      EGLR_ASSERT(!tree.is_leaf(*first));
    }
  }
}

}  // namespace eglr::core
