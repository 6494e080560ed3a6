#include "eglr/marking/shapes.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

/// Which of the 4 × 4 unit squares are marked, row by row from the top.
std::string pattern_of(const Marks& marks) {
  BoxTree tree({.side = 4});
  for (BoxId id = 0; tree.leaf_count() < 16; ++id) tree.halve(id);
  std::vector<Box> on_tree;
  for (const BoxId id : marked_leaves(tree, marks)) on_tree.push_back(tree.box(id));
  std::ranges::sort(on_tree);
  CHECK(on_tree == marked_boxes(tree.mesh({1, 1}), marks));

  std::string pattern = ".... .... .... ....";
  for (const Box& square : on_tree) {
    const Integer place = Rational(square.x.low + (5 * (3 - square.y.low))).floor();
    pattern[static_cast<std::size_t>(place.to_int64().value())] = '#';
  }
  return pattern;
}

std::string pattern_along(const Curve& curve) { return pattern_of({.along = {curve}}); }

std::string pattern_inside(const Region& region) { return pattern_of({.inside = {region}}); }

}  // namespace

TEST_CASE("a point marks the half-open leaf that holds it") {
  CHECK(pattern_of({.points = {{1, 1}}}) == ".... .... .#.. ....");
  CHECK(pattern_of({.points = {{4, 4}, {0, 4}, {4, {1, 3}}}}) == "#..# .... .... ...#");
  CHECK_REFUSED(pattern_of({.points = {{4, {-1, 9}}}}), InputError, "(4, -1/9) is outside");
}

TEST_CASE("a curve marks what it crosses or runs along, not what it touches") {
  CHECK(pattern_along(Shape::diagonal) == "...# ..#. .#.. #...");
  CHECK(pattern_along(Shape::antidiagonal) == "#... .#.. ..#. ...#");
  CHECK(pattern_along(Segment{{1, 2}, {3, 2}}) == ".... .##. .##. ....");
  CHECK(pattern_along(Segment{{0, -5}, {0, 1}}) == ".... .... .... #...");
  CHECK(pattern_along(Segment{{0, 0}, {4, 2}}) == ".... .... ..## ##..");
  CHECK(pattern_along(Circle{{2, 2}, 1}) == ".... .##. .##. ....");
  CHECK(pattern_along(Circle{{0, 0}, 5}) == "...# .... .... ....");
  CHECK(pattern_along(Circle{{{1, 2}, {1, 2}}, {1, 4}}) == ".... .... .... #...");
  CHECK(pattern_along(Polygon{{{0, 0}, {4, 0}, {4, 4}, {0, 0}}}) == "...# ..## .#.# ####");
  CHECK(pattern_along(Shape::square) == "#### #..# #..# ####");
  CHECK(pattern_along(Shape::triangle) == ".##. .##. .##. ....");
}

TEST_CASE("a miss by 2^-200 is told from a hit") {
  const Rational hair = Dyadic(1, -200);
  CHECK(pattern_along(Segment{{0, hair}, {2, 2}}) == ".... .... ##.. #...");
  CHECK(pattern_along(Circle{{2, 2}, 1 + hair}) == ".##. #### #### .##.");
}

TEST_CASE("curves that mark nothing are refused") {
  CHECK_REFUSED(pattern_along(Segment{{4, 4}, {5, 5}}), InputError, "misses the domain");
  CHECK_REFUSED(pattern_along(Circle{{2, 2}, 9}), InputError, "misses the domain");
  CHECK_REFUSED(pattern_along(Segment{{1, 1}, {1, 1}}), InputError, "starts and ends");
  CHECK_REFUSED(pattern_along(Circle{{1, 1}, 0}), InputError, "radius");
  CHECK_REFUSED(pattern_along(Polygon{{{0, 0}, {1, 1}}}), InputError, "three corners");
}

