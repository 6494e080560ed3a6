#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/engines/forecast.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/refine.hpp"
#include "eglr/volume_refine.hpp"

namespace eglr {

namespace {

Coordinate longest_root(const Domain& domain, Axis axis) {
  const Knots& knots = domain.knots[axis];
  Coordinate longest = domain.has_knots() ? 0 : domain.side;
  for (std::size_t k = 1; k < knots.size(); ++k)
    longest = std::max(longest, knots[k] - knots[k - 1]);
  return longest;
}

/// After n steps along a curve, every box that it marks has level n or more. So at each level
/// below n a box was halved in every column, and every row, that the curve reaches.
Integer fewest_halvings(const PlacedFigure& curve, const Domain& domain, int steps) {
  const Rational roots = std::max(curve.reach(Axis::x) / longest_root(domain, Axis::x),
                                  curve.reach(Axis::y) / longest_root(domain, Axis::y));
  Integer halvings = 0;
  for (int level = 0; level < steps; ++level) {
    halvings = halvings + (roots * Coordinate(1, level / 2)).floor();
  }
  return halvings;
}

std::string place_of(std::size_t step) { return fmt::format("steps[{}]", step); }

template <class AnySequence>
std::size_t total_length(const AnySequence& sequence) {
  std::size_t total = 0;
  for (const auto& step : sequence.steps) total += static_cast<std::size_t>(length_of(step));
  return total;
}

template <class AnySequence>
AnySequence first_of(const AnySequence& sequence, std::size_t count) {
  AnySequence start{sequence.settings, {}};
  for (const auto& step : sequence.steps) {
    if (count == 0) break;
    const auto length = static_cast<std::size_t>(length_of(step));
    start.steps.push_back(
        {step.marks, count < length ? static_cast<int>(count) : std::max(step.repeat, 0)});
    count -= std::min(count, length);
  }
  return start;
}

template <class AnyStep>
bool marks_nothing(const AnyStep& step) {
  return step.marks == decltype(step.marks)();
}

template <class AnyStep>
void require_repeatable(const AnyStep& step, const Limits& limits) {
  if (step.repeat < 0) throw InputError(fmt::format("cannot repeat {} times", step.repeat));
  if (step.marks.to_level.value_or(0) < 0) throw InputError("a level cannot be negative");
  if (!marks_nothing(step)) limits.require_level(length_of(step));
  if (step.repeat == until_unmarked) limits.require_level(step.marks.to_level.value_or(0));
}

template <class AnySequence>
void require_all_feasible(const AnySequence& sequence, const Limits& limits) {
  require_valid(sequence.settings, limits);
  for (std::size_t i = 0; i < sequence.steps.size(); ++i) {
    at_place(place_of(i),
             [&] { require_feasible_under(sequence.settings, sequence.steps[i], limits); });
  }
}

template <class AnyStep, class AnyRefiner>
void apply_all(const std::vector<AnyStep>& steps, AnyRefiner& refiner,
               const std::function<void()>& after_step) {
  for (std::size_t i = 0; i < steps.size(); ++i) {
    // Only a step that marks nothing gets past the limit on levels, and it changes nothing.
    const bool is_idle = marks_nothing(steps[i]) && steps[i].repeat > Limits().max_level;
    for (int left = is_idle ? 1 : steps[i].repeat; left > 0; --left) {
      const std::size_t before = steps[i].marks.to_level ? refiner.box_count() : 0;
      at_place(place_of(i), [&] { refiner.step(steps[i].marks); });
      if (steps[i].marks.to_level && refiner.box_count() == before) break;
      if (after_step) after_step();
    }
  }
}

template <class AnyRefinement, class AnySequence>
AnyRefinement refined(const AnySequence& sequence, const Limits& limits,
                      std::optional<Engine> engine) {
  require_feasible(sequence, limits);
  AnyRefinement refinement(sequence.settings, limits, engine);
  apply_steps(sequence.steps, refinement);
  return refinement;
}

}  // namespace

std::size_t Sequence::length() const { return total_length(*this); }
std::size_t volumes::Sequence::length() const { return total_length(*this); }

Sequence Sequence::first(std::size_t count) const { return first_of(*this, count); }
volumes::Sequence volumes::Sequence::first(std::size_t count) const {
  return first_of(*this, count);
}

void require_feasible(const Step& step, const Domain& domain, const Limits& limits) {
  require_repeatable(step, limits);
  if (!step.marks.functions.empty() && step.repeat > 1) {
    throw InputError(
        "a function is gone once it is refined, so it cannot be marked in several steps; mark "
        "points or a curve");
  }
  for (const Point& point : step.marks.points) require_inside(point, domain.box());
  for (const PlacedFigure& figure : PlacedFigure::all_of(step.marks, domain.box())) {
    limits.require_boxes(fewest_halvings(figure, domain, length_of(step)));
  }
}

void require_feasible_under(const Settings& settings, const Step& step, const Limits& limits) {
  require_markable(step.marks, settings.strategy);
  for (const BSpline& spline : step.marks.functions)
    nd::require_valid(spline, settings.degree, settings.domain.box());
  require_feasible(step, settings.domain, limits);
  require_within_forecast(step, settings, limits);
}

void volumes::require_feasible_under(const Settings& settings, const Step& step,
                                     const Limits& limits) {
  require_repeatable(step, limits);
  require_valid(step.marks, domain_of(settings));
  limits.require_boxes(fewest_boxes_after(step, settings));
}

void require_feasible(const Sequence& sequence, const Limits& limits) {
  require_all_feasible(sequence, limits);
}
void volumes::require_feasible(const Sequence& sequence, const Limits& limits) {
  require_all_feasible(sequence, limits);
}

void apply_steps(const std::vector<Step>& steps, Refiner& refiner,
                 const std::function<void()>& after_step) {
  apply_all(steps, refiner, after_step);
}

void volumes::apply_steps(const std::vector<Step>& steps, Refinement& refinement,
                          const std::function<void()>& after_step) {
  apply_all(steps, refinement, after_step);
}

Refinement refine(const Sequence& sequence, const Limits& limits, std::optional<Engine> engine) {
  return refined<Refinement>(sequence, limits, engine);
}

volumes::Refinement volumes::refine(const Sequence& sequence, const Limits& limits,
                                    std::optional<Engine> engine) {
  return refined<Refinement>(sequence, limits, engine);
}

}  // namespace eglr
