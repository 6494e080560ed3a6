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

Start open_start(Start knots) {
  for (const Axis axis : both_axes) {
    std::vector<Coordinate>& along = knots[axis];
    require_open(along, axis);
    along.erase(along.begin() + 1, std::ranges::upper_bound(along, along.front()));
    along.erase(std::ranges::lower_bound(along, along.back()) + 1, along.end());
  }
  return knots;
}

void require_multiplicities(const Start& start, const Degree& degree) {
  for (const Axis axis : both_axes) {
    const std::vector<Coordinate>& along = start[axis];
    const auto full = static_cast<std::size_t>(degree[axis]) + 1;
    for (std::size_t k = full; k < along.size(); ++k) {
      if (along[k] != along[k - full]) continue;
      throw InputError(fmt::format("the knot {} = {} has multiplicity {}; degree {} allows {}",
                                   letter(axis), along[k].to_string(),
                                   std::ranges::count(along, along[k]), degree[axis], full));
    }
  }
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

std::vector<Coordinate> even_knots(const Interval& span, int parts) {
  const Coordinate length = span.length() / parts;
  std::vector<Coordinate> knots;
  knots.reserve(static_cast<std::size_t>(parts) + 1);
  for (int k = 0; k < parts; ++k) knots.push_back(span.low + (length * k));
  knots.push_back(span.high);
  return knots;
}

std::size_t Roots::index_at(Axis axis, const Coordinate& at) const {
  const auto inner = edges_[axis].begin() + 1;
  return static_cast<std::size_t>(std::upper_bound(inner, edges_[axis].end() - 1, at) - inner);
}

Interval Roots::around(Axis axis, const Coordinate& at) const {
  const std::size_t index = index_at(axis, at);
  return {edges_[axis][index], edges_[axis][index + 1]};
}

Coordinate Roots::share(Axis axis, const Interval& span) const {
  return span.length() / around(axis, span.low).length();
}

int Roots::level_of(const Box& box) const {
  const Box root{around(Axis::x, box.x.low), around(Axis::y, box.y.low)};
  return static_cast<int>(area(root).floor_log2() - area(box).floor_log2());
}

std::optional<Start> square_start_of(const Mesh& mesh, const Box& box, std::size_t box_count) {
  const Box& domain = mesh.domain();
  const auto side = largest_square_tile(domain, box.x.length());
  if (!side || area(domain) > *side * *side * box_count) return std::nullopt;
  Start start;
  for (const Axis axis : both_axes) {
    const Integer parts = ratio(domain[axis].length(), *side).numerator();
    start[axis] = even_knots(domain[axis], static_cast<int>(parts.to_int64().value_or(0)));
  }
  return start;
}

Start full_lines_of(const Mesh& mesh) {
  Start knots;
  for (const Axis axis : both_axes) {
    for (const auto& [at, track] : mesh.tracks(axis)) {
      const int copies = lowest_multiplicity(track, mesh.domain()[other(axis)]);
      knots[axis].insert(knots[axis].end(), static_cast<std::size_t>(copies), at);
    }
  }
  return open_start(std::move(knots));
}

}  // namespace eglr
