#include "stage.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "dice.hpp"
#include "eglr/campaigns/draws.hpp"
#include "eglr/campaigns/either.hpp"

namespace eglr::fuzz {

namespace {

/// Of the boxes `above` levels from the finest, the one that lies furthest towards `heading`.
template <std::size_t Axes>
nd::Box<Axes> outermost(const Stage<Axes>& stage, int above, const PerAxis<int, Axes>& heading) {
  const auto& boxes = stage.grid.boxes();
  const auto rank = [&](std::size_t box) {
    int advance = 0;
    for (const Axis axis : all_axes<Axes>) {
      advance += heading[axis] * static_cast<int>(boxes[box][axis].low);
    }
    return std::pair(-std::abs(stage.depth - above - stage.levels[box]), advance);
  };
  std::size_t best = 0;
  for (std::size_t box = 1; box < boxes.size(); ++box) best = rank(box) > rank(best) ? box : best;
  return stage.grid.value(boxes[best]);
}

/// The box so many widths from the middle of `from`, or the nearest in the domain.
template <std::size_t Axes>
nd::Box<Axes> box_near(const GridOf<Axes>& grid, const nd::Box<Axes>& from,
                       const PerAxis<int, Axes>& widths) {
  return grid.value(grid.boxes()[grid.box_at(per_axis<Axes>([&](Axis axis) {
    const Knots& values = grid.ticks(axis).values();
    const Coordinate at = midpoint(from[axis]) + (from[axis].length() * widths[axis]);
    const auto inner = values.begin() + 1;
    return static_cast<Tick>(std::upper_bound(inner, values.end() - 1, at) - inner);
  }))]);
}

/// A leaf whose edges may have moved, so that it is another box of the tree or none at all.
template <std::size_t Axes>
nd::Box<Axes> doubtful(Choices& choices, nd::Box<Axes> box) {
  for (const Axis axis : all_axes<Axes>) {
    const Coordinate length = box[axis].length();
    box[axis] = {box[axis].low - (length * choices.between(0, 2)),
                 box[axis].high + (length * choices.between(0, 1))};
  }
  return box;
}

enum class Kind : std::uint8_t { centre, box, several, edge_case, figure };

template <std::size_t Axes>
BasicMarks<Axes> marks_at(const nd::Box<Axes>& box, Kind kind, std::size_t seed,
                          const Stage<Axes>& stage) {
  BasicMarks<Axes> marks{.points = {nd::centre(box)}};
  if (kind == Kind::centre) return marks;
  const auto bytes = dice(seed);
  Choices choices(bytes);
  const nd::Box<Axes>& domain = stage.space.mesh().domain();
  if (kind == Kind::edge_case) return edge_case_at(choices, box, domain, {.any_start = true});
  if (kind == Kind::figure) return some_figure(choices, stage.progress.sequence.settings);
  if (kind == Kind::box) {
    if (!stage.progress.is_lockstep() || choices.one_in(2)) return {.boxes = {box}};
    marks.boxes = {doubtful(choices, box)};
    return marks;
  }
  for (int more = choices.between(1, 4); more > 0; --more) {
    const auto widths = per_axis<Axes>([&](Axis) { return choices.between(-6, 6); });
    marks.points.push_back(choices.one_in(3) ? point_anywhere(choices, domain)
                                             : nd::centre(box_near(stage.grid, box, widths)));
  }
  return marks;
}

}  // namespace

template <std::size_t Axes>
Stage<Axes>::Stage(Progress<Axes> made)
    : progress(std::move(made)),
      space(progress.engines.front().space()),
      grid(space.mesh(), Workers(one_thread)) {
  const BasicRoots<Axes> roots(eglr::start_of(progress.sequence.settings));
  levels.reserve(grid.boxes().size());
  for (const auto& box : grid.boxes()) levels.push_back(roots.level_of(grid.value(box)));
  depth = std::ranges::max(levels);
}

template <std::size_t Axes>
std::pair<nd::Box<Axes>, BasicMarks<Axes>> marks_of(const Input::Move& move,
                                                    const Stage<Axes>& stage) {
  using enum Kind;
  constexpr std::array kinds{centre, centre, centre, centre,  centre,    centre,    centre,
                             centre, centre, box,    several, edge_case, edge_case, figure};
  constexpr int from_last_mark = -1;
  constexpr std::array levels_above_finest{0, 0, 0, 0, 0, 1, 2, 4, from_last_mark, from_last_mark};

  // Every move makes all these choices, so each has its own bytes.
  Choices choices(move);
  const Kind kind = choices.among(kinds);
  const int above = choices.among(levels_above_finest);
  const auto heading = per_axis<Axes>([&](Axis) { return choices.between(-2, 2); });
  const bool strays = choices.one_in(3) || above == from_last_mark;
  const auto widths = per_axis<Axes>([&](Axis axis) {
    const int reach = stage.space.mesh().degree()[axis] + 2;
    return choices.between(-reach, reach);
  });
  const std::size_t seed = choices.below(1U << 24U);

  nd::Box<Axes> aim =
      above == from_last_mark ? stage.progress.last_marked : outermost(stage, above, heading);
  if (strays) aim = box_near(stage.grid, aim, widths);
  return {aim, marks_at(aim, kind, seed, stage)};
}

template struct Stage<2>;
template struct Stage<3>;
template std::pair<Box, Marks> marks_of(const Input::Move&, const Stage<2>&);
template std::pair<volumes::Box, volumes::Marks> marks_of(const Input::Move&, const Stage<3>&);

}  // namespace eglr::fuzz
