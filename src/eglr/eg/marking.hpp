#pragma once

#include <vector>

#include "eglr/eg/box_tree.hpp"
#include "eglr/eg/curve.hpp"

namespace eglr {

/// What one step refines, the paper's ω: all the boxes that any of these mark.
struct Marks {
  /// Each marks the box that holds it.
  std::vector<Point> points{};
  /// Each must be a box of the mesh.
  std::vector<Box> boxes{};
  std::vector<Curve> along{};

  friend bool operator==(const Marks&, const Marks&) = default;
};

/// The marked leaves, each once.
/// Throws InputError if a point is outside the domain, a curve misses it, or a box is no leaf.
std::vector<BoxId> marked_leaves(const BoxTree& tree, const Marks& marks);

/// The same on any mesh, sorted. Looks at every box.
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks);

}  // namespace eglr
