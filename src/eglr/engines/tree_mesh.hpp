#pragma once

#include <cstdint>

#include "eglr/core/tree.hpp"
#include "eglr/reference.hpp"

// The conversions between the fast engine's tree, a mesh, and the paper's tree.
namespace eglr::core {

/// The roots alone. Throws InputError for a bad degree or domain.
template <class AnySettings>
Tree<AnySettings::axes> root_tree(const AnySettings& settings, const Limits& limits);

/// It records no start. Linear in the tree.
Mesh mesh_of(const Tree<2>& tree);
volumes::Mesh mesh_of(const Tree<3>& tree);

/// How well an initial mesh and a variant explain a mesh.
enum class Fit : std::uint8_t { none, halved, nested };

/// Halves the roots of a new tree wherever the mesh has the line for it.
template <std::size_t Axes>
Fit follow(Tree<Axes>& tree, const MeshOf<Axes>& mesh);

// Both kinds of tree number their boxes in the order of the halvings. Each of these needs the
// first tree to be an earlier state of the second, and costs only the halvings between.

template <std::size_t Axes>
void catch_up(BasicBoxTree<Axes>& behind, const Tree<Axes>& ahead) {
  const std::size_t roots = ahead.root_count();
  ahead.for_each_halved([&](NodeId id) { behind.halve(id < 2 * roots ? id / 2 : id - roots); },
                        behind.leaf_count());
}

template <std::size_t Axes>
void catch_up(Tree<Axes>& behind, const BasicBoxTree<Axes>& ahead) {
  const std::size_t roots = behind.root_count();
  while (behind.leaf_count() < ahead.leaf_count()) {
    const BoxId id = ahead.parent((2 * behind.leaf_count()) - roots);
    behind.halve(static_cast<NodeId>(id < roots ? 2 * id : id + roots));
  }
}

template <std::size_t Axes>
BasicBoxTree<Axes> box_tree_of(const Tree<Axes>& tree, const SettingsOf<Axes>& settings,
                               const Limits& limits) {
  BasicBoxTree<Axes> boxes(start_of(settings), settings.variant, limits);
  catch_up(boxes, tree);
  return boxes;
}

}  // namespace eglr::core
