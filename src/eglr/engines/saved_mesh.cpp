#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "eglr/basics.hpp"
#include "eglr/refine.hpp"

namespace eglr {

Domain roots_of(const Mesh& mesh) {
  const Box& bounds = mesh.domain();
  const Box first = mesh.boxes().front();
  const auto side = largest_square_tile(bounds, first.x.length());
  if (!side) {
    throw InputError("this is no EG mesh: halving squares cannot make the box " + to_string(first));
  }
  Domain domain{{bounds.x.low, bounds.y.low}, *side};
  for (const Axis axis : both_axes) {
    const Integer roots = ratio(bounds[axis].length(), *side).numerator();
    if (roots > INT_MAX) throw InputError("this is no EG mesh: it has fewer boxes than roots");
    domain.roots[axis] = static_cast<int>(roots.to_int64().value_or(0));
  }
  return domain;
}

Settings fitted_to(const Mesh& mesh, Settings settings) {
  settings.degree = mesh.degree();
  settings.domain = roots_of(mesh);
  return settings;
}

Variant variant_of(const Mesh& mesh) {
  const auto is_tall = [](const Box& box) { return box.y.length() > box.x.length(); };
  return std::ranges::any_of(mesh.boxes(), is_tall) ? Variant::vertical : Variant::horizontal;
}

BoxTree tree_of(const Mesh& mesh, Variant variant, const Limits& limits) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(
        fmt::format("this is no EG mesh of the {} variant: {}", name_of(variant), cause));
  };
  const std::vector<Box> boxes = mesh.boxes();
  BoxTree tree(roots_of(mesh), variant, limits);
  for (BoxId id = 0; id < tree.size(); ++id) {
    const Box box = tree.box(id);
    if (std::ranges::binary_search(boxes, box)) continue;
    const Axis axis = tree.halving_axis(tree.level(id));
    if (mesh.multiplicity(axis, midpoint(box[axis]), box[other(axis)]) == 0) {
      refuse(to_string(box) + " is neither a box nor halved");
    }
    tree.halve(id);
  }
  if (tree.mesh(mesh.degree()) != mesh) refuse("it has a multiple inner line");
  return tree;
}

}  // namespace eglr
