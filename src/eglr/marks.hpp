// What a step refines: points, boxes, shapes and functions.

#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"
#include "eglr/volume_space.hpp"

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

/// What lies inside a closed named shape, a rectangle, a polygon or a circle. A polygon may cross
/// itself: a point is inside if a ray from it crosses the outline an odd number of times.
using Region = std::variant<Shape, Box, Polygon, Circle>;

namespace volumes {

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

}  // namespace volumes

/// What one step refines, the paper's ω: all the boxes that any of these mark. Leave the second
/// parameter alone: it lets a call without a namespace find the functions of eglr::volumes.
template <std::size_t Axes, class = MeshOf<Axes>>
struct BasicMarks {
  /// Each marks the box that holds it.
  std::vector<PerAxis<Rational, Axes>> points{};
  /// Each must be a box of the mesh.
  std::vector<BasicBox<Coordinate, Axes>> boxes{};
  /// A curve marks the boxes whose interior it meets, or along whose edge it runs.
  std::vector<std::conditional_t<Axes == 2, Curve, volumes::Figure>> along{};
  /// Each marks the boxes whose interior meets its own.
  std::vector<std::conditional_t<Axes == 2, Region, volumes::Solid>> inside{};
  /// These mark no boxes, and are for the strategies that refine functions: N2S2 and the structured
  /// one. Each must be a function of the mesh.
  std::vector<PerAxis<Knots, Axes>> functions{};
  /// If set, the marks pass over boxes of this level or finer. A root box has level 0.
  std::optional<int> to_level{};

  [[nodiscard]] bool apply_at(int level) const { return !to_level || level < *to_level; }

  friend bool operator==(const BasicMarks&, const BasicMarks&) = default;
};

using Marks = BasicMarks<2>;

// g++ 12 can crash if it first needs a member's default within nested braces. This needs all now.
static_assert(std::is_nothrow_default_constructible_v<BasicMarks<2>> &&
              std::is_nothrow_default_constructible_v<BasicMarks<3>>);

/// A curve or a region laid on a domain. Every question is decided exactly. Placing n corners costs
/// O(n log n), and a question about log n. Copies share the work, and threads may share a figure.
class PlacedFigure {
 public:
  /// Throws InputError if the curve has no length or marks nothing in the domain.
  PlacedFigure(const Curve& curve, const Box& domain);
  /// Throws InputError if the region has no area in the domain.
  static PlacedFigure inside(const Region& region, const Box& domain);

  /// All the curves and regions of `marks`. Those that are among `earlier` are not placed again.
  static std::vector<PlacedFigure> all_of(const Marks& marks, const Box& domain,
                                          std::span<const PlacedFigure> earlier = {});

  /// If it marks a box, it marks every box around that one.
  [[nodiscard]] bool marks(const Box& box) const;
  /// Whether it is a region and holds all of `box`.
  [[nodiscard]] bool covers(const Box& box) const;

  /// A lower bound on the length of the part of `axis` that lies under the curve, or the region's
  /// outline, within `window`; by default, within the domain.
  [[nodiscard]] Rational reach(Axis axis, const Box& window) const;
  [[nodiscard]] Rational reach(Axis axis) const;

  /// Whether they were made from the same. Immediate for copies.
  friend bool operator==(const PlacedFigure& a, const PlacedFigure& b);

 private:
  struct Works;
  explicit PlacedFigure(std::shared_ptr<const Works> works) : works_(std::move(works)) {}

  std::shared_ptr<const Works> works_;
};

using PlacedCurve = PlacedFigure;

/// The marked boxes of any mesh, sorted. Throws InputError if a point is outside the domain, a
/// shape is degenerate or misses it, or a box is none of the mesh. O((boxes + marks) log boxes).
/// Marks with a `to_level` are refused, as levels are counted from an initial mesh.
template <class AnyMesh = Mesh>
std::vector<BasicBox<Coordinate, AnyMesh::axes>> marked_boxes(
    const AnyMesh& mesh, const BasicMarks<AnyMesh::axes>& marks);

/// The same for any marks, on a mesh that grew from the tensor mesh with the knots `start`.
template <class AnyMesh>
std::vector<BasicBox<Coordinate, AnyMesh::axes>> marked_boxes(
    const AnyMesh& mesh, const BasicMarks<AnyMesh::axes>& marks,
    const PerAxis<Knots, AnyMesh::axes>& start);

namespace volumes {

using Marks = BasicMarks<3>;
using eglr::marked_boxes;

}  // namespace volumes

}  // namespace eglr

#include "eglr/compatibility/marks.hpp"
