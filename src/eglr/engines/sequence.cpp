#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/engines/forecast.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/marking/placed_shapes.hpp"
#include "eglr/refine.hpp"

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

template <std::size_t Axes>
bool marks_nothing(const BasicStep<Axes>& step) {
  return step.marks == BasicMarks<Axes>();
}

template <std::size_t Axes>
void require_valid_step(const BasicStep<Axes>& step, const nd::Box<Axes>& domain,
                        const Limits& limits) {
  if (step.repeat < 0) throw InputError(fmt::format("cannot repeat {} times", step.repeat));
  if (step.marks.to_level.value_or(0) < 0) throw InputError("a level cannot be negative");
  if (!marks_nothing(step)) limits.require_level(step.length());
  if (step.repeat == until_unmarked) limits.require_level(step.marks.to_level.value_or(0));
  if (!step.marks.functions.empty() && step.repeat > 1) {
    throw InputError(
        "a function is gone once it is refined, so it cannot be marked in several steps; mark "
        "points or a curve");
  }
  for (const auto& point : step.marks.points) nd::require_inside(point, domain);
}

}  // namespace

template <std::size_t Axes>
int default_repeat(const BasicMarks<Axes>& marks) {
  if (!marks.to_level) return 1;
  if (marks.boxes.empty()) return until_unmarked;
  if (marks.points.empty() && marks.along.empty() && marks.inside.empty()) return 1;
  throw InputError(
      "a listed box is marked only once, but the other marks are repeated up to the level; give "
      "them in two steps");
}

template <std::size_t Axes, class AnyMesh>
std::size_t BasicSequence<Axes, AnyMesh>::length() const {
  std::size_t total = 0;
  for (const auto& step : steps) total += static_cast<std::size_t>(step.length());
  return total;
}

template <std::size_t Axes, class AnyMesh>
BasicSequence<Axes, AnyMesh> BasicSequence<Axes, AnyMesh>::first(std::size_t count) const {
  BasicSequence start{settings, {}};
  for (const auto& step : steps) {
    if (count == 0) break;
    const auto repeats = static_cast<std::size_t>(step.length());
    start.steps.push_back(
        {step.marks, count < repeats ? static_cast<int>(count) : std::max(step.repeat, 0)});
    count -= std::min(count, repeats);
  }
  return start;
}

void require_feasible(const Step& step, const Domain& domain, const Limits& limits) {
  require_valid_step(step, domain.box(), limits);
  for (const PlacedFigure& figure : PlacedFigure::all_of(step.marks, domain.box())) {
    limits.require_boxes(fewest_halvings(figure, domain, step.length()));
  }
}

template <class AnySettings>
void require_feasible_under(const AnySettings& settings, const BasicStep<AnySettings::axes>& step,
                            const Limits& limits) {
  require_markable(step.marks, settings.strategy);
  for (const auto& spline : step.marks.functions)
    nd::require_valid(spline, settings.degree, domain_of(settings));
  if constexpr (AnySettings::axes == 2) {
    require_feasible(step, settings.domain, limits);
    require_within_forecast(step, settings, limits);
  } else {
    require_valid_step(step, domain_of(settings), limits);
    placed_shapes(step.marks, domain_of(settings));
    limits.require_boxes(fewest_boxes_after(step, settings));
  }
}

template <std::size_t Axes>
void require_feasible(const BasicSequence<Axes>& sequence, const Limits& limits) {
  require_valid(sequence.settings, limits);
  for (std::size_t i = 0; i < sequence.steps.size(); ++i) {
    at_place(place_of(i),
             [&] { require_feasible_under(sequence.settings, sequence.steps[i], limits); });
  }
}

template <std::size_t Axes>
void apply_steps(const std::type_identity_t<std::vector<BasicStep<Axes>>>& steps,
                 BasicRefiner<Axes>& refiner, const std::function<void()>& after_step) {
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

template <std::size_t Axes>
BasicRefinement<Axes> refine(const BasicSequence<Axes>& sequence, const Limits& limits,
                             std::optional<Engine> engine) {
  require_feasible(sequence, limits);
  BasicRefinement<Axes> refinement(sequence.settings, limits, engine);
  apply_steps(sequence.steps, refinement);
  return refinement;
}

template int default_repeat(const BasicMarks<2>&);
template struct BasicSequence<2>;
template void require_feasible_under(const SettingsOf<2>&, const BasicStep<2>&, const Limits&);
template void require_feasible(const BasicSequence<2>&, const Limits&);
template void apply_steps(const std::vector<BasicStep<2>>&, BasicRefiner<2>&,
                          const std::function<void()>&);
template BasicRefinement<2> refine(const BasicSequence<2>&, const Limits&, std::optional<Engine>);

template int default_repeat(const BasicMarks<3>&);
template struct BasicSequence<3>;
template void require_feasible_under(const SettingsOf<3>&, const BasicStep<3>&, const Limits&);
template void require_feasible(const BasicSequence<3>&, const Limits&);
template void apply_steps(const std::vector<BasicStep<3>>&, BasicRefiner<3>&,
                          const std::function<void()>&);
template BasicRefinement<3> refine(const BasicSequence<3>&, const Limits&, std::optional<Engine>);

}  // namespace eglr
