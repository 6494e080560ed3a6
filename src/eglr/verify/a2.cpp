#include <fmt/core.h>

#include <optional>
#include <utility>

#include "eglr/verify/claims.hpp"

namespace eglr::verify {

Verdict a2(const Grid& grid) {
  std::vector<Dyadic> areas;
  for (const TickBox& box : grid.boxes()) areas.push_back(area(grid.value(box)));

  std::optional<std::pair<std::size_t, std::size_t>> uneven;
  for (std::size_t box = 0; box < areas.size() && !uneven; ++box) {
    for (const Axis axis : both_axes) {
      // Just the boxes that share part of the high edge reach into the first tick beyond it.
      TickBox beyond = grid.boxes()[box];
      beyond[axis] = {beyond[axis].high, beyond[axis].high + 1};
      grid.box_index().for_each_overlapping(beyond, [&](std::size_t neighbour) {
        if (areas[box] > 4 * areas[neighbour]) uneven = {box, neighbour};
        if (areas[neighbour] > 4 * areas[box]) uneven = {neighbour, box};
      });
    }
  }
  if (!uneven) return {};

  const Box large = grid.value(grid.boxes()[uneven->first]);
  const Box small = grid.value(grid.boxes()[uneven->second]);
  return Verdict::failing(
      {.summary =
           fmt::format("the neighbours {} and {} have area ratio {}, above 4", to_string(large),
                       to_string(small), ratio(area(large), area(small)).to_string()),
       .boxes = {large, small}});
}

}  // namespace eglr::verify
