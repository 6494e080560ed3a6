#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// Bits, never all zero, that depend on all that the verdicts see: the lines, whose fingerprint is
/// given, the start and the functions.
template <AnySpace S>
std::uint64_t fingerprint(const S& space, std::uint64_t of_mesh);

/// The fingerprints of some spaces on which a campaign's verdicts held. Short walks keep meeting
/// the same ones. For any thread.
class PassedSpaces {
 public:
  explicit PassedSpaces(std::size_t slots) : slots_(slots) {}

  [[nodiscard]] bool has(std::uint64_t print) const {
    return slots_[print % slots_.size()] == print;
  }
  void add(std::uint64_t print) { slots_[print % slots_.size()] = print; }

 private:
  std::vector<std::atomic<std::uint64_t>> slots_;
};

}  // namespace eglr
