#include "tally.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <iostream>

namespace eglr::fuzz {

std::string Tally::summary() const {
  const double seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  const auto rate = [&](std::size_t count) { return static_cast<double>(count) / seconds; };
  const auto mean = [&](std::size_t sum) {
    return static_cast<double>(sum) / static_cast<double>(std::max<std::size_t>(meshes, 1));
  };
  return fmt::format(
      "In {:.0f} s of processor time, {} inputs ({:.0f} a second) and {} distinct meshes ({:.0f} a "
      "second), of mean size {:.0f} boxes and depth {:.1f}; {:.0f}% volumes, {:.0f}% general "
      "starts",
      seconds, inputs, rate(inputs), meshes, rate(meshes), mean(boxes), mean(levels),
      mean(100 * volumes), mean(100 * general_starts));
}

Tally& tally() {
  static Tally sums;
  [[maybe_unused]] static const int is_registered =
      std::atexit([] { std::cerr << sums.summary() << '\n'; });
  return sums;
}

}  // namespace eglr::fuzz
