#include "eglr/lr/box_index.hpp"
#include "eglr/operators.hpp"

namespace eglr {

std::vector<Element> connectivity(const Space& space) {
  const std::vector<Box> boxes = space.mesh().boxes();
  std::vector<Element> elements;
  elements.reserve(boxes.size());
  for (const Box& box : boxes) elements.push_back({box});

  const BoxIndex<Coordinate> index(boxes);
  for (std::size_t i = 0; i < space.function_list().size(); ++i) {
    index.for_each_overlapping(space.function_list().support(i),
                               [&](std::size_t box) { elements[box].functions.push_back(i); });
  }
  return elements;
}

}  // namespace eglr
