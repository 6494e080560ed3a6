#include "eglr/numerics/map_jet.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eglr {

namespace {

/// Sets `jet` to the sum of the functions' derivatives times their control points.
template <std::size_t Axes, class ControlPoint>
void sum_jet(const BoxValues<Axes>& basis, std::size_t point, std::size_t width,
             const ControlPoint& control_point, std::vector<double>& jet) {
  jet.assign(basis.orders.size() * width, 0);
  for (std::size_t k = 0; k < basis.functions.size(); ++k) {
    const double* control = control_point(k);
    const double* values = basis.jet(point, k);
    for (std::size_t order = 0; order < basis.orders.size(); ++order) {
      for (std::size_t c = 0; c < width; ++c)
        jet[(order * width) + c] += values[order] * control[c];
    }
  }
}

/// The product of the binomial coefficients on the axes.
template <std::size_t Axes>
double ways_to_choose(const nd::Degree<Axes>& order, const nd::Degree<Axes>& part) {
  double ways = 1;
  for (const Axis axis : all_axes<Axes>) {
    for (int k = 0; k < part[axis]; ++k) ways = ways * (order[axis] - k) / (k + 1);
  }
  return ways;
}

/// Turns the derivatives of homogeneous coordinates into those of their quotients by the last, in
/// place, by Leibniz's rule. It carries `errors` along, if there are any.
template <std::size_t Axes>
void divide_by_last_coordinate(std::span<double> jet, std::span<double> errors, std::size_t width,
                               const std::vector<nd::Degree<Axes>>& orders) {
  const std::size_t last = width - 1;
  const auto at = [&](const nd::Degree<Axes>& order) {
    return BasicBasisValues<Axes>::place_of(order) * width;
  };
  for (const auto& order : orders) {
    const std::size_t own = at(order);
    nd::for_each_index(
        per_axis<Axes>([&](Axis axis) { return order[axis] + 1; }), [&](const auto& part) {
          const std::size_t rest =
              at(per_axis<Axes>([&](Axis axis) { return order[axis] - part[axis]; }));
          if (rest == own) return;
          const double ways = ways_to_choose(order, part);
          const std::size_t weight = at(part) + last;
          for (std::size_t c = 0; c < last; ++c) {
            jet[own + c] -= ways * jet[weight] * jet[rest + c];
            if (errors.empty()) continue;
            errors[own + c] += ways * ((std::abs(jet[weight]) * errors[rest + c]) +
                                       (errors[weight] * std::abs(jet[rest + c])));
          }
        });
    for (std::size_t k = own; k < own + last; ++k) {
      jet[k] /= jet[last];
      if (!errors.empty())
        errors[k] = (errors[k] + (errors[last] * std::abs(jet[k]))) / std::abs(jet[last]);
    }
  }
}

}  // namespace

template <std::size_t Axes>
void RealMap::evaluate(const BoxValues<Axes>& basis, std::size_t point,
                       std::vector<double>& jet) const {
  sum_jet(
      basis, point, width, [&](std::size_t k) { return &points[basis.functions[k] * width]; }, jet);
  if (is_rational) divide_by_last_coordinate(jet, {}, width, basis.orders);
}

template void RealMap::evaluate(const BoxValues<2>&, std::size_t, std::vector<double>&) const;
template void RealMap::evaluate(const BoxValues<3>&, std::size_t, std::vector<double>&) const;

