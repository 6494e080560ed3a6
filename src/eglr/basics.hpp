// Errors, the spelling of enumerations, and threads.

#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace eglr {

/// Base of everything that the library throws. The message names the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A malformed number, file or argument, or a request that the mesh does not allow.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A well-formed request that goes past a documented limit.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// The paper's algorithm met a state that it does not provide for: a finding, not bad input.
class AlgorithmError : public Error {
 public:
  using Error::Error;
};

/// In a handler: throws the InputError at hand again, of the same kind, behind `place`.
[[noreturn]] void rethrow_at(std::string_view place);

/// Runs `work`, giving any InputError from it that place.
template <class Work>
decltype(auto) at_place(std::string_view place, const Work& work) {
  try {
    return work();
  } catch (const InputError&) {
    rethrow_at(place);
  }
}

/// `text` with each control character spelt out, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if long.
std::string quote(std::string_view text);

/// Specialised for each enum that files and flags spell out: `kind` says what it is, and
/// `names` lists the spellings in the order of the enumerators.
template <class Enum>
struct Spelling;

/// The position of `name` in `names`. Throws an InputError that lists them and suggests the
/// nearest.
std::size_t find_name(std::string_view kind, std::string_view name,
                      std::span<const std::string_view> names);

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return Spelling<Enum>::names.at(static_cast<std::size_t>(value));
}

template <class Enum>
Enum from_name(std::string_view name) {
  return static_cast<Enum>(find_name(Spelling<Enum>::kind, name, Spelling<Enum>::names));
}

template <class Enum>
constexpr auto every() {
  std::array<Enum, Spelling<Enum>::names.size()> values{};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Enum>(i);
  return values;
}

/// How many threads a check may use. The report does not depend on it, and a mesh of a few
/// thousand boxes stays on the caller's thread in any case.
struct Threads {
  /// 0 for one on each core.
  unsigned count = 0;
};

inline constexpr Threads one_thread{1};

}  // namespace eglr
