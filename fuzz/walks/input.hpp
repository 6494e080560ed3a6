#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace eglr::fuzz {

/// A fuzzer's bytes as a walk: the choices of its settings, then a move for each step. Each part
/// has a fixed size, so a change to one leaves the meaning of the others alone.
struct Input {
  using Setup = std::array<std::uint8_t, 48>;
  using Move = std::array<std::uint8_t, 12>;
  static constexpr std::size_t max_moves = 48;

  /// Any bytes will do: a short setup is filled with zeros, and what is left over is dropped.
  explicit Input(std::span<const std::uint8_t> bytes);

  /// The bytes of the setup and the first `count` moves.
  [[nodiscard]] std::string prefix(std::size_t count) const;

  Setup setup{};
  std::vector<Move> moves;
};

}  // namespace eglr::fuzz
