#include "eglr/numbers/residue.hpp"

#include <algorithm>

namespace eglr {

std::optional<Residue> Residue::of(const Rational& number) {
  const auto reduced = [](const Integer& integer) {
    const Integer remainder = integer - (floor_divide(integer, prime) * prime);
    return Residue{static_cast<std::uint64_t>(remainder.to_int64().value_or(0))};
  };
  const Residue denominator = reduced(number.denominator());
  if (denominator.sign() == 0) return std::nullopt;
  return reduced(number.numerator()) / denominator;
}

Residue operator/(Residue a, Residue b) {
  if (b.value == 1) return a;
  // By Fermat, 1/b = b^(prime − 2).
  for (std::uint64_t exponent = Residue::prime - 2; exponent > 0; exponent /= 2, b = b * b) {
    if (exponent % 2 == 1) a = a * b;
  }
  return a;
}

bool rows_are_independent(std::span<Residue> matrix, std::size_t width) {
  for (; !matrix.empty(); matrix = matrix.subspan(width)) {
    const auto row = matrix.first(width);
    const auto pivot =
        static_cast<std::size_t>(std::ranges::find(row, 1, &Residue::sign) - row.begin());
    if (pivot == width) return false;
    for (auto later = matrix.subspan(width); !later.empty(); later = later.subspan(width)) {
      // Scaling the later row spares a division; two products and their sum fit 64 bits.
      const std::uint64_t factor = (-later[pivot]).value;
      if (factor == 0) continue;
      for (std::size_t k = 0; k < width; ++k) {
        later[k] = {((later[k].value * row[pivot].value) + (factor * row[k].value)) %
                    Residue::prime};
      }
    }
  }
  return true;
}

}  // namespace eglr
