#include "eglr/numbers/rank.hpp"

#include <algorithm>
#include <optional>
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
  [[nodiscard]] bool has_pivot(std::size_t column) const { return rows_.contains(column); }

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

Echelon<Residue> echelon_modulo_prime(std::span<const SparseVector> vectors) {
  Echelon<Residue> echelon;
  for (const SparseVector& vector : vectors) {
    if (const auto row = echelon.reduce(residues_of(vector)); !row.empty()) echelon.add(row);
  }
  return echelon;
}

/// Eliminates in the columns that `keeps` picks. That is the whole rank if each relation found
/// there holds in the others too; if one does not, there is no result.
template <class Keeps>
std::optional<Rank> rank_in_columns(std::span<const SparseVector> vectors, const Keeps& keeps) {
  std::size_t width = 0;
  bool drops_any = false;
  for (const SparseVector& vector : vectors) {
    if (!vector.empty()) width = std::max(width, vector.back().index + 1);
    for (const auto& entry : vector) drops_any = drops_any || !keeps(entry.index);
  }
  const auto holds = [&](const SparseVector& relation) {
    SparseVector sum;
    for (const auto& [index, value] : relation)
      sum = add_multiple(sum, value, vectors[index - width]);
    return sum.empty();
  };
  Echelon<Rational> echelon;
  std::vector<Rational> null_vector;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    SparseVector row = vectors[i];
    std::erase_if(row, [&](const auto& entry) { return !keeps(entry.index); });
    // Columns past the width record which combination of the vectors a row is.
    if (drops_any || null_vector.empty()) row.push_back({width + i, 1});
    row = echelon.reduce(std::move(row));
    if (!row.empty() && row.front().index < width) {
      echelon.add(row);
      continue;
    }
    if (drops_any && !holds(row)) return std::nullopt;
    if (null_vector.empty()) null_vector = as_coprime_integers(row, width, vectors.size());
  }
  return Rank{echelon.size(), std::move(null_vector)};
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
  return echelon_modulo_prime(vectors).size();
}

Rank exact_rank(std::span<const SparseVector> vectors) {
  const Echelon<Residue> modular = echelon_modulo_prime(vectors);
  if (modular.size() == vectors.size()) return {vectors.size(), {}};
  // Where most columns are redundant, the prime tells which, unless it divides a minor.
  constexpr std::size_t wide = 4;
  const auto is_long = [&](const SparseVector& vector) {
    return vector.size() > wide * modular.size();
  };
  if (std::ranges::any_of(vectors, is_long)) {
    const auto is_pivot = [&](std::size_t column) { return modular.has_pivot(column); };
    if (auto rank = rank_in_columns(vectors, is_pivot)) return std::move(*rank);
  }
  return rank_in_columns(vectors, [](std::size_t /*column*/) { return true; }).value();
}

}  // namespace eglr
