#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/fast/box_locator.hpp"
#include "eglr/lr/evaluate.hpp"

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

/// Evaluates the functions of any LR space in doubles. Points are located exactly; values carry
/// only rounding errors. It keeps no reference to the space, and threads may share it.
class FastEvaluator {
 public:
  /// O(n log n). Throws InputError if a knot is no double, or a function has one inside a box.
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
  /// A function on one box: the product of two polynomials.
  struct Piece {
    std::size_t function = 0;
    PerAxis<std::uint32_t> factors;
  };

  void evaluate_on(std::size_t box, const RealPoint& point, BasisValues& result) const;

  Degree degree_;
  BasicBox<double> domain_;
  std::vector<BasicBox<double>> boxes_;
  fast::BoxLocator locator_;
  std::vector<std::size_t> first_piece_{0};
  std::vector<Piece> pieces_;
  std::vector<double> weights_;
  /// Each distinct factor: its derivatives of orders 0 to p, each as its coefficients from the
  /// highest power down, in a variable that runs from −1 to 1 over the box.
  PerAxis<std::vector<std::vector<double>>> factors_;
};

}  // namespace eglr
