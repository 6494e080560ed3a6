#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "eglr/numbers.hpp"

namespace eglr {

/// The integers modulo the prime 2³¹ − 1. Vectors that are independent here are so over the
/// rationals; the converse can fail, so a dependence proves nothing.
struct Residue {
  static constexpr std::uint64_t prime = 2'147'483'647;
  std::uint64_t value = 0;

  /// None if the prime divides the denominator.
  static std::optional<Residue> of(const Rational& number);
  [[nodiscard]] int sign() const { return value == 0 ? 0 : 1; }

  friend Residue operator+(Residue a, Residue b) { return {(a.value + b.value) % prime}; }
  friend Residue operator-(Residue a) { return {(prime - a.value) % prime}; }
  friend Residue operator*(Residue a, Residue b) { return {a.value * b.value % prime}; }
  /// Needs a divisor that is not zero.
  friend Residue operator/(Residue a, Residue b);
};

/// Whether the rows of a dense matrix, given one after another, are independent. Overwrites them.
bool rows_are_independent(std::span<Residue> matrix, std::size_t width);

}  // namespace eglr
