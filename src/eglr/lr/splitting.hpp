#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/lr/table_builder.hpp"

// Knot insertion to minimal support, on any number of axes. `missing_knot(spline)` stands for the
// mesh.
namespace eglr::nd {

template <std::size_t Axes>
std::vector<BasicFunction<Axes>> bernstein_basis(const Degree<Axes>& degree, const Box<Axes>& box) {
  std::vector<BasicFunction<Axes>> basis;
  for_each_index(
      per_axis<Axes>([&](Axis axis) { return degree[axis] + 1; }), [&](const auto& index) {
        for (auto& spline = basis.emplace_back().spline; const Axis axis : all_axes<Axes>) {
          spline[axis].assign(static_cast<std::size_t>(degree[axis] + 1 - index[axis]),
                              box[axis].low);
          spline[axis].resize(static_cast<std::size_t>(degree[axis]) + 2, box[axis].high);
        }
      });
  return basis;
}

/// The result is sorted, and has the same weighted sum.
template <std::size_t Axes, class FindKnot>
std::vector<BasicFunction<Axes>> split_all(std::vector<BasicFunction<Axes>> functions,
                                           const FindKnot& missing_knot) {
  // Large supports leave first, so that the shares of a B-spline have been added up by the time
  // that it is split in its turn.
  std::map<std::pair<Coordinate, Spline<Axes>>, Rational> waiting;
  const auto wait = [&](BasicFunction<Axes>& function) {
    Coordinate smallness;
    for (const Axis axis : all_axes<Axes>) {
      smallness = smallness + function.spline[axis].front() - function.spline[axis].back();
    }
    waiting[{std::move(smallness), std::move(function.spline)}] += function.weight;
  };
  for (auto& function : functions) wait(function);

  std::map<Spline<Axes>, Rational> minimal;
  while (!waiting.empty()) {
    auto entry = waiting.extract(waiting.begin());
    BasicFunction<Axes> function{std::move(entry.key().second), std::move(entry.mapped())};
    if (const auto knot = missing_knot(function.spline)) {
      for (auto& part : nd::insert_knot(function, knot->axis, knot->at)) wait(part);
    } else {
      minimal[std::move(function.spline)] += function.weight;
    }
  }

  functions.clear();
  while (!minimal.empty()) {
    auto entry = minimal.extract(minimal.begin());
    functions.push_back({std::move(entry.key()), std::move(entry.mapped())});
  }
  return functions;
}

/// The same for the functions of a table whose supports one of the flat boxes `changed` cuts.
template <std::size_t Axes, class FindKnot>
BasicFunctionTable<Axes> split_near(const std::vector<Box<Axes>>& changed,
                                    const BasicFunctionTable<Axes>& table,
                                    const FindKnot& missing_knot) {
  const BoxIndex<Coordinate, Axes> changes(changed);
  BasicFunctionTable<Axes> kept{table.degree, table.coordinates, {}};
  std::vector<BasicFunction<Axes>> touched;
  for (std::size_t i = 0, count = table.size(); i < count; ++i) {
    if (changes.overlaps_any(nd::support(table, i))) {
      touched.push_back({table.spline(i), table.weight(i)});
      continue;
    }
    kept.table.insert(kept.table.end(), table.row(i).begin(), table.row(i).end());
    if (!table.weights.empty()) kept.weights.push_back(table.weights[i]);
  }
  return sum_of(std::move(kept),
                sorted_table(split_all(std::move(touched), missing_knot), table.degree));
}

}  // namespace eglr::nd
