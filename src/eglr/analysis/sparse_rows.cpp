#include "eglr/analysis/sparse_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

RealSparse SparseRows::finish(std::size_t columns) const {
  RealSparse matrix(std::ssize(starts_) - 1, static_cast<Eigen::Index>(columns));
  matrix.resizeNonZeros(std::ssize(values_));
  std::copy(starts_.begin(), starts_.end(), matrix.outerIndexPtr());
  std::copy(columns_.begin(), columns_.end(), matrix.innerIndexPtr());
  std::copy(values_.begin(), values_.end(), matrix.valuePtr());
  return matrix;
}

template <std::size_t Axes>
RealSparse coupling_of(const BasicFastEvaluator<Axes>& basis) {
  const std::size_t count = basis.function_count();
  const CsrArray boxes_under(count, [&](const auto& add) {
    for (Index box = 0; box < basis.box_count(); ++box) {
      for (const Index function : basis.functions_on(box)) add(function, box);
    }
  });
  SparseRows rows;
  std::vector<std::size_t> last_row(count, count);
  std::vector<Index> columns;
  for (Index row = 0; row < count; ++row) {
    columns.clear();
    for (const Index box : boxes_under[row]) {
      for (const Index column : basis.functions_on(box)) {
        if (std::exchange(last_row[column], row) != row) columns.push_back(column);
      }
    }
    std::sort(columns.begin(), columns.end());
    for (const Index column : columns) rows.add(column, 0);
    rows.end_row();
  }
  return rows.finish(count);
}

void add_local(RealSparse& matrix, std::span<const std::uint32_t> functions,
               std::span<const double> local) {
  const std::size_t size = functions.size();
  for (std::size_t i = 0; i < size; ++i) {
    int entry = matrix.outerIndexPtr()[functions[i]];
    for (std::size_t j = 0; j < size; ++j) {
      while (matrix.innerIndexPtr()[entry] != static_cast<int>(functions[j])) ++entry;
      matrix.valuePtr()[entry] += local[(std::max(i, j) * size) + std::min(i, j)];
    }
  }
}

template <std::size_t Axes>
RealSparse basis_matrix(const BasicFastEvaluator<Axes>& basis, const RealMatrix& points,
                        const PerAxis<int, Axes>& order) {
  if (points.cols() != Axes)
    throw InputError(fmt::format("a point has {} coordinates, not {}", Axes, points.cols()));
  const int total = nd::total_of(order);
  SparseRows rows;
  BoxValues<Axes> table;
  for (Eigen::Index row = 0; row < points.rows(); ++row) {
    const auto point =
        per_axis<Axes>([&](Axis axis) { return points(row, static_cast<int>(axis)); });
    basis.evaluate_on(basis.locate(point), {&point, 1}, total, table);
    for (std::size_t k = 0; k < table.functions.size(); ++k)
      rows.add(table.functions[k], table.jet(0, k)[BasicBasisValues<Axes>::place_of(order)]);
    rows.end_row();
  }
  return rows.finish(basis.function_count());
}

template RealSparse coupling_of(const BasicFastEvaluator<2>&);
template RealSparse basis_matrix(const BasicFastEvaluator<2>&, const RealMatrix&, const Degree&);
template RealSparse coupling_of(const BasicFastEvaluator<3>&);
template RealSparse basis_matrix(const BasicFastEvaluator<3>&, const RealMatrix&,
                                 const volumes::Degree&);

}  // namespace eglr
