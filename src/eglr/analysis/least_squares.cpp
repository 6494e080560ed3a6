#include "eglr/analysis/least_squares.hpp"

#include <Eigen/IterativeLinearSolvers>

#include "eglr/analysis/mapped_box.hpp"
#include "eglr/analysis/sparse_rows.hpp"

namespace eglr {

namespace {

/// What a unit of bending on a box costs, where a unit of error at one point costs 1.
constexpr double smoothing = 1e-3;
// The next round corrects what a solve leaves.
constexpr double solver_tolerance = 1e-4;
constexpr int solver_iterations = 100;

/// The thin-plate energy with each box as a unit square; at degree 1, that of a membrane.
void add_bending(RealSparse& matrix, const FastEvaluator& basis, const Degree& degree) {
  const int order = std::min({degree.x, degree.y, 2});
  MappedBox<2> on(basis, nullptr, {GaussRule(degree.x + 1), GaussRule(degree.y + 1)}, order);
  std::vector<double> local;
  for (std::size_t box = 0; box < basis.box_count(); ++box) {
    on.move_to_box(box);
    const BoxValues<2>& table = on.table();
    const std::size_t size = table.functions.size();
    const double area = basis.sides(box).x * basis.sides(box).y;
    local.assign(size * size, 0);
    for (std::size_t point = 0; point < on.point_count(); ++point) {
      on.move_to_point(point);
      const double weight = smoothing * on.weight() * (order == 2 ? area : 1);
      for (int in_y = 0; in_y <= order; ++in_y) {
        const double* slopes = table.jet(point, 0) + BasisValues::place_of({order - in_y, in_y});
        add_outer_product(local, size, in_y % order == 0 ? weight : 2 * weight, slopes, slopes,
                          table.orders.size());
      }
    }
    add_local(matrix, table.functions, local);
  }
}

}  // namespace

Eigen::VectorXd smoothed_least_squares(const FastEvaluator& basis, const Degree& degree,
                                       const PlacedPoints& placed, std::span<const double> values) {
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
      add_outer_product(local, size, 1, row, row, 1);
      for (std::size_t k = 0; k < size; ++k)
        moments[table.functions[k]] += row[k] * values[first + point];
    }
    add_local(matrix, table.functions, local);
  });
  Eigen::ConjugateGradient<RealSparse, Eigen::Lower | Eigen::Upper> solver(matrix);
  return solver.setTolerance(solver_tolerance).setMaxIterations(solver_iterations).solve(moments);
}

}  // namespace eglr
