#pragma once

#include <cstdint>

#include "eglr/core/linked_tree.hpp"

// On a nested mesh the LR B-splines can be read off the tree. Take one level; count columns along
// the axis that it cuts, with degree p, and rows along the other, with degree q. A band is q + 1
// rows, or fewer at the boundary. Its knots are the edges of its columns and the midpoints of those
// that are split. Any p + 2 consecutive knots make a function of that level if the columns between
// them are in the tree and one of them is whole. proofs/model/DirectBasis.v is the same in Coq.
namespace eglr::fast {

enum class Column : std::uint8_t {
  past_boundary,
  /// One of its boxes is not in the tree.
  missing,
  /// One of its boxes is a leaf.
  whole,
  /// All its boxes are halved.
  split
};

/// A band's shape. A column of it is named by its lowest box.
struct Band {
  const LinkedTree* tree;
  /// The axis on which the columns follow each other.
  Axis along;
  /// Fewer than q + 1 if the band begins below the domain. It may also end above it.
  int rows;

  static Band full(const LinkedTree& tree, Axis along) {
    return {&tree, along, tree.settings().degree[other(along)] + 1};
  }
  [[nodiscard]] bool is_full() const { return rows == full(*tree, along).rows; }

  [[nodiscard]] NodeId above(NodeId id) const { return tree->beside(id, other(along), Side::high); }

  [[nodiscard]] Column column(NodeId id) const {
    if (id == outside) return Column::past_boundary;
    Column state = Column::split;
    for (int row = 0; row < rows && id != outside; ++row, id = above(id)) {
      if (id == absent) return Column::missing;
      if (tree->is_leaf(id)) state = Column::whole;
    }
    return state;
  }
};

}  // namespace eglr::fast
