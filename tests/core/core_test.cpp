#include <catch2/catch.hpp>
#include <set>

#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

template <std::size_t Axes>
core::Tree<Axes> unit_cube(int degree, const Knots& start = {0, 1}) {
  PerAxis<core::AxisGrid, Axes> grids;
  auto cuts = all_axes<Axes>;
  for (const Axis axis : cuts) grids[axis] = core::AxisGrid(start, degree);
  std::ranges::reverse(cuts);
  return {grids, cuts, {}};
}

template <std::size_t Axes>
void mark_on_diagonal(core::Tree<Axes>& tree, const Coordinate& at, int steps) {
  PerAxis<Coordinate, Axes> point;
  for (const Axis axis : all_axes<Axes>) point[axis] = at;
  for (int step = 0; step < steps; ++step) direct_strategy(tree, {tree.leaf_at(point)});
}

/// How many supports lie over each leaf, by comparing every function with every box.
template <std::size_t Axes>
std::set<std::size_t> cover_counts(const core::Tree<Axes>& tree) {
  const auto table = core::DirectBasis(tree).table();
  std::set<std::size_t> counts;
  tree.for_each_box([&](core::NodeId id) {
    if (!tree.is_leaf(id)) return;
    const auto box = tree.box(id);
    std::size_t count = 0;
    for (std::size_t i = 0; i < table.size(); ++i) {
      const bool covers = std::ranges::all_of(all_axes<Axes>, [&](Axis axis) {
        const auto& values = table.coordinates[axis];
        return values[table.knots(i, axis).front()] <= box[axis].low &&
               box[axis].high <= values[table.knots(i, axis).back()];
      });
      if (covers) ++count;
    }
    counts.insert(count);
  });
  return counts;
}

}  // namespace

TEST_CASE("the core gives the known answers on three axes") {
  const auto [degree, at, steps, boxes, functions] =
      GENERATE(table<int, std::string, int, std::size_t, std::size_t>({{1, "1/3", 9, 161, 206},
                                                                       {1, "1/3", 15, 573, 577},
                                                                       {1, "1/3", 24, 1248, 1012},
                                                                       {2, "1/3", 9, 308, 580},
                                                                       {2, "1/3", 15, 1838, 1602},
                                                                       {2, "1/3", 24, 5397, 3745},
                                                                       {2, "0", 9, 165, 369},
                                                                       {2, "0", 24, 1119, 1359}}));
  auto tree = unit_cube<3>(degree);
  mark_on_diagonal(tree, Coordinate::of(at), steps);
  CHECK(tree.leaf_count() == boxes);
  CHECK(core::DirectBasis(tree).count() == functions);
}

TEST_CASE("on any number of axes, every box of the core lies in (p + 1)^n supports") {
  const Knots start{0, Coordinate::of("1/3"), Coordinate::of("1/3"), 1};
  const Coordinate at = Coordinate::of("0.3");
  auto line = unit_cube<1>(3, start);
  mark_on_diagonal(line, at, 9);
  CHECK(cover_counts(line) == std::set<std::size_t>{4});
  auto cube = unit_cube<3>(2, start);
  mark_on_diagonal(cube, at, 6);
  CHECK(cover_counts(cube) == std::set<std::size_t>{27});
  auto tesseract = unit_cube<4>(1);
  mark_on_diagonal(tesseract, at, 9);
  CHECK(cover_counts(tesseract) == std::set<std::size_t>{16});
}

TEST_CASE("the core's grader makes a tree nested, and a second pass changes nothing") {
  auto tree = unit_cube<2>(2);
  auto graded = tree;
  for (int level = 0; level < 6; ++level) {
    tree.halve(tree.leaf_at({0, 0}));
    halve_and_grade(graded, {graded.leaf_at({0, 0})});
  }
  CHECK_FALSE(is_nested(tree));
  CHECK(is_nested(graded));
  const std::size_t leaves = graded.leaf_count();
  halve_and_grade(graded, {core::Tree<2>::root(0)});
  CHECK(graded.leaf_count() == leaves);
  if (asserts_invariants) {
    CHECK_THROWS_WITH(core::DirectBasis(tree), Catch::Contains("broken invariant: is_nested"));
  }
}

}  // namespace eglr::test
