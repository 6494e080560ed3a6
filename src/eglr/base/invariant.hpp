#pragma once

#include <stdexcept>
#include <string>

namespace eglr {

#ifdef EGLR_ASSERTIONS
inline constexpr bool asserts_invariants = true;
#else
inline constexpr bool asserts_invariants = false;
#endif

/// A fault of the library's own, and so no eglr::Error that a caller would take for bad input.
[[noreturn]] inline void break_invariant(const char* condition, const char* file, int line) {
  throw std::logic_error(std::string(file) + ':' + std::to_string(line) +
                         ": broken invariant: " + condition);
}

}  // namespace eglr

/// Compiled in every build, and evaluated in debug and sanitizer builds.
#define EGLR_ASSERT(condition)                  \
  ((!::eglr::asserts_invariants || (condition)) \
       ? void()                                 \
       : ::eglr::break_invariant(#condition, __FILE__, __LINE__))
