#include <fmt/format.h>

#include <utility>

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

template <std::size_t Axes>
class QuadratureOn final : public Quadrature::Works {
 public:
  QuadratureOn(const SpaceOf<Axes>& space, std::optional<RealMap> map, std::optional<int> count)
      : basis_(space), map_(std::move(map)), rules_(per_axis<Axes>([&](Axis axis) {
          return GaussRule(count.value_or(space.mesh().degree()[axis] + 1));
        })) {
    if (map_ && (map_->width < Axes + (map_->is_rational ? 1 : 0) ||
                 map_->points.size() != map_->width * basis_.function_count())) {
      throw InputError(fmt::format("the map needs {} control points, and at least {} coordinates",
                                   basis_.function_count(), Axes));
    }
    MappedBox<Axes> on(basis_, map_or_null(), rules_, 0);
    box_count = basis_.box_count();
    weights.resize(static_cast<Eigen::Index>(box_count * on.point_count()));
    points.resize(weights.size(), static_cast<Eigen::Index>(on.dimension()));
    double* coordinate = points.data();
    for_each_point(on, [&](std::size_t /*point*/, std::size_t row) {
      weights.data()[row] = on.weight();
      for (std::size_t c = 0; c < on.dimension(); ++c) *coordinate++ = on.coordinate(c);
    });
  }

  [[nodiscard]] RealSparse products(int order, std::span<const double> factor) const override {
    if (!factor.empty()) require_values(factor);
    RealSparse matrix = coupling_of(basis_);
    MappedBox<Axes> on(basis_, map_or_null(), rules_, order);
    std::vector<double> local;
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      const std::size_t size = on.table().functions.size();
      if (size == 0) return;
      if (point == 0) local.assign(size * size, 0);
      add_products(on, point, order, on.weight() * (factor.empty() ? 1 : factor[row]), local);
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
    const RealMap spline{{coefficients.begin(), coefficients.end()}, 1};
    Quadrature::Field result{Eigen::VectorXd(points.rows()),
                             RealMatrix(points.rows(), points.cols()),
                             Eigen::VectorXd(points.rows())};
    MappedBox<Axes> on(basis_, map_or_null(), rules_, 2);
    std::vector<double> jet;
    for_each_point(on, [&](std::size_t point, std::size_t row) {
      spline.evaluate(on.table(), point, jet);
      result.values.data()[row] = jet.front();
      result.laplacians.data()[row] =
          on.differentiate(jet, result.gradients.data() + (row * on.dimension()));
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
  static void add_products(const MappedBox<Axes>& on, std::size_t point, int order, double weight,
                           std::vector<double>& local) {
    const std::size_t size = on.table().functions.size();
    const std::size_t stride = on.table().orders.size();
    const double* jets = on.table().jet(point, 0);
    if (order == 0) return add_outer_product(local, size, weight, jets, jets, stride);
    for (int a = 0; a < on.inverse_metric().rows(); ++a) {
      for (int b = 0; b < on.inverse_metric().cols(); ++b) {
        const double factor = weight * on.inverse_metric()(a, b);
        if (factor != 0) add_outer_product(local, size, factor, jets + a + 1, jets + b + 1, stride);
      }
    }
  }

  void require_values(std::span<const double> values) const {
    require_count(values.size(), static_cast<std::size_t>(weights.size()), "Gauss points");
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

  [[nodiscard]] const RealMap* map_or_null() const { return map_ ? &*map_ : nullptr; }

  BasicFastEvaluator<Axes> basis_;
  std::optional<RealMap> map_;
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
