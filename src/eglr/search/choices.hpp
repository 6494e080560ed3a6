#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <span>

namespace eglr {

/// The decisions of a generator, from a seed or from a fuzzer's bytes. They are the same on every
/// platform, which the standard's distributions are not. Choice 0 is always the simplest.
class Choices {
 public:
  Choices(std::uint64_t seed, std::uint64_t index);
  /// The bytes must outlive this. Past their end, every choice is 0.
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// From 0 to bound − 1, for a positive bound.
  std::size_t below(std::size_t bound);
  /// Both ends included.
  int between(int lowest, int highest) {
    return lowest + static_cast<int>(below(static_cast<std::size_t>(highest - lowest) + 1));
  }
  bool one_in(std::size_t count) { return below(count) == count - 1; }

  template <class Options>
  typename Options::value_type among(const Options& options) {
    return options[below(options.size())];
  }

  [[nodiscard]] bool is_spent() const { return !random_ && bytes_.empty(); }

 private:
  std::optional<std::mt19937_64> random_;
  std::span<const std::uint8_t> bytes_;
};

}  // namespace eglr
