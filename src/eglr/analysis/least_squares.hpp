#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "eglr/analysis.hpp"

namespace eglr {

/// Points in the order of the boxes that hold them.
struct PlacedPoints {
  std::vector<RealPoint> points{};
  std::vector<double> values{};
  /// For each box, and one more, where its points start.
  std::vector<std::size_t> starts;

  /// Calls `visit` with each box, a table of some of its points, the position of the first and
  /// their number.
  template <class Visit>
  void for_each_batch(const FastEvaluator& basis, const Visit& visit) const {
    constexpr std::size_t batch = 256;
    BoxValues<2> table;
    for (std::size_t box = 0; box + 1 < starts.size(); ++box) {
      for (std::size_t first = starts[box]; first < starts[box + 1]; first += batch) {
        const std::size_t count = std::min(batch, starts[box + 1] - first);
        basis.evaluate_on(box, std::span(points).subspan(first, count), 0, table);
        visit(box, table, first, count);
      }
    }
  }
};

/// A power of two. Dividing by it rounds nothing, and keeps squares from overflow and underflow.
inline double unit_near(double size) {
  return std::isnormal(size) ? std::ldexp(1.0, std::ilogb(size)) : 1;
}

inline double value_at(const BoxValues<2>& table, std::size_t point,
                       const Eigen::VectorXd& coefficients) {
  double sum = 0;
  for (std::size_t k = 0; k < table.functions.size(); ++k)
    sum += coefficients[table.functions[k]] * *table.jet(point, k);
  return sum;
}

/// What to add to a spline to bring it closest to the values, with a slight cost on bending that.
/// That cost is the same on every box whatever its size, so it counts only where points are few.
Eigen::VectorXd least_squares_correction(const FastEvaluator& basis, const Degree& degree,
                                         const PlacedPoints& placed,
                                         const Eigen::VectorXd& coefficients);

}  // namespace eglr
