#pragma once

#include <cstddef>
#include <vector>

#include "eglr/numerics/precise_map.hpp"

namespace eglr::fast {

/// The relative error that the derivatives of a map may have.
constexpr double map_tolerance = 1e-9;

/// A map's derivatives at one point after another, with estimates of their errors.
///
/// A derivative of order k is a sum of terms of the size (control point) / (side of the box)ᵏ,
/// which cancel. There are three ways to it, each slower than the last: that sum; the same with the
/// origin moved to a control point of the box, which gains a power of the side; and exact
/// arithmetic.
template <std::size_t Axes>
class MapJet {
 public:
  /// The map must outlive this.
  explicit MapJet(const PreciseMap<Axes>& map)
      : map_(&map), width_(map.rounded().width), dimension_(map.rounded().dimension()) {}

  void move_to_box(std::size_t box);

  /// Tries the two ways in doubles, until `is_accurate()`.
  template <class Test>
  bool find(const BoxValues<Axes>& basis, std::size_t point, const Test& is_accurate) {
    sum(basis, point);
    if (is_accurate()) return true;
    if (!move_origin()) return false;
    sum(basis, point);
    return is_accurate();
  }

  /// At a point that goes from 0 to 1 across the box. It sets values() and returns them unrounded.
  /// Throws InputError where the denominator is zero.
  std::vector<Coordinates> find_exactly(const nd::Point<Axes>& shares, int total_order);

  /// As RealMap::evaluate lists them.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  [[nodiscard]] const std::vector<double>& errors() const { return errors_; }
  [[nodiscard]] double value(std::size_t place, std::size_t c) const {
    return values_[(place * width_) + c];
  }
  [[nodiscard]] double error(std::size_t place, std::size_t c) const {
    return errors_[(place * width_) + c];
  }

  /// That of the first coordinate of the box's control points.
  [[nodiscard]] double spread() const { return spread_; }
  /// It is 0 within rounding of zero, and 1 if the map is not rational.
  [[nodiscard]] int denominator_sign() const { return denominator_sign_; }
  /// Whether that is 0 and a numerator is not.
  [[nodiscard]] bool is_pole() const { return is_pole_; }

 private:
  void sum(const BoxValues<Axes>& basis, std::size_t point);
  void find_scales(const std::vector<nd::Degree<Axes>>& orders);
  /// False if it is moved already, or that would change the map.
  bool move_origin();

  const PreciseMap<Axes>* map_;
  std::size_t width_;
  std::size_t dimension_;
  std::size_t box_ = 0;
  /// The control points of the box, as seen from `origin_`.
  std::vector<double> points_;
  /// Empty until it is moved.
  std::vector<double> origin_;
  /// For each coordinate, the largest in `points_`.
  std::vector<double> sizes_;
  /// For each derivative, its error if that size is 1.
  std::vector<double> scales_;
  double spread_ = 0;
  std::vector<double> values_;
  std::vector<double> errors_;
  int denominator_sign_ = 1;
  bool is_pole_ = false;
};

}  // namespace eglr::fast
