#include "eglr/verify/local_algebra.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>
#include <vector>

#include "eglr/exact/hash.hpp"
#include "eglr/lr/evaluate.hpp"

namespace eglr::verify {

namespace {

using Polynomial = std::vector<Rational>;

/// The knots, then the interval's length: shifted so that the interval starts at 0, and scaled by
/// the power of two that makes its length odd.
using KnotPattern = std::vector<Dyadic>;

void make_pattern(const Grid& grid, Axis axis, const TickInterval& interval,
                  std::span<const Tick> knots, KnotPattern& pattern) {
  const Dyadic& origin = grid.value(axis, interval.low);
  const Dyadic length = grid.value(axis, interval.high) - origin;
  pattern.clear();
  for (const Tick knot : knots) {
    pattern.push_back((grid.value(axis, knot) - origin).shifted(-length.exponent()));
  }
  pattern.push_back(length.shifted(-length.exponent()));
}

Polynomial polynomial_of(const KnotPattern& pattern) {
  Polynomial polynomial =
      taylor_coefficients(std::span(pattern).first(pattern.size() - 1), 0, Side::high);
  Rational scale = 1;
  for (Rational& coefficient : polynomial) {
    coefficient = coefficient * scale;
    scale = scale * pattern.back();
  }
  return polynomial;
}

SparseVector product(const Polynomial& in_x, const Polynomial& in_y) {
  Polynomial dense;
  for (const Rational& a : in_x) {
    for (const Rational& b : in_y) dense.push_back(a * b);
  }
  return to_sparse(dense);
}

LocalFacts facts_about(const std::vector<SparseVector>& polynomials, std::size_t monomials) {
  Polynomial excess(monomials);
  excess.front() = -1;
  for (const SparseVector& polynomial : polynomials) {
    for (const auto& [index, value] : polynomial) excess[index] += value;
  }
  return {.sum_to_one = to_sparse(excess).empty(),
          .independent = polynomials.size() <= monomials &&
                         exact_rank(polynomials).rank == polynomials.size()};
}

class Memory {
 public:
  LocalFacts facts(const Survey& survey, const TickBox& box, std::span<const Index> functions) {
    if (words_ > max_words) *this = Memory();
    factors_.clear();
    for (const Axis axis : both_axes) name_factors(survey, axis, box[axis], functions);
    if (const auto known = facts_.find(factors_); known != facts_.end()) return known->second;

    std::vector<SparseVector> products;
    for (std::size_t i = 0; i < functions.size(); ++i) {
      products.push_back(
          product(polynomials_[factors_[i]], polynomials_[factors_[functions.size() + i]]));
    }
    const std::size_t monomials =
        (survey.knot_count(Axis::x) - 1) * (survey.knot_count(Axis::y) - 1);
    words_ += factors_.size() + entry_words;
    return facts_[factors_] = facts_about(products, monomials);
  }

 private:
  // The bound is some 100 MB a thread, counted roughly in words of four bytes.
  static constexpr std::size_t max_words = 25'000'000;
  static constexpr std::size_t entry_words = 24;

  /// Appends to `factors_` the number of each function's univariate polynomial on `axis`.
  void name_factors(const Survey& survey, Axis axis, const TickInterval& interval,
                    std::span<const Index> functions) {
    seen_.clear();
    for (const Index function : functions) {
      const auto knots = survey.knots(function, axis);
      auto twin = std::ranges::find_if(
          seen_, [&](const auto& earlier) { return std::ranges::equal(earlier.first, knots); });
      if (twin == seen_.end()) {
        make_pattern(survey.grid(), axis, interval, knots, pattern_);
        twin = seen_.emplace(seen_.end(), knots, number_of_pattern());
      }
      factors_.push_back(twin->second);
    }
  }

  Index number_of_pattern() {
    if (const auto known = numbers_.find(pattern_); known != numbers_.end()) return known->second;
    polynomials_.push_back(polynomial_of(pattern_));
    words_ += entry_words * pattern_.size();
    return numbers_[pattern_] = static_cast<Index>(polynomials_.size() - 1);
  }

  std::unordered_map<KnotPattern, Index, RangeHash> numbers_;
  std::vector<Polynomial> polynomials_;
  std::unordered_map<std::vector<Index>, LocalFacts, RangeHash> facts_;
  std::size_t words_ = 0;

  // Kept between calls only to spare allocations.
  KnotPattern pattern_;
  std::vector<Index> factors_;
  std::vector<std::pair<std::span<const Tick>, Index>> seen_;
};

}  // namespace

LocalFacts local_facts(const Survey& survey, const TickBox& box, std::span<const Index> functions) {
  thread_local Memory memory;
  return memory.facts(survey, box, functions);
}

SparseVector local_polynomial(const Survey& survey, const TickBox& box, Index function) {
  PerAxis<KnotPattern> patterns;
  for (const Axis axis : both_axes) {
    make_pattern(survey.grid(), axis, box[axis], survey.knots(function, axis), patterns[axis]);
  }
  return product(polynomial_of(patterns.x), polynomial_of(patterns.y));
}

}  // namespace eglr::verify
