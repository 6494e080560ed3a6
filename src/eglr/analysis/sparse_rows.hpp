#pragma once

#include <climits>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/analysis.hpp"
#include "eglr/base/csr_array.hpp"

namespace eglr {

/// Builds a sparse matrix row after row, each by rising column.
class SparseRows {
 public:
  void add(std::size_t column, double value) {
    columns_.push_back(static_cast<int>(column));
    values_.push_back(value);
  }

  void end_row() {
    if (columns_.size() > INT_MAX)
      throw LimitError("the matrix has more entries than Eigen's indices can count");
    starts_.push_back(static_cast<int>(columns_.size()));
  }

  [[nodiscard]] RealSparse finish(std::size_t columns) const;

 private:
  std::vector<int> starts_{0};
  std::vector<int> columns_;
  std::vector<double> values_;
};

/// Zeros wherever two functions share a box.
template <std::size_t Axes>
RealSparse coupling_of(const BasicFastEvaluator<Axes>& basis);

/// Adds a symmetric matrix on the functions of one box. Only its lower half is read, row by row.
void add_local(RealSparse& matrix, std::span<const std::uint32_t> functions,
               std::span<const double> local);

/// Adds factor · aᵢ · bⱼ to that lower half. The entries of `a` and `b` are `stride` apart.
inline void add_outer_product(std::span<double> local, std::size_t size, double factor,
                              const double* a, const double* b, std::size_t stride) {
  for (std::size_t i = 0; i < size; ++i) {
    const double scaled = factor * a[i * stride];
    for (std::size_t j = 0; j <= i; ++j) local[(i * size) + j] += scaled * b[j * stride];
  }
}

}  // namespace eglr
