#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

/// After n steps along a curve, every box that it marks has level n or more. So at each level
/// below n a box was halved in every column, and every row, that the curve reaches.
Integer fewest_halvings(const PlacedCurve& curve, const Domain& domain, int steps) {
  const Rational reach = std::max(curve.reach(Axis::x), curve.reach(Axis::y));
  Integer halvings = 0;
  for (int level = 0; level < steps; ++level) {
    const Coordinate longer_side = domain.side.shifted(-(level / 2));
    halvings = halvings + (reach / longer_side).floor();
  }
  return halvings;
}

std::string place_of(std::size_t step) { return fmt::format("steps[{}]", step); }

}  // namespace

std::size_t Sequence::length() const {
  std::size_t total = 0;
  for (const Step& step : steps) total += static_cast<std::size_t>(std::max(step.repeat, 0));
  return total;
}

Sequence Sequence::first(std::size_t count) const {
  Sequence start{settings, {}};
  for (const Step& step : steps) {
    if (count == 0) break;
    const std::size_t taken = std::min(count, static_cast<std::size_t>(std::max(step.repeat, 0)));
    start.steps.push_back({step.marks, static_cast<int>(taken)});
    count -= taken;
  }
  return start;
}

void require_feasible(const Step& step, const Domain& domain, const Limits& limits) {
  if (step.repeat < 0) throw InputError(fmt::format("cannot repeat {} times", step.repeat));
  limits.require_level(step.repeat);
  for (const Point& point : step.marks.points) require_inside(point, domain.box());
  for (const Curve& curve : step.marks.along) {
    limits.require_boxes(fewest_halvings(PlacedCurve(curve, domain.box()), domain, step.repeat));
  }
}

void require_feasible(const Sequence& sequence, const Limits& limits) {
  const Domain& domain = sequence.settings.domain;
  require_valid(sequence.settings.degree);
  require_valid(domain);
  limits.require_boxes(Integer(domain.roots.x) * domain.roots.y);
  for (std::size_t i = 0; i < sequence.steps.size(); ++i) {
    at_place(place_of(i), [&] { require_feasible(sequence.steps[i], domain, limits); });
  }
}

void apply_steps(const std::vector<Step>& steps, Refiner& refiner,
                 const std::function<void()>& after_step) {
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (int done = 0; done < steps[i].repeat; ++done) {
      at_place(place_of(i), [&] { refiner.step(steps[i].marks); });
      if (after_step) after_step();
    }
  }
}

Refinement refine(const Sequence& sequence, const Limits& limits) {
  require_feasible(sequence, limits);
  Refinement refinement(sequence.settings, limits);
  apply_steps(sequence.steps, refinement);
  return refinement;
}

}  // namespace eglr
