#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eglr/analysis/fold_finder.hpp"
#include "eglr/analysis/mapped_box.hpp"
#include "eglr/analysis/sparse_rows.hpp"

namespace eglr {

class Quadrature::Works {
 public:
  Works() = default;
  Works(const Works&) = delete;
  Works(Works&&) = delete;
  Works& operator=(const Works&) = delete;
  Works& operator=(Works&&) = delete;
  virtual ~Works() = default;

  /// Of the values for the order 0, and of the gradients for 1.
  [[nodiscard]] virtual RealSparse products(int order, std::span<const double> factor) const = 0;
  [[nodiscard]] virtual Eigen::VectorXd load(std::span<const double> values) const = 0;
  [[nodiscard]] virtual Field field(std::span<const double> coefficients) const = 0;
  [[nodiscard]] virtual RealSparse tabulate(std::span<const int> order) const = 0;

  std::size_t box_count = 0;
  RealMatrix points;
  Eigen::VectorXd weights;
};

namespace {

void require_count(std::size_t given, std::size_t wanted, std::string_view what) {
  if (given != wanted)
    throw InputError(
        fmt::format("expected a number for each of the {} {}, found {}", wanted, what, given));
}

void require_finite(std::span<const double> numbers, std::string_view what) {
  const auto bad = std::ranges::find_if(numbers, [](double each) { return !std::isfinite(each); });
  if (bad != numbers.end()) {
    throw InputError(fmt::format("expected finite numbers for the {}, found {} at position {}",
                                 what, *bad, bad - numbers.begin()));
  }
}

template <std::size_t Axes>
class QuadratureOn final : public Quadrature::Works {
 public:
  QuadratureOn(const SpaceOf<Axes>& space, std::optional<RealMap> map, std::optional<int> count)
      : space_(std::make_shared<const fast::PreciseSpace<Axes>>(space)),
        basis_(space_->basis()),
        rules_(per_axis<Axes>([&](Axis axis) {
          return GaussRule(count.value_or(space.mesh().degree()[axis] + 1));
        })) {
    std::optional<FoldFinder<Axes>> folds;
    if (map) {
      if (map->width < Axes + (map->is_rational ? 1 : 0) ||
          map->points.size() != map->width * basis_.function_count()) {
        throw InputError(fmt::format("the map needs {} control points, and at least {} coordinates",
                                     basis_.function_count(), Axes));
      }
      require_finite(map->points, "control points");
      folds.emplace(map_.emplace(space_, std::move(*map)), count);
    }
    MappedBox<Axes> on(basis_, map_or_null(), rules_, 0);
    box_count = basis_.box_count();
    weights.resize(static_cast<Eigen::Index>(box_count * on.point_count()));
    points.resize(weights.size(), static_cast<Eigen::Index>(on.dimension()));
    double* coordinate = points.data();
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      if (!std::isnormal(on.weight()))
        throw InputError(fmt::format("the size of box {} does not fit a double", on.box()));
      weights.data()[row] = on.weight();
      for (std::size_t c = 0; c < on.dimension(); ++c) *coordinate++ = on.coordinate(c);
      if (!folds) return;
      folds->add(on.box(), on.shares(), on.jacobian());
      if (point + 1 == on.point_count()) folds->end_box();
    });
    if (folds) folds->finish();
  }

