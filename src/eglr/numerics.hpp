// Evaluation in doubles, in the plane and in volumes. The accuracy of all floating-point functions
// is listed in docs/adaptivity.md.

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "eglr/operators.hpp"

namespace eglr {

namespace fast {
template <std::size_t Axes>
class PreciseMap;
}  // namespace fast

using RealPoint = PerAxis<double>;

/// The shortest decimal that rounds to a double: 0.1 is a tenth. Throws InputError unless it is
/// finite.
Rational decimal_of(double value);

/// The weighted functions w·B at a batch of points, as a sparse matrix with one row a point.
template <std::size_t Axes>
struct BasicBasisValues {
  /// Each entry has all derivatives up to this total order.
  int total_order = 0;
  /// The entries of point k are those from starts[k] up to starts[k + 1].
  std::vector<std::size_t> starts{0};
  /// For each entry, its position in Space::functions(); rising within a point.
  std::vector<std::size_t> functions{};
  /// For each entry the value, then ∂x, ∂y, then ∂xx, ∂xy, ∂yy, and so on; with ∂z in a volume.
  std::vector<double> values{};

  /// Where a derivative stands among the values of an entry.
  static std::size_t place_of(const PerAxis<int, Axes>& order) {
    const int last = order[all_axes<Axes>.back()];
    const int two = last + order[all_axes<Axes>[Axes - 2]];
    const int three = Axes == 3 ? two + order[Axis::x] : 0;
    const int place = (three * (three + 1) * (three + 2) / 6) + (two * (two + 1) / 2) + last;
    return static_cast<std::size_t>(place);
  }
  [[nodiscard]] std::size_t values_per_entry() const { return place_of({total_order + 1, 0}); }
  /// Needs an order within total_order.
  [[nodiscard]] double value(std::size_t entry, const PerAxis<int, Axes>& order = {}) const {
    return values[(entry * values_per_entry()) + place_of(order)];
  }
};

using BasisValues = BasicBasisValues<2>;

/// The functions on one box at some points. Filling it again uses its memory again.
template <std::size_t Axes>
struct BoxValues {
  /// Rising. Valid as long as the evaluator.
  std::span<const std::uint32_t> functions{};
  /// Those of the derivatives, in the order of BasisValues.
  std::vector<PerAxis<int, Axes>> orders{};
  /// By point, then function, then derivative.
  std::vector<double> values{};
  /// The univariate factors that they were made of.
  PerAxis<std::vector<double>, Axes> factors{};

  /// All the derivatives of the k-th of `functions`.
  [[nodiscard]] const double* jet(std::size_t point, std::size_t k) const {
    return &values[((point * functions.size()) + k) * orders.size()];
  }
};

/// Evaluates the functions of any LR space in doubles. A knot's nearest double counts as that knot;
/// with that, points are located exactly, and values carry only rounding errors. It keeps no
/// reference to the space, and threads may share it. Boxes are numbered as in Mesh::boxes().
///
/// At every degree p and depth, a derivative of order k along a side h is within 1e-14·(p/h)ᵏ of
/// the exact one at a point within the rounding of the knots. One that overflows is refused with an
/// InputError. A sum of derivatives times coefficients cancels on small boxes: use FastSurface.
template <std::size_t Axes>
class BasicFastEvaluator {
 public:
  using Point = PerAxis<double, Axes>;

  /// O(n log n). Throws InputError if doubles cannot tell the knots apart, or a function has one
  /// inside a box.
  explicit BasicFastEvaluator(const SpaceOf<Axes>& space);

  [[nodiscard]] std::size_t box_count() const;
  [[nodiscard]] std::size_t function_count() const;
  [[nodiscard]] const BasicBox<double, Axes>& box(std::size_t position) const;
  [[nodiscard]] BasicBox<Coordinate, Axes> exact_box(std::size_t position) const;
  /// Rounded from the exact lengths, which the rounded ends may give badly.
  [[nodiscard]] const Point& sides(std::size_t box) const;
  [[nodiscard]] std::span<const std::uint32_t> functions_on(std::size_t box) const;
  /// Boxes with the same number here have the same B-splines in turn, up to a shift and stretching.
  [[nodiscard]] std::size_t pattern_of(std::size_t box) const;

