#include "input.hpp"

#include <algorithm>

namespace eglr::fuzz {

Input::Input(std::span<const std::uint8_t> bytes) {
  const auto take = [&](auto& part) {
    const std::size_t size = std::min(bytes.size(), part.size());
    std::ranges::copy(bytes.first(size), part.begin());
    bytes = bytes.subspan(size);
  };
  take(setup);
  moves.resize(std::min(bytes.size() / sizeof(Move), max_moves));
  for (Move& move : moves) take(move);
}

std::string Input::prefix(std::size_t count) const {
  std::string bytes(setup.begin(), setup.end());
  for (const Move& move : std::span(moves).first(count)) bytes.append(move.begin(), move.end());
  return bytes;
}

}  // namespace eglr::fuzz
