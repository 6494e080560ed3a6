#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// Throws InputError if the knots decrease or are all equal.
void require_open(const Knots& knots, Axis axis);

/// The same, and gives them with each end once.
Knots with_single_ends(Knots knots, Axis axis);

/// Throws InputError if an inner knot comes more than p + 1 times.
void require_multiplicities(const Knots& knots, Axis axis, int degree);

/// The distinct knots of an axis of a start: the edges of its roots.
Knots edges_of(Knots knots);

Knots even_knots(const Interval& span, int parts);

/// The lines that cross the whole domain, each with its lowest multiplicity.
template <class AnyMesh>
nd::Start<AnyMesh::axes> full_lines_of(const AnyMesh& mesh) {
  using Kind = Shapes<AnyMesh::axes>;
  const auto ticks = mesh.ticks();
  return per_axis<AnyMesh::axes>([&](Axis axis) {
    Knots knots;
    for (const Coordinate& at : ticks[axis].values()) {
      const int copies = Kind::multiplicity(mesh, Kind::wall(axis, at, mesh.domain()));
      knots.insert(knots.end(), static_cast<std::size_t>(copies), at);
    }
    return with_single_ends(std::move(knots), axis);
  });
}

template <std::size_t Axes>
bool is_of_equal_cubes(const nd::Start<Axes>& start) {
  const Coordinate side = start[Axis::x].at(1) - start[Axis::x].at(0);
  return on_every_axis<Axes>([&](Axis axis) {
    const auto differs = [&](const Coordinate& a, const Coordinate& b) { return b - a != side; };
    return std::ranges::adjacent_find(start[axis], differs) == start[axis].end();
  });
}

/// The cells of a start. A coordinate belongs to the cell above it, but for the domain's high end.
template <std::size_t Axes>
class BasicRoots {
 public:
  explicit BasicRoots(const nd::Start<Axes>& start)
      : edges_(per_axis<Axes>([&](Axis axis) { return edges_of(start[axis]); })) {}

  [[nodiscard]] const Knots& edges(Axis axis) const { return edges_[axis]; }

  [[nodiscard]] std::size_t index_at(Axis axis, const Coordinate& at) const {
    const auto inner = edges_[axis].begin() + 1;
    return static_cast<std::size_t>(std::upper_bound(inner, edges_[axis].end() - 1, at) - inner);
  }

  [[nodiscard]] Interval around(Axis axis, const Coordinate& at) const {
    const std::size_t index = index_at(axis, at);
    return {edges_[axis][index], edges_[axis][index + 1]};
  }

  /// The length of a span as a share of that of its root.
  [[nodiscard]] Coordinate share(Axis axis, const Interval& span) const {
    return span.length() / around(axis, span.low).length();
  }

  /// The number of halvings that a box's area or volume is from its root's.
  [[nodiscard]] int level_of(const nd::Box<Axes>& box) const {
    const auto root = per_axis<Axes>([&](Axis axis) { return around(axis, box[axis].low); });
    return static_cast<int>(nd::measure(root).floor_log2() - nd::measure(box).floor_log2());
  }

  /// Visits the cells, the first axis running fastest.
  template <class Visit>
  void for_each(const Visit& visit) const {
    nd::for_each_index_from_x(
        per_axis<Axes>([&](Axis axis) { return edges_[axis].size() - 1; }), [&](const auto& index) {
          visit(per_axis<Axes>([&](Axis axis) {
            return Interval{edges_[axis][index[axis]], edges_[axis][index[axis] + 1]};
          }));
        });
  }

 private:
  PerAxis<Knots, Axes> edges_;
};

using Roots = BasicRoots<2>;

/// The largest side·2^k such that squares or cubes of that side tile `domain`, if there is one.
template <std::size_t Axes>
std::optional<Coordinate> largest_tile(const nd::Box<Axes>& domain, const Coordinate& side) {
  std::optional<std::int64_t> doublings;
  for (const Axis axis : all_axes<Axes>) {
    const Coordinate count = domain[axis].length() / side;
    if (!count.is_dyadic()) return std::nullopt;
    doublings = std::min(doublings.value_or(count.twos()), count.twos());
  }
  return side.shifted(*doublings);
}

/// The largest equal squares or cubes from which halving could make one box of a mesh, unless there
/// are none or they outnumber its boxes. They serve for all smaller ones: the levels between are
/// complete.
template <std::size_t Axes>
std::optional<nd::Start<Axes>> cubic_start(const nd::Box<Axes>& domain, const nd::Box<Axes>& box,
                                           std::size_t box_count) {
  const auto side = largest_tile(domain, box[Axis::x].length());
  if (!side) return std::nullopt;
  const auto parts =
      per_axis<Axes>([&](Axis axis) { return Interval{0, domain[axis].length() / *side}; });
  if (nd::measure(parts) > box_count) return std::nullopt;
  return per_axis<Axes>([&](Axis axis) {
    const Integer count = Rational(parts[axis].high).numerator();
    return even_knots(domain[axis], static_cast<int>(count.to_int64().value_or(0)));
  });
}

}  // namespace eglr
