#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "eglr/numbers.hpp"
#include "eglr/numbers/rank.hpp"
#include "eglr/numbers/residue.hpp"
#include "eglr/verdicts/word_table.hpp"

// On a box a tensor B-spline is the product of factors, one univariate polynomial an axis.
namespace eglr::verify {

/// The knots of a factor, shifted and scaled so that the box's side runs from 0 to 1.
using KnotPattern = std::vector<Coordinate>;
/// In the powers of a variable that runs from 0 to 1 along the side.
using Polynomial = std::vector<Rational>;
using FactorId = std::uint32_t;

Polynomial polynomial_of(const KnotPattern& pattern);
/// Each coefficient of the one times each of the other, the second running faster.
Polynomial product(const Polynomial& first, const Polynomial& second);

/// What some unweighted functions do on one box.
struct LocalFacts {
  bool sum_to_one = false;
  /// Modulo a prime, which proves it. If not, they are dependent or the prime is unlucky.
  bool independent = false;
};

/// The same patterns recur at every scale and in every mesh, so each thread remembers a bounded
/// number of factors and facts, keyed by their exact input.
class Factors {
 public:
  static Factors& of_this_thread();

  FactorId number_of(const KnotPattern& pattern);
  /// The same for the pattern that `make` gives, which these words determine.
  template <class Make>
  FactorId number_of(Words words, const Make& make) {
    if (const auto known = by_words_.find(words)) return *known;
    const FactorId number = number_of(make());
    by_words_.add(words, number);
    words_ += words.size() + entry_words;
    return number;
  }

  static constexpr std::size_t batch = WordTable<LocalFacts>::batch;
  /// For up to a batch of boxes. Each has the number of axes, and then for each function the
  /// numbers of its factors.
  void find_facts(std::span<const Words> boxes, std::span<LocalFacts> facts);

  /// What it may remember, roughly in words of four bytes.
  void set_capacity(std::size_t words) { capacity_ = words; }
  void forget_if_full();
  /// Counts the times that all was forgotten, the factors' numbers included.
  [[nodiscard]] std::size_t generation() const { return generation_; }

 private:
  struct Factor {
    Polynomial polynomial;
    /// The same modulo the prime, with zeros if that is not possible.
    std::vector<Residue> residues;
  };

  static constexpr std::size_t entry_words = 24;

  using Product = std::span<const FactorId>;

  LocalFacts learn_facts(Words products);
  [[nodiscard]] Polynomial sum_of(std::span<const Product> sorted, std::size_t axis) const;
  /// Of the factors from `axis` on.
  [[nodiscard]] bool are_independent(std::span<const Product> sorted, std::size_t axis) const;
  [[nodiscard]] bool have_full_rank(std::span<const Product> products, std::size_t first_axis,
                                    std::size_t axis_count) const;

  std::unordered_map<KnotPattern, FactorId, RangeHash> numbers_;
  std::vector<Factor> factors_;
  WordTable<FactorId> by_words_;
  WordTable<LocalFacts> facts_;
  std::size_t capacity_ = 25'000'000;
  std::size_t words_ = 0;
  std::size_t generation_ = 0;
};

}  // namespace eglr::verify
