#pragma once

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

}  // namespace eglr
