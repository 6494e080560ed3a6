#include "eglr/lr/start.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"

namespace eglr {

void require_open(const std::vector<Coordinate>& knots, Axis axis) {
  if (knots.empty() || knots.front() == knots.back() || !std::ranges::is_sorted(knots)) {
    throw InputError(
        fmt::format("the {} knots must not decrease and must take two values", letter(axis)));
  }
}

Start open_start(Start knots, const Degree& degree) {
  for (const Axis axis : both_axes) {
    std::vector<Coordinate>& along = knots[axis];
    require_open(along, axis);
    along.erase(along.begin() + 1, std::ranges::upper_bound(along, along.front()));
    along.erase(std::ranges::lower_bound(along, along.back()) + 1, along.end());
    const auto full = static_cast<std::size_t>(degree[axis]) + 1;
    for (std::size_t k = full; k < along.size(); ++k) {
      if (along[k] != along[k - full]) continue;
      throw InputError(fmt::format("the knot {} = {} has multiplicity {}; degree {} allows {}",
                                   letter(axis), along[k].to_string(),
                                   std::ranges::count(along, along[k]), degree[axis], full));
    }
  }
  return knots;
}

bool is_of_equal_squares(const Start& start) {
  const Coordinate side = start.x.at(1) - start.x.at(0);
  return std::ranges::all_of(both_axes, [&](Axis axis) {
    const auto differs = [&](const Coordinate& a, const Coordinate& b) { return b - a != side; };
    return std::ranges::adjacent_find(start[axis], differs) == start[axis].end();
  });
}

std::vector<Coordinate> edges_of(std::vector<Coordinate> knots) {
  knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
  return knots;
}

Interval root_around(const std::vector<Coordinate>& edges, const Coordinate& at) {
  const auto high = std::upper_bound(edges.begin() + 1, edges.end() - 1, at);
  return {*(high - 1), *high};
}

Start full_lines_of(const Mesh& mesh) {
  Start knots;
  for (const Axis axis : both_axes) {
    for (const auto& [at, track] : mesh.tracks(axis)) {
      const int copies = lowest_multiplicity(track, mesh.domain()[other(axis)]);
      knots[axis].insert(knots[axis].end(), static_cast<std::size_t>(copies), at);
    }
  }
  return open_start(std::move(knots), mesh.degree());
}

}  // namespace eglr
