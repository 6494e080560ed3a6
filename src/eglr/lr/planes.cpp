#include "eglr/lr/planes.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace eglr::volumes {

namespace {

std::vector<Tick> edges_on(Axis axis, const std::vector<Tile>& tiles) {
  std::vector<Tick> edges;
  edges.reserve(2 * tiles.size());
  for (const Tile& tile : tiles)
    edges.insert(edges.end(), {tile.extent[axis].low, tile.extent[axis].high});
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

/// What the tiles make of one slab that they all cross, from below.
std::vector<Tile> profile(const TickInterval& slab, const std::vector<Tile>& tiles) {
  const std::vector<Tick> edges = edges_on(Axis::y, tiles);
  std::vector<int> highest(edges.size());
  for (const auto& [extent, multiplicity] : tiles) {
    auto k =
        static_cast<std::size_t>(std::ranges::lower_bound(edges, extent.y.low) - edges.begin());
    for (; edges[k] < extent.y.high; ++k) highest[k] = std::max(highest[k], multiplicity);
  }
  std::vector<Tile> pieces;
  for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
    if (highest[k] == 0) continue;
    if (k == 0 || highest[k] != highest[k - 1])
      pieces.push_back({{slab, {edges[k], 0}}, highest[k]});
    pieces.back().extent.y.high = edges[k + 1];
  }
  return pieces;
}

/// Sweeps along the first axis, and lengthens the pieces that the next slab has too.
std::vector<Tile> flattened(std::vector<Tile> tiles) {
  if (tiles.size() < 2) return tiles;
  std::ranges::sort(tiles, {}, [](const Tile& tile) { return tile.extent.x.low; });
  const std::vector<Tick> edges = edges_on(Axis::x, tiles);
  std::vector<Tile> flat;
  std::vector<Tile> crossing;
  std::vector<Tile> growing;
  auto next = tiles.begin();
  for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
    std::erase_if(crossing, [&](const Tile& tile) { return tile.extent.x.high <= edges[k]; });
    while (next != tiles.end() && next->extent.x.low == edges[k]) crossing.push_back(*next++);
    std::vector<Tile> pieces = profile({edges[k], edges[k + 1]}, crossing);
    for (const Tile& earlier : growing) {
      const auto piece = std::ranges::lower_bound(pieces, earlier.extent.y, {},
                                                  [](const Tile& tile) { return tile.extent.y; });
      if (piece != pieces.end() && piece->extent.y == earlier.extent.y &&
          piece->multiplicity == earlier.multiplicity) {
        piece->extent.x.low = earlier.extent.x.low;
      } else {
        flat.push_back(earlier);
      }
    }
    growing = std::move(pieces);
  }
  flat.insert(flat.end(), growing.begin(), growing.end());
  std::ranges::sort(flat);
  return flat;
}

BoxIndex<Tick> index_of(const std::vector<Tile>& tiles) {
  std::vector<eglr::TickBox> extents;
  extents.reserve(tiles.size());
  for (const Tile& tile : tiles) extents.push_back(tile.extent);
  return BoxIndex<Tick>(extents);
}

}  // namespace

Plane::Plane(std::vector<Tile> tiles)
    : tiles_(flattened(std::move(tiles))), index_(index_of(tiles_)) {}

int Plane::multiplicity(const eglr::TickBox& region) const {
  std::uint64_t covered = 0;
  int lowest = max_degree + 1;
  index_.for_each_overlapping(region, [&](std::size_t k) {
    const auto& [extent, multiplicity] = tiles_[k];
    const auto [x, y] = intersection(extent, region);
    covered += std::uint64_t{x.length()} * y.length();
    lowest = std::min(lowest, multiplicity);
  });
  return covered == std::uint64_t{region.x.length()} * region.y.length() ? lowest : 0;
}

Planes Planes::of(std::span<const Rectangle> rectangles, PerAxis<Knots, 3> further) {
  Planes planes;
  for (const Axis axis : all_axes<3>) {
    for (const Rectangle& each : rectangles)
      further[axis].insert(further[axis].end(), {each.box[axis].low, each.box[axis].high});
    planes.ticks[axis] = Ticks(std::move(further[axis]));
  }
  for (const Axis axis : all_axes<3>) {
    std::vector<std::vector<Tile>> tiles(planes.ticks[axis].count());
    for (const Rectangle& each : rectangles) {
      if (each.axis != axis) continue;
      const TickBox box = planes.around(each.box);
      tiles[box[axis].low].push_back({section(box, axis), each.multiplicity});
    }
    for (std::vector<Tile>& on_plane : tiles) planes.across[axis].emplace_back(std::move(on_plane));
  }
  return planes;
}

TickBox Planes::whole() const {
  return per_axis<3>([&](Axis axis) { return TickInterval{0, ticks[axis].count() - 1}; });
}

TickBox Planes::around(const Box& box) const {
  return per_axis<3>([&](Axis axis) {
    const auto end_at = [&](const Coordinate& at, int outward) {
      if (const auto tick = ticks[axis].find(at)) return *tick;
      const Knots& values = ticks[axis].values();
      return static_cast<Tick>(std::ranges::lower_bound(values, at) - values.begin() + outward);
    };
    return TickInterval{end_at(box[axis].low, -1), end_at(box[axis].high, 0)};
  });
}

}  // namespace eglr::volumes
