#pragma once

#include <cstdint>

#include "eglr/core/tree.hpp"

// Between the core and the plane's meshes.
namespace eglr::core {

using PlanarTree = Tree<2>;

/// The roots alone. Throws InputError for a bad degree or domain.
PlanarTree planar_tree(const Settings& settings, const Limits& limits);

/// Linear in the tree.
Mesh mesh_of(const PlanarTree& tree);

/// How well a start and a variant explain a mesh.
enum class Fit : std::uint8_t { none, halved, nested };

/// Halves the roots of a new tree wherever the mesh has the line for it.
Fit follow(PlanarTree& tree, const Mesh& mesh);

}  // namespace eglr::core
