// A mesh names neither its roots nor its variant, so both are read off its boxes. The largest
// possible roots serve for all smaller ones: the levels between are complete, and so nested.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A box's column and row among the boxes of its level.
using Cell = PerAxis<Integer>;

struct Node {
  Cell cell;
  bool is_halved = false;
};
using Levels = std::vector<std::vector<Node>>;

/// The boxes that halving can make from square roots, if squares are cut across `first_cut`.
struct Halving {
  Box domain;
  Coordinate root_side;
  Axis first_cut = Axis::x;

  [[nodiscard]] Axis cut(std::size_t level) const {
    return level % 2 == 0 ? first_cut : other(first_cut);
  }
  [[nodiscard]] Coordinate side(std::size_t level, Axis axis) const {
    return root_side.shifted(-static_cast<std::int64_t>((level + (axis == first_cut ? 1 : 0)) / 2));
  }
  [[nodiscard]] Box box(std::size_t level, const Cell& cell) const {
    Box result;
    for (const Axis axis : both_axes) {
      const Coordinate low = domain[axis].low + (Coordinate(cell[axis], 0) * side(level, axis));
      result[axis] = {low, low + side(level, axis)};
    }
    return result;
  }
};

/// A box's level and cell, unless halving cannot make it.
std::optional<std::pair<std::size_t, Cell>> place_of(const Box& box, const Halving& halving) {
  const PerAxis<Coordinate> sides{box.x.length(), box.y.length()};
  const std::int64_t halvings = (2 * halving.root_side.twos()) - sides.x.twos() - sides.y.twos();
  if (halvings < 0) return std::nullopt;
  const auto level = static_cast<std::size_t>(halvings);
  Cell cell;
  for (const Axis axis : both_axes) {
    const Rational index = ratio(box[axis].low - halving.domain[axis].low, sides[axis]);
    if (sides[axis] != halving.side(level, axis) || !index.is_integer()) return std::nullopt;
    cell[axis] = index.numerator();
  }
  return {{level, std::move(cell)}};
}

/// The boxes by level, unless halving cannot make one of them.
std::optional<Levels> leaves_by_level(const Grid& grid, const Halving& halving) {
  auto places = large_vector<std::pair<std::size_t, Cell>>(grid.boxes().size());
  const auto misfit = grid.workers().find_first(places.size(), [&](Index box) {
    auto place = place_of(grid.value(grid.boxes()[box]), halving);
    if (place) places[box] = std::move(*place);
    return !place;
  });
  if (misfit) return std::nullopt;

  Levels levels;
  for (auto& [level, cell] : places) {
    if (level >= levels.size()) levels.resize(level + 1);
    levels[level].push_back({std::move(cell), false});
  }
  return levels;
}

/// Of the p cells on each side of one, the first that is in the domain and not in the tree.
/// The level is sorted into rows along the axis that it cuts.
std::optional<Cell> absent_beside(const std::vector<Node>& nodes, std::size_t position,
                                  std::size_t level, const Halving& halving, int degree) {
  const Axis axis = halving.cut(level);
  for (const int step : {-1, 1}) {
    Cell needed = nodes[position].cell;
    auto next = static_cast<std::ptrdiff_t>(position);
    for (int count = 0; count < degree; ++count) {
      needed[axis] = needed[axis] + step;
      next += step;
      if (next >= 0 && next < std::ssize(nodes) && nodes.begin()[next].cell == needed) continue;
      if (contains(halving.domain, halving.box(level, needed))) return needed;
      break;
    }
  }
  return std::nullopt;
}

Verdict nested(Levels in_tree, const Halving& halving, const Grid& grid) {
  for (std::size_t level = in_tree.size() - 1; level-- > 0;) {
    const Axis axis = halving.cut(level);
    const int degree = grid.mesh().degree()[axis];
    std::vector<Node>& nodes = in_tree[level];
    // Both halves of a box are in the tree; the lower one stands for them.
    for (Node& half : std::exchange(in_tree[level + 1], {})) {
      Integer& index = half.cell[axis];
      if (index.sign() != 0 && index.trailing_zeros() == 0) continue;
      index = index >> 1;
      nodes.push_back({std::move(half.cell), true});
    }
    grid.workers().sort(nodes.begin(), nodes.end(), [&](const Node& a, const Node& b) {
      return std::tie(a.cell[other(axis)], a.cell[axis]) <
             std::tie(b.cell[other(axis)], b.cell[axis]);
    });

    const auto lacking = grid.workers().find_first(nodes.size(), [&](Index k) {
      return nodes[k].is_halved && absent_beside(nodes, k, level, halving, degree);
    });
    if (!lacking) continue;
    const Box box = halving.box(level, nodes[*lacking].cell);
    const Box absent =
        halving.box(level, absent_beside(nodes, *lacking, level, halving, degree).value());
    return Verdict::failing(
        {.summary = fmt::format("the box {} is halved, but {}, within {} of it along {}, lies "
                                "inside a larger box",
                                to_string(box), to_string(absent), degree, letter(axis)),
         .boxes = {box, absent}});
  }
  return {};
}

bool has_multiple_inner_line(const Grid& grid) {
  return std::ranges::any_of(both_axes, [&](Axis axis) { return grid.runs(axis, 1).size() > 2; });
}

}  // namespace

Verdict nesting(const Grid& grid) {
  if (has_multiple_inner_line(grid)) {
    return {Outcome::does_not_apply, {.summary = "the mesh has a multiple inner line"}};
  }
  Verdict verdict{Outcome::does_not_apply, {.summary = "the mesh is not made of halved boxes"}};
  const Box& domain = grid.mesh().domain();
  const auto root_side = largest_square_tile(domain, grid.value(grid.boxes().front()).x.length());
  if (!root_side) return verdict;

  // A mesh of squares alone belongs to both variants; it is nested if it is so in either.
  for (const Axis first_cut : both_axes) {
    const Halving halving{domain, *root_side, first_cut};
    if (auto leaves = leaves_by_level(grid, halving)) {
      verdict = nested(*std::move(leaves), halving, grid);
      if (verdict.holds()) break;
    }
  }
  return verdict;
}

}  // namespace eglr::verify