TEST_CASE("a region marks what it overlaps, not what it touches") {
  CHECK(pattern_inside(box("1 3 2 3")) == ".... .##. .... ....");
  CHECK(pattern_inside(box("-9 9 -9 9")) == "#### #### #### ####");
  CHECK(pattern_inside(Circle{{0, -1}, 5}) == "###. #### #### ####");
  CHECK(pattern_inside(Circle{{2, 2}, 9}) == "#### #### #### ####");
  CHECK(pattern_inside(Polygon{{{0, 0}, {4, 0}, {4, 4}}}) == "...# ..## .### ####");
  CHECK(pattern_inside(Shape::square) == "#### #### #### ####");
  CHECK(pattern_inside(Shape::triangle) == ".##. .##. .##. ....");
}

TEST_CASE("a polygon holds what it goes around an odd number of times") {
  const Polygon bow_tie{{{0, 0}, {4, 4}, {4, 0}, {0, 4}}};
  CHECK(pattern_inside(bow_tie) == "#..# #### #### #..#");
  const Polygon frame{
      {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}, {1, 1}, {3, 1}, {3, 3}, {1, 3}, {1, 1}}};
  CHECK(pattern_inside(frame) == "#### #..# #..# ####");
  const Polygon with_spike{{{0, 0}, {1, 0}, {1, 1}, {4, 4}, {2, 2}, {1, 1}, {0, 1}}};
  CHECK(pattern_inside(with_spike) == ".... .... .... #...");
}

TEST_CASE("regions that mark nothing are refused") {
  CHECK_REFUSED(pattern_inside(box("4 5 0 4")), InputError, "misses the domain");
  CHECK_REFUSED(pattern_inside(box("1 1 0 4")), InputError, "has no area");
  CHECK_REFUSED(pattern_inside(Polygon{{{0, 0}, {1, 1}, {3, 3}}}), InputError, "has no area");
  CHECK_REFUSED(pattern_inside(Shape::diagonal), InputError, "the diagonal is not closed");
}

TEST_CASE("placed figures are equal if they are made from the same") {
  const Box domain = box("0 4 0 4");
  const auto first =
      PlacedFigure::all_of({.along = {Shape::circle}, .inside = {Shape::circle}}, domain);
  REQUIRE(first.size() == 2);
  CHECK(first[0] != first[1]);
  CHECK(first[0] == PlacedFigure(Shape::circle, domain));
  CHECK(PlacedFigure::all_of({.inside = {Shape::circle}}, domain, first) == std::vector{first[1]});
  CHECK(PlacedFigure::all_of({.inside = {Shape::circle}}, box("0 2 0 2"), first)[0] != first[1]);
}

TEST_CASE("a marked box must be a leaf") {
  CHECK(pattern_of({.boxes = {box("3 4 1 2"), box("3 4 1 2")}}) == ".... .... ...# ....");
  CHECK_REFUSED(pattern_of({.boxes = {box("0 2 0 2")}}), InputError, "halved already");
  CHECK_REFUSED(pattern_of({.boxes = {box("0 1 0 0.5")}}), InputError, "centre is [0, 1] x [0, 1]");
  CHECK_REFUSED(pattern_of({.boxes = {box("8 9 0 1")}}), InputError, "not a leaf");
}

TEST_CASE("the bean's corners lie on the bean curve") {
  const Polygon bean = std::get<Polygon>(in_unit_square(Shape::bean));
  REQUIRE(bean.corners.size() == 128);
  for (const Point& corner : bean.corners) {
    const Rational x = ((corner.x - Rational(1, 2)) * Rational(8, 5)) + Rational(1, 2);
    const Rational y = (corner.y - Rational(1, 2)) * Rational(8, 5);
    const Rational residue =
        (x * x * x * x) + (x * x * y * y) + (y * y * y * y) - (x * ((x * x) + (y * y)));
    // No more than the rounding to 2⁻²⁰ explains.
    CHECK(residue * residue.sign() < Rational(Dyadic(1, -17)));
  }
}

}  // namespace eglr::test
