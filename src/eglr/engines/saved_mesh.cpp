#include "eglr/engines/saved_mesh.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cstdint>

#include "eglr/engines/start_search.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

template <class AnyMesh>
SettingsOf<AnyMesh::axes> settings_on(const AnyMesh& mesh, const nd::Start<AnyMesh::axes>& start,
                                      Variant variant) {
  SettingsOf<AnyMesh::axes> settings{.degree = mesh.degree(), .variant = variant};
  set_start(settings, start);
  return settings;
}

template <class AnyMesh>
core::Fit fit_of(const AnyMesh& mesh, const nd::Start<AnyMesh::axes>& start, Variant variant) {
  auto tree = core::root_tree(settings_on(mesh, start, variant),
                              {.max_boxes = SIZE_MAX, .max_level = INT_MAX});
  return follow(tree, mesh);
}

/// A mesh with its boxes, listed once.
template <std::size_t Axes>
class SavedMesh {
 public:
  using Start = nd::Start<Axes>;

  explicit SavedMesh(const MeshOf<Axes>& mesh)
      : mesh_(&mesh), ticks_(mesh.ticks()), boxes_(mesh.boxes_in(ticks_)) {}

  [[nodiscard]] Variant variant_on(const Start& start) const {
    const BasicRoots<Axes> roots(start);
    const Axis last = all_axes<Axes>.back();
    // All boxes of a tree lean the same way, so the first that leans tells.
    for (const auto& ticks : boxes_) {
      const nd::Box<Axes> box = nd::value_of(ticks, ticks_);
      const auto order = roots.share(Axis::x, box[Axis::x]) <=> roots.share(last, box[last]);
      if (order != 0) return order < 0 ? Variant::vertical : Variant::horizontal;
    }
    return Variant::horizontal;
  }

  [[nodiscard]] bool is_halved_from(const std::optional<Start>& start) const {
    return start && fit_of(*mesh_, *start, variant_on(*start)) != core::Fit::none;
  }

  [[nodiscard]] std::optional<Start> cubes() const {
    return cubic_start(mesh_->domain(), nd::value_of(boxes_.front(), ticks_), boxes_.size());
  }

  [[nodiscard]] bool is_tensor() const {
    std::size_t cells = 1;
    const auto is_few = [&](Axis axis) {
      return (cells *= ticks_[axis].count() - 1) <= boxes_.size();
    };
    return on_every_axis<Axes>(is_few) &&
           *mesh_ == MeshOf<Axes>::tensor(mesh_->degree(), full_lines_of(*mesh_));
  }

