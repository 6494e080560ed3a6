// What a step refines: points, boxes, curves and regions.

#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

/// The curves of the paper's figures. They are drawn in the unit square and stretched to the
/// domain; docs/formats.md gives their coordinates.
enum class Shape : std::uint8_t { diagonal, antidiagonal, triangle, circle, square, bean };

template <>
struct Spelling<Shape> {
  static constexpr std::string_view kind = "shape";
  static constexpr std::array<std::string_view, 6> names{"diagonal", "antidiagonal", "triangle",
                                                         "circle",   "square",       "bean"};
};

struct Segment {
  Point from;
  Point to;
  friend bool operator==(const Segment&, const Segment&) = default;
};

/// The closed outline through three or more corners.
struct Polygon {
  std::vector<Point> corners;
  friend bool operator==(const Polygon&, const Polygon&) = default;
};

struct Circle {
  Point centre;
  Rational radius;
  friend bool operator==(const Circle&, const Circle&) = default;
};

using Curve = std::variant<Shape, Segment, Polygon, Circle>;

/// A curve laid on a domain. Every question is decided in rational arithmetic.
class PlacedCurve {
 public:
  /// Throws InputError if the curve has no length or marks nothing in the domain.
  PlacedCurve(const Curve& curve, const Box& domain);

  /// Whether the curve meets the interior of `box` or runs along one of its edges.
  [[nodiscard]] bool marks(const Box& box) const;

  /// A lower bound on the length of the part of `axis` that lies under the curve, in the domain.
  [[nodiscard]] Rational reach(Axis axis) const;

 private:
  struct Ellipse {
    Point centre;
    PerAxis<Rational> radii;
  };

  void add(Shape shape);
  void add(const Segment& segment);
  void add(const Polygon& polygon);
  void add(const Circle& circle);

  Box domain_;
  std::vector<Segment> segments_;
  std::vector<Ellipse> ellipses_;
};

/// What one step refines, the paper's ω: all the boxes that any of these mark.
struct Marks {
  /// Each marks the box that holds it.
  std::vector<Point> points{};
  /// Each must be a box of the mesh.
  std::vector<Box> boxes{};
  std::vector<Curve> along{};

  friend bool operator==(const Marks&, const Marks&) = default;
};

/// The marked boxes of any mesh, sorted. Throws InputError if a point is outside the domain, a
/// curve misses it, or a box is none of the mesh.
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks);

}  // namespace eglr
