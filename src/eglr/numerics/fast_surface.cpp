#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eglr/lr/any_axes.hpp"
#include "eglr/numerics.hpp"

namespace eglr {

namespace {

/// Turns the derivatives of homogeneous coordinates into those of their quotients by the last, in
/// place, by Leibniz's rule.
template <std::size_t Axes>
void divide_by_last_coordinate(std::span<double> jet, std::size_t width,
                               const std::vector<nd::Degree<Axes>>& orders) {
  const auto at = [&](const nd::Degree<Axes>& order) {
    return jet.subspan(BasicBasisValues<Axes>::place_of(order) * width, width);
  };
  for (const auto& order : orders) {
    const auto quotient = at(order).first(width - 1);
    nd::for_each_index(
        per_axis<Axes>([&](Axis axis) { return order[axis] + 1; }), [&](const auto& part) {
          const auto rest = per_axis<Axes>([&](Axis axis) { return order[axis] - part[axis]; });
          if (rest == order) return;
          double ways = 1;
          for (const Axis axis : all_axes<Axes>) {
            for (int k = 0; k < part[axis]; ++k) ways = ways * (order[axis] - k) / (k + 1);
          }
          for (std::size_t c = 0; c < quotient.size(); ++c)
            quotient[c] -= ways * at(part).back() * at(rest)[c];
        });
    for (double& coordinate : quotient) coordinate /= at({}).back();
  }
}

}  // namespace

Rational decimal_of(double value) { return Rational::parse(fmt::format("{}", value)); }

RealMap RealMap::of(const ControlPoints& control) {
  RealMap map{{}, control.width(), control.is_rational};
  for (const Coordinates& point : control.points) {
    for (const Rational& coordinate : point) {
      map.points.push_back(coordinate.to_double());
      if (coordinate != 0 && !std::isnormal(map.points.back())) {
        throw InputError(
            "a control point does not fit a double; this surface needs exact evaluation");
      }
    }
  }
  return map;
}

template <std::size_t Axes>
void RealMap::evaluate(const BoxValues<Axes>& basis, std::size_t point,
                       std::vector<double>& jet) const {
  jet.assign(basis.orders.size() * width, 0);
  for (std::size_t k = 0; k < basis.functions.size(); ++k) {
    const double* control = &points[basis.functions[k] * width];
    const double* values = basis.jet(point, k);
    for (std::size_t order = 0; order < basis.orders.size(); ++order) {
      for (std::size_t c = 0; c < width; ++c)
        jet[(order * width) + c] += values[order] * control[c];
    }
  }
  if (is_rational) divide_by_last_coordinate(jet, width, basis.orders);
}

template <std::size_t Axes>
BasicFastSurface<Axes>::BasicFastSurface(const SpaceOf<Axes>& space, const ControlPoints& control)
    : basis_(space) {
  require_valid(control, space);
  if (control.points.empty()) throw InputError("a surface needs at least one function");
  map_ = RealMap::of(control);
}

template <std::size_t Axes>
std::vector<double> BasicFastSurface<Axes>::evaluate(std::span<const PerAxis<double, Axes>> points,
                                                     int total_order) const {
  std::vector<double> result;
  std::vector<double> jet;
  BoxValues<Axes> basis;
  for (const auto& point : points) {
    basis_.evaluate_on(basis_.locate(point), {&point, 1}, total_order, basis);
    map_.evaluate(basis, 0, jet);
    for (std::size_t first = 0; first < jet.size(); first += map_.width) {
      const auto coordinates = std::span(jet).subspan(first, dimension());
      result.insert(result.end(), coordinates.begin(), coordinates.end());
    }
  }
  return result;
}

template void RealMap::evaluate(const BoxValues<2>&, std::size_t, std::vector<double>&) const;
template class BasicFastSurface<2>;
template void RealMap::evaluate(const BoxValues<3>&, std::size_t, std::vector<double>&) const;
template class BasicFastSurface<3>;

}  // namespace eglr
