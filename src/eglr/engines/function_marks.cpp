#include "eglr/engines/function_marks.hpp"

#include <algorithm>
#include <ranges>

#include "eglr/basics.hpp"
#include "eglr/engines/structured.hpp"

namespace eglr {

BSpline function_like(const BSpline& spline, const Space& space) {
  const FunctionTable& table = space.table();
  const auto rows = std::views::iota(Tick{0}, static_cast<Tick>(table.size()));
  const auto spline_in = [&](Tick row) { return table.spline(row); };
  if (std::ranges::binary_search(rows, spline, {}, spline_in)) return spline;
  return nd::nearest_spline<2>(rows | std::views::transform(spline_in),
                               {nd::greville(spline.x), nd::greville(spline.y)});
}

void require_function_of(const Space& space, const BSpline& spline) {
  require_valid(spline, space.mesh());
  if (const BSpline nearest = function_like(spline, space); nearest != spline) {
    throw InputError(to_string(spline) + " is not a function of the mesh; the nearest is " +
                     to_string(nearest));
  }
}

}  // namespace eglr
