#include "eglr/engines/volume_engines.hpp"

#include <algorithm>
#include <utility>

#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "eglr/engines/structured.hpp"
#include "eglr/lr/planes.hpp"
#include "eglr/lr/start.hpp"

namespace eglr::volumes {

namespace {

Start open_start_of(const Settings& settings) {
  return per_axis<3>([&](Axis axis) { return with_single_ends(settings.start[axis], axis); });
}

core::Tree<3> roots_of(const Settings& settings, const Limits& limits) {
  const Start start = open_start_of(settings);
  auto cuts = all_axes<3>;
  if (settings.variant == Variant::horizontal) std::ranges::reverse(cuts);
  return {
      per_axis<3>([&](Axis axis) { return core::AxisGrid(start[axis], settings.degree[axis]); }),
      cuts, limits};
}

[[noreturn]] void refuse_as_no_leaf(const Box& box) {
  throw InputError(eglr::to_string(box) + " is not a leaf of the mesh");
}

bool is_halved_in(const Mesh& mesh, const Box& box, Axis cut) {
  return mesh.multiplicity(cut, midpoint(box[cut]), box) > 0;
}

BasicBoxTree<3> tree_of(const Settings& settings, const Limits& limits, const Mesh* saved) {
  BasicBoxTree<3> tree(open_start_of(settings), settings.variant, limits);
  for (BoxId id = 0; saved != nullptr && id < tree.size(); ++id) {
    if (is_halved_in(*saved, tree.box(id), tree.halving_axis(tree.level(id)))) tree.halve(id);
  }
  return tree;
}

}  // namespace

FastEngine::FastEngine(const Settings& settings, const Limits& limits)
    : settings_(settings), tree_(roots_of(settings, limits)) {}

bool FastEngine::follow(const Mesh& mesh) {
  tree_.for_each_box([&](core::NodeId id) {
    if (is_halved_in(mesh, tree_.box(id), tree_.halving_axis(id))) tree_.halve(id);
  });
  return this->mesh() == mesh;
}

bool FastEngine::is_nested() const { return core::is_nested(tree_); }

void FastEngine::step(const Marks& marks) {
  const auto leaf_at = [&](const Point& point) {
    return tree_.leaf_at(per_axis<3>([&](Axis axis) { return Coordinate(point[axis]); }));
  };
  std::vector<core::NodeId> omega;
  omega.reserve(marks.points.size() + marks.boxes.size());
  for (const Point& point : marks.points) omega.push_back(leaf_at(point));
  for (const Box& box : marks.boxes) {
    omega.push_back(leaf_at(nd::centre(box)));
    if (tree_.box(omega.back()) != box) refuse_as_no_leaf(box);
  }
  const Box domain = nd::support(settings_.start);
  std::vector<core::NodeId> pending;
  if (!marks.along.empty() || !marks.inside.empty()) {
    for (std::size_t k = 0; k < tree_.root_count(); ++k) pending.push_back(core::Tree<3>::root(k));
  }
  while (!pending.empty()) {
    const core::NodeId id = pending.back();
    pending.pop_back();
    if (!shapes_mark(marks, tree_.box(id), domain)) continue;
    if (tree_.is_leaf(id)) {
      omega.push_back(id);
    } else {
      pending.insert(pending.end(), {tree_.child(id, Side::low), tree_.child(id, Side::high)});
    }
  }
  std::erase_if(omega, [&](core::NodeId id) { return !applies_at(marks, tree_.level(id)); });
  direct_strategy(tree_, std::move(omega));
}

Mesh FastEngine::mesh() const {
  const auto ticks = per_axis<3>([&](Axis axis) { return tree_.grid(axis).ticks(); });
  Planes planes;
  PerAxis<std::vector<std::vector<Tile>>, 3> tiles;
  for (const Axis axis : all_axes<3>) {
    Knots values(ticks[axis].size());
    for (core::KnotId knot = 0; knot < values.size(); ++knot)
      values[ticks[axis][knot]] = tree_.grid(axis).value(knot);
    tiles[axis].resize(values.size());
    planes.ticks[axis] = Ticks(std::move(values));
  }
  for (const Axis axis : all_axes<3>) {
    for (core::KnotId knot = 0; knot <= tree_.grid(axis).root_count(); ++knot) {
      tiles[axis][ticks[axis][knot]].push_back(
          {section(planes.whole(), axis), tree_.grid(axis).multiplicity(knot)});
    }
  }
  // All the halvings on one plane are of one level, so a row of halved boxes makes one tile.
  const auto is_halved = [&](core::NodeId id) { return core::is_box(id) && !tree_.is_leaf(id); };
  tree_.for_each_halved([&](core::NodeId first) {
    const Axis cut = tree_.halving_axis(first);
    const auto [across, along] = axes_across(cut);
    if (is_halved(tree_.beside(first, along, Side::low))) return;
    core::NodeId last = first;
    while (is_halved(tree_.beside(last, along, Side::high)))
      last = tree_.beside(last, along, Side::high);
    const auto span = [&](Axis axis) {
      return TickInterval{ticks[axis][tree_.ends(first, axis).low],
                          ticks[axis][tree_.ends(last, axis).high]};
    };
    tiles[cut][ticks[cut][tree_.middle(first)]].push_back({{span(across), span(along)}});
  });
  for (const Axis axis : all_axes<3>) {
    for (std::vector<Tile>& on_plane : tiles[axis])
      planes.across[axis].emplace_back(std::move(on_plane));
  }
  Mesh mesh(settings_.degree, std::move(planes), box_count());
  mesh.set_start(settings_.start);
  return mesh;
}

Space FastEngine::space() const {
  return Space::of_table(mesh(), core::DirectBasis(tree_).table());
}

std::size_t FastEngine::function_count() const { return core::DirectBasis(tree_).count(); }

ReferenceEngine::ReferenceEngine(const Settings& settings, const Limits& limits, const Mesh* saved)
    : settings_(settings),
      tree_(tree_of(settings, limits, saved)),
      space_(tree_.mesh(settings.degree)) {}

void ReferenceEngine::step(const Marks& marks) {
  const Box& domain = tree_.domain();
  std::vector<BoxId> omega =
      tree_.leaves_where([&](const Box& box) { return shapes_mark(marks, box, domain); });
  for (const Point& point : marks.points) {
    omega.push_back(
        tree_.leaves_where([&](const Box& box) { return nd::holds(box, point, domain); }).front());
  }
  for (const Box& box : marks.boxes) {
    const auto id = tree_.find(box);
    if (!id || !tree_.is_leaf(*id)) refuse_as_no_leaf(box);
    omega.push_back(*id);
  }
  std::erase_if(omega, [&](BoxId id) { return !applies_at(marks, tree_.level(id)); });
  const auto grade = [&](BasicBoxTree<3>& tree) {
    eg_grader(tree, settings_.degree, settings_.grader);
  };
  eg_strategy(tree_, space_, std::move(omega), grade);
}

void StructuredEngine::step(const Marks& marks) {
  const std::vector<Box> marked = marked_boxes(space_.mesh(), marks, start_);
  const std::vector<Rectangle> rectangles = nd::structured_walls<3>(space_.table(), marked);
  limits_.require_boxes(space_.mesh().with(rectangles).box_count());
  space_.add_rectangles(rectangles);
}

}  // namespace eglr::volumes
