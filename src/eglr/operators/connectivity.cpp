#include "eglr/lr/survey.hpp"
#include "eglr/operators.hpp"

namespace eglr {

std::vector<Element> connectivity(const Space& space) {
  const Survey survey(space, Workers(one_thread));
  const std::vector<TickBox>& boxes = survey.grid().boxes();
  std::vector<Element> elements;
  elements.reserve(boxes.size());
  for (Index box = 0; box < boxes.size(); ++box) {
    const auto functions = survey.functions_on(box);
    elements.push_back({survey.grid().value(boxes[box]), {functions.begin(), functions.end()}});
  }
  return elements;
}

}  // namespace eglr
