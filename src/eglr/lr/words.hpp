#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

// For hash tables whose keys are a few knots or numbers, in the innermost loops.
namespace eglr {

using Words = std::span<const std::uint32_t>;

/// It still needs mixing.
inline std::uint64_t folded(Words words, std::uint64_t sum = 0) {
  for (const std::uint32_t word : words) sum = std::rotl(sum, 11) + word;
  return sum;
}

/// Needs equal lengths. Neither calls memcmp nor stops early, which would be mispredicted.
inline bool are_same(Words a, Words b) {
  std::uint32_t difference = 0;
  for (std::size_t k = 0; k < a.size(); ++k) difference |= a[k] ^ b[k];
  return difference == 0;
}

inline std::uint32_t mixed(std::uint64_t sum) {
  return static_cast<std::uint32_t>(((sum ^ (sum >> 32U)) * 0x9e3779b97f4a7c15ULL) >> 32U);
}

}  // namespace eglr
