#pragma once

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <vector>

#include "eglr/numerics/map_jet.hpp"

namespace eglr {

/// The QR factors of a Jacobian J by Gram and Schmidt, without square roots so that they can be
/// exact. Going through JᵀJ would square the condition.
template <class Number, std::size_t Axes>
struct JacobianFactors {
  /// `slope(a, c)` is the derivative of coordinate c along axis a. False if J is singular.
  template <class Slope>
  bool find(std::size_t dimension, const Slope& slope) {
    std::array<std::array<Number, Axes>, Axes> upper{};
    columns.resize(Axes * dimension);
    inverse.resize(Axes * dimension);
    const auto dot = [&](std::size_t a, std::size_t b) {
      Number sum = 0;
      for (std::size_t c = 0; c < dimension; ++c)
        sum += columns[(a * dimension) + c] * columns[(b * dimension) + c];
      return sum;
    };
    const auto subtract = [&](auto& rows, std::size_t from, const Number& factor, std::size_t row) {
      for (std::size_t c = 0; c < dimension; ++c)
        rows[(from * dimension) + c] += -factor * rows[(row * dimension) + c];
    };
    for (std::size_t b = 0; b < Axes; ++b) {
      for (std::size_t c = 0; c < dimension; ++c) columns[(b * dimension) + c] = slope(b, c);
      for (std::size_t a = 0; a < b; ++a) {
        upper[a][b] = dot(a, b) / squares[a];
        subtract(columns, b, upper[a][b], a);
      }
      squares[b] = dot(b, b);
      if (squares[b] == 0) return false;
    }
    for (std::size_t a = Axes; a-- > 0;) {
      for (std::size_t k = a * dimension; k < (a + 1) * dimension; ++k)
        inverse[k] = columns[k] / squares[a];
      for (std::size_t b = a + 1; b < Axes; ++b) subtract(inverse, a, upper[a][b], b);
    }
    return true;
  }

  /// One after another, each made orthogonal to those before.
  std::vector<Number> columns;
  /// Their squared lengths.
  std::array<Number, Axes> squares{};
  /// The rows of the inverse of J; for a shell, of its pseudoinverse.
  std::vector<Number> inverse;
};

/// A map's Jacobian at one point after another.
template <std::size_t Axes>
class Jacobian {
 public:
  /// The map must outlive this.
  explicit Jacobian(const fast::PreciseMap<Axes>& map)
      : jet_(map), dimension_(map.rounded().dimension()) {}

  void move_to_box(std::size_t box) {
    box_ = box;
    jet_.move_to_box(box);
  }

  /// False unless the relative error of the inverse is within the tolerance. Throws InputError at a
  /// pole.
  bool find_in_doubles(const BoxValues<Axes>& basis, std::size_t point, double tolerance) {
    const bool is_found = jet_.find(basis, point, [&] {
      const auto slope = [&](std::size_t a, std::size_t c) { return jet_.value(a + 1, c); };
      return factors_.find(dimension_, slope) && has_normal_lengths() && error() <= tolerance;
    });
    if (jet_.is_pole())
      throw InputError(fmt::format("the map's denominator is zero in box {}", box_));
    return is_found;
  }

  /// Exactly if need be. `shares` are the point's place in the box. Throws InputError if the map is
  /// singular there.
  void find(const BoxValues<Axes>& basis, std::size_t point, const PerAxis<double, Axes>& shares) {
    if (find_in_doubles(basis, point, fast::map_tolerance)) return;
    const auto jet = at_place(fmt::format("box {}", box_), [&] {
      return jet_.find_exactly(fast::exact_point(shares), nd::total_of(basis.orders.back()));
    });
    JacobianFactors<Rational, Axes> exact;
    if (!exact.find(dimension_, [&](std::size_t a, std::size_t c) { return jet[a + 1][c]; }))
      throw InputError(fmt::format("the map is singular inside box {}", box_));
    std::ranges::transform(exact.columns, factors_.columns.begin(), &Rational::to_double);
    std::ranges::transform(exact.squares, factors_.squares.begin(), &Rational::to_double);
    std::ranges::transform(exact.inverse, factors_.inverse.begin(), &Rational::to_double);
    if (!has_normal_lengths())
      throw InputError(fmt::format("the map's Jacobian in box {} does not fit a double", box_));
  }

  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] const fast::MapJet<Axes>& jet() const { return jet_; }
  [[nodiscard]] const JacobianFactors<double, Axes>& factors() const { return factors_; }
  /// The product of these is the factor by which the map changes areas or volumes.
  [[nodiscard]] double stretch(Axis axis) const {
    return std::sqrt(factors_.squares[static_cast<std::size_t>(axis)]);
  }
  /// The derivative of a parameter by a coordinate.
  [[nodiscard]] double inverse(std::size_t axis, std::size_t c) const {
    return factors_.inverse[(axis * dimension_) + c];
  }

 private:
  [[nodiscard]] bool has_normal_lengths() const {
    return std::ranges::all_of(factors_.squares, [](double each) { return std::isnormal(each); });
  }

  /// The norm of (errors of J) · J⁻¹.
  [[nodiscard]] double error() const {
    double sum = 0;
    for (std::size_t a = 0; a < Axes; ++a) {
      double column = 0;
      double row = 0;
      for (std::size_t c = 0; c < dimension_; ++c) {
        column = std::max(column, jet_.error(a + 1, c));
        row += std::abs(inverse(a, c));
      }
      sum += column * row;
    }
    return sum;
  }

  fast::MapJet<Axes> jet_;
  std::size_t dimension_;
  std::size_t box_ = 0;
  JacobianFactors<double, Axes> factors_;
};

}  // namespace eglr
