#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "eglr/settings.hpp"

namespace eglr::fuzz {

/// What scripts/fuzz passes on in the environment: `grader` is EGLR_FUZZ_GRADER, and so on.
struct Switches {
  Grader grader = Grader::nested;
  /// The one failure that ends the run. By default any does.
  std::optional<std::string> only;
  /// By default the input chooses.
  std::optional<std::size_t> axes;
  /// The file for the sequence of a failure. By default it goes into the message.
  std::optional<std::string> save;
};

/// Throws InputError for a bad value.
const Switches& switches();

}  // namespace eglr::fuzz
