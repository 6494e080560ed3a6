#include "eglr/campaigns/draws.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "eglr/lr/start.hpp"

namespace eglr {

namespace {

Domain some_domain(Choices& choices) {
  Domain domain;
  if (choices.one_in(4)) domain.roots = {choices.between(1, 3), choices.between(1, 3)};
  if (choices.one_in(6)) {
    domain.corner = {Coordinate(choices.between(-9, 9), -2),
                     Coordinate(choices.between(-9, 9), -1)};
    const int mantissa = choices.between(1, 5);
    domain.side = Coordinate(mantissa, choices.between(-2, 2));
  }
  return domain;
}

/// Any of the functions over a box of the mesh, without deriving the others.
BSpline some_function_over(Choices& choices, const Box& box, const Mesh& mesh) {
  Function function = choices.among(bernstein_basis(mesh.degree(), mesh.domain()));
  while (const auto knot = missing_knot(function.spline, mesh)) {
    const auto parts = insert_knot(function, knot->axis, knot->at);
    const std::size_t drawn = choices.below(2);
    function.spline = parts[contains(support(parts[drawn].spline), box) ? drawn : 1 - drawn].spline;
  }
  return function.spline;
}

}  // namespace

Knots any_knots(Choices& choices, int degree, int most_roots) {
  const Coordinate unit = Coordinate(1) / choices.among(std::array{1, 2, 3, 10, 7});
  const int longest = choices.one_in(3) ? 1 : choices.between(2, 5);
  Knots knots{unit * choices.between(-2, 2)};
  for (int roots = choices.between(1, most_roots); roots > 0; --roots) {
    const Coordinate knot = knots.back() + (unit * choices.between(1, longest));
    const int copies = choices.one_in(3) ? choices.between(1, degree + 1) : 1;
    knots.insert(knots.end(), roots > 1 ? static_cast<std::size_t>(copies) : 1, knot);
  }
  return knots;
}

template <>
Settings some_settings<2>(Choices& choices, const WalkOptions& options) {
  // Low degrees are cheap and meet the most patterns for their size, so they come more often.
  constexpr std::array degrees{1, 1, 2, 2, 2, 2, 3, 3, 4};
  Degree degree{choices.among(degrees), choices.among(degrees)};
  if (choices.one_in(3)) degree.y = degree.x;
  Settings settings{options.degree.value_or(degree), choices.among(every<Variant>()),
                    options.grader, some_domain(choices), options.strategy};
  if (options.any_start) {
    settings.domain = Domain::of_knots(
        per_axis<2>([&](Axis axis) { return any_knots(choices, settings.degree[axis], 4); }));
  }
  return settings;
}

template <>
volumes::Settings some_settings<3>(Choices& choices, const WalkOptions& options) {
  constexpr std::array degrees{1, 1, 1, 2, 2, 2, 3};
  const volumes::Degree degree = per_axis<3>([&](Axis) { return choices.among(degrees); });
  volumes::Settings settings{.degree = options.volume_degree.value_or(degree),
                             .variant = choices.among(every<Variant>()),
                             .grader = options.grader,
                             .strategy = options.strategy};
  const bool has_roots = choices.one_in(4);
  for (const Axis axis : all_axes<3>) {
    const int roots = has_roots ? choices.between(1, 2) : 1;
    settings.start[axis] = options.any_start ? any_knots(choices, settings.degree[axis], 3)
                                             : even_knots({0, roots}, roots);
  }
  return settings;
}

Marks some_figure(Choices& choices, const Settings& settings) {
  const Domain& domain = settings.domain;
  const Point from = point_anywhere(choices, domain.box());
  const Point to = point_anywhere(choices, domain.box());
  if (from == to || choices.one_in(2)) return {.along = {choices.among(every<Shape>())}};
  if (choices.one_in(2)) return {.along = {Segment{from, to}}};
  // From any centre, some corner of the domain is further than this.
  const Coordinate side = domain.has_knots() ? domain.box().x.length() / 2 : domain.side;
  return {.along = {Circle{from, Rational(choices.between(1, 10), 15) * side}}};
}

void mark_some_functions(Choices& choices, Marks& marks, const Mesh& mesh,
                         const WalkOptions& options) {
  if (options.strategy != Strategy::n2s2 || options.skipped.contains(Feature::curve)) return;
  if (!choices.one_in(2)) return;
  for (const Box& box : marked_boxes(mesh, {.points = std::exchange(marks.points, {})}))
    marks.functions.push_back(some_function_over(choices, box, mesh));
}

volumes::Marks some_figure(Choices& choices, const volumes::Settings& settings) {
  const volumes::Box domain = nd::support(settings.start);
  const auto anywhere = [&] { return point_anywhere(choices, domain); };
  const std::array points{anywhere(), anywhere(), anywhere()};
  const volumes::Sphere sphere{points[0],
                               Rational(choices.between(1, 7), 16) * domain[Axis::x].length()};
  volumes::FlatPlane plane{per_axis<3>([&](Axis) { return Rational(choices.between(-1, 2)); }), 0};
  for (const Axis axis : all_axes<3>) plane.offset += plane.normal[axis] * points[0][axis];
  const volumes::Box between = per_axis<3>([&](Axis axis) {
    const auto [low, high] = std::minmax(points[0][axis], points[1][axis]);
    return Interval{Coordinate(low), Coordinate(high)};
  });
  const std::array<volumes::Marks, 7> figures{{{.along = {volumes::Diagonal()}},
                                               {.along = {volumes::Segment{points[0], points[1]}}},
                                               {.along = {plane}},
                                               {.along = {sphere}},
                                               {.along = {volumes::Triangle{points}}},
                                               {.inside = {sphere}},
                                               {.inside = {between}}}};
  try {
    volumes::Marks figure = choices.among(figures);
    require_valid(figure, domain);
    return figure;
  } catch (const InputError&) {
    return figures.front();
  }
}

}  // namespace eglr
