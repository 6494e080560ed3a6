#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "eglr/basics.hpp"

namespace eglr::fuzz {

/// Not an InputError, so nothing takes it for a refusal.
inline void expect(bool condition, const std::string& claim) {
  if (!condition) throw std::logic_error("expected: " + claim);
}

/// What `read` gives, or nothing if it refuses its input.
template <class Read>
auto unless_refused(const Read& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace eglr::fuzz
