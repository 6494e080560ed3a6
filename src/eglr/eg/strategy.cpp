#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/eg/knot_cells.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

std::vector<BSpline> splines_meeting(const Space& space, const BoxTree& tree,
                                     const std::vector<BoxId>& omega) {
  std::vector<Box> boxes;
  boxes.reserve(omega.size());
  for (const BoxId id : omega) boxes.push_back(tree.box(id));
  const BoxIndex<Coordinate> region(boxes);

  std::vector<BSpline> splines;
  const FunctionList& functions = space.function_list();
  for (std::size_t i = 0; i < functions.size(); ++i) {
    if (region.overlaps_any(functions.support(i))) splines.push_back(functions[i].spline);
  }
  return splines;
}

/// A cell of a B-spline's own knot grid may be halved in the mesh already; it is then passed over.
void halve_cells(BoxTree& tree, const std::vector<Box>& cells, Observer& observer) {
  const std::size_t earlier_size = tree.size();
  for (const Box& cell : cells) {
    const auto id = tree.find(cell);
    if (!id) throw AlgorithmError("the knot cell " + to_string(cell) + " is no box of the tree");
    if (!tree.is_leaf(*id)) continue;
    tree.halve(*id);
    observer.on_refined(tree, *id);
  }
  if (tree.size() == earlier_size) {
    throw AlgorithmError("Algorithm 1 would never end: its largest cells are halved already");
  }
}

/// Runs `work`, and takes back its halvings if it throws.
template <class Work>
std::vector<Meshline> lines_made_by(BoxTree& tree, const Work& work) {
  const std::size_t earlier_size = tree.size();
  try {
    work();
  } catch (...) {
    tree.undo_since(earlier_size);
    throw;
  }
  return tree.lines_since(earlier_size);
}

}  // namespace

void eg_strategy(BoxTree& tree, Space& space, std::vector<BoxId> omega,
                 const std::function<void(BoxTree&)>& grade, Observer& observer) {
  // do … while ω ≠ ∅
  while (!omega.empty()) {
    // L_ω = {B ∈ L : int(supp B) ∩ ω ≠ ∅}
    const std::vector<BSpline> l_omega = splines_meeting(space, tree, omega);
    observer.on_supports(tree, omega, l_omega);
    // D = max over B ∈ L_ω and β ∈ M_B of diam(β)
    const Coordinate d_squared = largest_squared_diameter(l_omega, &tree);

    const std::vector<Meshline> new_lines = lines_made_by(tree, [&] {
      // Update M by halving the boxes β ∈ M_B with diam(β) = D and B ∈ L_ω
      halve_cells(tree, cells_of_squared_diameter(l_omega, d_squared, &tree), observer);
      // N ← EGgrader(N)
      grade(tree);
    });
    // Update L
    space.add_lines(new_lines);
    // Update ω by removing the boxes that have been refined
    std::erase_if(omega, [&](BoxId id) { return !tree.is_leaf(id); });
    observer.on_iteration(tree, space);
  }
}

}  // namespace eglr
