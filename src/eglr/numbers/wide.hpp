#pragma once

#include <cstdint>

#include "eglr/numbers.hpp"

namespace eglr {

/// Two machine words, which hold a decimal knot that was halved many times.
__extension__ using Wide = __int128;

/// Needs a number of at most 124 bits.
inline Wide to_wide(const Integer& value) {
  if (const auto word = value.to_int64()) return *word;
  constexpr int low_bits = 62;
  const Integer high = value >> low_bits;
  return (Wide{high.to_int64().value()} << low_bits) +
         (value - (high << low_bits)).to_int64().value();
}

/// Needs a number that is not zero.
inline int trailing_zeros(Wide value) {
  const auto low = static_cast<std::uint64_t>(value);
  return low != 0 ? __builtin_ctzll(low)
                  : 64 + __builtin_ctzll(static_cast<std::uint64_t>(value >> 64U));
}

}  // namespace eglr
