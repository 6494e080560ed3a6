#include <algorithm>
#include <array>

#include "eglr/campaigns/draws.hpp"

namespace eglr {

namespace {

/// Places on the grid of one box and its like, most of which are vertices of the mesh too.
template <std::size_t Axes>
struct Lattice {
  Choices& choices;
  const nd::Box<Axes>& box;

  nd::Point<Axes> vertex(int reach) {
    return per_axis<Axes>([&](Axis axis) {
      return Rational(box[axis].low + (box[axis].length() * choices.between(-reach, reach + 1)));
    });
  }

  /// A corner of the box, or the middle of an edge or face.
  nd::Point<Axes> on_rim() {
    const Axis flat = choices.among(all_axes<Axes>);
    return per_axis<Axes>([&](Axis axis) {
      const bool is_midway = axis != flat && choices.one_in(2);
      return Rational(is_midway ? midpoint(box[axis]) : box[axis][choices.among(both_sides)]);
    });
  }

  /// From the rim, or through it, towards a vertex.
  std::array<nd::Point<Axes>, 2> segment() {
    std::array ends{on_rim(), vertex(2)};
    if (choices.one_in(2)) {
      for (const Axis axis : all_axes<Axes>) ends[0][axis] += ends[0][axis] - ends[1][axis];
    }
    if (choices.one_in(2)) std::swap(ends[0], ends[1]);
    return ends;
  }

  /// A circle or sphere through a point of the rim: tangent there, or at a rational slope.
  template <class Round>
  Round round() {
    // A length, and whole numbers whose squares add up to its square.
    constexpr std::array<std::array<int, 4>, 4> slopes{
        {{1, 1, 0, 0}, {5, 3, 4, 0}, {5, 4, 3, 0}, {3, 1, 2, 2}}};
    const std::array<int, 4> slope = slopes.at(choices.below(Axes + 1));
    const std::size_t turn = choices.below(Axes);
    const Coordinate side = box[choices.among(all_axes<Axes>)].length();
    const Rational unit = Rational(choices.between(1, 6), 2 * slope[0]) * side;
    nd::Point<Axes> centre = on_rim();
    for (const Axis axis : all_axes<Axes>) {
      const int part = slope.at(1 + ((static_cast<std::size_t>(axis) + turn) % Axes));
      centre[axis] += unit * (choices.one_in(2) ? -part : part);
    }
    return {centre, unit * slope[0]};
  }

  nd::Box<Axes> block() {
    return per_axis<Axes>([&](Axis axis) {
      const Coordinate side = box[axis].length();
      return Interval{box[axis].low, box[axis].high + (side * choices.between(0, 2))};
    });
  }
};

/// Throws InputError if the figure is degenerate or misses the domain.
Marks figure_on(Lattice<2> lattice, const Box& domain, bool may_fill) {
  Choices& choices = lattice.choices;
  const auto [from, to] = lattice.segment();
  const auto circle = lattice.round<Circle>();
  Polygon polygon{{lattice.on_rim()}};
  for (int more = choices.between(2, 4); more > 0; --more) {
    polygon.corners.push_back(lattice.vertex(2));
  }
  const std::array<Marks, 8> figures{{{.along = {Segment{from, to}}},
                                      {.along = {circle}},
                                      {.along = {polygon}},
                                      {.along = {Segment{from, to}}},
                                      {.along = {circle}},
                                      {.inside = {circle}},
                                      {.inside = {polygon}},
                                      {.inside = {lattice.block()}}}};
  Marks figure = figures.at(choices.below(may_fill ? 8 : 5));
  PlacedFigure::all_of(figure, domain);
  return figure;
}

volumes::Marks figure_on(Lattice<3> lattice, const volumes::Box& domain, bool /*may_fill*/) {
  Choices& choices = lattice.choices;
  const auto [from, to] = lattice.segment();
  const auto sphere = lattice.round<volumes::Sphere>();
  const std::array corners{lattice.on_rim(), lattice.vertex(2), lattice.vertex(2)};
  volumes::FlatPlane plane{};
  for (const Axis axis : all_axes<3>) {
    plane.normal[axis] = Rational(choices.between(-1, 1)) / lattice.box[axis].length();
    plane.offset += plane.normal[axis] * corners[0][axis];
  }
  const std::array<volumes::Marks, 6> figures{{{.along = {volumes::Segment{from, to}}},
                                               {.along = {sphere}},
                                               {.along = {plane}},
                                               {.along = {volumes::Triangle{corners}}},
                                               {.inside = {sphere}},
                                               {.inside = {lattice.block()}}}};
  volumes::Marks figure = choices.among(figures);
  require_valid(figure, domain);
  return figure;
}

}  // namespace

template <std::size_t Axes>
BasicMarks<Axes> edge_case_at(Choices& choices, const nd::Box<Axes>& box,
                              const nd::Box<Axes>& domain, const WalkOptions& options) {
  Lattice<Axes> lattice{choices, box};
  BasicMarks<Axes> point{.points = {lattice.on_rim()}};
  if (options.skipped.contains(Feature::curve) || choices.one_in(4)) return point;
  try {
    return figure_on(lattice, domain, options.any_start);
  } catch (const InputError&) {
    return point;
  }
}

template Marks edge_case_at<2>(Choices&, const Box&, const Box&, const WalkOptions&);
template volumes::Marks edge_case_at<3>(Choices&, const volumes::Box&, const volumes::Box&,
                                        const WalkOptions&);

}  // namespace eglr
