#include <fmt/format.h>

#include <optional>
#include <utility>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

Verdict a2(const Grid& grid) {
  auto areas = large_vector<Coordinate>(grid.boxes().size());
  grid.workers().for_each(areas.size(),
                          [&](Index box) { areas[box] = area(grid.value(grid.boxes()[box])); });

  // The larger and the smaller of a pair whose other box lies beyond this one.
  const auto uneven_pair = [&](Index box) -> std::optional<std::pair<Index, Index>> {
    for (const Axis axis : both_axes) {
      for (const Index neighbour : grid.beyond(box, axis)) {
        if (areas[box] > areas[neighbour].shifted(2)) return {{box, neighbour}};
        if (areas[neighbour] > areas[box].shifted(2)) return {{neighbour, box}};
      }
    }
    return std::nullopt;
  };
  const auto first = grid.workers().find_first(areas.size(), uneven_pair);
  if (!first) return {};

  const auto [larger, smaller] = uneven_pair(*first).value();
  const Box large = grid.value(grid.boxes()[larger]);
  const Box small = grid.value(grid.boxes()[smaller]);
  return Verdict::failing(
      {.summary =
           fmt::format("the neighbours {} and {} have area ratio {}, above 4", to_string(large),
                       to_string(small), ratio(area(large), area(small)).to_string()),
       .boxes = {large, small}});
}

}  // namespace eglr::verify
