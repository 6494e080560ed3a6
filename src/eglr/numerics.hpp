// Evaluation in doubles.

#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "eglr/operators.hpp"

namespace eglr {

using RealPoint = PerAxis<double>;

/// The weighted functions w·B at a batch of points, as a sparse matrix with one row a point.
struct BasisValues {
  /// Each entry has the derivatives of order (i, j) for i + j up to this.
  int total_order = 0;
  /// The entries of point k are those from starts[k] up to starts[k + 1].
  std::vector<std::size_t> starts{0};
  /// For each entry, its position in Space::functions(); rising within a point.
  std::vector<std::size_t> functions{};
  /// For each entry the value, then ∂x, ∂y, then ∂xx, ∂xy, ∂yy, and so on.
  std::vector<double> values{};

  /// Where a derivative stands among the values of an entry.
  static std::size_t place_of(const DerivativeOrder& order) {
    const int total = order.x + order.y;
    const int place = (total * (total + 1) / 2) + order.y;
    return static_cast<std::size_t>(place);
  }
  [[nodiscard]] std::size_t values_per_entry() const { return place_of({total_order + 1, 0}); }
  /// Needs an order within total_order.
  [[nodiscard]] double value(std::size_t entry, const DerivativeOrder& order = {}) const {
    return values[(entry * values_per_entry()) + place_of(order)];
  }
};

/// Evaluates the functions of any LR space in doubles. A knot's nearest double counts as that knot;
/// with that, points are located exactly, and values carry only rounding errors. It keeps no
/// reference to the space, and threads may share it.
class FastEvaluator {
 public:
  /// O(n log n). Throws InputError if doubles cannot tell the knots apart, or a function has one
  /// inside a box.
  explicit FastEvaluator(const Space& space);

  /// The position in Mesh::boxes() of the box that holds the point. Boxes are half-open, and closed
  /// on the domain's top and right. Throws InputError for a point outside the domain.
  [[nodiscard]] std::size_t locate(const RealPoint& point) const;

  /// Fills `result` with the functions on each point's box, using its memory again. On knot lines
  /// the limits are those of eglr::evaluate. Throws InputError for a point outside the domain, or
  /// an order that is not from 0 to 2·max_degree.
  void evaluate(std::span<const RealPoint> points, int total_order, BasisValues& result) const;

  [[nodiscard]] BasisValues evaluate(std::span<const RealPoint> points, int total_order = 0) const {
    BasisValues result;
    evaluate(points, total_order, result);
    return result;
  }

 private:
  class Works;
  std::shared_ptr<const Works> works_;
};

/// Evaluates a surface in doubles, as FastEvaluator does its functions.
class FastSurface {
 public:
  /// Throws InputError as FastEvaluator does, or if the control points do not fit the space or a
  /// double.
  FastSurface(const Space& space, const ControlPoints& control);

  /// The number of coordinates of the surface.
  [[nodiscard]] std::size_t dimension() const { return width_ - (is_rational_ ? 1 : 0); }

  /// For each point, and each derivative in the order of BasisValues, the coordinates. They are not
  /// finite where a rational surface divides by zero. Throws as FastEvaluator::evaluate does.
  [[nodiscard]] std::vector<double> evaluate(std::span<const RealPoint> points,
                                             int total_order = 0) const;

 private:
  FastEvaluator basis_;
  std::size_t width_;
  bool is_rational_;
  std::vector<double> control_;
};

}  // namespace eglr
