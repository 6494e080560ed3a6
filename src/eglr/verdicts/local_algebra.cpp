#include "eglr/verdicts/local_algebra.hpp"

#include <algorithm>

namespace eglr::verify {

namespace {

template <class AnyGrid>
void make_pattern(const AnyGrid& grid, Axis axis, const TickInterval& interval,
                  std::span<const Tick> knots, KnotPattern& pattern) {
  const Coordinate& origin = grid.scaled(axis, interval.low);
  const Coordinate length = grid.scaled_length(axis, interval);
  const bool is_power_of_two = length == Coordinate(1, length.twos());
  pattern.resize(knots.size());
  for (std::size_t k = 0; k < knots.size(); ++k) {
    const Coordinate offset = grid.scaled(axis, knots[k]) - origin;
    pattern[k] = is_power_of_two ? offset.shifted(-length.twos()) : offset / length;
  }
}

}  // namespace

template <std::size_t Axes>
LocalAlgebra<Axes>::LocalAlgebra(const BasicSurvey<Axes>& survey)
    : survey_(&survey), factors_(&Factors::of_this_thread()), generation_(factors_->generation()) {}

template <std::size_t Axes>
LocalFacts LocalAlgebra<Axes>::facts(const nd::TickBox<Axes>& box,
                                     std::span<const Index> functions) {
  factors_->forget_if_full();
  if (generation_ != factors_->generation()) *this = LocalAlgebra(*survey_);

  products_.assign(1, Axes);
  for (const Index function : functions) {
    for (const Axis axis : all_axes<Axes>)
      products_.push_back(factor_of(function, axis, box[axis]));
  }
  return factors_->facts(products_);
}

template <std::size_t Axes>
FactorId LocalAlgebra<Axes>::factor_of(Index function, Axis axis, const TickInterval& interval) {
  const auto knots = survey_->knots(function, axis);
  constexpr Tick golden_ratio = 0x9e3779b1;
  Tick hash = interval.low * golden_ratio;
  for (const Tick knot : knots) hash = (hash + knot) * golden_ratio;

  Recent& recent = recent_[axis][hash >> (32 - slot_bits)];
  // A free slot has an empty interval.
  if (recent.interval != interval ||
      !std::ranges::equal(knots, survey_->knots(recent.function, axis), std::equal_to())) {
    make_pattern(survey_->grid(), axis, interval, knots, pattern_);
    recent = {interval, function, factors_->number_of(pattern_)};
  }
  return recent.factor;
}

template <std::size_t Axes>
SparseVector local_polynomial(const BasicSurvey<Axes>& survey, const nd::TickBox<Axes>& box,
                              Index function) {
  Polynomial dense{1};
  KnotPattern pattern;
  for (const Axis axis : all_axes<Axes>) {
    make_pattern(survey.grid(), axis, box[axis], survey.knots(function, axis), pattern);
    dense = product(dense, polynomial_of(pattern));
  }
  return to_sparse(dense);
}

template class LocalAlgebra<2>;
template class LocalAlgebra<3>;
template SparseVector local_polynomial(const BasicSurvey<2>&, const nd::TickBox<2>&, Index);
template SparseVector local_polynomial(const BasicSurvey<3>&, const nd::TickBox<3>&, Index);

}  // namespace eglr::verify
