#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"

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
      if (walk.space != before) {
        throw AlgorithmError(std::string("a refusal changed the space: ") + refusal.what());
      }
    }
  }
  return walk;
}

}  // namespace eglr
