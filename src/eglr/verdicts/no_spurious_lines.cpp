#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// The union of these functions' knot lines across `axis` that have a multiplicity above `bound`.
/// Needs them in the order of their starts on the other axis.
std::vector<Run> knot_lines(const SupportIndex<2>& support_index, std::span<const Index> functions,
                            Axis axis, std::size_t bound) {
  const Grid& grid = support_index.grid();

  // Taken by their starts, pieces can only lengthen the latest run on their line.
  std::vector<Run> runs;
  runs.reserve(grid.runs(axis, bound).size());
  // An empty one stands for none.
  std::vector<TickInterval> latest(grid.ticks(axis).count());
  const auto close = [&](Tick knot) {
    if (latest[knot].high > 0) runs.push_back({knot, latest[knot]});
  };
  for (const Index function : functions) {
    const TickInterval span = support_index.extent(function, other(axis));
    const auto knots = support_index.knots(function, axis);
    for (std::size_t k = bound; k < knots.size(); ++k) {
      const Tick knot = knots[k];
      if (knots[k - bound] != knot) continue;
      if (latest[knot].high < span.low) {
        close(knot);
        latest[knot] = span;
      }
      latest[knot].high = std::max(latest[knot].high, span.high);
    }
  }
  for (Tick knot = 0; knot < latest.size(); ++knot) close(knot);
  counting_sort(runs, latest.size(), [](const Run& run) { return run.at; });
  return runs;
}

std::optional<TickInterval> first_unused_part(const Run& line, const std::vector<Run>& used) {
  TickInterval rest = line.span;
  auto next = std::ranges::partition_point(used, [&](const Run& run) {
    return run.at < line.at || (run.at == line.at && run.span.high <= rest.low);
  });
  for (; next != used.end() && next->at == line.at; ++next) {
    if (next->span.low > rest.low) {
      return TickInterval{rest.low, std::min(rest.high, next->span.low)};
    }
    if (next->span.high >= rest.high) return std::nullopt;
    rest.low = next->span.high;
  }
  return rest;
}

/// A part of the mesh that the functions do not bear out, and the highest multiplicity that they
/// may have there.
template <std::size_t Axes>
using Unused = std::optional<std::pair<WallOf<Axes>, std::size_t>>;

Unused<2> first_unused(const SupportIndex<2>& support_index) {
  const Grid& grid = support_index.grid();
  const Degree& degree = grid.mesh().degree();
  PerAxis<std::vector<Index>> functions;
  for (const Axis axis : both_axes) {
    functions[axis].resize(support_index.function_count());
    std::iota(functions[axis].begin(), functions[axis].end(), 0);
    counting_sort(functions[axis], grid.ticks(other(axis)).count(),
                  [&](Index function) { return support_index.extent(function, other(axis)).low; });
  }
  for (std::size_t bound = 0; std::cmp_less_equal(bound, std::max(degree.x, degree.y)); ++bound) {
    for (const Axis axis : both_axes) {
      if (std::cmp_greater(bound, degree[axis])) continue;
      if (bound == 1) {
        std::erase_if(functions[axis], [&](Index function) {
          const auto knots = support_index.knots(function, axis);
          return std::ranges::adjacent_find(knots) == knots.end();
        });
      }
      const std::vector<Run> used = knot_lines(support_index, functions[axis], axis, bound);
      for (const Run& run : grid.runs(axis, bound)) {
        const auto part = first_unused_part(run, used);
        if (!part) continue;
        Meshline line{axis, grid.value(axis, run.at), grid.value(other(axis), *part)};
        line.multiplicity = grid.mesh().multiplicity(axis, line.at, line.span);
        return {{line, bound}};
      }
    }
  }
  return std::nullopt;
}

/// For each plane across `axis`, the supports that have it as a knot, with that knot's
/// multiplicity.
std::vector<std::vector<volumes::Tile>> knot_planes(const SupportIndex<3>& support_index,
                                                    Axis axis) {
  std::vector<std::vector<volumes::Tile>> tiles(support_index.grid().ticks(axis).count());
  for (Index function = 0; function < support_index.function_count(); ++function) {
    const auto knots = support_index.knots(function, axis);
    for (const Tick knot : knots) {
      const volumes::Tile tile{volumes::section(support_index.support(function), axis),
                               static_cast<int>(std::ranges::count(knots, knot))};
      if (tiles[knot].empty() || tiles[knot].back() != tile) tiles[knot].push_back(tile);
    }
  }
  return tiles;
}

/// Needs a tile that has such a part.
volumes::Tile unused_part(const volumes::Tile& tile, const volumes::Plane& used) {
  // Laid over the tile and counted from 2, what is used leaves 1 where there is none.
  std::vector<volumes::Tile> layers{{tile.extent, 1}};
  used.index().for_each_overlapping(tile.extent, [&](std::size_t k) {
    const auto& [extent, multiplicity] = used.tiles()[k];
    layers.push_back({intersection(extent, tile.extent), multiplicity + 1});
  });
  volumes::Tile part =
      std::ranges::min(volumes::Plane(layers).tiles(), {}, &volumes::Tile::multiplicity);
  --part.multiplicity;
  return part;
}

Unused<3> first_unused(const SupportIndex<3>& support_index) {
  const volumes::Grid& grid = support_index.grid();
  for (const Axis axis : all_axes<3>) {
    auto tiles = knot_planes(support_index, axis);
    for (Tick at = 0; at < tiles.size(); ++at) {
      const volumes::Plane used(std::move(tiles[at]));
      for (const volumes::Tile& tile : grid.plane(axis, at).tiles()) {
        if (used.multiplicity(tile.extent) >= tile.multiplicity) continue;
        const volumes::Tile part = unused_part(tile, used);
        return {{{axis, grid.value(part.placed(axis, at)), tile.multiplicity},
                 static_cast<std::size_t>(part.multiplicity)}};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> no_spurious_lines(const SupportIndex<Axes>& support_index) {
  const Unused<Axes> unused = first_unused(support_index);
  if (!unused) return {};
  const auto& [wall, highest_used] = *unused;
  const std::string cause =
      highest_used == 0
          ? "is in no function's knot grid"
          : fmt::format("has multiplicity {}, but at most {} in a function's knot grid",
                        wall.multiplicity, highest_used);
  return BasicVerdict<Axes>::failing(
      {.summary =
           fmt::format("the {} {} {}", Axes == 2 ? "line" : "rectangle", to_string(wall), cause),
       .lines = {wall}});
}

template BasicVerdict<2> no_spurious_lines(const SupportIndex<2>&);
template BasicVerdict<3> no_spurious_lines(const SupportIndex<3>&);

}  // namespace eglr::verify
