#include <algorithm>
#include <cmath>

#include "eglr/basics.hpp"
#include "eglr/numerics.hpp"

namespace eglr {

namespace {

/// Turns the derivatives of homogeneous coordinates into those of their quotients by the last, in
/// place, by Leibniz's rule.
void divide_by_last_coordinate(std::span<double> jet, std::size_t width, int total_order) {
  const auto at = [&](int i, int j) {
    return jet.subspan(BasisValues::place_of({i, j}) * width, width);
  };
  for (int i = 0; i <= total_order; ++i) {
    for (int j = 0; i + j <= total_order; ++j) {
      const auto quotient = at(i, j).first(width - 1);
      double ways_in_x = 1;
      for (int k = 0; k <= i; ways_in_x = ways_in_x * (i - k) / (k + 1), ++k) {
        double ways = ways_in_x;
        for (int l = 0; l <= j; ways = ways * (j - l) / (l + 1), ++l) {
          for (std::size_t c = 0; c < quotient.size() && k + l > 0; ++c) {
            quotient[c] -= ways * at(k, l).back() * at(i - k, j - l)[c];
          }
        }
      }
      for (double& coordinate : quotient) coordinate /= at(0, 0).back();
    }
  }
}

}  // namespace

FastSurface::FastSurface(const Space& space, const ControlPoints& control)
    : basis_(space), width_(control.width()), is_rational_(control.is_rational) {
  require_valid(control, space);
  if (control.points.empty()) throw InputError("a surface needs at least one function");
  for (const Coordinates& point : control.points) {
    for (const Rational& coordinate : point) {
      control_.push_back(coordinate.to_double());
      if (coordinate != 0 && !std::isnormal(control_.back())) {
        throw InputError(
            "a control point does not fit a double; this surface needs exact evaluation");
      }
    }
  }
}

std::vector<double> FastSurface::evaluate(std::span<const RealPoint> points,
                                          int total_order) const {
  const BasisValues basis = basis_.evaluate(points, total_order);
  const std::size_t orders = basis.values_per_entry();
  std::vector<double> result;
  result.reserve(points.size() * orders * dimension());
  std::vector<double> jet;
  for (std::size_t k = 0; k < points.size(); ++k) {
    jet.assign(orders * width_, 0);
    for (std::size_t entry = basis.starts[k]; entry < basis.starts[k + 1]; ++entry) {
      const double* control = &control_[basis.functions[entry] * width_];
      for (std::size_t order = 0; order < orders; ++order) {
        const double value = basis.values[(entry * orders) + order];
        for (std::size_t c = 0; c < width_; ++c) jet[(order * width_) + c] += value * control[c];
      }
    }
    if (is_rational_) divide_by_last_coordinate(jet, width_, total_order);
    for (std::size_t order = 0; order < orders; ++order) {
      const auto coordinates = std::span(jet).subspan(order * width_, dimension());
      result.insert(result.end(), coordinates.begin(), coordinates.end());
    }
  }
  return result;
}

}  // namespace eglr
