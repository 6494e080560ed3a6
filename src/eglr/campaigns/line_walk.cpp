#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/draws.hpp"

namespace eglr {

namespace {

Mesh some_tensor_mesh(Choices& choices) {
  const Degree degree{choices.between(1, 3), choices.between(1, 3)};
  PerAxis<Knots> knots;
  for (const Axis axis : both_axes) {
    knots[axis] = {choices.between(-1, 1)};
    for (int spans = choices.between(1, 3) + degree[axis]; spans > 0; --spans) {
      knots[axis].push_back(knots[axis].back() + choices.between(1, 3));
    }
  }
  return Mesh::tensor(degree, knots);
}

/// Mostly a line that just traverses a support; sometimes a longer, shorter or existing one.
Meshline some_line(Choices& choices, const Space& space) {
  if (choices.one_in(6)) return choices.among(space.mesh().lines());
  const FunctionList& functions = space.function_list();
  const auto some_spline = [&] { return functions[choices.below(functions.size())].spline; };
  const BSpline spline = some_spline();
  const Axis axis = choices.among(both_axes);
  const Knots& knots = spline[axis];
  const std::size_t span = choices.below(knots.size() - 1);
  const Coordinate offset =
      (knots[span + 1] - knots[span]) * Coordinate(choices.one_in(4) ? 1 : 2, -2);

  Meshline line{axis, knots[span] + offset, support(spline)[other(axis)]};
  if (choices.one_in(4)) {
    line.span.high = choices.among(some_spline()[other(axis)]);
  }
  return line;
}

void require_unchanged(bool is_unchanged, const InputError& refusal) {
  if (is_unchanged) return;
  throw AlgorithmError(std::string("a refusal changed the space: ") + refusal.what());
}

}  // namespace

LineWalk walk_lines(Choices& choices, int attempts) {
  const Mesh start = some_tensor_mesh(choices);
  LineWalk walk{start, {}, Space(start)};
  for (; attempts > 0 && !choices.is_spent(); --attempts) {
    Meshline line = some_line(choices, walk.space);
    const Space before = walk.space;
    try {
      if (before.mesh().multiplicity(line.axis, line.at, line.span) > 0) {
        walk.space.raise_multiplicity(line.axis, line.at, line.span);
      } else {
        walk.space.insert_line(line.axis, line.at, line.span);
      }
      line.multiplicity = walk.space.mesh().multiplicity(line.axis, line.at, line.span);
      walk.inserted.push_back(line);
    } catch (const InputError& refusal) {
      require_unchanged(walk.space == before, refusal);
    }
  }
  return walk;
}

volumes::Space walk_rectangles(Choices& choices, int attempts) {
  const volumes::Degree degree = per_axis<3>([&](Axis) { return choices.between(1, 2); });
  volumes::Space space(volumes::Mesh::tensor(
      degree, per_axis<3>([&](Axis axis) { return any_knots(choices, degree[axis], 3); })));
  for (; attempts > 0 && !choices.is_spent(); --attempts) {
    const Axis axis = choices.among(all_axes<3>);
    const volumes::BSpline spline = space.table().spline(choices.below(space.table().size()));
    const volumes::Box region =
        choices.one_in(4) ? choices.among(space.mesh().boxes()) : nd::support(spline);
    const Coordinate at = choices.one_in(5) ? region[axis].low : midpoint(region[axis]);
    const volumes::Rectangle rectangle = Shapes<3>::wall(
        axis, at, region, choices.one_in(4) ? choices.between(1, degree[axis] + 1) : 1);
    const volumes::Space before = space;
    try {
      space.add_rectangles({&rectangle, 1});
    } catch (const InputError& refusal) {
      require_unchanged(space == before, refusal);
    }
  }
  return space;
}

}  // namespace eglr
