// Evaluation in doubles.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/numerics/box_locator.hpp"
#include "eglr/numerics/real_factors.hpp"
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
  /// What the functions on a box are there. A mesh of halved boxes has few of these.
  struct Pattern {
    /// The numbers of the distinct factors.
    PerAxis<std::vector<std::uint32_t>> factors;
    /// For each function, the places of its two among them.
    std::vector<PerAxis<std::uint32_t>> products;

    friend auto operator<=>(const Pattern&, const Pattern&) = default;
  };

  struct Cell {
    BasicBox<double> box;
    std::size_t first_function = 0;
    std::size_t pattern = 0;
  };

  void evaluate_on(const Cell& cell, const RealPoint& point, PerAxis<std::vector<double>>& scratch,
                   std::size_t first_entry, BasisValues& result) const;

  BasicBox<double> domain_;
  fast::BoxLocator locator_;
  std::vector<Cell> cells_;
  /// Those on each box in turn.
  std::vector<std::uint32_t> functions_;
  /// Empty if all are 1.
  std::vector<double> weights_;
  std::vector<Pattern> patterns_;
  PerAxis<fast::RealFactors> factors_;
};

}  // namespace eglr
