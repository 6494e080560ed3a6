#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/lr/start.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A line of full multiplicity in the start parts the space, and no grading reaches across it.
bool parts_the_space(const Mesh& mesh, Axis axis, const Coordinate& at) {
  return mesh.start() &&
         std::ssize(std::ranges::equal_range((*mesh.start())[axis], at)) > mesh.degree()[axis];
}

Coordinate worst_ratio_of_roots(const Mesh& mesh) {
  Coordinate worst = 1;
  for (const Axis axis : both_axes) {
    const Knots edges = edges_of((*mesh.start())[axis]);
    for (std::size_t k = 1; k + 1 < edges.size(); ++k) {
      if (parts_the_space(mesh, axis, edges[k])) continue;
      const Coordinate ratio = (edges[k + 1] - edges[k]) / (edges[k] - edges[k - 1]);
      worst = std::max({worst, ratio, 1 / ratio});
    }
  }
  return worst;
}

}  // namespace

Verdict a2(const Grid& grid, Report& report) {
  const Mesh& mesh = grid.mesh();
  const auto area_of = [&](Index box) {
    return grid.scaled_length(Axis::x, grid.boxes()[box].x) *
           grid.scaled_length(Axis::y, grid.boxes()[box].y);
  };
  const Coordinate bound = mesh.start() ? 4 * worst_ratio_of_roots(mesh) : 4;
  Coordinate worst = 1;
  std::optional<std::pair<Index, Index>> uneven;  // the larger and the smaller
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    const Coordinate own = area_of(box);
    for (const Axis axis : both_axes) {
      for (const Index neighbour : grid.beyond(box, axis)) {
        const Coordinate next = area_of(neighbour);
        const auto& [smaller, larger] = std::minmax(own, next);
        if (larger <= worst * smaller) continue;
        if (parts_the_space(mesh, axis, grid.value(axis, grid.boxes()[box][axis].high))) continue;
        worst = larger / smaller;
        if (!uneven && worst > bound)
          uneven = own > next ? std::pair(box, neighbour) : std::pair(neighbour, box);
      }
    }
  }
  if (mesh.start()) report.measures[Claim::a2] = {worst, bound};
  if (!uneven) return {};

  const Box large = grid.value(grid.boxes()[uneven->first]);
  const Box small = grid.value(grid.boxes()[uneven->second]);
  return Verdict::failing(
      {.summary = fmt::format("the neighbours {} and {} have area ratio {}, above {}",
                              to_string(large), to_string(small),
                              short_text(ratio(area(large), area(small))), short_text(bound)),
       .boxes = {large, small}});
}

}  // namespace eglr::verify
