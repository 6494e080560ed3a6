#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

Mesh square_of_four() { return Mesh::tensor({2, 1}, {knots("0 4"), knots("0 4")}); }

Mesh with_lines(const std::vector<Meshline>& lines) { return square_of_four().with(lines); }

}  // namespace

TEST_CASE("a tensor mesh is open, and repeated knots are multiple lines") {
  const Mesh mesh = Mesh::tensor({2, 1}, {knots("-1 -1 1/2 1/2 3"), knots("0 5")});
  CHECK(mesh.lines() ==
        std::vector{Meshline::vertical(-1, {0, 5}, 3), Meshline::vertical(dyadic("1/2"), {0, 5}, 2),
                    Meshline::vertical(3, {0, 5}, 3), Meshline::horizontal(0, {-1, 3}, 2),
                    Meshline::horizontal(5, {-1, 3}, 2)});
  CHECK(mesh.boxes() == std::vector{box("-1 1/2 0 5"), box("1/2 3 0 5")});
  CHECK(Space(mesh).functions().size() == 10);
}

TEST_CASE("bad knots and degrees are refused") {
  const std::string bad = GENERATE("", "1", "1 1", "0 2 1");
  CHECK_REFUSED(Mesh::tensor({1, 1}, {knots("0 1"), knots(bad)}), InputError, "the y knots");
  CHECK_REFUSED(Mesh::tensor({1, 1}, {knots("0 1 1 1 2"), knots("0 1")}), InputError, "C2");
  CHECK_REFUSED(Mesh::tensor({0, 1}, {}), LimitError, "degree 0");
  CHECK_REFUSED(Mesh::tensor({1, 41}, {}), LimitError, "1 to 40");
}

TEST_CASE("a pinwheel is a box partition, though no line could come first") {
  const Mesh mesh = with_lines({Meshline::horizontal(1, {0, 3}), Meshline::vertical(3, {0, 3}),
                                Meshline::horizontal(3, {1, 4}), Meshline::vertical(1, {1, 4})});
  CHECK(mesh.boxes() == std::vector{box("0 1 1 4"), box("0 3 0 1"), box("1 3 1 3"), box("1 4 3 4"),
                                    box("3 4 0 3")});
  CHECK(mesh.box_count() == 5);
}

TEST_CASE("pieces join, and the highest multiplicity counts") {
  const Mesh mesh = with_lines({Meshline::vertical(1, {0, 3}), Meshline::vertical(1, {3, 4}),
                                Meshline::vertical(1, {0, 2}, 2), Meshline::horizontal(2, {0, 1})});
  CHECK(mesh.tracks(Axis::x).at(1) ==
        std::vector{Meshline::vertical(1, {0, 2}, 2), Meshline::vertical(1, {2, 4})});
  CHECK(mesh.multiplicity(Axis::x, 1, {0, 2}) == 2);
  CHECK(mesh.multiplicity(Axis::x, 1, {1, 3}) == 1);
  CHECK(mesh.multiplicity(Axis::y, 2, {0, 2}) == 0);
  CHECK(transposed(mesh).boxes() == std::vector{box("0 2 0 1"), box("0 4 1 4"), box("2 4 0 1")});
}

TEST_CASE("lines that form no box partition are refused, with the place") {
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 3})}), InputError, "ends at (1, 3)");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 3}), Meshline::horizontal(3, {0, 1})}),
                InputError, "ends at (1, 3)");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 3}), Meshline::horizontal(3, {1, 4})}),
                InputError, "ends at (1, 3)");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 4}), Meshline::vertical(1, {0, 2}, 2)}),
                InputError, "changes multiplicity at (1, 2)");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 5})}), InputError, "leaves the domain");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {4, 0})}), InputError, "lower to a higher");
  CHECK_REFUSED(with_lines({Meshline::vertical(1, {0, 4}, 0)}), InputError, "multiplicity 0");
  CHECK_REFUSED(Mesh({1, 1}, {}), InputError, "no lines");
  CHECK_REFUSED(Mesh({3, 1}, square_of_four().lines()), InputError,
                "x = 0, y in [0, 4] with multiplicity 4");
}

}  // namespace eglr::test
