#include <algorithm>

#include "eglr/lr/box_index.hpp"
#include "eglr/marks.hpp"

namespace eglr {

namespace {

/// The two neighbouring ticks that hold a coordinate of the domain.
TickInterval ticks_around(const Rational& at, const Ticks& ticks) {
  const auto& values = ticks.values();
  const auto high = static_cast<Tick>(
      std::upper_bound(values.begin(), values.end() - 1, Coordinate(at)) - values.begin());
  return {high - 1, high};
}

}  // namespace

std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks) {
  const PerAxis<Ticks> ticks = mesh.ticks();
  const std::vector<TickBox> boxes = mesh.boxes_in(ticks);
  const BoxIndex<Tick> index(boxes);
  std::vector<bool> is_marked(boxes.size());
  const auto mark = [&](std::size_t box) { is_marked[box] = true; };

  for (const Point& point : marks.points) {
    require_inside(point, mesh.domain());
    index.for_each_overlapping({ticks_around(point.x, ticks.x), ticks_around(point.y, ticks.y)},
                               mark);
  }
  for (const Box& box : marks.boxes) {
    const auto wanted = ticks_of(box, ticks);
    const auto found = wanted ? std::ranges::lower_bound(boxes, *wanted) : boxes.end();
    if (found == boxes.end() || *found != wanted) {
      throw InputError(to_string(box) + " is not a box of the mesh");
    }
    mark(static_cast<std::size_t>(found - boxes.begin()));
  }
  for (const PlacedFigure& figure : PlacedFigure::all_of(marks, mesh.domain())) {
    index.for_each_where([&](const TickBox& box) { return figure.marks(value_of(box, ticks)); },
                         mark);
  }

  std::vector<Box> marked;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (is_marked[k]) marked.push_back(value_of(boxes[k], ticks));
  }
  return marked;
}

}  // namespace eglr
