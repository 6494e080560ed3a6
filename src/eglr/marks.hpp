// What a step refines: points, boxes, curves, regions and functions.

#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"
#include "eglr/space.hpp"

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

/// What one step refines, the paper's ω: all the boxes that any of these mark.
struct Marks {
  /// Each marks the box that holds it.
  std::vector<Point> points{};
  /// Each must be a box of the mesh.
  std::vector<Box> boxes{};
  /// Each marks the boxes whose interior it meets, or along whose edge it runs.
  std::vector<Curve> along{};
  /// Each marks the boxes whose interior meets its own.
  std::vector<Region> inside{};
  /// These mark no boxes, and are for the strategies that refine functions: N2S2 and the structured
  /// one. Each must be a function of the mesh.
  std::vector<BSpline> functions{};
  /// If set, the marks pass over boxes of this level or finer. A root box has level 0.
  std::optional<int> to_level{};

  friend bool operator==(const Marks&, const Marks&) = default;
};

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
/// curve or region misses it, or a box is none of the mesh. O((boxes + marks) log boxes).
/// Marks with a `to_level` are refused, as levels are counted from a start.
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks);

/// The same for any marks, on a mesh that grew from `start`.
std::vector<Box> marked_boxes(const Mesh& mesh, const Marks& marks, const Start& start);

/// Whether the marks apply to a box of that level.
template <class AnyMarks>
bool applies_at(const AnyMarks& marks, int level) {
  return !marks.to_level || level < *marks.to_level;
}

}  // namespace eglr
