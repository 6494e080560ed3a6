#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/volume_space.hpp"

// Boxes and B-splines on any number of axes. The functions of the same names in the public headers
// are these, for the plane.
namespace eglr::nd {

template <std::size_t Axes>
using Box = BasicBox<Coordinate, Axes>;
template <std::size_t Axes>
using TickBox = BasicBox<Tick, Axes>;
template <std::size_t Axes>
using Point = PerAxis<Rational, Axes>;
template <std::size_t Axes>
using Degree = PerAxis<int, Axes>;
template <std::size_t Axes>
using Spline = PerAxis<Knots, Axes>;
template <std::size_t Axes>
using Start = PerAxis<Knots, Axes>;

/// Visits each index below `counts`, the last axis running fastest.
template <class Count, std::size_t Axes, class Visit>
void for_each_index(const PerAxis<Count, Axes>& counts, const Visit& visit) {
  if (!on_every_axis<Axes>([&](Axis axis) { return counts[axis] > 0; })) return;
  PerAxis<Count, Axes> index{};
  for (std::size_t axis = Axes; axis > 0;) {
    visit(std::as_const(index));
    for (axis = Axes; axis > 0; --axis) {
      Count& digit = index[static_cast<Axis>(axis - 1)];
      if (++digit < counts[static_cast<Axis>(axis - 1)]) break;
      digit = 0;
    }
  }
}

/// The same with the first axis running fastest.
template <class Count, std::size_t Axes, class Visit>
void for_each_index_from_x(const PerAxis<Count, Axes>& counts, const Visit& visit) {
  const auto mirrored = [](const PerAxis<Count, Axes>& values) {
    return per_axis<Axes>([&](Axis axis) {
      return values[static_cast<Axis>(Axes - 1 - static_cast<std::size_t>(axis))];
    });
  };
  for_each_index(mirrored(counts), [&](const auto& index) { visit(mirrored(index)); });
}

/// The values, axis after axis.
template <class T, std::size_t Axes>
std::vector<T> listed(const PerAxis<T, Axes>& values) {
  std::vector<T> list;
  list.reserve(Axes);
  for (const Axis axis : all_axes<Axes>) list.push_back(values[axis]);
  return list;
}

/// x₀, x₁, y₀, y₁ and so on.
template <class Number, std::size_t Axes>
std::vector<Number> edges(const BasicBox<Number, Axes>& box) {
  std::vector<Number> list;
  list.reserve(2 * Axes);
  for (const Axis axis : all_axes<Axes>) list.insert(list.end(), {box[axis].low, box[axis].high});
  return list;
}

/// The box whose edges, in that order, `edge` gives from their positions.
template <std::size_t Axes, class Edge>
auto box_of_edges(const Edge& edge) {
  return per_axis<Axes>([&](Axis axis) {
    const std::size_t low = 2 * static_cast<std::size_t>(axis);
    return BasicInterval<std::decay_t<decltype(edge(low))>>{edge(low), edge(low + 1)};
  });
}

/// None if one of its edges has no tick.
template <std::size_t Axes>
std::optional<TickBox<Axes>> ticks_of(const Box<Axes>& box, const PerAxis<Ticks, Axes>& ticks) {
  TickBox<Axes> found;
  for (const Axis axis : all_axes<Axes>) {
    const auto low = ticks[axis].find(box[axis].low);
    const auto high = ticks[axis].find(box[axis].high);
    if (!low || !high) return std::nullopt;
    found[axis] = {*low, *high};
  }
  return found;
}

/// The total order of a derivative. Throws InputError if a part is negative.
template <std::size_t Axes>
int total_of(const Degree<Axes>& order) {
  int total = 0;
  for (const Axis axis : all_axes<Axes>) {
    if (order[axis] < 0) throw InputError("the order of a derivative cannot be negative");
    total += order[axis];
  }
  return total;
}

/// The dimension of the polynomials of that degree.
template <std::size_t Axes>
std::size_t monomial_count(const Degree<Axes>& degree) {
  std::size_t count = 1;
  for (const Axis axis : all_axes<Axes>) count *= static_cast<std::size_t>(degree[axis]) + 1;
  return count;
}

/// "(2, 2)".
template <std::size_t Axes>
std::string degree_text(const Degree<Axes>& degree) {
  return to_string(per_axis<Axes>([&](Axis axis) { return Rational(degree[axis]); }));
}

/// The texts of the axes, with that between them.
template <std::size_t Axes, class Spell>
std::string joined_text(const char* between, const Spell& spell) {
  std::string text;
  for (const Axis axis : all_axes<Axes>) text += (axis == Axis::x ? "" : between) + spell(axis);
  return text;
}

template <std::size_t Axes>
std::string text_of(const Box<Axes>& box) {
  return joined_text<Axes>(" x ", [&](Axis axis) { return to_string(box[axis]); });
}

template <std::size_t Axes>
std::string text_of(const Point<Axes>& point) {
  return '(' + joined_text<Axes>(", ", [&](Axis axis) { return point[axis].to_string(); }) + ')';
}

template <std::size_t Axes>
std::string text_of(const Spline<Axes>& spline) {
  const auto knots = [&](Axis axis) {
    std::string text;
    for (const Coordinate& knot : spline[axis])
      text += (text.empty() ? "" : " ") + knot.to_string();
    return text;
  };
  return "B[" + joined_text<Axes>("; ", knots) + ']';
}

/// The area or the volume.
template <std::size_t Axes>
Coordinate measure(const Box<Axes>& box) {
  Coordinate product = 1;
  for (const Axis axis : all_axes<Axes>) product = product * box[axis].length();
  return product;
}

template <std::size_t Axes>
Point<Axes> centre(const Box<Axes>& box) {
  return per_axis<Axes>([&](Axis axis) { return Rational(midpoint(box[axis])); });
}

template <std::size_t Axes>
bool holds(const Box<Axes>& box, const Point<Axes>& point, const Box<Axes>& domain) {
  return on_every_axis<Axes>([&](Axis axis) {
    const auto& [low, high] = box[axis];
    if (point[axis] == high) return high == domain[axis].high;
    return low <= point[axis] && point[axis] < high;
  });
}

/// The positions of the boxes that hold a point.
template <std::size_t Axes>
std::vector<std::size_t> holding(const BoxIndex<Coordinate, Axes>& boxes, const Point<Axes>& point,
                                 const Box<Axes>& domain) {
  std::vector<std::size_t> found;
  boxes.for_each_where([&](const Box<Axes>& box) { return nd::holds(box, point, domain); },
                       [&](std::size_t position) { found.push_back(position); });
  return found;
}

template <std::size_t Axes>
void require_inside(const Point<Axes>& point, const Box<Axes>& domain) {
  if (nd::holds(domain, point, domain)) return;
  throw InputError("the point " + text_of(point) + " is outside the domain " + text_of(domain));
}

template <std::size_t Axes>
Box<Axes> value_of(const TickBox<Axes>& box, const PerAxis<Ticks, Axes>& ticks) {
  return per_axis<Axes>([&](Axis axis) { return ticks[axis].value(box[axis]); });
}

template <std::size_t Axes>
Box<Axes> support(const Spline<Axes>& spline) {
  return per_axis<Axes>(
      [&](Axis axis) { return Interval{spline[axis].front(), spline[axis].back()}; });
}

template <std::size_t Axes>
Box<Axes> support(const BasicFunctionTable<Axes>& table, std::size_t function) {
  return per_axis<Axes>([&](Axis axis) {
    const auto knots = table.knots(function, axis);
    return Interval{table.coordinates[axis][knots.front()], table.coordinates[axis][knots.back()]};
  });
}

template <std::size_t Axes>
TickBox<Axes> support_in_ticks(const BasicFunctionTable<Axes>& table, std::size_t function) {
  return per_axis<Axes>([&](Axis axis) {
    const auto knots = table.knots(function, axis);
    return TickInterval{knots.front(), knots.back()};
  });
}

/// The mean of the inner knots.
inline Coordinate greville(const Knots& knots) {
  return std::accumulate(knots.begin() + 1, knots.end() - 1, Coordinate()) / (knots.size() - 2);
}

/// Throws InputError unless these are the knots of a B-spline of that degree.
template <std::size_t Axes>
void require_valid(const Spline<Axes>& spline, const Degree<Axes>& degree);

/// The same, and if it leaves the domain.
template <std::size_t Axes>
void require_valid(const Spline<Axes>& spline, const Degree<Axes>& degree, const Box<Axes>& domain);

template <std::size_t Axes>
std::array<BasicFunction<Axes>, 2> insert_knot(const BasicFunction<Axes>& function, Axis axis,
                                               const Coordinate& knot);

/// Nesting on one axis: an end that they share may have no higher multiplicity in the inner one.
template <class AnyKnots>
bool lies_within(const AnyKnots& inner, const AnyKnots& outer) {
  const auto allows = [&](const auto& end, const auto& outer_end) {
    return end != outer_end || std::ranges::count(inner, end) <= std::ranges::count(outer, end);
  };
  return outer.front() <= inner.front() && inner.back() <= outer.back() &&
         allows(inner.front(), outer.front()) && allows(inner.back(), outer.back());
}

/// For knots as coordinates or as ticks.
template <class AnyKnots, std::size_t Axes>
bool is_nested_in(const PerAxis<AnyKnots, Axes>& inner, const PerAxis<AnyKnots, Axes>& outer) {
  const auto is_within = [&](Axis axis) { return lies_within(inner[axis], outer[axis]); };
  return on_every_axis<Axes>(is_within) && !on_every_axis<Axes>([&](Axis axis) {
           return std::ranges::equal(inner[axis], outer[axis]);
         });
}

}  // namespace eglr::nd
