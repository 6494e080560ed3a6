#include "eglr/campaigns/volume_walk.hpp"

#include <algorithm>

#include "eglr/campaigns/walk_parts.hpp"
#include "eglr/lr/start.hpp"

namespace eglr::volumes {

namespace {

std::vector<Box> deepest_of(const Mesh& mesh, const Settings& settings, int& depth) {
  const BasicRoots<3> roots(settings.start);
  std::vector<Box> deepest;
  for (const Box& box : mesh.boxes()) {
    const int level = roots.level_of(box);
    if (level > depth) deepest.clear();
    depth = std::max(depth, level);
    if (level == depth) deepest.push_back(box);
  }
  return deepest;
}

bool has_only_points(const Step& step) { return step == Step{{.points = step.marks.points}}; }

/// The same refinement, marked by the centres of the same boxes.
std::optional<Sequence> marked_by_centres(const Sequence& sequence) {
  Sequence result{sequence.settings};
  try {
    Refinement refinement(sequence.settings);
    for (const Step& step : sequence.steps) {
      for (int done = 0; done < step.repeat; ++done) {
        Marks& marks = result.steps.emplace_back().marks;
        for (const Box& box : marked_boxes(refinement.space().mesh(), step.marks))
          marks.points.push_back(nd::centre(box));
        refinement.step(marks);
      }
    }
  } catch (const AlgorithmError&) {
    return result;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return result;
}

}  // namespace

Walk::Walk(Choices& choices, const WalkOptions& options, const std::optional<Degree>& degree)
    : choices_(&choices) {
  constexpr std::array degrees{1, 1, 1, 2, 2, 2, 3};
  Settings& settings = sequence_.settings;
  settings.degree = degree.value_or(per_axis<3>([&](Axis) { return choices.among(degrees); }));
  settings.variant = choices.among(every<Variant>());
  settings.grader = options.grader;
  settings.strategy = options.strategy;
  const bool has_roots = choices.one_in(4);
  for (const Axis axis : all_axes<3>) {
    const int roots = has_roots ? choices.between(1, 2) : 1;
    settings.start[axis] = options.any_start ? any_knots(choices, settings.degree[axis], 3)
                                             : even_knots({0, roots}, roots);
  }
  gait_ = some_gait(choices);
  max_steps_ = static_cast<std::size_t>(choices.between(20, 48));
  max_boxes_ = gait_ == Gait::chase || choices.one_in(6) ? options.boxes : options.boxes / 4;
}

std::optional<Marks> Walk::next(const Mesh& mesh, std::span<const Box> targets) {
  if (sequence_.steps.size() == max_steps_ || choices_->is_spent()) return std::nullopt;
  if (mesh.box_count() > max_boxes_ && !sequence_.steps.empty()) return std::nullopt;
  const Gait gait = gait_ == Gait::mixed ? static_cast<Gait>(choices_->below(5)) : gait_;
  Marks marks;
  if (gait == Gait::curves) {
    if (!shape_ || choices_->one_in(4)) shape_ = some_shape();
    marks = *shape_;
  } else {
    int depth = 0;
    const std::vector<Box> finest = deepest_of(mesh, sequence_.settings, depth);
    const int count = gait != Gait::corners && choices_->one_in(4) ? choices_->between(2, 5) : 1;
    for (int k = 0; k < count; ++k) marks.points.push_back(next_point(gait, finest, targets));
  }
  sequence_.steps.push_back({marks});
  return marks;
}

Point Walk::next_point(Gait gait, const std::vector<Box>& finest, std::span<const Box> targets) {
  if (gait == Gait::corners && sequence_.steps.size() >= 6) {
    const auto sign = per_axis<3>([&](Axis) { return choices_->one_in(2) ? 1 : -1; });
    const auto advance = [&](const Box& box) {
      Coordinate sum;
      for (const Axis axis : all_axes<3>) sum = sum + (box[axis].low * sign[axis]);
      return sum;
    };
    return nd::centre(std::ranges::max(finest, {}, advance));
  }
  if (!targets.empty() && choices_->one_in(2)) return near(choices_->among(targets));
  if (gait == Gait::scattered) return anywhere();
  const Box box = choices_->among(finest);
  return gait == Gait::fringe && choices_->one_in(2) ? near(box) : nd::centre(box);
}

Point Walk::anywhere() { return point_anywhere(*choices_, nd::support(sequence_.settings.start)); }

Point Walk::near(const Box& box) {
  return point_near(*choices_, box, nd::support(sequence_.settings.start),
                    sequence_.settings.degree);
}

Marks Walk::some_shape() {
  const Box domain = nd::support(sequence_.settings.start);
  const std::array points{anywhere(), anywhere(), anywhere()};
  const Sphere sphere{points[0], Rational(choices_->between(1, 7), 16) * domain[Axis::x].length()};
  FlatPlane plane{per_axis<3>([&](Axis) { return Rational(choices_->between(-1, 2)); }), 0};
  for (const Axis axis : all_axes<3>) plane.offset += plane.normal[axis] * points[0][axis];
  const Box between = per_axis<3>([&](Axis axis) {
    const auto [low, high] = std::minmax(points[0][axis], points[1][axis]);
    return Interval{Coordinate(low), Coordinate(high)};
  });
  const std::array<Marks, 7> shapes{{{.along = {Diagonal()}},
                                     {.along = {Segment{points[0], points[1]}}},
                                     {.along = {plane}},
                                     {.along = {sphere}},
                                     {.along = {Triangle{points}}},
                                     {.inside = {sphere}},
                                     {.inside = {between}}}};
  try {
    Marks shape = choices_->among(shapes);
    require_valid(shape, domain);
    return shape;
  } catch (const InputError&) {
    return shapes.front();
  }
}

int depth_of(const Mesh& mesh, const Settings& settings) {
  int depth = 0;
  deepest_of(mesh, settings, depth);
  return depth;
}

std::vector<Sequence> simpler_sequences(const Sequence& sequence) {
  std::vector<Sequence> candidates;
  if (std::ranges::all_of(sequence.steps,
                          [](const Step& step) { return step.marks.boxes.empty(); })) {
    add_with_fewer_steps(sequence, candidates);
  }
  if (!std::ranges::all_of(sequence.steps, has_only_points)) {
    if (auto by_points = marked_by_centres(sequence)) candidates.push_back(*std::move(by_points));
    return candidates;
  }
  add_with_fewer_points(sequence, candidates);
  for (const Axis axis : all_axes<3>) {
    if (allows_lower_degree(sequence.settings.start[axis], sequence.settings.degree[axis])) {
      --candidates.emplace_back(sequence).settings.degree[axis];
    }
  }
  return candidates;
}

Space walk_rectangles(Choices& choices, int attempts) {
  const Degree degree = per_axis<3>([&](Axis) { return choices.between(1, 2); });
  Space space(Mesh::tensor(
      degree, per_axis<3>([&](Axis axis) { return any_knots(choices, degree[axis], 3); })));
  for (; attempts > 0 && !choices.is_spent(); --attempts) {
    const Axis axis = choices.among(all_axes<3>);
    const BSpline spline = space.table().spline(choices.below(space.table().size()));
    const Box region =
        choices.one_in(4) ? choices.among(space.mesh().boxes()) : nd::support(spline);
    const Coordinate at = choices.one_in(5) ? region[axis].low : midpoint(region[axis]);
    const Rectangle rectangle = Shapes<3>::wall(
        axis, at, region, choices.one_in(4) ? choices.between(1, degree[axis] + 1) : 1);
    try {
      space.add_rectangles({&rectangle, 1});
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): some end inside a box
    }
  }
  return space;
}

}  // namespace eglr::volumes
