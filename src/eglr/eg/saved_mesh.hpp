#pragma once

#include "eglr/eg/box_tree.hpp"

// A mesh file names neither roots nor variant, so they are read off its boxes.
namespace eglr {

/// The largest roots that could have made the mesh. If it came from smaller ones, the levels
/// between are complete, and EG goes on alike. Throws InputError if no squares fit.
Domain roots_of(const Mesh& mesh);

/// `settings` with the mesh's degree and those roots.
Settings fitted_to(const Mesh& mesh, Settings settings);

/// Vertical if some box is taller than wide. A mesh of squares belongs to both variants.
Variant variant_of(const Mesh& mesh);

/// The tree whose leaves are the mesh's boxes. Throws InputError if there is none.
BoxTree tree_of(const Mesh& mesh, Variant variant, const Limits& limits = {});

}  // namespace eglr
