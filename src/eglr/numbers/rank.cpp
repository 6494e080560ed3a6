#include "eglr/numbers/rank.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "eglr/numbers/residue.hpp"

namespace eglr {

namespace {

template <class Number>
using Row = std::vector<BasicEntry<Number>>;

/// row + factor · other, without zeros.
template <class Number>
Row<Number> add_multiple(const Row<Number>& row, const Number& factor, const Row<Number>& other) {
  Row<Number> sum;
  sum.reserve(std::max(row.size(), other.size()));
  auto next = row.begin();
  for (const auto& [index, value] : other) {
    while (next != row.end() && next->index < index) sum.push_back(*next++);
    Number entry = factor * value;
    if (next != row.end() && next->index == index) entry = entry + (next++)->value;
    if (entry.sign() != 0) sum.push_back({index, std::move(entry)});
  }
  sum.insert(sum.end(), next, row.end());
  return sum;
}

/// Rows in echelon form, each with a leading 1.
template <class Number>
class Echelon {
 public:
  [[nodiscard]] Row<Number> reduce(Row<Number> row) const {
    std::erase_if(row, [](const auto& entry) { return entry.value.sign() == 0; });
    while (!row.empty()) {
      const auto pivot = rows_.find(row.front().index);
      if (pivot == rows_.end()) break;
      row = add_multiple(row, -row.front().value, pivot->second);
    }
    return row;
  }

  void add(const Row<Number>& reduced) {
    rows_[reduced.front().index] = add_multiple({}, Number{1} / reduced.front().value, reduced);
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }

 private:
  std::unordered_map<std::size_t, Row<Number>> rows_;
};

/// Empty if the prime divides a denominator.
Row<Residue> residues_of(const SparseVector& vector) {
  Row<Residue> row;
  for (const auto& [index, value] : vector) {
    const auto residue = Residue::of(value);
    if (!residue) return {};
    row.push_back({index, *residue});
  }
  return row;
}

std::vector<Rational> as_coprime_integers(const SparseVector& relation, std::size_t first_index,
                                          std::size_t length) {
  Integer numerators = 0;
  Integer denominators = 1;
  for (const auto& [index, value] : relation) {
    numerators = gcd(numerators, value.numerator());
    denominators =
        denominators * floor_divide(value.denominator(), gcd(denominators, value.denominator()));
  }
  const Rational scale(denominators * relation.front().value.sign(), numerators);
  std::vector<Rational> coefficients(length);
  for (const auto& [index, value] : relation) coefficients[index - first_index] = value * scale;
  return coefficients;
}

}  // namespace

SparseVector to_sparse(std::span<const Rational> dense) {
  SparseVector sparse;
  for (std::size_t index = 0; index < dense.size(); ++index) {
    if (dense[index].sign() != 0) sparse.push_back({index, dense[index]});
  }
  return sparse;
}

std::size_t rank_modulo_prime(std::span<const SparseVector> vectors) {
  Echelon<Residue> echelon;
  for (const SparseVector& vector : vectors) {
    if (const auto row = echelon.reduce(residues_of(vector)); !row.empty()) echelon.add(row);
  }
  return echelon.size();
}

Rank exact_rank(std::span<const SparseVector> vectors) {
  if (rank_modulo_prime(vectors) == vectors.size()) return {vectors.size(), {}};

  std::size_t width = 0;
  for (const SparseVector& vector : vectors) {
    if (!vector.empty()) width = std::max(width, vector.back().index + 1);
  }
  Echelon<Rational> echelon;
  std::vector<Rational> null_vector;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    SparseVector row = vectors[i];
    // Columns past the width record which combination of the vectors a row is.
    if (null_vector.empty()) row.push_back({width + i, 1});
    row = echelon.reduce(std::move(row));
    if (!row.empty() && row.front().index < width) {
      echelon.add(row);
    } else if (null_vector.empty()) {
      null_vector = as_coprime_integers(row, width, vectors.size());
    }
  }
  return {echelon.size(), std::move(null_vector)};
}

}  // namespace eglr
