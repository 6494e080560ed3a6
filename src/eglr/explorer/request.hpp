#pragma once

#include <cstddef>
#include <string>

#include "eglr/explorer/window.hpp"
#include "eglr/text/json_value.hpp"

// The parts of a request. Each throws InputError.
namespace eglr::explorer {

inline Pixel pixel_in(const JsonValue& value) {
  const auto parts = value.elements(2, "[x, y]");
  return {parts[0].integer(), parts[1].integer()};
}

/// One of `count`, from 0.
inline std::size_t position_in(const JsonValue& value, std::size_t count) {
  const int position = value.integer();
  if (position < 0 || static_cast<std::size_t>(position) >= count) {
    value.refuse("expected 0 to " + std::to_string(count - 1));
  }
  return static_cast<std::size_t>(position);
}

inline Point as_point(const PerAxis<Coordinate>& point) { return {point.x, point.y}; }

}  // namespace eglr::explorer
