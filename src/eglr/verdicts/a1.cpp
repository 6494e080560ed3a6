#include <fmt/format.h>

#include <algorithm>

#include "eglr/lr/start.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// diam² / area, for a box whose longer side is so many times its shorter one.
Rational slenderness(const Coordinate& aspect) { return aspect + (1 / aspect); }

Coordinate worst_aspect(const Start& start) {
  PerAxis<std::vector<Coordinate>> lengths;
  for (const Axis axis : both_axes) {
    const Knots edges = edges_of(start[axis]);
    for (std::size_t k = 1; k < edges.size(); ++k) lengths[axis].push_back(edges[k] - edges[k - 1]);
  }
  return std::max(std::ranges::max(lengths.x) / std::ranges::min(lengths.y),
                  std::ranges::max(lengths.y) / std::ranges::min(lengths.x));
}

}  // namespace

Verdict a1(const Grid& grid, Report& report) {
  const std::optional<Start>& start = grid.mesh().start();
  const Coordinate bound = start ? 2 * worst_aspect(*start) : 2;
  Coordinate worst = 1;
  std::optional<Index> slender;
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    const auto [shorter, longer] = std::minmax({grid.scaled_length(Axis::x, grid.boxes()[box].x),
                                                grid.scaled_length(Axis::y, grid.boxes()[box].y)});
    if (longer <= worst * shorter) continue;
    worst = longer / shorter;
    if (!slender && worst > bound) slender = box;
  }
  if (start) report.measures[Claim::a1] = {slenderness(worst), slenderness(bound)};
  if (!slender) return {};

  const Box box = grid.value(grid.boxes()[*slender]);
  return Verdict::failing(
      {.summary = fmt::format("the box {} has diam^2/area = {}, above {}", to_string(box),
                              short_text(ratio(squared_diameter(box), area(box))),
                              short_text(slenderness(bound))),
       .boxes = {box}});
}

}  // namespace eglr::verify
