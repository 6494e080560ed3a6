#pragma once

#include <fmt/format.h>

#include <Eigen/LU>
#include <cmath>
#include <vector>

#include "eglr/analysis.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// The Gauss points of one box at a time, with the functions and the geometry there. With J the
/// map's Jacobian and G = JᵀJ, a gradient is J·G⁻¹ times that in the parameters.
template <std::size_t Axes>
class MappedBox {
 public:
  using Square = Eigen::Matrix<double, Axes, Axes>;

  /// The basis and any map must outlive this. It finds derivatives up to `order`.
  MappedBox(const BasicFastEvaluator<Axes>& basis, const RealMap* map,
            const PerAxis<GaussRule, Axes>& rules, int order)
      : basis_(&basis),
        map_(map),
        order_(map != nullptr ? std::max(order, 1) : order),
        nodes_(per_axis<Axes>([&](Axis axis) { return rules[axis].nodes; })) {
    nd::for_each_index_from_x(
        per_axis<Axes>([&](Axis axis) { return nodes_[axis].size(); }), [&](const auto& node) {
          auto& [place, weight] = unit_points_.emplace_back(PerAxis<double, Axes>(), 1);
          for (const Axis axis : all_axes<Axes>) {
            place[axis] = nodes_[axis][node[axis]];
            weight *= rules[axis].weights[node[axis]];
          }
        });
  }

  [[nodiscard]] std::size_t point_count() const { return unit_points_.size(); }
  [[nodiscard]] std::size_t dimension() const { return map_ != nullptr ? map_->dimension() : Axes; }
  [[nodiscard]] const BoxValues<Axes>& table() const { return table_; }

  void move_to_box(std::size_t box) {
    box_ = box;
    basis_->tabulate(box, nodes_, order_, table_);
  }

  /// The rest is of this point.
  void move_to_point(std::size_t point) {
    point_ = point;
    weight_ = unit_points_[point].second;
    for (const Axis axis : all_axes<Axes>) weight_ *= basis_->sides(box_)[axis];
    if (map_ == nullptr) return;
    map_->evaluate(table_, point, jet_);
    Square metric = Square::Zero();
    for (std::size_t c = 0; c < dimension(); ++c) {
      for (int a = 0; a < axes; ++a) {
        for (int b = 0; b < axes; ++b) metric(a, b) += slope(c, a) * slope(c, b);
      }
    }
    const double determinant = metric.determinant();
    if (!std::isnormal(determinant) || determinant < 0)
      throw InputError(fmt::format("the map is singular inside box {}", box_));
    inverse_metric_ = metric.inverse();
    weight_ *= std::sqrt(determinant);
  }

  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] const Square& inverse_metric() const { return inverse_metric_; }

  [[nodiscard]] double coordinate(std::size_t c) const {
    if (map_ != nullptr) return jet_[c];
    const auto axis = static_cast<Axis>(c);
    return basis_->box(box_)[axis].low +
           (unit_points_[point_].first[axis] * basis_->sides(box_)[axis]);
  }

  /// Takes a function's jet in the parameters up to the order 2, writes its gradient, and returns
  /// its Laplacian.
  double differentiate(std::span<const double> jet, double* gradient) const {
    double laplacian = 0;
    std::fill_n(gradient, dimension(), 0);
    for (int a = 0; a < axes; ++a) {
      for (int b = 0; b < axes; ++b) {
        for (std::size_t c = 0; c < dimension(); ++c)
          gradient[c] += slope(c, a) * inverse_metric_(a, b) * jet[static_cast<std::size_t>(b) + 1];
      }
    }
    for (int a = 0; a < axes; ++a) {
      for (int b = 0; b < axes; ++b) {
        nd::Degree<Axes> order{};
        ++order[static_cast<Axis>(a)];
        ++order[static_cast<Axis>(b)];
        const std::size_t place = BasicBasisValues<Axes>::place_of(order);
        double second = jet[place];
        for (std::size_t c = 0; map_ != nullptr && c < dimension(); ++c)
          second -= gradient[c] * jet_[(place * map_->width) + c];
        laplacian += inverse_metric_(a, b) * second;
      }
    }
    return laplacian;
  }

 private:
  static constexpr int axes = Axes;

  [[nodiscard]] double slope(std::size_t c, int axis) const {
    const auto along = static_cast<std::size_t>(axis);
    if (map_ == nullptr) return c == along ? 1 : 0;
    return jet_[((along + 1) * map_->width) + c];
  }

  const BasicFastEvaluator<Axes>* basis_;
  const RealMap* map_;
  int order_;
  PerAxis<std::vector<double>, Axes> nodes_;
  /// In the unit box, with their weights.
  std::vector<std::pair<PerAxis<double, Axes>, double>> unit_points_;
  BoxValues<Axes> table_;
  std::size_t box_ = 0;
  std::size_t point_ = 0;
  std::vector<double> jet_;
  double weight_ = 0;
  Square inverse_metric_ = Square::Identity();
};

}  // namespace eglr