  [[nodiscard]] RealSparse products(int order, std::span<const double> factor) const override {
    if (!factor.empty()) require_values(factor);
    RealSparse matrix = coupling_of(basis_);
    MappedBox<Axes> on(basis_, map_or_null(), rules_, order);
    std::vector<double> local;
    std::vector<double> gradients;
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      const std::size_t size = on.table().functions.size();
      if (size == 0) return;
      if (point == 0) local.assign(size * size, 0);
      const double weight = on.weight() * (factor.empty() ? 1 : factor[row]);
      const double* jets = on.table().jet(point, 0);
      if (order == 0) {
        add_outer_product(local, size, weight, jets, jets, on.table().orders.size());
      } else {
        gradients.resize(size * on.dimension());
        for (std::size_t k = 0; k < size; ++k)
          on.find_gradient(on.table().jet(point, k), &gradients[k * on.dimension()]);
        for (std::size_t c = 0; c < on.dimension(); ++c)
          add_outer_product(local, size, weight, &gradients[c], &gradients[c], on.dimension());
      }
      if (point + 1 == on.point_count()) add_local(matrix, on.table().functions, local);
    });
    return matrix;
  }

  [[nodiscard]] Eigen::VectorXd load(std::span<const double> values) const override {
    require_values(values);
    Eigen::VectorXd sums =
        Eigen::VectorXd::Zero(static_cast<Eigen::Index>(basis_.function_count()));
    MappedBox<Axes> on(basis_, nullptr, rules_, 0);
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      const BoxValues<Axes>& table = on.table();
      for (std::size_t k = 0; k < table.functions.size(); ++k)
        sums[table.functions[k]] += weights.data()[row] * values[row] * *table.jet(point, k);
    });
    return sums;
  }

  [[nodiscard]] Quadrature::Field field(std::span<const double> coefficients) const override {
    require_count(coefficients.size(), basis_.function_count(), "functions");
    require_finite(coefficients, "functions");
    const fast::PreciseMap<Axes> spline(space_, {{coefficients.begin(), coefficients.end()}, 1});
    Quadrature::Field result{Eigen::VectorXd(points.rows()),
                             RealMatrix(points.rows(), points.cols()),
                             Eigen::VectorXd(points.rows())};
    MappedBox<Axes> on(basis_, map_or_null(), rules_, 2);
    fast::MapJet<Axes> jet(spline);
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      if (point == 0) jet.move_to_box(on.box());
      if (!jet.find(on.table(), point, [&] { return is_accurate(jet, on.box()); }))
        jet.find_exactly(fast::exact_point(on.shares()), 2);
      double* gradient = result.gradients.data() + (row * on.dimension());
      on.find_gradient(jet.values().data(), gradient);
      result.values.data()[row] = jet.values().front();
      result.laplacians.data()[row] = on.laplacian(jet.values(), gradient);
    });
    return result;
  }

  [[nodiscard]] RealSparse tabulate(std::span<const int> listed) const override {
    require_count(listed.size(), Axes, "axes");
    const auto order =
        per_axis<Axes>([&](Axis axis) { return listed[static_cast<std::size_t>(axis)]; });
    MappedBox<Axes> on(basis_, nullptr, rules_, nd::total_of(order));
    SparseRows rows;
    for_each_point(on, [&](std::size_t point, std::size_t /*row*/) {
      const BoxValues<Axes>& table = on.table();
      for (std::size_t k = 0; k < table.functions.size(); ++k)
        rows.add(table.functions[k], table.jet(point, k)[BasicBasisValues<Axes>::place_of(order)]);
      rows.end_row();
    });
    return rows.finish(basis_.function_count());
  }

 private:
  /// Whether the errors of a spline's slopes are small beside its change over the box.
  [[nodiscard]] bool is_accurate(const fast::MapJet<Axes>& jet, std::size_t box) const {
    double change = jet.spread();
    double error = 0;
    for (const Axis axis : all_axes<Axes>) {
      const std::size_t place = static_cast<std::size_t>(axis) + 1;
      const double side = basis_.sides(box)[axis];
      change = std::max(change, std::abs(jet.values()[place]) * side);
      error += jet.errors()[place] * side * (space_->degree()[axis] + 1);
    }
    return error <= fast::map_tolerance * change;
  }

  void require_values(std::span<const double> values) const {
    require_count(values.size(), static_cast<std::size_t>(weights.size()), "Gauss points");
    require_finite(values, "Gauss points");
  }

  /// `visit` gets a point's position in its box, and among all.
  template <class Visit>
  void for_each_point(MappedBox<Axes>& on, const Visit& visit) const {
    for (std::size_t box = 0, row = 0; box < box_count; ++box) {
      on.move_to_box(box);
      for (std::size_t point = 0; point < on.point_count(); ++point) {
        on.move_to_point(point);
        visit(point, row++);
      }
    }
  }

  [[nodiscard]] const fast::PreciseMap<Axes>* map_or_null() const {
    return map_ ? &*map_ : nullptr;
  }

  std::shared_ptr<const fast::PreciseSpace<Axes>> space_;
  BasicFastEvaluator<Axes> basis_;
  std::optional<fast::PreciseMap<Axes>> map_;
  PerAxis<GaussRule, Axes> rules_;
};

}  // namespace

template <AnySpace S>
Quadrature::Quadrature(const S& space, std::optional<RealMap> map, std::optional<int> points)
    : works_(std::make_shared<const QuadratureOn<S::axes>>(space, std::move(map), points)) {}

template Quadrature::Quadrature(const Space&, std::optional<RealMap>, std::optional<int>);
template Quadrature::Quadrature(const volumes::Space&, std::optional<RealMap>, std::optional<int>);

std::size_t Quadrature::box_count() const { return works_->box_count; }
const RealMatrix& Quadrature::points() const { return works_->points; }
const Eigen::VectorXd& Quadrature::weights() const { return works_->weights; }
RealSparse Quadrature::mass(std::span<const double> factor) const {
  return works_->products(0, factor);
}
RealSparse Quadrature::stiffness(std::span<const double> factor) const {
  return works_->products(1, factor);
}
Eigen::VectorXd Quadrature::load(std::span<const double> values) const {
  return works_->load(values);
}
Quadrature::Field Quadrature::field(std::span<const double> coefficients) const {
  return works_->field(coefficients);
}
RealSparse Quadrature::tabulate(std::span<const int> order) const {
  return works_->tabulate(order);
}

}  // namespace eglr
