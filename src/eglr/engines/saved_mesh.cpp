#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cstdint>

#include "eglr/engines/planar_tree.hpp"
#include "eglr/engines/start_search.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

constexpr std::string_view what_to_do =
    ". EG goes on only from halved boxes: give it the tensor mesh that this one grew from, or go "
    "on "
    "with a control strategy such as structured";

/// A mesh with its boxes, listed once.
class SavedMesh {
 public:
  explicit SavedMesh(const Mesh& mesh)
      : mesh_(&mesh), ticks_(mesh.ticks()), boxes_(mesh.boxes_in(ticks_)) {}

  [[nodiscard]] core::Fit fit(const Start& start, Variant variant) const {
    const Settings settings{
        .degree = mesh_->degree(), .variant = variant, .domain = {.knots = start}};
    core::PlanarTree tree =
        core::planar_tree(settings, {.max_boxes = SIZE_MAX, .max_level = INT_MAX});
    return follow(tree, *mesh_);
  }

  [[nodiscard]] Variant variant_on(const Start& start) const {
    const Roots roots(start);
    // All boxes of a tree lean the same way, so the first that leans tells.
    for (const TickBox& ticks : boxes_) {
      const Box box = value_of(ticks, ticks_);
      const auto order = roots.share(Axis::x, box.x) <=> roots.share(Axis::y, box.y);
      if (order != 0) return order < 0 ? Variant::vertical : Variant::horizontal;
    }
    return Variant::horizontal;
  }

  [[nodiscard]] std::optional<Start> squares() const {
    return cubic_start(mesh_->domain(), first_box(), boxes_.size());
  }

  [[nodiscard]] bool is_of_halved_squares() const {
    const std::optional<Start> start = squares();
    return start && fit(*start, variant_on(*start)) != core::Fit::none;
  }

  [[nodiscard]] bool is_tensor() const {
    return boxes_.size() == std::size_t{ticks_.x.count() - 1} * (ticks_.y.count() - 1) &&
           *mesh_ == Mesh::tensor(mesh_->degree(), full_lines_of(*mesh_));
  }

  [[nodiscard]] std::optional<Start> search() const {
    for (const Variant variant : every<Variant>()) {
      auto start = finest_start(*mesh_, ticks_, boxes_, variant);
      if (start && fit(*start, variant) == core::Fit::nested) return start;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Start> start() const {
    if (mesh_->start()) return mesh_->start();
    if (is_of_halved_squares()) return squares();
    if (is_tensor()) return full_lines_of(*mesh_);
    return search();
  }

  [[nodiscard]] Box first_box() const { return value_of(boxes_.front(), ticks_); }

 private:
  const Mesh* mesh_;
  PerAxis<Ticks> ticks_;
  std::vector<TickBox> boxes_;
};

}  // namespace

Domain roots_of(const Mesh& mesh) {
  if (mesh.start()) return Domain::of_knots(*mesh.start());
  const SavedMesh saved(mesh);
  if (auto start = saved.start()) return Domain::of_knots(*std::move(start));
  // With these, tree_of() can name a box that does not fit.
  if (auto squares = saved.squares()) return Domain::of_knots(*std::move(squares));
  return Domain::of_knots(full_lines_of(mesh));
}

std::optional<Start> infer_start(const Mesh& mesh) {
  if (mesh.start()) return std::nullopt;
  const SavedMesh saved(mesh);
  if (saved.is_tensor() || saved.is_of_halved_squares()) return std::nullopt;
  return saved.search();
}

Settings fitted_to(const Mesh& mesh, Settings settings) {
  settings.degree = mesh.degree();
  settings.domain = roots_of(mesh);
  return settings;
}

Variant variant_of(const Mesh& mesh) {
  const SavedMesh saved(mesh);
  const auto start = mesh.start() ? mesh.start() : saved.squares();
  return saved.variant_on(start.value_or(full_lines_of(mesh)));
}

Settings settings_of(const Mesh& mesh) {
  const SavedMesh saved(mesh);
  const std::optional<Start> found = saved.start();
  const Start start = found.value_or(full_lines_of(mesh));
  Settings settings{.degree = mesh.degree(),
                    .variant = saved.variant_on(start),
                    .domain = Domain::of_knots(start)};
  if (found && settings.variant == Variant::horizontal &&
      saved.fit(start, Variant::vertical) == core::Fit::nested &&
      saved.fit(start, Variant::horizontal) != core::Fit::nested) {
    settings.variant = Variant::vertical;
  }
  return settings;
}

BoxTree tree_of(const Mesh& mesh, Variant variant, const Limits& limits) {
  const auto refuse = [&](const std::string& cause) {
    const Variant opposite = variant == Variant::vertical ? Variant::horizontal : Variant::vertical;
    const bool other_fits =
        SavedMesh(mesh).fit(roots_of(mesh).start(), opposite) != core::Fit::none;
    throw InputError(fmt::format("this is no EG mesh of the {} variant: {}{}", name_of(variant),
                                 cause, other_fits ? "" : what_to_do));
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
  if (tree.mesh(mesh.degree()) != mesh) refuse("it has a multiple inner line that its start lacks");
  return tree;
}

}  // namespace eglr
