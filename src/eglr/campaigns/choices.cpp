#include "eglr/campaigns.hpp"

namespace eglr {

Choices::Choices(std::uint64_t seed, std::uint64_t index) {
  std::seed_seq words{seed, seed >> 32U, index, index >> 32U};
  random_.emplace(words);
}

std::size_t Choices::below(std::size_t bound) {
  if (random_) return (*random_)() % bound;
  std::size_t value = 0;
  for (std::size_t range = bound - 1; range > 0 && !bytes_.empty(); range >>= 8U) {
    value = (value << 8U) | bytes_.front();
    bytes_ = bytes_.subspan(1);
  }
  return value % bound;
}

}  // namespace eglr
