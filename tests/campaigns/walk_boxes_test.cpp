#include "eglr/campaigns/walk_boxes.hpp"

#include <catch2/catch.hpp>

#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

std::vector<Interval> finest_columns(const char* lines, const char* start) {
  const WalkBoxes<2> boxes(Mesh::tensor({1, 1}, {knots(lines), knots("0 1")}),
                           {knots(start), knots("0 1")});
  std::vector<Interval> columns;
  for (const TickBox& box : boxes.finest()) columns.push_back(boxes.value(box).x);
  return columns;
}

}  // namespace

TEST_CASE("the finest boxes are those most halvings from their roots, whatever their size") {
  using Columns = std::vector<Interval>;
  CHECK((finest_columns("0 1 7 10 13", "0 1 13") == Columns{{7, 10}, {10, 13}}));
  // A control strategy can leave sides that are no halves.
  CHECK((finest_columns("0 1 10 13", "0 1 13") == Columns{{10, 13}}));
  CHECK((finest_columns("0 3/8 1", "0 1") == Columns{{0, Coordinate(3, -3)}}));
}

TEST_CASE("a point on a line is in the box above it, but for the domain's high edge") {
  const Start start{knots("0 1 2"), knots("0 1")};
  const WalkBoxes<2> boxes(Mesh::tensor({1, 1}, start), start);
  CHECK((boxes.holding({0, 1}).x == Interval{0, 1}));
  CHECK((boxes.holding({1, 0}).x == Interval{1, 2}));
  CHECK((boxes.holding({2, 1}).x == Interval{1, 2}));
}

}  // namespace eglr::test
