#include <fmt/format.h>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

Verdict a1(const Grid& grid) {
  const auto slender = grid.workers().find_first(grid.boxes().size(), [&](Index index) {
    const Box box = grid.value(grid.boxes()[index]);
    return 2 * squared_diameter(box) > 5 * area(box);
  });
  if (!slender) return {};

  const Box box = grid.value(grid.boxes()[*slender]);
  return Verdict::failing(
      {.summary = fmt::format("the box {} has diam^2/area = {}, above 5/2", to_string(box),
                              ratio(squared_diameter(box), area(box)).to_string()),
       .boxes = {box}});
}

}  // namespace eglr::verify
