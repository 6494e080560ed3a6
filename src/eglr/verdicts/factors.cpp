#include "eglr/verdicts/factors.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "eglr/operators.hpp"

namespace eglr::verify {

Polynomial polynomial_of(const KnotPattern& pattern) {
  return taylor_coefficients(pattern, 0, Side::high);
}

SparseVector product(const Polynomial& in_x, const Polynomial& in_y) {
  Polynomial dense;
  for (const Rational& a : in_x) {
    for (const Rational& b : in_y) dense.push_back(a * b);
  }
  return to_sparse(dense);
}

Factors& Factors::of_this_thread() {
  thread_local Factors factors;
  return factors;
}

FactorId Factors::number_of(const KnotPattern& pattern) {
  if (const auto known = numbers_.find(pattern); known != numbers_.end()) return known->second;
  Factor factor{polynomial_of(pattern), {}};
  for (const Rational& coefficient : factor.polynomial) {
    const auto residue = Residue::of(coefficient);
    if (!residue) {
      factor.residues.assign(factor.polynomial.size(), Residue());
      break;
    }
    factor.residues.push_back(*residue);
  }
  factors_.push_back(std::move(factor));
  words_ += entry_words * pattern.size();
  return numbers_[pattern] = static_cast<FactorId>(factors_.size() - 1);
}

LocalFacts Factors::facts(const std::vector<FactorId>& products) {
  if (products.empty()) return {.sum_to_one = false, .independent = true};
  if (const auto known = facts_.find(products); known != facts_.end()) return known->second;
  const LocalFacts found{sum_to_one(products), are_independent(products)};
  words_ += products.size() + entry_words;
  return facts_[products] = found;
}

void Factors::forget_if_full() {
  if (words_ <= capacity_) return;
  Factors fresh;
  fresh.capacity_ = capacity_;
  fresh.generation_ = generation_ + 1;
  *this = std::move(fresh);
}

bool Factors::sum_to_one(std::span<const FactorId> products) const {
  // Functions that share a factor are added up before it is multiplied out.
  std::map<FactorId, Polynomial> sums_by_x;
  for (std::size_t k = 0; k < products.size(); k += 2) {
    const Polynomial& in_y = factors_[products[k + 1]].polynomial;
    Polynomial& sum = sums_by_x.try_emplace(products[k], in_y.size()).first->second;
    for (std::size_t j = 0; j < in_y.size(); ++j) sum[j] += in_y[j];
  }
  Polynomial excess(factors_[products[0]].polynomial.size() *
                    factors_[products[1]].polynomial.size());
  excess.front() = -1;
  for (const auto& [x, in_y] : sums_by_x) {
    auto coefficient = excess.begin();
    for (const Rational& a : factors_[x].polynomial) {
      for (const Rational& b : in_y) {
        if (b.sign() != 0) *coefficient += a * b;
        ++coefficient;
      }
    }
  }
  return std::ranges::all_of(excess, [](const Rational& value) { return value.sign() == 0; });
}

bool Factors::are_independent(std::span<const FactorId> products) const {
  const std::size_t count = products.size() / 2;
  const std::size_t monomials =
      factors_[products[0]].polynomial.size() * factors_[products[1]].polynomial.size();
  if (count > monomials) return false;

  std::vector<Residue> matrix;
  matrix.reserve(count * monomials);
  for (std::size_t k = 0; k < products.size(); k += 2) {
    for (const Residue a : factors_[products[k]].residues) {
      for (const Residue b : factors_[products[k + 1]].residues) matrix.push_back(a * b);
    }
  }
  if (rows_are_independent(matrix, monomials)) return true;

  std::vector<SparseVector> exact;
  for (std::size_t k = 0; k < products.size(); k += 2) {
    exact.push_back(
        product(factors_[products[k]].polynomial, factors_[products[k + 1]].polynomial));
  }
  return exact_rank(exact).rank == count;
}

}  // namespace eglr::verify