namespace fast {

template <std::size_t Axes>
void MapJet<Axes>::move_to_box(std::size_t box) {
  box_ = box;
  origin_.clear();
  scales_.clear();
  const auto functions = map_->space().basis().functions_on(box);
  points_.resize(functions.size() * width_);
  sizes_.assign(width_, 0);
  spread_ = 0;
  for (std::size_t k = 0; k < functions.size(); ++k) {
    const double* control = &map_->rounded().points[functions[k] * width_];
    for (std::size_t c = 0; c < width_; ++c) {
      points_[(k * width_) + c] = control[c];
      sizes_[c] = std::max(sizes_[c], std::abs(control[c]));
    }
    spread_ = std::max(spread_, std::abs(*control - points_.front()));
  }
}

// Each derivative takes differences of Bernstein coefficients, times the degree over the side.
template <std::size_t Axes>
void MapJet<Axes>::find_scales(const std::vector<nd::Degree<Axes>>& orders) {
  const PreciseSpace<Axes>& space = map_->space();
  const auto& sides = space.basis().sides(box_);
  scales_.clear();
  for (const auto& order : orders) {
    double& scale = scales_.emplace_back(space.rounding());
    for (const Axis axis : all_axes<Axes>) {
      for (int k = 0; k < order[axis]; ++k)
        scale *= 2 * std::max(space.degree()[axis] - k, 0) / sides[axis];
    }
  }
}

template <std::size_t Axes>
void MapJet<Axes>::sum(const BoxValues<Axes>& basis, std::size_t point) {
  sum_jet(basis, point, width_, [&](std::size_t k) { return &points_[k * width_]; }, values_);
  if (scales_.size() != basis.orders.size()) find_scales(basis.orders);
  errors_.resize(values_.size());
  for (std::size_t order = 0; order < scales_.size(); ++order) {
    for (std::size_t c = 0; c < width_; ++c)
      errors_[(order * width_) + c] = scales_[order] * sizes_[c];
  }
  if (dimension_ < width_) {
    const double denominator = values_[dimension_];
    denominator_sign_ = static_cast<int>(denominator > errors_[dimension_]) -
                        static_cast<int>(denominator < -errors_[dimension_]);
    is_pole_ = false;
    for (std::size_t c = 0; denominator_sign_ == 0 && c < dimension_; ++c)
      is_pole_ = is_pole_ || map_tolerance * std::abs(values_[c]) > errors_[c];
    divide_by_last_coordinate(values_, errors_, width_, basis.orders);
  }
  for (std::size_t c = 0; c < origin_.size(); ++c) values_[c] += origin_[c];
}

template <std::size_t Axes>
bool MapJet<Axes>::move_origin() {
  const bool is_rational = dimension_ < width_;
  if (!origin_.empty() || points_.empty()) return false;
  if (is_rational ? sizes_.back() == 0 : !map_->space().sums_to_one(box_)) return false;
  const auto functions = map_->space().basis().functions_on(box_);
  const std::vector<double>& remainders = map_->remainders();
  const auto weight = [&](std::size_t k) {
    return is_rational ? points_[(k * width_) + dimension_] : 1;
  };
  const auto remainder = [&](std::size_t k, std::size_t c) {
    return remainders.empty() || c == width_ ? 0 : remainders[(functions[k] * width_) + c];
  };
  std::size_t heaviest = 0;
  for (std::size_t k = 0; k < functions.size(); ++k) {
    if (std::abs(weight(k)) > std::abs(weight(heaviest))) heaviest = k;
  }
  for (std::size_t c = 0; c < dimension_; ++c) {
    const double origin = origin_.emplace_back(points_[(heaviest * width_) + c] / weight(heaviest));
    // The remainders are rounded too.
    sizes_[c] *= remainders.empty() ? 0 : std::numeric_limits<double>::epsilon();
    for (std::size_t k = 0; k < functions.size(); ++k) {
      double& coordinate = points_[(k * width_) + c];
      coordinate = std::fma(-origin, weight(k), coordinate) +
                   (remainder(k, c) - (origin * remainder(k, dimension_)));
      sizes_[c] = std::max(sizes_[c], std::abs(coordinate));
    }
  }
  return true;
}

template <std::size_t Axes>
std::vector<Coordinates> MapJet<Axes>::find_exactly(const nd::Point<Axes>& shares,
                                                    int total_order) {
  auto derivatives = map_->space().derivatives(map_->exact(), box_, shares, total_order);
  values_.assign(derivatives.size() * width_, 0);
  errors_.assign(values_.size(), 0);
  for (std::size_t place = 0; place < derivatives.size(); ++place) {
    for (std::size_t c = 0; c < dimension_; ++c)
      values_[(place * width_) + c] = derivatives[place][c].to_double();
  }
  return derivatives;
}

template class MapJet<2>;
template class MapJet<3>;

}  // namespace fast

}  // namespace eglr
