#pragma once

#include <cstdint>

#include "eglr/core/tree.hpp"

// On a nested mesh the LR B-splines can be read off the tree. Take one level, and count columns
// along the axis that it cuts, with degree p. A band is what one B-spline of the level's grid spans
// on every other axis. Its knots are the edges of its columns and the midpoints of those that are
// split. Any p + 2 consecutive knots make a function of that level if the columns between them are
// in the tree and one of them is whole. docs/mathematics.md has a picture.
namespace eglr::core {

enum class Column : std::uint8_t {
  /// One of its boxes is not in the tree.
  missing,
  /// One of its boxes is a leaf.
  whole,
  /// All its boxes are halved.
  split
};

/// A band's shape. A column of it is named by its lowest box.
template <std::size_t Axes>
struct Band {
  const Tree<Axes>* tree = nullptr;
  /// The axis on which the columns follow each other.
  Axis along = Axis::x;
  /// The boxes of a column on each axis: 1 along the band.
  PerAxis<int, Axes> rows{};

  /// Visits the boxes of a column, and says if all are in the tree.
  template <std::size_t Depth = 0, class Visit>
  bool for_each_in(NodeId id, const Visit& visit) const {  // NOLINT(modernize-use-nodiscard)
    if constexpr (Depth == Axes) {
      visit(id);
      return true;
    } else {
      constexpr auto axis = static_cast<Axis>(Depth);
      for (int left = rows[axis]; is_box(id) && for_each_in<Depth + 1>(id, visit);) {
        if (--left == 0) return true;
        id = tree->beside(id, axis, Side::high);
      }
      return false;
    }
  }

  [[nodiscard]] Column column(NodeId id) const {
    bool has_leaf = false;
    if (!for_each_in(id, [&](NodeId box) { has_leaf |= tree->is_leaf(box); }))
      return Column::missing;
    return has_leaf ? Column::whole : Column::split;
  }
};

}  // namespace eglr::core
