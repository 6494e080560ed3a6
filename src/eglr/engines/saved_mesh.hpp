#pragma once

#include "eglr/engines/tree_mesh.hpp"

namespace eglr {

template <std::size_t Axes>
struct HalvedMesh {
  core::Tree<Axes> tree;
  bool is_nested = false;
};

/// Needs settings that are fitted to the mesh. Throws InputError, with the box at fault and what to
/// do, unless halving makes the mesh.
template <class AnyMesh>
HalvedMesh<AnyMesh::axes> halved_mesh(const AnyMesh& mesh,
                                      const SettingsOf<AnyMesh::axes>& settings,
                                      const Limits& limits);

}  // namespace eglr
