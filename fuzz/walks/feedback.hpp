#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "stage.hpp"

namespace eglr::fuzz {

struct Failure {
  /// A verdict's name, "algorithm" or "engines".
  std::string name;
  std::string summary;
};

/// Tells libFuzzer the features of a mesh, so that it keeps an input which shows a new one.
template <std::size_t Axes>
void give_feedback(const Stage<Axes>& stage, std::span<const Failure> failures);

}  // namespace eglr::fuzz
