// The largest cells of a function of level ℓ are the boxes of its whole columns, so an iteration of
// Algorithm 1 deals with the lowest level in L_ω, and leaves no function of that level over ω.
// Nesting keeps the leaves in such a support within the levels ℓ to ℓ + 2.

#include "eglr/core/direct_strategy.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/core/band.hpp"

namespace eglr::fast {

namespace {

/// How much finer than a function's own level a leaf in its support can be.
constexpr int levels_under_a_function = 2;

/// Collects the leaves among the largest cells of the functions of one level over marked leaves.
class LargestCells {
 public:
  explicit LargestCells(const LinkedTree& tree) : tree_(&tree) { recent_.fill(absent); }

  /// Needs a leaf under no function of a lower level. Then every window over it is in the tree.
  [[gnu::flatten]] void add_over(NodeId leaf, int level) {
    NodeId ancestor = leaf;
    NodeId half = leaf;
    while (tree_->level(ancestor) > level) {
      half = ancestor;
      ancestor = tree_->parent(ancestor);
    }
    const Axis along = tree_->halving_axis(ancestor);
    const Side own_half = half == tree_->child(ancestor, Side::low) ? Side::low : Side::high;

    Band band = Band::full(*tree_, along);
    NodeId lowest = ancestor;
    for (int bands_left = band.rows; bands_left > 0; --bands_left) {
      add_in_band(band, lowest, own_half);
      const NodeId below = tree_->beside(lowest, other(along), Side::low);
      if (below == outside) {
        --band.rows;
      } else {
        lowest = below;
      }
    }
  }

  [[nodiscard]] const std::vector<NodeId>& leaves() const { return leaves_; }

 private:
  /// The windows over one knot interval reach p intervals further on each side.
  void add_in_band(const Band& band, NodeId own, Side own_half) {
    const bool is_split = visit(band, own) == Column::split;
    for (const Side side : both_sides) {
      int intervals = tree_->settings().degree[band.along] - (is_split && side != own_half ? 1 : 0);
      for (NodeId id = tree_->beside(own, band.along, side); intervals > 0 && id != outside;
           id = tree_->beside(id, band.along, side)) {
        intervals -= visit(band, id) == Column::split ? 2 : 1;
      }
    }
  }

  Column visit(const Band& band, NodeId id) {
    const Column column = band.column(id);
    if (column == Column::missing) throw AlgorithmError("a knot cell is no box of the tree");
    if (column == Column::split) return column;
    for (int row = 0; row < band.rows && id != outside; ++row, id = band.above(id)) {
      if (tree_->is_leaf(id) && std::exchange(recent_[id % recent_.size()], id) != id) {
        leaves_.push_back(id);
      }
    }
    return column;
  }

  const LinkedTree* tree_;
  std::vector<NodeId> leaves_;
  // Each leaf is met some dozen times in short order. Repeats do no harm but take memory.
  std::array<NodeId, 256> recent_{};
};

}  // namespace

void direct_strategy(LinkedTree& tree, std::vector<NodeId> omega) {
  std::ranges::sort(omega, {}, [&](NodeId id) { return std::pair(tree.level(id), id); });
  auto first = omega.begin();
  for (int level = 0; first != omega.end(); ++level) {
    level = std::max(level, tree.level(*first) - levels_under_a_function);
    LargestCells cells(tree);
    for (auto leaf = first;
         leaf != omega.end() && tree.level(*leaf) <= level + levels_under_a_function; ++leaf) {
      cells.add_over(*leaf, level);
    }
    tree.halve_and_grade(cells.leaves());
    // The marked leaves of this level were among the cells; grading halves only larger boxes.
    while (first != omega.end() && tree.level(*first) == level) ++first;
  }
}

}  // namespace eglr::fast
