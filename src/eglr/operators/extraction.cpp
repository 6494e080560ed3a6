#include "eglr/operators/extraction.hpp"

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

std::vector<Rational> products_of(const Rational& weight, const std::vector<Rational>& in_x,
                                  const std::vector<Rational>& in_y) {
  std::vector<Rational> products;
  products.reserve(in_x.size() * in_y.size());
  for (const Rational& y : in_y) {
    const Rational weighted = weight * y;
    for (const Rational& x : in_x) products.push_back(weighted * x);
  }
  return products;
}

[[noreturn]] void refuse_cut_box(const BSpline& spline, const Box& box) {
  throw InputError(to_string(spline) + " is not one polynomial on the box " + to_string(box));
}

}  // namespace

std::vector<Rational> bezier_coefficients(const Function& function, const Box& box) {
  for (const Axis axis : both_axes) {
    for (const Coordinate& knot : function.spline[axis]) {
      if (box[axis].low < knot && knot < box[axis].high &&
          overlaps(support(function.spline), box)) {
        refuse_cut_box(function.spline, box);
      }
    }
  }
  return products_of(function.weight, bernstein_form(function.spline.x, box.x),
                     bernstein_form(function.spline.y, box.y));
}

std::vector<std::vector<Rational>> bezier_extraction(const Space& space, const Element& element) {
  std::vector<std::vector<Rational>> rows;
  rows.reserve(element.functions.size());
  for (const std::size_t i : element.functions) {
    if (i >= space.function_list().size()) {
      throw InputError("the space has no function " + std::to_string(i));
    }
    rows.push_back(bezier_coefficients(space.function_list()[i], element.box));
  }
  return rows;
}

Extraction::Extraction(const Survey& survey)
    : survey_(&survey), pieces_{{survey, Axis::x}, {survey, Axis::y}} {
  for (Index box = 0; box < survey.grid().boxes().size(); ++box) {
    for (const Index function : survey.functions_on(box)) {
      const auto [x, y] = pieces_of(function, box);
      if (survey.functions().table() != nullptr || survey.functions().weight(function) != 0) {
        entry_count_ += forms_.x[x].non_zero * forms_.y[y].non_zero;
      }
    }
  }
}

PerAxis<std::uint32_t> Extraction::pieces_of(Index function, Index box) {
  PerAxis<std::uint32_t> numbers;
  for (const Axis axis : both_axes) {
    const auto number = pieces_[axis].number_of(function, box);
    if (!number) {
      const Grid& grid = survey_->grid();
      refuse_cut_box(survey_->functions()[function].spline, grid.value(grid.boxes()[box]));
    }
    numbers[axis] = *number;
    if (*number < forms_[axis].size()) continue;
    const auto& [knots, side] = pieces_[axis].examples().back();
    Form& form = forms_[axis].emplace_back(Form{bernstein_form(knots, side)});
    for (const Rational& coefficient : form.coefficients)
      form.non_zero += coefficient != 0 ? 1U : 0U;
  }
  return numbers;
}

std::size_t Extraction::row_length() const {
  return (survey_->knot_count(Axis::x) - 1) * (survey_->knot_count(Axis::y) - 1);
}

const std::vector<Index>& Extraction::boxes_under(Index function) {
  survey_->grid().find_overlapping(survey_->support(function), under_);
  std::ranges::sort(under_);
  return under_;
}

std::vector<Rational> Extraction::coefficients(Index function, Index box) {
  const auto [x, y] = pieces_of(function, box);
  return products_of(survey_->functions().weight(function), forms_.x[x].coefficients,
                     forms_.y[y].coefficients);
}

SparseMatrix extraction_matrix(const Space& space) {
  const Survey survey(space, Workers(one_thread));
  Extraction extraction(survey);
  SparseMatrix matrix{space.function_list().size(),
                      survey.grid().boxes().size() * extraction.row_length()};
  matrix.entries.reserve(extraction.entry_count());
  for (Index row = 0; row < matrix.rows; ++row) {
    for (const Index box : extraction.boxes_under(row)) {
      std::size_t column = box * extraction.row_length();
      for (const Rational& value : extraction.coefficients(row, box)) {
        if (value != 0) matrix.entries.push_back({row, column, value});
        ++column;
      }
    }
  }
  return matrix;
}

}  // namespace eglr
