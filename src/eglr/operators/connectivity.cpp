#include "eglr/lr/support_index.hpp"
#include "eglr/operators.hpp"

namespace eglr {

std::vector<Element> connectivity(const Space& space) {
  const SupportIndex<2> support_index(space, Workers(one_thread));
  const std::vector<TickBox>& boxes = support_index.grid().boxes();
  std::vector<Element> elements;
  elements.reserve(boxes.size());
  for (Index box = 0; box < boxes.size(); ++box) {
    const auto functions = support_index.functions_on(box);
    elements.push_back(
        {support_index.grid().value(boxes[box]), {functions.begin(), functions.end()}});
  }
  return elements;
}

}  // namespace eglr
