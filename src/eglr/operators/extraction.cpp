#include "eglr/operators/extraction.hpp"

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"

namespace eglr {

// From powers to Bernstein polynomials: bₖ = Σⱼ C(k, j) / C(p, j) · aⱼ·hʲ.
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

namespace {

/// Each of `inner` times each of `outer`, the first running fastest.
std::vector<Rational> products_of(const std::vector<Rational>& inner,
                                  const std::vector<Rational>& outer) {
  std::vector<Rational> products;
  products.reserve(inner.size() * outer.size());
  for (const Rational& slow : outer) {
    for (const Rational& fast : inner) products.push_back(fast * slow);
  }
  return products;
}

/// Of the Bernstein coefficients on a side; 0 if a knot cuts it. At an end of the support with
/// multiplicity m the p + 1 − m nearest vanish, and no others do.
std::size_t count_non_zero(std::span<const Tick> knots, const TickInterval& side) {
  std::size_t below = 0;
  std::size_t above = 0;
  for (const Tick knot : knots) {
    below += knot <= side.low ? 1U : 0U;
    above += knot >= side.high ? 1U : 0U;
  }
  if (below + above < knots.size()) return 0;
  const std::size_t order = knots.size() - 1;
  return order - (knots.front() == side.low ? order - below : 0) -
         (knots.back() == side.high ? order - above : 0);
}

template <std::size_t Axes>
[[noreturn]] void refuse_cut_box(const nd::Spline<Axes>& spline, const nd::Box<Axes>& box) {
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
  return products_of(products_of({function.weight}, bernstein_form(function.spline.x, box.x)),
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

template <std::size_t Axes>
Extraction<Axes>::Extraction(const SupportIndex<Axes>& support_index)
    : support_index_(&support_index),
      pieces_(per_axis<Axes>([&](Axis axis) { return Pieces<Axes>(support_index, axis); })) {
  const auto& weights = support_index.table().weights;
  for (Index box = 0; box < support_index.grid().boxes().size(); ++box) {
    for (const Index function : support_index.functions_on(box)) {
      std::size_t entries = weights.empty() || weights[function] != 0 ? 1 : 0;
      for (const Axis axis : all_axes<Axes>) {
        const std::size_t along = count_non_zero(support_index.knots(function, axis),
                                                 support_index.grid().boxes()[box][axis]);
        if (along == 0)
          refuse_cut_box(support_index.table().spline(function),
                         support_index.grid().value(support_index.grid().boxes()[box]));
        entries *= along;
      }
      entry_count_ += entries;
    }
  }
}

template <std::size_t Axes>
auto Extraction<Axes>::pieces_of(Index function, Index box) -> PieceNumbers {
  PieceNumbers numbers{};
  for (const Axis axis : all_axes<Axes>) {
    const std::uint32_t number = pieces_[axis].number_within(function, box);
    numbers[static_cast<std::size_t>(axis)] = number;
    if (number < forms_[axis].size()) continue;
    const auto& [knots, side] = pieces_[axis].examples().back();
    forms_[axis].push_back(bernstein_form(knots, side));
  }
  return numbers;
}

template <std::size_t Axes>
const std::vector<Index>& Extraction<Axes>::boxes_under(Index function) {
  support_index_->grid().find_overlapping(support_index_->support(function), under_);
  std::ranges::sort(under_);
  return under_;
}

template <std::size_t Axes>
std::vector<Rational> Extraction<Axes>::coefficients(Index function, Index box) {
  const PieceNumbers numbers = pieces_of(function, box);
  std::vector<Rational> products{support_index_->table().weight(function)};
  for (const Axis axis : all_axes<Axes>) {
    products = products_of(products, forms_[axis][numbers[static_cast<std::size_t>(axis)]]);
  }
  return products;
}

template class Extraction<2>;
template class Extraction<3>;

namespace {

template <AnySpace S>
SparseMatrix extraction_of(const S& space) {
  const SupportIndex<S::axes> support_index(space, Workers(one_thread));
  Extraction extraction(support_index);
  SparseMatrix matrix{space.table().size(),
                      support_index.grid().boxes().size() * extraction.row_length()};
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

}  // namespace

SparseMatrix extraction_matrix(const Space& space) { return extraction_of(space); }
SparseMatrix volumes::extraction_matrix(const Space& space) { return extraction_of(space); }

}  // namespace eglr
