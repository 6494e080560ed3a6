#include "eglr/engines/forecast.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("a volume's forecast is at most the marked boxes, and refuses a huge request") {
  const Rational half(1, 2);
  const volumes::Sphere sphere{{0, half, Rational(1, 3)}, Rational(2, 3)};
  const volumes::Marks marks = GENERATE_COPY(values<volumes::Marks>(
      {{.along = {volumes::Diagonal()}},
       {.along = {volumes::Segment{{-1, 0, 0}, {1, 1, half}}}},
       {.along = {volumes::FlatPlane{{1, -2, 3}, 1}}},
       {.along = {volumes::Triangle{{{{0, 0, 0}, {2, 0, 1}, {0, 1, half}}}}}},
       {.along = {sphere}},
       {.inside = {sphere}},
       {.inside = {
            volumes::Box{Interval{-1, 1}, Interval{0, 1}, Interval{0, Coordinate(half)}}}}}));
  const volumes::Settings settings{.degree = {1, 1, 1},
                                   .variant = GENERATE(Variant::horizontal, Variant::vertical)};
  const volumes::Step step{marks, 7};
  const std::size_t marked =
      marked_boxes(volumes::refine({settings, {step}}).space().mesh(), marks).size();
  CHECK(fewest_boxes_after(step, settings) <= marked);
  CHECK(fewest_boxes_after(step, settings) > 0);
  CHECK_THROWS_AS(volumes::require_feasible({settings, {{marks, 90}}}, {}), LimitError);
}

}  // namespace eglr::test
