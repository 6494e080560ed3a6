#include "eglr/verdicts/local_algebra.hpp"

#include <algorithm>

namespace eglr::verify {

namespace {

void make_pattern(const Grid& grid, Axis axis, const TickInterval& interval,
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

LocalAlgebra::LocalAlgebra(const Survey& survey)
    : survey_(&survey), factors_(&Factors::of_this_thread()), generation_(factors_->generation()) {}

LocalFacts LocalAlgebra::facts(const TickBox& box, std::span<const Index> functions) {
  factors_->forget_if_full();
  if (generation_ != factors_->generation()) *this = LocalAlgebra(*survey_);

  products_.clear();
  for (const Index function : functions) {
    for (const Axis axis : both_axes) products_.push_back(factor_of(function, axis, box[axis]));
  }
  return factors_->facts(products_);
}

FactorId LocalAlgebra::factor_of(Index function, Axis axis, const TickInterval& interval) {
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

SparseVector local_polynomial(const Survey& survey, const TickBox& box, Index function) {
  PerAxis<KnotPattern> patterns;
  for (const Axis axis : both_axes) {
    make_pattern(survey.grid(), axis, box[axis], survey.knots(function, axis), patterns[axis]);
  }
  return product(polynomial_of(patterns.x), polynomial_of(patterns.y));
}

}  // namespace eglr::verify
