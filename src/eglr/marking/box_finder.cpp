#include "eglr/marking/box_finder.hpp"

#include <algorithm>

#include "eglr/marking/tick_cell.hpp"

namespace eglr {

std::size_t BoxFinder::holding(const Point& point) const {
  const TickBox cell = cell_holding(point, ticks_);
  std::size_t found = 0;
  index_.for_each_overlapping(cell, [&](std::size_t position) { found = position; });
  return found;
}

std::optional<std::size_t> BoxFinder::equal_to(const Box& box) const {
  const auto wanted = ticks_of(box, ticks_);
  const auto found = wanted ? std::ranges::lower_bound(boxes_, *wanted) : boxes_.end();
  if (found == boxes_.end() || *found != wanted) return std::nullopt;
  return found - boxes_.begin();
}

std::vector<std::size_t> BoxFinder::marked_by(const PlacedFigure& figure) const {
  std::vector<std::size_t> marked;
  index_.for_each_where([&](const TickBox& each) { return figure.marks(value_of(each, ticks_)); },
                        [&](std::size_t position) { marked.push_back(position); });
  return marked;
}

std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks) {
  if (marks.to_level) throw InputError("marks with a level need the start of the mesh");
  const BoxFinder finder(mesh);
  std::vector<std::size_t> marked;
  for (const Point& point : marks.points) {
    require_inside(point, mesh.domain());
    marked.push_back(finder.holding(point));
  }
  for (const Box& box : marks.boxes) {
    const auto position = finder.equal_to(box);
    if (!position) throw InputError(to_string(box) + " is not a box of the mesh");
    marked.push_back(*position);
  }
  for (const PlacedFigure& figure : PlacedFigure::all_of(marks, mesh.domain())) {
    for (const std::size_t position : finder.marked_by(figure)) marked.push_back(position);
  }
  std::ranges::sort(marked);
  marked.erase(std::unique(marked.begin(), marked.end()), marked.end());

  std::vector<Box> boxes;
  boxes.reserve(marked.size());
  for (const std::size_t position : marked) boxes.push_back(finder.box(position));
  return boxes;
}

}  // namespace eglr
