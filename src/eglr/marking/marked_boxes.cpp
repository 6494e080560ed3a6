#include <algorithm>
#include <set>

#include "eglr/marks.hpp"

namespace eglr {

std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks) {
  const std::vector<Box> boxes = mesh.boxes();
  std::set<Box> marked;
  for (const Point& point : marks.points) {
    require_inside(point, mesh.domain());
    marked.insert(*std::ranges::find_if(
        boxes, [&](const Box& box) { return holds(box, point, mesh.domain()); }));
  }
  for (const Box& box : marks.boxes) {
    if (!std::ranges::binary_search(boxes, box)) {
      throw InputError(to_string(box) + " is not a box of the mesh");
    }
    marked.insert(box);
  }
  for (const Curve& curve : marks.along) {
    const PlacedCurve placed(curve, mesh.domain());
    for (const Box& box : boxes) {
      if (placed.marks(box)) marked.insert(box);
    }
  }
  return {marked.begin(), marked.end()};
}

}  // namespace eglr
