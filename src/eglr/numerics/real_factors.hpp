#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/space.hpp"

// On a box a tensor B-spline is the product of two factors, univariate polynomials.
namespace eglr::fast {

/// Factors of one degree with their derivatives.
class RealFactors {
 public:
  RealFactors() = default;
  explicit RealFactors(int degree) : degree_(static_cast<std::size_t>(degree)) {}

  /// Adds the piece of a B-spline on `side`, worked out exactly and rounded once.
  /// They are numbered from 0.
  void add(const Knots& knots, const Interval& side);

  /// For each of `factors` in turn, writes the derivatives of orders 0 to `orders` − 1 at a point
  /// of `side`, whose true length is `length`. Those above the degree, which are zero, are not
  /// written.
  void evaluate(std::span<const std::uint32_t> factors, double at,
                const BasicInterval<double>& side, double length, std::size_t orders,
                std::span<double> derivatives) const;

 private:
  /// Powers about the centre are the quickest form, but they lose a digit for every six degrees.
  [[nodiscard]] bool is_in_powers() const { return degree_ <= 8; }
  void add_powers(const Knots& knots, const Interval& side);
  void add_bernstein(const Knots& knots, const Interval& side);
  [[nodiscard]] std::size_t stride() const { return (degree_ + 1) * (degree_ + 2) / 2; }

  std::size_t degree_ = 0;
  /// For each factor and each order from 0 to the degree, from the highest power down. The
  /// derivatives are in a variable that runs from −1 to 1 over the box.
  std::vector<double> coefficients_;
};

}  // namespace eglr::fast
