#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/eg/knot_cells.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
std::vector<nd::Spline<Axes>> splines_meeting(const SpaceOf<Axes>& space,
                                              const BasicBoxTree<Axes>& tree,
                                              const std::vector<BoxId>& omega) {
  std::vector<nd::Box<Axes>> boxes;
  boxes.reserve(omega.size());
  for (const BoxId id : omega) boxes.push_back(tree.box(id));
  const BoxIndex<Coordinate, Axes> region(boxes);

  std::vector<nd::Spline<Axes>> splines;
  for (std::size_t i = 0; i < space.table().size(); ++i) {
    if (region.overlaps_any(nd::support(space.table(), i)))
      splines.push_back(space.table().spline(i));
  }
  return splines;
}

/// A cell of a B-spline's own knot grid may be halved in the mesh already; it is then passed over.
template <std::size_t Axes>
void halve_cells(BasicBoxTree<Axes>& tree, const std::vector<nd::Box<Axes>>& cells,
                 BasicObserver<Axes>& observer) {
  const std::size_t earlier_size = tree.size();
  for (const nd::Box<Axes>& cell : cells) {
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
template <std::size_t Axes, class Work>
std::vector<WallOf<Axes>> lines_made_by(BasicBoxTree<Axes>& tree, const Work& work) {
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

template <std::size_t Axes>
void eg_strategy(BasicBoxTree<Axes>& tree, SpaceOf<Axes>& space, std::vector<BoxId> omega,
                 const std::type_identity_t<std::function<void(BasicBoxTree<Axes>&)>>& grade,
                 BasicObserver<Axes>& observer) {
  // do … while ω ≠ ∅
  while (!omega.empty()) {
    // L_ω = {B ∈ L : int(supp B) ∩ ω ≠ ∅}
    const std::vector<nd::Spline<Axes>> l_omega = splines_meeting(space, tree, omega);
    observer.on_supports(tree, omega, l_omega);
    // D = max over B ∈ L_ω and β ∈ M_B of diam(β)
    const Coordinate d_squared = largest_squared_diameter<Axes>(l_omega, &tree);

    const std::vector<WallOf<Axes>> new_lines = lines_made_by(tree, [&] {
      // Update M by halving the boxes β ∈ M_B with diam(β) = D and B ∈ L_ω
      halve_cells(tree, cells_of_squared_diameter<Axes>(l_omega, d_squared, &tree), observer);
      // N ← EGgrader(N)
      grade(tree);
    });
    // Update L
    Shapes<Axes>::add(space, new_lines);
    // Update ω by removing the boxes that have been refined
    std::erase_if(omega, [&](BoxId id) { return !tree.is_leaf(id); });
    observer.on_iteration(tree, space);
  }
}

template void eg_strategy(BasicBoxTree<2>&, SpaceOf<2>&, std::vector<BoxId>,
                          const std::function<void(BasicBoxTree<2>&)>&, BasicObserver<2>&);
template void eg_strategy(BasicBoxTree<3>&, SpaceOf<3>&, std::vector<BoxId>,
                          const std::function<void(BasicBoxTree<3>&)>&, BasicObserver<3>&);

}  // namespace eglr
