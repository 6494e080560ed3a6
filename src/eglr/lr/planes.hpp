#pragma once

#include <array>
#include <span>
#include <vector>

#include "eglr/lr/box_index.hpp"
#include "eglr/volume_space.hpp"

// A volume's mesh in ticks.
namespace eglr::volumes {

/// The two axes of a plane across `axis`.
constexpr PerAxis<Axis> axes_across(Axis axis) {
  return {axis == Axis::x ? Axis::y : Axis::x, axis == Axis::z ? Axis::y : Axis::z};
}

/// A box as seen along `axis`.
inline eglr::TickBox section(const TickBox& box, Axis axis) {
  return {box[axes_across(axis).x], box[axes_across(axis).y]};
}

/// A rectangle within its plane.
struct Tile {
  eglr::TickBox extent;
  int multiplicity = 1;

  [[nodiscard]] TickBox placed(Axis axis, Tick at) const {
    TickBox box;
    box[axis] = {at, at};
    box[axes_across(axis).x] = extent.x;
    box[axes_across(axis).y] = extent.y;
    return box;
  }

  friend auto operator<=>(const Tile&, const Tile&) = default;
};

/// The multiplicities on one plane.
class Plane {
 public:
  /// Where tiles overlap, the highest multiplicity counts.
  explicit Plane(std::vector<Tile> tiles = {});

  /// Each is as long as can be on the second axis, and then on the first. Sorted.
  [[nodiscard]] const std::vector<Tile>& tiles() const { return tiles_; }
  [[nodiscard]] const BoxIndex<Tick>& index() const { return index_; }

  /// The lowest within `region`: 0 if there is a gap.
  [[nodiscard]] int multiplicity(const eglr::TickBox& region) const;

 private:
  std::vector<Tile> tiles_;
  BoxIndex<Tick> index_;
};

struct Planes {
  PerAxis<Ticks, 3> ticks;
  /// One for each tick; some may be empty.
  PerAxis<std::vector<Plane>, 3> across;

  /// The coordinates in `further` get ticks too.
  static Planes of(std::span<const Rectangle> rectangles, PerAxis<Knots, 3> further = {});

  [[nodiscard]] TickBox whole() const;
  /// The smallest box of ticks around a box within the domain.
  [[nodiscard]] TickBox around(const Box& box) const;
};

}  // namespace eglr::volumes
