#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "eglr/operators/pieces.hpp"

namespace eglr {

/// The Bernstein coefficients of a univariate B-spline on a span that none of its knots cuts.
std::vector<Rational> bernstein_form(const Knots& knots, const Interval& span);

/// Bézier extraction of a whole space, in which each distinct polynomial is worked out once. The
/// support index must outlive it.
template <std::size_t Axes>
class Extraction {
  using PieceNumbers = std::array<std::uint32_t, Axes>;

 public:
  /// Throws InputError if a function is not one polynomial on some box.
  explicit Extraction(const SupportIndex<Axes>& support_index);

  /// The number of coefficients that are not zero.
  [[nodiscard]] std::size_t entry_count() const { return entry_count_; }
  /// The number of coefficients of a function on a box.
  [[nodiscard]] std::size_t row_length() const {
    return nd::monomial_count(support_index_->table().degree);
  }

  /// The boxes under a function, rising. Valid until the next call.
  const std::vector<Index>& boxes_under(Index function);

  /// What bezier_coefficients() gives.
  std::vector<Rational> coefficients(Index function, Index box);

  /// Keeps what `spell` makes of the coefficients, for the next function that has the same.
  template <class Spelt>
  class Cache {
   public:
    Cache(Extraction& extraction, std::function<Spelt(const std::vector<Rational>&)> spell)
        : extraction_(&extraction), spell_(std::move(spell)) {}

    /// Valid until the next call.
    const Spelt& of(Index function, Index box) {
      const auto spelt = [&] { return spell_(extraction_->coefficients(function, box)); };
      const auto& weights = extraction_->support_index_->table().weights;
      if (!weights.empty() && weights[function] != 1) return weighted_ = spelt();
      const PieceNumbers key = extraction_->pieces_of(function, box);
      if (const auto known = known_.find(key); known != known_.end()) return known->second;
      if (known_.size() * extraction_->row_length() > most_coefficients) known_.clear();
      return known_[key] = spelt();
    }

   private:
    static constexpr std::size_t most_coefficients = 1U << 19U;

    Extraction* extraction_;
    std::function<Spelt(const std::vector<Rational>&)> spell_;
    std::unordered_map<PieceNumbers, Spelt, RangeHash> known_;
    Spelt weighted_;
  };

 private:
  PieceNumbers pieces_of(Index function, Index box);

  const SupportIndex<Axes>* support_index_;
  PerAxis<Pieces<Axes>, Axes> pieces_;
  /// Each piece in the Bernstein basis.
  PerAxis<std::vector<std::vector<Rational>>, Axes> forms_;
  std::size_t entry_count_ = 0;
  std::vector<Index> under_;
};

}  // namespace eglr
