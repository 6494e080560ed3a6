#include <algorithm>
#include <array>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/draws.hpp"

namespace eglr {

namespace {

// With 44 binary places, a double holds every knot below 512.
constexpr int default_line_depth = 88;

Mesh some_tensor_mesh(Choices& choices, const Degree& degree) {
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

/// Is offered a line, and says whether the walk goes on.
using LineTaker = std::function<bool(const Meshline&)>;

void offer_eg_lines(Walk& marker, const LineWalk& walk, const LineTaker& take) {
  BasicRefinement refiner(marker.sequence().settings);
  while (const auto marks = marker.next(refiner.space().mesh())) {
    refiner.step(*marks);
    LineWalk ahead{walk.start, {}, walk.space};
    ahead.insert_all(refiner.space().mesh().lines());
    if (!std::ranges::all_of(ahead.inserted, take)) return;
  }
}

void offer_scattered_lines(Choices& choices, const Space& space, bool are_simple,
                           const LineTaker& take) {
  for (int attempts = choices.between(10, 60); attempts > 0; --attempts) {
    Meshline line = some_line(choices, space);
    line.multiplicity = 1;
    if (!are_simple && !choices.one_in(3)) {
      // Mostly double: few knots of a higher multiplicity fit into one function.
      const int full = space.mesh().degree()[line.axis] + 1;
      line.multiplicity = choices.one_in(3) ? choices.between(2, full) : 2;
    }
    if (!take(line)) return;
  }
}

void offer_deep_lines(Choices& choices, const Space& space, int depth, const LineTaker& take) {
  // A walk that keeps to one axis gets deep on few boxes.
  const Axis usual = choices.among(both_axes);
  const std::size_t rarely = choices.among(std::array<std::size_t, 3>{2, 5, 50});
  Box box = choices.among(space.mesh().boxes());
  for (; depth > 0; --depth) {
    const Axis axis = choices.one_in(rarely) ? other(usual) : usual;
    Meshline line{axis, midpoint(box[axis]), space.mesh().domain()[other(axis)]};
    for (std::size_t i = 0; i < space.table().size(); ++i) {
      const Box over = space.function_list().support(i);
      if (contains(over, box) && over[other(axis)].length() < line.span.length()) {
        line.span = over[other(axis)];
      }
    }
    if (!take(line)) return;
    (choices.one_in(2) ? box[axis].low : box[axis].high) = line.at;
  }
}

}  // namespace

bool LineWalk::insert(const Meshline& line, bool may_step) {
  for (const Meshline& met : space.mesh().lines_meeting(line.axis, line.at, line.span)) {
    if (met.multiplicity > line.multiplicity && overlaps(met.span, line.span)) return false;
  }
  Space finer = space;
  try {
    finer.add_lines({&line, 1});
  } catch (const InputError&) {
    return false;
  }
  if (finer.function_list() == space.function_list()) return false;
  if (!may_step && finer.mesh().lines_meeting(line.axis, line.at, line.span).size() > 1) {
    return false;
  }
  space = std::move(finer);
  inserted.push_back(line);
  return true;
}

std::vector<Meshline> LineWalk::insert_all(std::vector<Meshline> lines, bool may_step) {
  for (std::size_t before = 0; before != lines.size();) {
    before = lines.size();
    for (const Meshline& line : std::exchange(lines, {})) {
      if (space.mesh().multiplicity(line.axis, line.at, line.span) >= line.multiplicity) continue;
      if (!insert(line, may_step)) lines.push_back(line);
    }
  }
  return lines;
}

LineWalk walk_in_gait(Choices& choices, LineGait gait, const WalkOptions& options,
                      const std::function<bool(const LineWalk&)>& go_on) {
  Walk marker(choices, options);
  const Settings& settings = marker.sequence().settings;
  LineWalk walk = LineWalk::from(gait == LineGait::eg || options.any_start
                                     ? Mesh::tensor(settings.degree, settings.domain.start())
                                     : some_tensor_mesh(choices, settings.degree));
  const int depth = options.depth.value_or(default_line_depth);
  const auto take = [&](const Meshline& line) {
    if (gait != LineGait::eg && -2 * line.at.twos() > depth) return gait != LineGait::deep;
    if (line.span.length() <= 0 || !walk.insert(line, gait == LineGait::stepped)) return true;
    return go_on(walk) && walk.space.mesh().box_count() <= options.boxes;
  };
  if (gait == LineGait::eg) {
    offer_eg_lines(marker, walk, take);
  } else if (gait == LineGait::deep) {
    offer_deep_lines(choices, walk.space, depth, take);
  } else {
    offer_scattered_lines(choices, walk.space, gait == LineGait::simple, take);
  }
  return walk;
}

LineWalk walk_lines(Choices& choices, int attempts) {
  const Degree degree{choices.between(1, 3), choices.between(1, 3)};
  LineWalk walk = LineWalk::from(some_tensor_mesh(choices, degree));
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
