#include <fmt/core.h>

#include "eglr/verify/claims.hpp"

namespace eglr::verify {

Verdict a1(const Grid& grid) {
  for (const TickBox& ticks : grid.boxes()) {
    const Box box = grid.value(ticks);
    if (2 * squared_diameter(box) <= 5 * area(box)) continue;
    return Verdict::failing(
        {.summary = fmt::format("the box {} has diam^2/area = {}, above 5/2", to_string(box),
                                ratio(squared_diameter(box), area(box)).to_string()),
         .boxes = {box}});
  }
  return {};
}

}  // namespace eglr::verify