  [[nodiscard]] std::optional<Start> search() const {
    for (const Variant variant : every<Variant>()) {
      auto start = finest_start<Axes>(*mesh_, ticks_, boxes_, variant);
      if (start && fit_of(*mesh_, *start, variant) == core::Fit::nested) return start;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Start> start() const {
    if (mesh_->start()) return mesh_->start();
    if (auto start = cubes(); is_halved_from(start)) return start;
    if (is_tensor()) return full_lines_of(*mesh_);
    return search();
  }

 private:
  const MeshOf<Axes>* mesh_;
  PerAxis<Ticks, Axes> ticks_;
  std::vector<nd::TickBox<Axes>> boxes_;
};

template <class AnyMesh>
nd::Start<AnyMesh::axes> likeliest_start(const AnyMesh& mesh) {
  if (mesh.start()) return *mesh.start();
  const SavedMesh<AnyMesh::axes> saved(mesh);
  if (auto start = saved.start()) return *std::move(start);
  auto lines = full_lines_of(mesh);
  // With the cubes, a refusal can name a box that does not fit.
  return saved.is_halved_from(lines) ? lines : saved.cubes().value_or(lines);
}

template <std::size_t Axes>
std::string cause_of_misfit(const core::Tree<Axes>& tree, const MeshOf<Axes>& mesh) {
  const auto boxes = mesh.boxes();
  std::string cause;
  tree.for_each_box([&](core::NodeId id) {
    if (cause.empty() && tree.is_leaf(id) && !std::ranges::binary_search(boxes, tree.box(id)))
      cause = to_string(tree.box(id)) + " is neither a box nor halved";
  });
  if (!cause.empty()) return cause;
  return fmt::format("it has a multiple inner {} that its start lacks", Shapes<Axes>::wall_name);
}

}  // namespace

template <class AnyMesh>
std::optional<PerAxis<Knots, AnyMesh::axes>> infer_start(const AnyMesh& mesh) {
  if (mesh.start()) return std::nullopt;
  const SavedMesh<AnyMesh::axes> saved(mesh);
  if (saved.is_tensor() || saved.is_halved_from(saved.cubes())) return std::nullopt;
  return saved.search();
}

template <class AnyMesh>
SettingsOf<AnyMesh::axes> fitted_to(const AnyMesh& mesh, SettingsOf<AnyMesh::axes> settings) {
  settings.degree = mesh.degree();
  set_start(settings, likeliest_start(mesh));
  return settings;
}

template <class AnyMesh>
Variant variant_of(const AnyMesh& mesh) {
  const SavedMesh<AnyMesh::axes> saved(mesh);
  const auto start = mesh.start() ? mesh.start() : saved.cubes();
  return saved.variant_on(start.value_or(full_lines_of(mesh)));
}

template <class AnyMesh>
SettingsOf<AnyMesh::axes> settings_of(const AnyMesh& mesh) {
  const SavedMesh<AnyMesh::axes> saved(mesh);
  const auto found = saved.start();
  const auto start = found.value_or(full_lines_of(mesh));
  Variant variant = saved.variant_on(start);
  if (found && variant == Variant::horizontal &&
      fit_of(mesh, start, Variant::vertical) == core::Fit::nested &&
      fit_of(mesh, start, Variant::horizontal) != core::Fit::nested) {
    variant = Variant::vertical;
  }
  return settings_on(mesh, start, variant);
}

template <class AnyMesh>
HalvedMesh<AnyMesh::axes> halved_mesh(const AnyMesh& mesh,
                                      const SettingsOf<AnyMesh::axes>& settings,
                                      const Limits& limits) {
  auto tree = core::root_tree(settings, limits);
  const core::Fit fit = follow(tree, mesh);
  if (fit != core::Fit::none) return {std::move(tree), fit == core::Fit::nested};
  const Variant other =
      settings.variant == Variant::vertical ? Variant::horizontal : Variant::vertical;
  constexpr std::string_view advice =
      ". EG can continue only from a mesh that halving boxes has made. Give it the tensor mesh "
      "that this one grew from, or choose another strategy, such as structured";
  throw InputError(
      fmt::format("this is no EG mesh of the {} variant: {}{}", name_of(settings.variant),
                  cause_of_misfit(tree, mesh),
                  fit_of(mesh, start_of(settings), other) == core::Fit::none ? advice : ""));
}

template <class AnyMesh>
BasicBoxTree<AnyMesh::axes> tree_of(const AnyMesh& mesh, Variant variant, const Limits& limits) {
  const auto settings = fitted_to(mesh, {.variant = variant});
  return core::box_tree_of(halved_mesh(mesh, settings, limits).tree, settings, limits);
}

template std::optional<Start> infer_start(const Mesh&);
template Settings fitted_to(const Mesh&, Settings);
template Variant variant_of(const Mesh&);
template Settings settings_of(const Mesh&);
template HalvedMesh<2> halved_mesh(const Mesh&, const Settings&, const Limits&);
template BoxTree tree_of(const Mesh&, Variant, const Limits&);
template std::optional<volumes::Start> infer_start(const volumes::Mesh&);
template volumes::Settings fitted_to(const volumes::Mesh&, volumes::Settings);
template Variant variant_of(const volumes::Mesh&);
template volumes::Settings settings_of(const volumes::Mesh&);
template HalvedMesh<3> halved_mesh(const volumes::Mesh&, const volumes::Settings&, const Limits&);
template BasicBoxTree<3> tree_of(const volumes::Mesh&, Variant, const Limits&);

}  // namespace eglr
