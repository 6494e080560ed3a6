#include "eglr/analysis/fold_finder.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <numeric>

namespace eglr {

namespace {

/// A Jacobian with this relative error still tells the orientation.
constexpr double orientation_tolerance = 1e-3;

template <std::size_t Axes>
double measure_of(const Jacobian<Axes>& jacobian) {
  double product = 1;
  for (const Axis axis : all_axes<Axes>) product *= jacobian.stretch(axis);
  return product;
}

}  // namespace

template <std::size_t Axes>
void FoldFinder<Axes>::set(Tangents& tangents, std::size_t box, const PerAxis<double, Axes>& shares,
                           const Jacobian<Axes>& jacobian) {
  tangents.box = box;
  tangents.shares = shares;
  tangents.basis = jacobian.factors().columns;
  double* entry = tangents.basis.data();
  for (const Axis axis : all_axes<Axes>) {
    const double scale = 1 / jacobian.stretch(axis);
    for (std::size_t c = 0; c < jacobian.dimension(); ++c) *entry++ *= scale;
  }
}

template <std::size_t Axes>
double FoldFinder<Axes>::alignment(const Tangents& a, const Tangents& b) {
  const std::size_t dimension = a.basis.size() / Axes;
  Eigen::Matrix<double, Axes, Axes> products;
  for (std::size_t k = 0; k < Axes * Axes; ++k) {
    const double* row = &a.basis[k / Axes * dimension];
    products.data()[k] =
        std::inner_product(row, row + dimension, &b.basis[k % Axes * dimension], 0.0);
  }
  return products.determinant();
}

template <std::size_t Axes>
void FoldFinder<Axes>::add(std::size_t box, const PerAxis<double, Axes>& shares,
                           const Jacobian<Axes>& jacobian) {
  constexpr double least_flat_alignment = 1 - 1e-4;
  require_same_sign(box, jacobian);
  largest_ = std::max(largest_, measure_of(jacobian));
  std::swap(previous_, current_);
  set(current_, box, shares, jacobian);
  if (first_.basis.empty()) first_ = current_;
  if (is_flat_) {
    const double cosine = alignment(first_, current_);
    if (cosine < 0 && !reversed_box_) reversed_box_ = box;
    is_flat_ = jacobian.dimension() == Axes || std::abs(cosine) > least_flat_alignment;
  }
  if (jacobian.dimension() > Axes && !previous_.basis.empty() && previous_.box == box &&
      alignment(previous_, current_) < 0 && jumps_between(previous_, current_)) {
    throw InputError(fmt::format("the map folds: its orientation changes inside box {}", box));
  }
}

template <std::size_t Axes>
void FoldFinder<Axes>::end_box() {
  // Beside a collapsed side or a singular corner, the rounding of a file decides the orientation.
  constexpr double least_share_of_largest = 1e-3;
  const std::size_t box = current_.box;
  auto nodes = per_axis<Axes>([&](Axis axis) { return nodes_on(axis); });
  own_.move_to_box(box);
  // One layer at a time keeps the table small.
  constexpr Axis last = all_axes<Axes>.back();
  for (const double layer : std::vector<double>(nodes[last])) {
    nodes[last].assign(1, layer);
    space_->basis().tabulate(box, nodes, 1, table_);
    std::size_t point = 0;
    nd::for_each_index_from_x(
        per_axis<Axes>([&](Axis axis) { return nodes[axis].size(); }), [&](const auto& node) {
          const bool is_found = own_.find_in_doubles(table_, point++, orientation_tolerance);
          require_same_sign(box, own_);
          if (is_found && measure_of(own_) > least_share_of_largest * largest_)
            add(box, per_axis<Axes>([&](Axis axis) { return nodes[axis][node[axis]]; }), own_);
        });
  }
  largest_ = 0;
}

template <std::size_t Axes>
void FoldFinder<Axes>::finish() const {
  if (!is_flat_ || !reversed_box_) return;
  if (reversed_box_ == 0) throw InputError("the map folds: its orientation changes inside box 0");
  throw InputError(fmt::format(
      "the map folds: its orientation in box {} is opposite to that in box 0", *reversed_box_));
}

template <std::size_t Axes>
std::vector<double> FoldFinder<Axes>::nodes_on(Axis axis) const {
  constexpr double fewest_in_domain = 16;
  const double share = space_->basis().sides(current_.box)[axis] / space_->domain_sides()[axis];
  const int degree = space_->degree()[axis];
  const int steps = std::max(static_cast<int>(std::ceil(fewest_in_domain * share)),
                             points_ && *points_ <= degree ? degree + 1 : 1);
  std::vector<double> nodes;
  for (int k = 0; k <= steps; ++k) nodes.push_back(static_cast<double>(k) / steps);
  return nodes;
}

template <std::size_t Axes>
void FoldFinder<Axes>::require_same_sign(std::size_t box, const Jacobian<Axes>& jacobian) {
  const int sign = jacobian.jet().denominator_sign();
  if (sign * denominator_sign_ < 0) {
    throw InputError(fmt::format("the map's denominator changes sign {} box {}",
                                 box == 0 ? "inside" : "between box 0 and", box));
  }
  if (sign != 0) denominator_sign_ = sign;
}

template <std::size_t Axes>
auto FoldFinder<Axes>::tangents_at(std::size_t box, const PerAxis<double, Axes>& shares)
    -> std::optional<Tangents> {
  BoxValues<Axes> table;
  space_->basis().tabulate(
      box, per_axis<Axes>([&](Axis axis) { return std::vector{shares[axis]}; }), 1, table);
  probe_.move_to_box(box);
  if (!probe_.find_in_doubles(table, 0, orientation_tolerance)) return std::nullopt;
  Tangents tangents;
  set(tangents, box, shares, probe_);
  return tangents;
}

// Bisection tells a jump from a tight bend. The path is moved a little off the grid, so that it
// misses a single pinch point, which is no fold.
template <std::size_t Axes>
bool FoldFinder<Axes>::jumps_between(const Tangents& start, const Tangents& end) {
  constexpr int halvings = 44;
  constexpr PerAxis<double, 3> off_grid{0.37, 0.59, 0.73};
  const auto moved = [&](const Tangents& at) {
    return tangents_at(at.box, per_axis<Axes>([&](Axis axis) {
                         return std::lerp(at.shares[axis], off_grid[axis], 1e-3);
                       }));
  };
  auto from = moved(start);
  auto to = moved(end);
  if (!from || !to) return false;
  for (int step = 0; step < halvings && alignment(*from, *to) < 0; ++step) {
    auto middle = tangents_at(start.box, per_axis<Axes>([&](Axis axis) {
                                return std::midpoint(from->shares[axis], to->shares[axis]);
                              }));
    if (!middle) return true;
    auto& replaced = alignment(*from, *middle) < alignment(*middle, *to) ? to : from;
    replaced = std::move(middle);
  }
  return alignment(*from, *to) < 0;
}

template class FoldFinder<2>;
template class FoldFinder<3>;

}  // namespace eglr
