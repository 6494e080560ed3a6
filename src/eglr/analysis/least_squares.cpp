#include "eglr/analysis/least_squares.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <map>

#include "eglr/analysis/mapped_box.hpp"
#include "eglr/analysis/sparse_rows.hpp"

namespace eglr {

namespace {

/// What a unit of bending on a box costs, where a unit of error at one point costs 1.
constexpr double smoothing = 1e-3;
// The next round corrects what a solve leaves.
constexpr double solver_tolerance = 1e-3;
constexpr int solver_iterations = 100;

/// The thin-plate energy with each box as a unit square; at degree 1, that of a membrane.
std::vector<double> bending_on(MappedBox<2>& on, const FastEvaluator& basis, std::size_t box,
                               int order) {
  on.move_to_box(box);
  const BoxValues<2>& table = on.table();
  const std::size_t size = table.functions.size();
  const double area = basis.sides(box).x * basis.sides(box).y;
  std::vector<double> local(size * size);
  for (std::size_t point = 0; point < on.point_count(); ++point) {
    on.move_to_point(point);
    const double weight = smoothing * on.weight() * (order == 2 ? area : 1);
    for (int in_y = 0; in_y <= order; ++in_y) {
      const double* slopes = table.jet(point, 0) + BasisValues::place_of({order - in_y, in_y});
      add_outer_product(local, size, in_y % order == 0 ? weight : 2 * weight, slopes, slopes,
                        table.orders.size());
    }
  }
  return local;
}

void add_bending(RealSparse& matrix, const FastEvaluator& basis, const Degree& degree) {
  const int order = std::min({degree.x, degree.y, 2});
  MappedBox<2> on(basis, nullptr, {GaussRule(degree.x + 1), GaussRule(degree.y + 1)}, order);
  // By pattern and shape; every weight is 1.
  std::map<std::pair<std::size_t, double>, std::vector<double>> known;
  for (std::size_t box = 0; box < basis.box_count(); ++box) {
    std::vector<double>& local =
        known[{basis.pattern_of(box), basis.sides(box).x / basis.sides(box).y}];
    if (local.empty()) local = bending_on(on, basis, box, order);
    add_local(matrix, basis.functions_on(box), local);
  }
}

}  // namespace

Eigen::VectorXd least_squares_correction(const FastEvaluator& basis, const Degree& degree,
                                         const PlacedPoints& placed,
                                         const Eigen::VectorXd& coefficients) {
  RealSparse matrix = coupling_of(basis);
  add_bending(matrix, basis, degree);
  Eigen::VectorXd moments = Eigen::VectorXd::Zero(matrix.rows());
  std::vector<double> local;
  placed.for_each_batch(basis, [&](std::size_t /*box*/, const BoxValues<2>& table,
                                   std::size_t first, std::size_t count) {
    const std::size_t size = table.functions.size();
    local.assign(size * size, 0);
    for (std::size_t point = 0; point < count; ++point) {
      const double* row = table.jet(point, 0);
      const double residual = placed.values[first + point] - value_at(table, point, coefficients);
      add_outer_product(local, size, 1, row, row, 1);
      for (std::size_t k = 0; k < size; ++k) moments[table.functions[k]] += row[k] * residual;
    }
    add_local(matrix, table.functions, local);
  });
  Eigen::ConjugateGradient<RealSparse, Eigen::Lower | Eigen::Upper> solver(matrix);
  solver.setTolerance(solver_tolerance).setMaxIterations(solver_iterations);
  const double unit = unit_near(moments.cwiseAbs().maxCoeff());
  return unit * Eigen::VectorXd(solver.solve(moments / unit));
}

}  // namespace eglr
