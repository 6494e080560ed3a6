#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/numbers.hpp"

namespace eglr {

template <class Number>
struct BasicEntry {
  std::size_t index = 0;
  Number value;
};

/// Entries by strictly increasing index. Zeros may be left out.
using SparseVector = std::vector<BasicEntry<Rational>>;

SparseVector to_sparse(std::span<const Rational> dense);

struct Rank {
  std::size_t rank = 0;
  /// Empty if the vectors are independent. Otherwise coprime integers c, one for each vector,
  /// with Σ cᵢ·vᵢ = 0; the first that is not zero is positive.
  std::vector<Rational> null_vector;
};

/// No more than the rank over the rationals, and nearly always the same.
std::size_t rank_modulo_prime(std::span<const SparseVector> vectors);

/// The rank over the rationals, by sparse elimination (cubic at worst).
/// Full rank modulo a prime proves full rank; anything less is decided again over the rationals.
Rank exact_rank(std::span<const SparseVector> vectors);

}  // namespace eglr
