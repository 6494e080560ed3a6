#include "eglr/lr/start.hpp"
#include "eglr/volume_marks.hpp"

namespace eglr {

namespace {

template <class AnyMesh, class AnyMarks>
auto marked_above_level(const AnyMesh& mesh, const AnyMarks& marks,
                        const nd::Start<AnyMesh::axes>& start) {
  if (!marks.to_level) return marked_boxes(mesh, marks);
  AnyMarks at_any_level = marks;
  at_any_level.to_level.reset();
  auto boxes = marked_boxes(mesh, at_any_level);
  const BasicRoots<AnyMesh::axes> roots(start);
  std::erase_if(boxes, [&](const auto& box) { return !applies_at(marks, roots.level_of(box)); });
  return boxes;
}

}  // namespace

std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks, const Start& start) {
  return marked_above_level(mesh, marks, start);
}

std::vector<volumes::Box> volumes::marked_boxes(const Mesh& mesh, const Marks& marks,
                                                const Start& start) {
  return marked_above_level(mesh, marks, start);
}

}  // namespace eglr
