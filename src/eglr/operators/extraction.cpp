#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"

namespace eglr {

namespace {

/// From powers to Bernstein polynomials: bₖ = Σⱼ C(k, j) / C(p, j) · aⱼ·hʲ.
std::vector<Rational> bernstein_form(const Knots& knots, const Interval& span) {
  std::vector<Rational> form = taylor_coefficients(knots, span.low, Side::high);
  const std::size_t degree = form.size() - 1;
  Rational scale = 1;
  for (std::size_t j = 1; j <= degree; ++j) {
    scale = scale * span.length() * Rational(j, degree + 1 - j);
    form[j] = form[j] * scale;
  }
  // Pascal's triangle supplies the C(k, j).
  for (std::size_t row = 1; row <= degree; ++row) {
    for (std::size_t k = degree; k >= row; --k) form[k] += form[k - 1];
  }
  return form;
}

}  // namespace

std::vector<Rational> bezier_coefficients(const Function& function, const Box& box) {
  PerAxis<std::vector<Rational>> factors;
  for (const Axis axis : both_axes) {
    for (const Coordinate& knot : function.spline[axis]) {
      if (box[axis].low < knot && knot < box[axis].high &&
          overlaps(support(function.spline), box)) {
        throw InputError(to_string(function.spline) + " is not one polynomial on the box " +
                         to_string(box));
      }
    }
    factors[axis] = bernstein_form(function.spline[axis], box[axis]);
  }
  std::vector<Rational> products;
  products.reserve(factors.x.size() * factors.y.size());
  for (const Rational& y : factors.y) {
    const Rational weighted = function.weight * y;
    for (const Rational& x : factors.x) products.push_back(weighted * x);
  }
  return products;
}

std::vector<std::vector<Rational>> bezier_extraction(const Space& space, const Element& element) {
  std::vector<std::vector<Rational>> rows;
  rows.reserve(element.functions.size());
  for (const std::size_t i : element.functions) {
    rows.push_back(bezier_coefficients(space.functions().at(i), element.box));
  }
  return rows;
}

SparseMatrix extraction_matrix(const Space& space) {
  const Degree& degree = space.mesh().degree();
  SparseMatrix matrix{.rows = space.functions().size()};
  for (const Element& element : connectivity(space)) {
    for (const std::size_t row : element.functions) {
      std::size_t column = matrix.columns;
      for (const Rational& value : bezier_coefficients(space.functions()[row], element.box)) {
        if (value != 0) matrix.entries.push_back({row, column, value});
        ++column;
      }
    }
    matrix.columns +=
        static_cast<std::size_t>(degree.x + 1) * static_cast<std::size_t>(degree.y + 1);
  }
  std::ranges::sort(matrix.entries);
  return matrix;
}

}  // namespace eglr
