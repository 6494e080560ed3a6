#include "eglr/verdicts/factors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"

namespace eglr::verify {

Polynomial polynomial_of(const KnotPattern& pattern) {
  return taylor_coefficients(pattern, 0, Side::high);
}

Polynomial product(const Polynomial& first, const Polynomial& second) {
  Polynomial dense;
  dense.reserve(first.size() * second.size());
  for (const Rational& a : first) {
    for (const Rational& b : second) dense.push_back(b.sign() == 0 ? b : a * b);
  }
  return dense;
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

void Factors::find_facts(std::span<const Words> boxes, std::span<LocalFacts> facts) {
  facts_.find_each(boxes, [&](std::size_t k, const std::optional<LocalFacts>& known) {
    facts[k] = known ? *known : learn_facts(boxes[k]);
  });
}

LocalFacts Factors::learn_facts(Words products) {
  if (products.size() == 1) return {.sum_to_one = false, .independent = true};
  std::vector<Product> sorted;
  for (std::size_t k = 1; k < products.size(); k += products[0])
    sorted.emplace_back(&products[k], products[0]);
  std::ranges::sort(sorted, std::ranges::lexicographical_compare);
  Polynomial excess = sum_of(sorted, 0);
  excess.front() += -1;
  const LocalFacts found{to_sparse(excess).empty(), are_independent(sorted, 0)};
  words_ += products.size() + entry_words;
  facts_.add(products, found);
  return found;
}

void Factors::forget_if_full() {
  if (words_ <= capacity_) return;
  Factors fresh;
  fresh.capacity_ = capacity_;
  fresh.generation_ = generation_ + 1;
  *this = std::move(fresh);
}

// Functions that share a factor are added up before it is multiplied out.
Polynomial Factors::sum_of(std::span<const Product> sorted, std::size_t axis) const {
  if (axis == sorted.front().size()) return {sorted.size()};
  Polynomial sum;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const FactorId factor = (*first)[axis];
    const auto last =
        std::find_if(first, sorted.end(), [&](Product each) { return each[axis] != factor; });
    const Polynomial part = product(factors_[factor].polynomial, sum_of({first, last}, axis + 1));
    sum.resize(part.size());
    for (std::size_t k = 0; k < part.size(); ++k) sum[k] += part[k];
    first = last;
  }
  return sum;
}

// If the distinct factors on one axis are independent, a relation among the products is one among
// the rests of each factor. That replaces one large matrix by many small ones.
bool Factors::are_independent(std::span<const Product> sorted, std::size_t axis) const {
  const std::size_t axes = sorted.front().size();
  if (axis == axes) return sorted.size() == 1;
  std::vector<std::span<const Product>> groups;
  std::vector<Product> leaders;
  for (auto first = sorted.begin(); first != sorted.end(); first += std::ssize(groups.back())) {
    const auto differs = [&](Product each) { return each[axis] != (*first)[axis]; };
    groups.emplace_back(first, std::find_if(first, sorted.end(), differs));
    leaders.push_back(*first);
  }
  if (!have_full_rank(leaders, axis, 1)) return have_full_rank(sorted, axis, axes - axis);
  return std::ranges::all_of(groups, [&](auto group) { return are_independent(group, axis + 1); });
}

bool Factors::have_full_rank(std::span<const Product> products, std::size_t first_axis,
                             std::size_t axis_count) const {
  std::size_t monomials = 1;
  for (const FactorId factor : products.front().subspan(first_axis, axis_count))
    monomials *= factors_[factor].residues.size();
  if (products.size() > monomials) return false;
  constexpr std::size_t most_monomials = 16'384;  // 2 GB
  if (monomials > most_monomials) {
    throw LimitError(
        fmt::format("this degree has {} polynomials on a box; on a locally refined mesh their "
                    "independence is decided only up to {}",
                    monomials, most_monomials));
  }
  std::vector<Residue> matrix(products.size() * monomials);
  Residue* row = matrix.data();
  for (const Product& each : products) {
    // Multiplied out in place, from the back.
    row[0] = {1};
    std::size_t length = 1;
    for (const FactorId factor : each.subspan(first_axis, axis_count)) {
      const std::vector<Residue>& residues = factors_[factor].residues;
      for (std::size_t k = length * residues.size(); k-- > 0;)
        row[k] = row[k % length] * residues[k / length];
      length *= residues.size();
    }
    row += monomials;
  }
  return rows_are_independent(matrix, monomials);
}

}  // namespace eglr::verify
