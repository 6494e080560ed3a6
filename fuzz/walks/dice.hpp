#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "eglr/numbers.hpp"

namespace eglr::fuzz {

/// Bytes for Choices to draw on. Seeding its own generator would take a tenth of a run.
inline std::vector<std::uint8_t> dice(std::size_t seed) {
  std::vector<std::uint8_t> bytes(320);
  for (std::uint8_t& byte : bytes) {
    seed = combine_hashes(seed, 1);
    byte = static_cast<std::uint8_t>(seed >> 24U);
  }
  return bytes;
}

}  // namespace eglr::fuzz