  /// The box that holds the point. Boxes are half-open, and closed on the domain's top and right.
  /// Throws InputError for a point outside the domain.
  [[nodiscard]] std::size_t locate(const Point& point) const;

  /// Fills `result` with the functions on each point's box, using its memory again. On knot lines
  /// the limits are those of eglr::evaluate. Throws InputError for a point outside the domain, or
  /// an order that is not from 0 to 2·max_degree.
  void evaluate(std::span<const Point> points, int total_order,
                BasicBasisValues<Axes>& result) const;

  [[nodiscard]] BasicBasisValues<Axes> evaluate(std::span<const Point> points,
                                                int total_order = 0) const {
    BasicBasisValues<Axes> result;
    evaluate(points, total_order, result);
    return result;
  }

  /// The polynomials of one box at any points.
  void evaluate_on(std::size_t box, std::span<const Point> points, int total_order,
                   BoxValues<Axes>& result) const;
  /// The same on a grid, with x running fastest. Its nodes go from 0 to 1 across the box.
  void tabulate(std::size_t box, const PerAxis<std::vector<double>, Axes>& nodes, int total_order,
                BoxValues<Axes>& result) const;

 private:
  class Works;
  std::shared_ptr<const Works> works_;
};

using FastEvaluator = BasicFastEvaluator<2>;

/// Control points in doubles.
struct RealMap {
  /// The coordinates of each in turn.
  std::vector<double> points{};
  std::size_t width = 0;
  /// If so the map is the other coordinates over the last.
  bool is_rational = false;
  /// What of() rounded. Quadrature needs it on small boxes, and uses it only while `points` agree.
  std::shared_ptr<const ControlPoints> exact{};

  /// Throws InputError if a coordinate overflows, or underflows where that could matter.
  static RealMap of(const ControlPoints& control);

  /// The number of coordinates of the map.
  [[nodiscard]] std::size_t dimension() const { return width - (is_rational ? 1 : 0); }

  /// Sets `jet` to the map at a point of a box: `width` numbers for each derivative, of which the
  /// first dimension() count. They are not finite where a rational map divides by zero.
  /// This is the plain sum: its error is that of `basis` times the size of the control points.
  template <std::size_t Axes>
  void evaluate(const BoxValues<Axes>& basis, std::size_t point, std::vector<double>& jet) const;
};

/// Evaluates a surface or a volume in doubles, as FastEvaluator does its functions.
///
/// At every degree, depth and distance from the origin, a derivative of order k is within 1e-9 of
/// the larger of itself and (size of the surface) / (side of the domain)ᵏ. Where doubles cannot
/// reach that, the point is evaluated exactly, which is far slower.
template <std::size_t Axes>
class BasicFastSurface {
 public:
  /// Throws InputError as FastEvaluator does, or if the control points do not fit the space or a
  /// double.
  BasicFastSurface(const SpaceOf<Axes>& space, const ControlPoints& control);

  /// The number of coordinates of the surface.
  [[nodiscard]] std::size_t dimension() const;

  /// For each point, and each derivative in the order of BasisValues, the coordinates. They are not
  /// finite where a rational surface divides by zero. Throws as FastEvaluator::evaluate does.
  [[nodiscard]] std::vector<double> evaluate(std::span<const PerAxis<double, Axes>> points,
                                             int total_order = 0) const;

 private:
  std::shared_ptr<const fast::PreciseMap<Axes>> map_;
  /// The longest side of a box around some points of the surface.
  double size_ = 0;
};

using FastSurface = BasicFastSurface<2>;

}  // namespace eglr
