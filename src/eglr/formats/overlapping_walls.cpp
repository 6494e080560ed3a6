#include "eglr/formats/overlapping_walls.hpp"

#include <algorithm>
#include <map>
#include <ranges>

#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/planes.hpp"

namespace eglr {

namespace {

using volumes::Plane;
using volumes::Tile;
using Stretches = std::vector<TickInterval>;

/// Between each two neighbouring edges on the first axis, the maximal stretches along the second
/// that have at least this multiplicity. By the lower edge; the last has none.
std::map<Tick, Stretches> slabs_of(const Plane& plane, int multiplicity) {
  std::map<Tick, Stretches> slabs;
  for (const Tile& tile : plane.tiles()) {
    for (const Side side : both_sides) slabs[tile.extent.x[side]];
  }
  for (const Tile& tile : plane.tiles()) {
    if (tile.multiplicity < multiplicity) continue;
    for (auto slab = slabs.find(tile.extent.x.low); slab->first < tile.extent.x.high; ++slab) {
      slab->second.push_back(tile.extent.y);
    }
  }
  for (Stretches& stretches : slabs | std::views::values) {
    std::ranges::sort(stretches);
    Stretches joined;
    for (const TickInterval& next : stretches) {
      if (joined.empty() || joined.back().high != next.low) joined.push_back(next);
      joined.back().high = next.high;
    }
    stretches = std::move(joined);
  }
  return slabs;
}

std::vector<Tile> maximal_tiles(const Plane& plane, int multiplicity) {
  std::vector<Tile> maximal;
  // The stretches that have come this far, each with the earliest edge at which it began.
  std::map<TickInterval, Tick> open;
  for (const auto& [edge, stretches] : slabs_of(plane, multiplicity)) {
    std::map<TickInterval, Tick> next;
    for (const TickInterval& stretch : stretches) next.emplace(stretch, edge);
    for (const auto& [span, since] : open) {
      for (const TickInterval& stretch : stretches) {
        if (!overlaps(span, stretch)) continue;
        Tick& earliest = next.emplace(intersection(span, stretch), since).first->second;
        earliest = std::min(earliest, since);
      }
      const Tile ended{{{since, edge}, span}, multiplicity};
      if (!next.contains(span) && plane.multiplicity(ended.extent) == multiplicity) {
        maximal.push_back(ended);
      }
    }
    open = std::move(next);
  }
  return maximal;
}

}  // namespace

std::vector<Meshline> overlapping_walls(const Mesh& mesh) {
  const std::vector<Meshline> segments = mesh.lines();
  std::vector<Meshline> lines;
  for (int multiplicity = 1; multiplicity <= std::max(mesh.degree().x, mesh.degree().y) + 1;
       ++multiplicity) {
    std::vector<Meshline> at_least;
    for (const Meshline& line : segments) {
      if (line.multiplicity >= multiplicity) {
        at_least.push_back({line.axis, line.at, line.span, multiplicity});
      }
    }
    for (const Meshline& line : merged(std::move(at_least))) {
      if (mesh.multiplicity(line.axis, line.at, line.span) == multiplicity) lines.push_back(line);
    }
  }
  std::ranges::sort(lines);
  return lines;
}

std::vector<volumes::Rectangle> overlapping_walls(const volumes::Mesh& mesh) {
  const auto& [ticks, across] = mesh.planes();
  std::vector<volumes::Rectangle> rectangles;
  for (const Axis axis : all_axes<3>) {
    for (Tick at = 0; at < ticks[axis].count(); ++at) {
      for (int multiplicity = 1; multiplicity <= mesh.degree()[axis] + 1; ++multiplicity) {
        for (const Tile& tile : maximal_tiles(across[axis][at], multiplicity)) {
          rectangles.push_back({axis, nd::value_of(tile.placed(axis, at), ticks), multiplicity});
        }
      }
    }
  }
  return rectangles;
}

}  // namespace eglr
