#include <algorithm>

#include "eglr/lr/start.hpp"
#include "eglr/marking/box_finder.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
std::vector<nd::Box<Axes>> marked_at_any_level(const MeshOf<Axes>& mesh,
                                               const BasicMarks<Axes>& marks) {
  const BoxFinder<Axes> finder(mesh);
  std::vector<std::size_t> marked;
  for (const auto& point : marks.points) {
    nd::require_inside(point, mesh.domain());
    marked.push_back(finder.holding(point));
  }
  for (const auto& box : marks.boxes) {
    const auto position = finder.equal_to(box);
    if (!position) throw InputError(to_string(box) + " is not a box of the mesh");
    marked.push_back(*position);
  }
  for (const auto& shape : placed_shapes(marks, mesh.domain())) finder.add_marked_by(shape, marked);
  std::ranges::sort(marked);
  marked.erase(std::unique(marked.begin(), marked.end()), marked.end());

  std::vector<nd::Box<Axes>> boxes;
  boxes.reserve(marked.size());
  for (const std::size_t position : marked) boxes.push_back(finder.box(position));
  return boxes;
}

}  // namespace

template <class AnyMesh>
std::vector<BasicBox<Coordinate, AnyMesh::axes>> marked_boxes(
    const AnyMesh& mesh, const BasicMarks<AnyMesh::axes>& marks) {
  if (marks.to_level) throw InputError("marks with a level need the start of the mesh");
  return marked_at_any_level(mesh, marks);
}

template <class AnyMesh>
std::vector<BasicBox<Coordinate, AnyMesh::axes>> marked_boxes(
    const AnyMesh& mesh, const BasicMarks<AnyMesh::axes>& marks,
    const PerAxis<Knots, AnyMesh::axes>& start) {
  auto boxes = marked_at_any_level(mesh, marks);
  if (!marks.to_level) return boxes;
  const BasicRoots<AnyMesh::axes> roots(start);
  std::erase_if(boxes, [&](const auto& box) { return !marks.apply_at(roots.level_of(box)); });
  return boxes;
}

template std::vector<Box> marked_boxes(const Mesh&, const Marks&);
template std::vector<Box> marked_boxes(const Mesh&, const Marks&, const Start&);
template std::vector<volumes::Box> marked_boxes(const volumes::Mesh&, const volumes::Marks&);
template std::vector<volumes::Box> marked_boxes(const volumes::Mesh&, const volumes::Marks&,
                                                const volumes::Start&);

}  // namespace eglr
