#include "eglr/difference.hpp"

#include <algorithm>
#include <iterator>

#include "eglr/lr/table_builder.hpp"

namespace eglr {

namespace {

template <class T>
Compared<std::vector<T>> unshared(const std::vector<T>& first, const std::vector<T>& second) {
  Compared<std::vector<T>> only;
  std::ranges::set_difference(first, second, std::back_inserter(only.first));
  std::ranges::set_difference(second, first, std::back_inserter(only.second));
  return only;
}

template <std::size_t Axes>
BasicDifference<Axes> of_meshes(const MeshOf<Axes>& first, const MeshOf<Axes>& second) {
  BasicDifference<Axes> result;
  if (first == second) return result;
  if (first.degree() != second.degree()) result.degree = {first.degree(), second.degree()};
  if (first.domain() != second.domain()) result.domain = {first.domain(), second.domain()};
  result.boxes = unshared(first.boxes(), second.boxes());
  result.lines = unshared(Shapes<Axes>::walls(first), Shapes<Axes>::walls(second));
  return result;
}

template <std::size_t Axes>
BasicDifference<Axes> of_spaces(const SpaceOf<Axes>& first, const SpaceOf<Axes>& second) {
  BasicDifference<Axes> result = of_meshes<Axes>(first.mesh(), second.mesh());
  if (have_equal_rows(first.table(), second.table())) return result;
  const auto listed = [](const SpaceOf<Axes>& space) {
    std::vector<BasicFunction<Axes>> functions;
    functions.reserve(space.table().size());
    for (std::size_t i = 0; i < space.table().size(); ++i) functions.push_back(space.function(i));
    return functions;
  };
  const auto only = unshared(listed(first), listed(second));
  auto next = only.second.begin();
  for (const auto& function : only.first) {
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

}  // namespace

Difference difference(const Mesh& first, const Mesh& second) { return of_meshes<2>(first, second); }

Difference difference(const Space& first, const Space& second) {
  return of_spaces<2>(first, second);
}

volumes::Difference volumes::difference(const Space& first, const Space& second) {
  return of_spaces<3>(first, second);
}

}  // namespace eglr
