// A mesh names neither its roots nor its variant, so both are read off its boxes. The largest
// possible roots serve for all smaller ones: the levels between are complete, and so nested.

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/verify/claims.hpp"

namespace eglr::verify {

namespace {

/// A box's column and row among the boxes of its level.
using Cell = PerAxis<Integer>;
using Levels = std::vector<std::vector<Cell>>;

/// The boxes that halving can make from square roots, if squares are cut across `first_cut`.
struct Halving {
  Box domain;
  Dyadic root_side;
  Axis first_cut = Axis::x;

  [[nodiscard]] Axis cut(std::size_t level) const {
    return level % 2 == 0 ? first_cut : other(first_cut);
  }
  [[nodiscard]] Dyadic side(std::size_t level, Axis axis) const {
    return root_side.shifted(-static_cast<std::int64_t>((level + (axis == first_cut ? 1 : 0)) / 2));
  }
  [[nodiscard]] Box box(std::size_t level, const Cell& cell) const {
    Box result;
    for (const Axis axis : both_axes) {
      const Dyadic low = domain[axis].low + (Dyadic(cell[axis], 0) * side(level, axis));
      result[axis] = {low, low + side(level, axis)};
    }
    return result;
  }
};

/// The boxes by level, unless halving cannot make one of them.
std::optional<Levels> leaves_by_level(const Grid& grid, const Halving& halving) {
  Levels levels;
  for (const TickBox& ticks : grid.boxes()) {
    const Box box = grid.value(ticks);
    const std::int64_t halvings = (2 * halving.root_side.exponent()) - area(box).exponent();
    if (halvings < 0) return std::nullopt;
    const auto level = static_cast<std::size_t>(halvings);
    Cell cell;
    for (const Axis axis : both_axes) {
      cell[axis] = ratio(box[axis].low - halving.domain[axis].low, box[axis].length()).floor();
    }
    if (halving.box(level, cell) != box) return std::nullopt;
    if (level >= levels.size()) levels.resize(level + 1);
    levels[level].push_back(std::move(cell));
  }
  return levels;
}

std::vector<Cell> parents_of(std::vector<Cell> cells, Axis cut) {
  for (Cell& cell : cells) cell[cut] = cell[cut] >> 1;
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

Verdict nested(Levels in_tree, const Halving& halving, const Degree& degree) {
  for (std::size_t level = in_tree.size() - 1; level-- > 0;) {
    const Axis axis = halving.cut(level);
    const std::vector<Cell> halved = parents_of(std::move(in_tree[level + 1]), axis);
    std::vector<Cell>& present = in_tree[level];
    present.insert(present.end(), halved.begin(), halved.end());
    std::ranges::sort(present);

    for (const Cell& cell : halved) {
      for (int offset = -degree[axis]; offset <= degree[axis]; ++offset) {
        Cell needed = cell;
        needed[axis] = cell[axis] + offset;
        if (std::ranges::binary_search(present, needed)) continue;
        const Box absent = halving.box(level, needed);
        if (!contains(halving.domain, absent)) continue;
        const Box box = halving.box(level, cell);
        return Verdict::failing(
            {.summary = fmt::format("the box {} is halved, but {}, within {} of it along {}, lies "
                                    "inside a larger box",
                                    to_string(box), to_string(absent), degree[axis], letter(axis)),
             .boxes = {box, absent}});
      }
    }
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
      verdict = nested(*std::move(leaves), halving, grid.mesh().degree());
      if (verdict.holds()) break;
    }
  }
  return verdict;
}

}  // namespace eglr::verify
