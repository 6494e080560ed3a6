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

Knots with_single_ends(Knots knots, Axis axis) {
  require_open(knots, axis);
  knots.erase(knots.begin() + 1, std::ranges::upper_bound(knots, knots.front()));
  knots.erase(std::ranges::lower_bound(knots, knots.back()) + 1, knots.end());
  return knots;
}

Start open_start(Start knots) {
  return {with_single_ends(std::move(knots.x), Axis::x),
          with_single_ends(std::move(knots.y), Axis::y)};
}

void require_multiplicities(const Knots& knots, Axis axis, int degree) {
  const auto full = static_cast<std::size_t>(degree) + 1;
  for (std::size_t k = full; k < knots.size(); ++k) {
    if (knots[k] != knots[k - full]) continue;
    throw InputError(fmt::format("the knot {} = {} has multiplicity {}; degree {} allows {}",
                                 letter(axis), knots[k].to_string(),
                                 std::ranges::count(knots, knots[k]), degree, full));
  }
}

void require_multiplicities(const Start& start, const Degree& degree) {
  for (const Axis axis : both_axes) require_multiplicities(start[axis], axis, degree[axis]);
}

bool is_of_equal_squares(const Start& start) { return is_of_equal_cubes(start); }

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

}  // namespace eglr
