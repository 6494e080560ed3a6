#include <algorithm>
#include <iterator>

#include "eglr/space.hpp"

namespace eglr {

namespace {

template <class T>
Compared<std::vector<T>> unshared(const std::vector<T>& first, const std::vector<T>& second) {
  Compared<std::vector<T>> only;
  std::ranges::set_difference(first, second, std::back_inserter(only.first));
  std::ranges::set_difference(second, first, std::back_inserter(only.second));
  return only;
}

}  // namespace

Difference difference(const Mesh& first, const Mesh& second) {
  Difference result;
  if (first == second) return result;
  if (first.degree() != second.degree()) result.degree = {first.degree(), second.degree()};
  if (first.domain() != second.domain()) result.domain = {first.domain(), second.domain()};
  result.boxes = unshared(first.boxes(), second.boxes());
  result.lines = unshared(first.lines(), second.lines());
  return result;
}

Difference difference(const Space& first, const Space& second) {
  Difference result = difference(first.mesh(), second.mesh());
  if (first.function_list() == second.function_list()) return result;
  const auto only = unshared(FunctionList(first.function_list()).release(),
                             FunctionList(second.function_list()).release());
  auto next = only.second.begin();
  for (const Function& function : only.first) {
    for (; next != only.second.end() && next->spline < function.spline; ++next) {
      result.functions.second.push_back(next->spline);
    }
    if (next != only.second.end() && next->spline == function.spline) {
      result.weights.push_back({function.spline, {function.weight, (next++)->weight}});
    } else {
      result.functions.first.push_back(function.spline);
    }
  }
  for (; next != only.second.end(); ++next) result.functions.second.push_back(next->spline);
  return result;
}

}  // namespace eglr
