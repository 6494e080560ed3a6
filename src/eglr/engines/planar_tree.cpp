#include "eglr/engines/planar_tree.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "eglr/core/grading.hpp"

namespace eglr::core {

namespace {

struct Cut {
  KnotId at;
  BasicInterval<KnotId> span;
};

/// All the halvings on one line are of one level, so a maximal segment is a row of halved boxes.
[[gnu::flatten]] PerAxis<std::vector<Cut>> cuts_of(const PlanarTree& tree) {
  PerAxis<std::vector<Cut>> cuts;
  for (const Axis axis : both_axes) {
    for (KnotId knot = 0; knot <= tree.grid(axis).root_count(); ++knot) {
      cuts[axis].push_back({knot, {0, tree.grid(other(axis)).root_count()}});
    }
  }
  const auto is_halved = [&](NodeId id) { return is_box(id) && !tree.is_leaf(id); };
  tree.for_each_halved([&](NodeId first) {
    const Axis along = other(tree.halving_axis(first));
    if (is_halved(tree.beside(first, along, Side::low))) return;
    NodeId last = first;
    for (NodeId next = first; is_halved(next); next = tree.beside(next, along, Side::high))
      last = next;
    cuts[other(along)].push_back(
        {tree.middle(first), {tree.ends(first, along).low, tree.ends(last, along).high}});
  });
  return cuts;
}

}  // namespace

PlanarTree planar_tree(const Settings& settings, const Limits& limits) {
  require_valid(settings, limits);
  const Start start = settings.domain.start();
  const Axis first = settings.variant == Variant::horizontal ? Axis::y : Axis::x;
  return {{AxisGrid(start.x, settings.degree.x), AxisGrid(start.y, settings.degree.y)},
          {first, other(first)},
          limits};
}

Mesh mesh_of(const PlanarTree& tree) {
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
  return Mesh::of_tracks({tree.grid(Axis::x).degree(), tree.grid(Axis::y).degree()},
                         std::move(tracks));
}

Fit follow(PlanarTree& tree, const Mesh& mesh) {
  // For each interval, the lines through its middle: many boxes share it.
  PerAxis<std::vector<std::optional<std::span<const Meshline>>>> middles;
  tree.for_each_box([&](NodeId id) {
    const Axis cut = tree.halving_axis(id);
    const auto side = [&](Axis axis) { return tree.grid(axis).interval(tree.interval(id, axis)); };
    middles[cut].resize(tree.grid(cut).interval_count());
    auto& lines = middles[cut][tree.interval(id, cut)];
    if (!lines) lines = mesh.lines_meeting(cut, midpoint(side(cut)), mesh.domain()[other(cut)]);
    if (lowest_multiplicity(*lines, side(other(cut))) > 0) tree.halve(id);
  });
  if (mesh_of(tree) != mesh) return Fit::none;
  return is_nested(tree) ? Fit::nested : Fit::halved;
}

}  // namespace eglr::core
