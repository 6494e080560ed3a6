#pragma once

#include <optional>
#include <vector>

#include "eglr/analysis.hpp"
#include "eglr/analysis/jacobian.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// The Gauss points of one box at a time, with the functions and the geometry there.
template <std::size_t Axes>
class MappedBox {
 public:
  /// The basis and any map must outlive this. It finds derivatives up to `order`.
  MappedBox(const BasicFastEvaluator<Axes>& basis, const fast::PreciseMap<Axes>* map,
            const PerAxis<GaussRule, Axes>& rules, int order)
      : basis_(&basis),
        order_(map != nullptr ? std::max(order, 1) : order),
        nodes_(per_axis<Axes>([&](Axis axis) { return rules[axis].nodes; })) {
    if (map != nullptr) jacobian_.emplace(*map);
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
  [[nodiscard]] std::size_t dimension() const { return jacobian_ ? jacobian_->dimension() : Axes; }
  [[nodiscard]] std::size_t box() const { return box_; }
  [[nodiscard]] const BoxValues<Axes>& table() const { return table_; }

  void move_to_box(std::size_t box) {
    box_ = box;
    basis_->tabulate(box, nodes_, order_, table_);
    if (jacobian_) jacobian_->move_to_box(box);
  }

  /// The rest is of this point.
  void move_to_point(std::size_t point) {
    point_ = point;
    weight_ = unit_points_[point].second;
    if (jacobian_) jacobian_->find(table_, point, shares());
    for (const Axis axis : all_axes<Axes>)
      weight_ *= basis_->sides(box_)[axis] * (jacobian_ ? jacobian_->stretch(axis) : 1);
  }

  [[nodiscard]] double weight() const { return weight_; }
  /// From 0 to 1 across the box.
  [[nodiscard]] const PerAxis<double, Axes>& shares() const { return unit_points_[point_].first; }
  /// Needs a map.
  [[nodiscard]] const Jacobian<Axes>& jacobian() const { return *jacobian_; }

  [[nodiscard]] double coordinate(std::size_t c) const {
    if (jacobian_) return jacobian_->jet().values()[c];
    const auto axis = static_cast<Axis>(c);
    return basis_->box(box_)[axis].low + (shares()[axis] * basis_->sides(box_)[axis]);
  }

  /// From a function's jet in the parameters.
  void find_gradient(const double* jet, double* gradient) const {
    if (!jacobian_) {
      std::copy_n(jet + 1, Axes, gradient);
      return;
    }
    for (std::size_t c = 0; c < dimension(); ++c) {
      double sum = 0;
      for (std::size_t a = 0; a < Axes; ++a) sum += jacobian_->inverse(a, c) * jet[a + 1];
      gradient[c] = sum;
    }
  }

  /// From a function's jet in the parameters up to the order 2, and its gradient.
  [[nodiscard]] double laplacian(std::span<const double> jet, const double* gradient) const {
    double sum = 0;
    for (std::size_t a = 0; a < Axes; ++a) {
      for (std::size_t b = 0; b < Axes; ++b) {
        nd::Degree<Axes> order{};
        ++order[static_cast<Axis>(a)];
        ++order[static_cast<Axis>(b)];
        const std::size_t place = BasicBasisValues<Axes>::place_of(order);
        double second = jet[place];
        double inverse_metric = !jacobian_ && a == b ? 1 : 0;
        for (std::size_t c = 0; jacobian_ && c < dimension(); ++c) {
          second -= gradient[c] * jacobian_->jet().value(place, c);
          inverse_metric += jacobian_->inverse(a, c) * jacobian_->inverse(b, c);
        }
        sum += inverse_metric * second;
      }
    }
    return sum;
  }

 private:
  const BasicFastEvaluator<Axes>* basis_;
  std::optional<Jacobian<Axes>> jacobian_;
  int order_;
  PerAxis<std::vector<double>, Axes> nodes_;
  /// In the unit box, with their weights.
  std::vector<std::pair<PerAxis<double, Axes>, double>> unit_points_;
  BoxValues<Axes> table_;
  std::size_t box_ = 0;
  std::size_t point_ = 0;
  double weight_ = 0;
};

}  // namespace eglr
