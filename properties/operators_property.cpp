#include <random>

#include "eglr/operators.hpp"
#include "eglr/refine.hpp"
#include "properties/generators.hpp"
#include "properties/property.hpp"

namespace eglr::test {

namespace {

template <AnySpace S>
void assert_projector(const S& space) {
  std::mt19937_64 random(*seeds());
  ControlPoints spline;
  std::vector<Rational> coefficients;
  while (coefficients.size() < space.table().size()) {
    spline.points.push_back({coefficients.emplace_back(random() % 100, 7)});
  }
  const auto field = [&](const auto& point) { return surface_at(space, spline, point).front(); };
  RC_ASSERT(quasi_interpolant(space, field) == coefficients);
}

}  // namespace

TEST_CASE("on an EG mesh the quasi-interpolant gives every spline back, exactly") {
  check_property(12, [] { assert_projector(refine(*on_either_start({.boxes = 30})).space()); });
}

TEST_CASE("so it does in a volume") {
  check_property(4, [] {
    const auto tenth = [](Axis /*axis*/) { return Rational(*rc::gen::inRange(0, 11), 10); };
    const volumes::Settings settings{
        per_axis<3>([](Axis /*axis*/) { return *rc::gen::element(1, 1, 2); })};
    assert_projector(volumes::refine({settings, {{{.points = {per_axis<3>(tenth)}}, 7}}}).space());
  });
}

}  // namespace eglr::test
