// What a step refines in a volume.

#pragma once

#include <array>
#include <optional>
#include <variant>
#include <vector>

#include "eglr/marks.hpp"
#include "eglr/volume_space.hpp"

namespace eglr::volumes {

/// From the domain's lowest corner to its highest.
struct Diagonal {
  friend bool operator==(const Diagonal&, const Diagonal&) = default;
};

struct Segment {
  Point from;
  Point to;

  friend bool operator==(const Segment&, const Segment&) = default;
};

/// The points p with normal · p = offset.
struct FlatPlane {
  Point normal;
  Rational offset;

  friend bool operator==(const FlatPlane&, const FlatPlane&) = default;
};

struct Sphere {
  Point centre;
  Rational radius;

  friend bool operator==(const Sphere&, const Sphere&) = default;
};

struct Triangle {
  std::array<Point, 3> corners;

  friend bool operator==(const Triangle&, const Triangle&) = default;
};

/// Each marks the leaves with which it shares a positive length, if it is a segment, or else a
/// positive area. Leaves count with their faces.
using Figure = std::variant<Diagonal, Segment, FlatPlane, Sphere, Triangle>;

/// Each marks the leaves whose interior meets its own.
using Solid = std::variant<Box, Sphere>;

/// The paper's ω: all the boxes that any of these mark.
struct Marks {
  /// Each marks the box that holds it.
  std::vector<Point> points{};
  /// Each must be a box of the mesh.
  std::vector<Box> boxes{};
  std::vector<Figure> along{};
  std::vector<Solid> inside{};
  /// If set, the marks pass over boxes of this level or finer. A root box has level 0.
  std::optional<int> to_level{};

  friend bool operator==(const Marks&, const Marks&) = default;
};

/// Throws InputError if a point is outside the domain, or a figure or solid is degenerate or misses
/// it.
void require_valid(const Marks& marks, const Box& domain);

/// Whether a figure or solid marks `box`, decided exactly. If so, it marks every box around it.
bool shapes_mark(const Marks& marks, const Box& box, const Box& domain);

/// The marked boxes of any mesh, sorted. Throws as require_valid does, or if a box is none of the
/// mesh.
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks);
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks, const Start& start);

}  // namespace eglr::volumes
