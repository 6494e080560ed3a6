#include "eglr/engines/tree_mesh.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "eglr/core/grading.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/planes.hpp"

namespace eglr::core {

namespace {

template <std::size_t Axes>
nd::Degree<Axes> degree_of(const Tree<Axes>& tree) {
  return per_axis<Axes>([&](Axis axis) { return tree.grid(axis).degree(); });
}

/// All the halvings on one line or plane are of one level, so a row of halved boxes makes one
/// segment or rectangle. `along_rows` gives the rows' axis for the axis that is cut.
template <std::size_t Axes, class Along, class Visit>
void for_each_row(const Tree<Axes>& tree, const Along& along_rows, const Visit& visit) {
  const auto is_halved = [&](NodeId id) { return is_box(id) && !tree.is_leaf(id); };
  tree.for_each_halved([&](NodeId first) {
    const Axis along = along_rows(tree.halving_axis(first));
    if (is_halved(tree.beside(first, along, Side::low))) return;
    NodeId last = first;
    for (NodeId next = first; is_halved(next); next = tree.beside(next, along, Side::high))
      last = next;
    visit(first, last);
  });
}

struct Cut {
  KnotId at;
  BasicInterval<KnotId> span;
};

PerAxis<std::vector<Cut>> cuts_of(const Tree<2>& tree) {
  PerAxis<std::vector<Cut>> cuts;
  for (const Axis axis : both_axes) {
    for (KnotId knot = 0; knot <= tree.grid(axis).root_count(); ++knot) {
      cuts[axis].push_back({knot, {0, tree.grid(other(axis)).root_count()}});
    }
  }
  for_each_row(tree, other, [&](NodeId first, NodeId last) {
    const Axis along = other(tree.halving_axis(first));
    cuts[other(along)].push_back(
        {tree.middle(first), {tree.ends(first, along).low, tree.ends(last, along).high}});
  });
  return cuts;
}

/// Tells whether the mesh halves a box of the tree.
auto halving_test(const Tree<2>& tree, const Mesh& mesh) {
  // For each interval, the lines through its middle: many boxes share it.
  using Middles = PerAxis<std::vector<std::optional<std::span<const Meshline>>>>;
  return [&, middles = Middles()](NodeId id) mutable {
    const Axis cut = tree.halving_axis(id);
    const auto side = [&](Axis axis) { return tree.grid(axis).interval(tree.interval(id, axis)); };
    middles[cut].resize(tree.grid(cut).interval_count());
    auto& lines = middles[cut][tree.interval(id, cut)];
    if (!lines) lines = mesh.lines_meeting(cut, midpoint(side(cut)), mesh.domain()[other(cut)]);
    return lowest_multiplicity(*lines, side(other(cut))) > 0;
  };
}

auto halving_test(const Tree<3>& tree, const volumes::Mesh& mesh) {
  return [&](NodeId id) {
    const volumes::Box box = tree.box(id);
    const Axis cut = tree.halving_axis(id);
    return mesh.multiplicity(cut, midpoint(box[cut]), box) > 0;
  };
}

}  // namespace

template <class AnySettings>
Tree<AnySettings::axes> root_tree(const AnySettings& settings, const Limits& limits) {
  constexpr std::size_t axes = AnySettings::axes;
  require_valid(settings, limits);
  const nd::Start<axes> start = start_of(settings);
  auto cuts = all_axes<axes>;
  if (settings.variant == Variant::horizontal) std::ranges::reverse(cuts);
  return {per_axis<axes>([&](Axis axis) { return AxisGrid(start[axis], settings.degree[axis]); }),
          cuts, limits};
}

Mesh mesh_of(const Tree<2>& tree) {
  const PerAxis<std::vector<Tick>> ticks{tree.grid(Axis::x).ticks(), tree.grid(Axis::y).ticks()};
  const PerAxis<std::vector<Cut>> cuts = cuts_of(tree);
  PerAxis<Mesh::Tracks> tracks;
  for (const Axis axis : both_axes) {
    const AxisGrid& grid = tree.grid(axis);
    const AxisGrid& along = tree.grid(other(axis));
    std::vector<std::vector<Meshline>> on_tick(grid.knot_count());
    for (const auto& [at, span] : cuts[axis]) {
      on_tick[ticks[axis][at]].push_back({axis,
                                          grid.value(at),
                                          {along.value(span.low), along.value(span.high)},
                                          grid.multiplicity(at)});
    }
    for (std::vector<Meshline>& track : on_tick) {
      // A halving that was taken back leaves a knot without lines.
      if (track.empty()) continue;
      if (track.size() > 1) std::ranges::sort(track, {}, &Meshline::span);
      const Coordinate at = track.front().at;
      tracks[axis].emplace_hint(tracks[axis].end(), at, std::move(track));
    }
  }
  return Mesh::of_tracks(degree_of(tree), std::move(tracks));
}

volumes::Mesh mesh_of(const Tree<3>& tree) {
  const auto ticks = per_axis<3>([&](Axis axis) { return tree.grid(axis).ticks(); });
  volumes::Planes planes;
  PerAxis<std::vector<std::vector<volumes::Tile>>, 3> tiles;
  for (const Axis axis : all_axes<3>) {
    Knots values(ticks[axis].size());
    for (KnotId knot = 0; knot < values.size(); ++knot)
      values[ticks[axis][knot]] = tree.grid(axis).value(knot);
    tiles[axis].resize(values.size());
    planes.ticks[axis] = Ticks(std::move(values));
  }
  for (const Axis axis : all_axes<3>) {
    for (KnotId knot = 0; knot <= tree.grid(axis).root_count(); ++knot) {
      tiles[axis][ticks[axis][knot]].push_back(
          {volumes::section(planes.whole(), axis), tree.grid(axis).multiplicity(knot)});
    }
  }
  const auto along_rows = [](Axis cut) { return volumes::axes_across(cut).y; };
  for_each_row(tree, along_rows, [&](NodeId first, NodeId last) {
    const Axis cut = tree.halving_axis(first);
    const auto [across, along] = volumes::axes_across(cut);
    const auto span = [&](Axis axis) {
      return TickInterval{ticks[axis][tree.ends(first, axis).low],
                          ticks[axis][tree.ends(last, axis).high]};
    };
    tiles[cut][ticks[cut][tree.middle(first)]].push_back({{span(across), span(along)}});
  });
  for (const Axis axis : all_axes<3>) {
    for (std::vector<volumes::Tile>& on_plane : tiles[axis])
      planes.across[axis].emplace_back(std::move(on_plane));
  }
  return {degree_of(tree), std::move(planes), tree.leaf_count()};
}

template <std::size_t Axes>
Fit follow(Tree<Axes>& tree, const MeshOf<Axes>& mesh) {
  auto is_halved = halving_test(tree, mesh);
  tree.for_each_box([&](NodeId id) {
    if (is_halved(id)) tree.halve(id);
  });
  if (mesh_of(tree) != mesh) return Fit::none;
  return is_nested(tree) ? Fit::nested : Fit::halved;
}

template Tree<2> root_tree(const Settings&, const Limits&);
template Tree<3> root_tree(const volumes::Settings&, const Limits&);
template Fit follow(Tree<2>&, const Mesh&);
template Fit follow(Tree<3>&, const volumes::Mesh&);

}  // namespace eglr::core
